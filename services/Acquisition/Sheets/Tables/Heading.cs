namespace Congener.Acquisition.Sheets.Tables;

/// <summary>What a heading says of the cells below it.</summary>
/// <param name="Text">As typed.</param>
/// <param name="Column">Absent where the heading is unknown.</param>
/// <param name="Unit">Empty where it states none.</param>
/// <param name="Compound">As typed, for a column that each compound has for itself.</param>
internal sealed record Heading(string Text, Column? Column, string Unit = "", string Compound = "")
{
    /// <summary>Why the column cannot be read.</summary>
    public string? Fault { get; init; }
}
