using System.Globalization;
using System.Text.Json.Nodes;

namespace Congener.Cli.Selftest;

/// <summary>A value that a worked example must give.</summary>
/// <param name="Name">Of a sample, a solution or a round's level. Like the compound and the check, it may be empty.</param>
/// <param name="Tolerance">Absolute, in the value's unit. With none, the text must be the same, with or without its ±.</param>
internal sealed record Answer(
    Quantity Quantity, string Name, string Compound, string Check, string Expected, double? Tolerance, string Origin)
{
    public static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A value that is absent, or that several rows claim, is not observed and so fails.</summary>
    public Finding Compare(int exitStatus, JsonNode? printed)
    {
        var row = FindRow(printed);
        var observed = Quantity == Quantity.Exit ? exitStatus.ToString(CultureInfo.InvariantCulture) : Text(row?[Quantity.Field]);
        var passed = Tolerance is { } within ? Number(observed) - Number(Expected) is { } miss && Math.Abs(miss) <= within
            : observed == Expected || observed?.Split(" ± ")[0] == Expected;
        return new Finding(this, observed, Tolerance is null ? "" : row?["unit"]?.ToString() ?? "", passed);
    }

    // "CHECK_KIND_REPEATABILITY" is "repeatability".
    private static string? Term(JsonNode? value, string prefix) =>
        value?.ToString().Replace(prefix, "", StringComparison.Ordinal).Replace('_', ' ').ToLowerInvariant();

    private JsonNode? FindRow(JsonNode? printed)
    {
        var rows = (printed?[Quantity.List]?.AsArray() ?? []).OfType<JsonNode>().Where(row =>
            (Name.Length == 0 || Name == (row["name"] ?? row["level"])?.ToString())
            && (Compound.Length == 0 || Compound == row["compound"]?.ToString())
            && (Check.Length == 0 || Check == Term(row["kind"], "CHECK_KIND_")));
        return rows.ToList() is [var only] ? only : null;
    }

    private string? Text(JsonNode? value) =>
        Quantity.Position is { } position ? value?.AsArray().ElementAtOrDefault(position)?.ToString()
        : Quantity.Field == "verdict" ? Term(value, "VERDICT_")
        : value?.ToString();
}

/// <param name="Observed">Null if the product gave no such value.</param>
internal sealed record Finding(Answer Answer, string? Observed, string Unit, bool Passed)
{
    /// <summary>How many significant digits are shown: more than any tolerance needs.</summary>
    public const int Digits = 10;
}
