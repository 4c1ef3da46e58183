using Congener.Metrology;

namespace Congener.Cli.Templates;

/// <summary>A cell of a sheet that is yet to be filled in.</summary>
/// <param name="Wanted">Whether the batch needs the chemist to type here.</param>
internal readonly record struct Entry(string Text, bool Wanted = false)
{
    public static Entry ToFill { get; } = new("", Wanted: true);

    public static implicit operator Entry(string text) => new(text);
}

/// <summary>One sheet to fill in, under remarks that say how. A reader skips the remarks.</summary>
/// <param name="Rows">The headings first.</param>
internal sealed record SheetTemplate(string Name, IReadOnlyList<string> Remarks, IReadOnlyList<Entry[]> Rows)
{
    public string ToCsv() => string.Concat(
        Remarks.Select(remark => CsvText.Of($"# {remark}"))
            .Concat(Rows.Select(row => string.Join(',', row.Select(entry => CsvText.Of(entry.Text)))))
            .Select(line => line + "\n"));
}
