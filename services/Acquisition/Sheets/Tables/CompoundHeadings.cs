using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>The sequence's columns that each compound has for itself, such as "methanol" and "height methanol".</summary>
internal static partial class CompoundHeadings
{
    public static Column Area { get; } = new("area", Content.Number, "peak area|площадь|площадь пика");

    public static Column Height { get; } = new("height", Content.Number, "peak height|высота|высота пика");

    public static Column Retention { get; } = new("retention", Content.SmallNumber,
        "retention min|retention time|rt|время|время удерживания|удерживание", ("min", 1), ("s", 1m / 60));

    public static Column Added { get; } = new("added", Content.Number, "spike|добавка|добавлено|введено");

    public static Column[] Quantities { get; } = [Area, Height, Retention, Added];

    public static bool IsSignalUnit(string text) => SignalUnit().IsMatch(Spelling.Key(text));

    public static Heading Read(string text)
    {
        if (text.Contains('%', StringComparison.Ordinal))
        {
            return new Heading(text, Area) { Fault = "a compound's column holds peak areas, and this one holds per cent." };
        }

        var (name, remark) = Remark().Match(text) is { Success: true } match && CompoundCatalogue.Find(text) is null
            ? (match.Groups["name"].Value, match.Groups["remark"].Value)
            : (text, "");
        var (column, compound) = Split(name);
        var unit = Values.UnitSpelling.Find(remark);
        if (unit is not null && column.SizeOf(unit) is not null)
        {
            return new Heading(text, column, unit, compound);
        }

        if (column != Added && column != Retention && IsSignalUnit(remark))
        {
            return new Heading(text, column, Spelling.Key(remark), compound);
        }

        if (unit is not null)
        {
            return new Heading(text, column) { Fault = $"'{remark}' is not a unit for a compound's {column.Name}." };
        }

        var restates = Spelling.Key(remark) is "is" or "istd" or "вс"
            || (CompoundCatalogue.Find(remark) is { } same && same == CompoundCatalogue.Find(compound));
        (column, compound) = restates ? (column, compound) : Split(text);
        return new Heading(text, column, "", compound);
    }

    // The longest name of a quantity at either end; the rest is the compound.
    private static (Column Column, string Compound) Split(string text)
    {
        var cuts = Enumerable.Range(1, Math.Max(0, text.Length - 1)).Where(cut => !char.IsLetterOrDigit(text[cut])).ToList();
        var readings = cuts.Select(cut => (Quantity: text[..cut], Compound: text[cut..]))
            .Concat(cuts.Select(cut => (Quantity: text[cut..], Compound: text[..cut])))
            .Select(parts => (Key: Spelling.Key(parts.Quantity), Compound: parts.Compound.Trim(" _-:,.()[]".ToCharArray())))
            .Where(parts => parts.Compound.Length > 0).OrderByDescending(parts => parts.Key.Length);
        foreach (var (key, compound) in readings)
        {
            if (Array.Find(Quantities, quantity => quantity.Keys.Contains(key)) is { } column)
            {
                // "Площадь метанола" has the compound in the genitive.
                var stem = compound is [.. var start, 'а' or 'А'] ? start : compound;
                return (column, CompoundCatalogue.Find(stem) is not null ? stem : compound);
            }
        }

        return (Area, text);
    }

    [GeneratedRegex(@"^(?<name>.+?) *(, +(?<remark>[^,]+)|[(\[](?<remark>[^()\[\]]+)[)\]])$")]
    private static partial Regex Remark();

    [GeneratedRegex("^([pnfmuµμ]?[av]|m?au|counts?|[пнф]а|м?к?в|отнед|услед|ед)[xх]?(s|sec|min|с|сек|мин)?$")]
    private static partial Regex SignalUnit();
}
