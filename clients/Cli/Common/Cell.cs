using System.Globalization;
using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Common;

/// <summary>A text, or a number or time that a table shortens and CSV gives in full.</summary>
internal readonly record struct Cell(string Text, double? Number = null, bool AlignRight = false)
{
    private DateTime? Utc { get; init; }

    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(int count) => new(count.ToString(CultureInfo.InvariantCulture), count, AlignRight: true);

    /// <summary>Empty where there is no value.</summary>
    public static Cell Of(double? value, int digits = 4) =>
        new(value is { } known ? Rounding.Brief(known, digits) : "", value, true);

    public static Cell Of(bool present, double value, int digits = 4) => Of(present ? value : null, digits);

    /// <summary>With so many decimal places.</summary>
    public static Cell Fixed(bool present, double value, int places) =>
        present ? new Cell(Rounding.ToPlaces(value, places), value, AlignRight: true) : Of(null);

    /// <summary>In this machine's time zone in a table, and in UTC in CSV.</summary>
    public static Cell At(Timestamp? time) => new(Words.Of(time)) { Utc = time?.ToDateTime() };

    public string ToCsv() => Number is { } number
        ? CsvText.Of(number)
        : Utc?.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture) ?? CsvText.Of(Text ?? "");
}
