using System.Globalization;

namespace Congener.Common.V1;

public partial class Fault
{
    /// <summary>A fault in a row, or in one of its cells.</summary>
    internal static Fault At(Source? row, string column, string message) => new()
    {
        Source = new Source
        {
            File = row?.File ?? "",
            Row = row?.Row ?? 0,
            Column = column.Length > 0 ? column : row?.Column ?? "",
        },
        Message = message,
    };

    internal static Fault Of(string message) => new() { Message = message };

    /// <summary>Such as "sequence.csv, row 3, abv: 140 is above 100 %vol."</summary>
    public string Describe()
    {
        string[] place = Source is null
            ? []
            : [Source.File, Source.Row > 0 ? "row " + Source.Row.ToString(CultureInfo.InvariantCulture) : "", Source.Column];
        var where = string.Join(", ", place.Where(part => part.Length > 0));
        return where.Length > 0 ? $"{where}: {Message}" : Message;
    }
}
