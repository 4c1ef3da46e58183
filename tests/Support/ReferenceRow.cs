using System.Globalization;
using Xunit;

namespace Congener.Tests.Support;

/// <summary>A row of one of the published tables in the reference folder.</summary>
public sealed class ReferenceRow(string[] header, string[] cells)
{
    public double this[string column] => double.Parse(Text(column), CultureInfo.InvariantCulture);

    public static ReferenceRow[] Read(string table)
    {
        var lines = File.ReadAllLines(Repository.Shared("reference", table + ".csv")).Select(line => line.Split(',')).ToArray();
        Assert.True(lines.Length > 1, $"{table} has no rows");
        return [.. lines.Skip(1).Select(line => new ReferenceRow(lines[0], line))];
    }

    public string Text(string column) => cells[Array.IndexOf(header, column)];
}
