using Congener.Integration.V1;
using Congener.Methods.V1;
using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>Tells the solvent or an internal standard from a small peak that happens to be in its place.</summary>
internal static class ReferenceSize
{
    // Of the largest such peak in the batch. Beer beside rectified spirit has 0.05.
    private const double LeastShare = 0.02;

    // For a weak injection or a diluted sample, in which ethanol still dwarfs everything else.
    private const double LeastShareAlone = 0.001;

    // Below this, even 2 g of a compound in a litre of ethanol would be lost in the noise.
    private const double LeastSignalToNoise = 1000;

    // So many compounds in their places beside a dominant peak show a spirit, however dilute.
    private const int LeastPattern = 3;

    /// <summary>Sets <see cref="RunPeaks.Solvents"/>.</summary>
    public static void FindSolvents(IReadOnlyList<RunPeaks> runs)
    {
        var largest = Largest(runs.Select(run => (run, run.Dominant)));
        foreach (var run in runs)
        {
            run.Solvents = run.BySize.Where(peak => run.Peaks[peak].Area >= 0.1 * run.Peaks[run.BySize[0]].Area
                && Strong(run.Peaks[peak])
                && (largest is null ? run.Peaks[peak].Area >= 0.2 * run.TotalArea : Share(run, peak, largest) >= LeastShare))
                .ToHashSet();
        }
    }

    /// <summary>For each run, why the peak in the reference's place is too small to be it, or "".</summary>
    public static IEnumerable<string> Doubts(IReadOnlyList<Matching> runs, MethodDefinition method)
    {
        var found = runs.Select(look => (look.Run, ReferenceOf(look, method))).ToList();
        var ethanol = method.Reference == Reference.Ethanol;
        var largest = Largest(ethanol ? runs.Select(look => (look.Run, look.Run.Dominant)) : found);
        return found.Zip(runs, (pair, look) =>
        {
            if (method.Reference == Reference.None || pair is not (var run, { } peak) || run.Named(peak) is not null)
            {
                return "";
            }

            var share = largest is null ? (double?)null : Share(run, peak, largest);
            var alone = run.Peaks[peak].Area >= 0.9 * run.TotalArea;
            var enough = ethanol
                ? run.Solvents.Contains(peak) || IsSpirit(look, method)
                    || (Strong(run.Peaks[peak]) && share >= (alone ? LeastShareAlone : LeastShare))
                : share is null or >= LeastShare;
            var unless = ethanol ? ", unless the column 'dilution' says why" : "";
            return enough ? "" : Invariant($"the peak at {run.Time(peak):0.000} min is far too small to be it{unless}");
        });
    }

    /// <summary>A note for each run that passes for a spirit only by its pattern, which carry-over has too.</summary>
    public static IEnumerable<string> Faint(IReadOnlyList<Matching> runs, MethodDefinition method) =>
        from largest in new[] { Largest(runs.Select(look => (look.Run, look.Run.Dominant))) }.OfType<Size>()
        from look in runs
        where IsSpirit(look, method)
        let share = Share(look.Run, look.Run.BySize[0], largest)
        where share < LeastShareAlone
        select Invariant($"Injection {look.Run.Number} ({look.Run.Row.Name}) has 1/{1 / share:0} of the batch's largest ")
            + "ethanol peak. If it was not diluted that far, the injection failed and shows carry-over.";

    private static int? ReferenceOf(Matching look, MethodDefinition method) =>
        look.Matches.FirstOrDefault(match => match.Compound == method.ReferenceCompound)?.Peak;

    private static bool IsSpirit(Matching look, MethodDefinition method) =>
        method.Reference == Reference.Ethanol && look.Run.Dominant is { } peak && ReferenceOf(look, method) == peak
        && Strong(look.Run.Peaks[peak]) && look.Matches.Count(match => match.Peak is not null) > LeastPattern;

    private static bool Strong(Peak peak) => peak is { HasSignalToNoise: false } or { SignalToNoise: >= LeastSignalToNoise };

    private static Size? Largest(IEnumerable<(RunPeaks Run, int? Peak)> peaks) =>
        peaks.Where(pair => pair.Run.Sound && pair.Peak is not null)
            .Select(pair => new Size(pair.Run.Peaks[pair.Peak.GetValueOrDefault()].Area, pair.Run.Table.Noise))
            .MaxBy(size => size.Area);

    // The files of one batch may be in different units. Area over noise has none. A stated dilution explains its share.
    private static double Share(RunPeaks run, int peak, Size largest) =>
        run.Peaks[peak].Area * run.Row.DilutionFactor / largest.Area
        * (run.Table.Noise > 0 ? Math.Max(1, largest.Noise / run.Table.Noise) : 1);

    private sealed record Size(double Area, double Noise);
}
