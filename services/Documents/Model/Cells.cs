using Congener.Calibration.V1;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Documents.Model;

/// <summary>Numbers as cells, in a language. An absent one is an empty cell.</summary>
public static class Cells
{
    /// <summary>Rounded to significant digits, and never into the whole ones.</summary>
    public static Cell Digits(this Vocabulary words, double? value, int digits) =>
        words.Places(value, Math.Max(0, Rounding.Places(value ?? 0, digits)));

    public static Cell Places(this Vocabulary words, double? value, int places) =>
        value is { } known && double.IsFinite(known) ? new Cell(words.Number(Rounding.ToPlaces(known, places)), known) : "";

    /// <summary>With no trailing zeros, as a limit or a count is written.</summary>
    public static Cell Brief(this Vocabulary words, double? value, int digits = 6) =>
        value is { } known && double.IsFinite(known) ? new Cell(words.Number(Rounding.Brief(known, digits)), known) : "";

    public static Cell Expanded(this Vocabulary words, UncertaintyBudget? budget) =>
        words.Uncertainty(budget) is { Length: > 0 } text ? new Cell(text, budget?.Expanded) : "";
}
