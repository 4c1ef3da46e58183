using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>
/// One note for the late compounds that count as not detected, although an unknown peak stands where they may have moved to.
/// </summary>
internal static class StrayNote
{
    // Times this close are one, but for the rounding of a drift and its undoing.
    private const double SameMin = 1e-9;

    /// <summary>
    /// A change of the oven's programme lasts. So a later run that shows the compound, or a later one, in its place clears it.
    /// </summary>
    public static IEnumerable<string> Of(IReadOnlyList<NamedRun> runs)
    {
        var (strays, shownToMin) = (new List<(string Compound, int Injection, double TimeMin)>(), 0.0);
        foreach (var (look, injection) in runs.Where(run => run.Matching.Run.Sound).Reverse())
        {
            var found = look.Matches.Where(match => injection.Find(match.Compound) is { Area: > 0, Blocked: "" });
            shownToMin = found.Select(match => look.Drift.Undo(match.ExpectedMin)).Append(shownToMin).Max();
            strays.InsertRange(
                0,
                from stray in look.Strays()
                let match = look.Matches[stray.Compound]
                where look.Drift.Undo(match.ExpectedMin) > shownToMin + SameMin
                where injection.Find(match.Compound) is { Area: 0, Blocked: "" }
                select (match.Compound, look.Run.Number, look.Run.Time(stray.Peak)));
        }

        var compounds = string.Join(", ", strays.Select(stray => stray.Compound).Distinct());
        return strays is not [var first, ..] ? [] :
        [
            Invariant($"From injection {first.Injection} on no late peak confirms the times, so these may have moved, and count ")
            + Invariant($"as not detected: {compounds}. If an unknown peak, such as that at {first.TimeMin:0.000} min, ")
            + "is one of them, rename it.",
        ];
    }
}
