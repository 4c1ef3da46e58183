using Congener.Documents.Plots;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;

namespace Congener.Documents.Model;

/// <summary>A document in no particular format. Every text in it is in its language already, and is plain text.</summary>
/// <param name="Reference">Identifies the document on every page, such as "No. 12"; may be empty.</param>
/// <param name="Opening">What stands under the title.</param>
public sealed record Report(
    Vocabulary Words,
    Letterhead Letterhead,
    string Title,
    string Reference,
    IReadOnlyList<Block> Opening,
    IReadOnlyList<Section> Sections)
{
    /// <summary>Such as "DRAFT". They are on every page and sheet.</summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    public string FullTitle => $"{Title} {Reference}".TrimEnd();

    public string Ending => Words.Say("End of the document");
}

/// <param name="Lines">Address, contacts and so on.</param>
public sealed record Letterhead(string Name, IReadOnlyList<string> Lines, Logo? Logo);

/// <summary>In a workbook, a sheet.</summary>
public sealed record Section(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>Those that have anything to show, without their empty tables and paragraphs.</summary>
    public static IReadOnlyList<Section> Filled(params IEnumerable<Section> sections) =>
    [
        .. sections.Select(section => section with { Blocks = Block.Filled(section.Blocks) })
        .Where(section => section.Blocks.Count > 0),
    ];
}

public abstract record Block
{
    public static IReadOnlyList<Block> Filled(IEnumerable<Block> blocks) =>
        [.. blocks.Where(block => block is not (Table { Rows.Count: 0 } or Paragraph { Text: "" } or Notice { Text: "" }))];
}

public sealed record Paragraph(string Text, bool Small = false) : Block;

/// <summary>A paragraph that must not be missed.</summary>
public sealed record Notice(string Text, Tone Tone) : Block;

/// <summary>Labelled values. One with no value is left out.</summary>
public sealed record Facts(params IReadOnlyList<(string Label, Cell Value)> All) : Block
{
    public IEnumerable<(string Label, Cell Value)> Shown => All.Where(fact => fact.Value.Text.Length > 0);
}

public sealed record Figure(Drawing Drawing, string Caption) : Block;
