namespace Congener.Cli.Common;

/// <summary>A column's heading for a person, and for a program that reads CSV.</summary>
/// <param name="Key">Only where the heading's own words will not do.</param>
internal readonly record struct ColumnName(string Shown, string? Key = null)
{
    /// <summary>Lower-case words joined by underscores, as in the sheets: "bias %" is bias_percent.</summary>
    public string Csv => Key ?? string.Join(
        '_',
        Shown.Replace("%", " percent", StringComparison.Ordinal).ToLowerInvariant()
            .Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries));

    public static implicit operator ColumnName(string shown) => new(shown);
}
