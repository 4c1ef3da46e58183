using Congener.Calibration.Methods;
using Congener.Common.V1;
using Congener.Metrology;

namespace Congener.Calibration.Review;

/// <summary>Collects the faults of one row of a sheet. A value that is not given has none.</summary>
internal sealed class RowCheck(Source? row, List<Fault> faults)
{
    // Far beyond any area or mass, and small enough that no ratio of two overflows.
    private const double Largest = 1e18;
    private const double Smallest = 1e-18;
    private const int LongestName = 200;

    public void That(bool sound, string column, string cause)
    {
        if (!sound)
        {
            faults.Add(Fault.At(row, column, cause));
        }
    }

    public void Name(string column, string name, string? ifEmpty = null)
    {
        That(ifEmpty is null || !string.IsNullOrWhiteSpace(name), column, ifEmpty ?? "");
        That(name.Length <= LongestName, column, "The text is longer than the limit of 200 characters.");
    }

    public void Positive(string column, bool given, double value) =>
        That(!given || value is >= Smallest and <= Largest, column,
            Impossible(value, value > 0 ? "It is out of all range." : "It must be above zero."));

    public void NotNegative(string column, bool given, double value) => That(
        !given || value is 0 or (>= Smallest and <= Largest), column,
        Impossible(value, value > 0 ? "It is out of all range." : "It cannot be negative."));

    /// <summary>Above <paramref name="above"/>, and at most <paramref name="upTo"/>.</summary>
    public void Within(string column, bool given, double value, double above, double upTo, string hint = "") =>
        That(!given || (value > above && value <= upTo), column,
            Impossible(value, $"It must be above {Rounding.Brief(above)} and at most {Rounding.Brief(upTo)}. {hint}".TrimEnd()));

    public void Date(string column, string date) =>
        That(date.Length == 0 || LabDate.Parse(date)?.Year is >= 1900 and < 3000, column,
            $"'{date}' is not a date such as 2026-03-31.");

    /// <summary>The compound as results spell it, or as typed if it is unknown.</summary>
    public string Compound(string column, string typed, CompoundNames names)
    {
        var name = names.Find(typed);
        if (name is null)
        {
            That(false, column, typed.Length > 0 ? names.Unknown(typed) : "The compound is missing.");
        }

        return name ?? typed;
    }

    private static string Impossible(double value, string why) => $"{Rounding.Brief(value)} is impossible here. {why}";
}
