using Congener.Integration.V1;
using Congener.Methods.V1;
using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>What a reviewer must know of runs whose peaks are all in order.</summary>
internal static class RunDoubts
{
    // The bluntest of the real traces tried has 1.11. A soft ceiling that does this to a Gaussian takes a seventh of its area.
    private const double Blunt = 1.13;

    /// <summary>Tells each injection whose run an earlier one has in another file.</summary>
    /// <param name="named">By the injection's number.</param>
    public static IEnumerable<string> MarkCopies(List<RunPeaks> runs, Dictionary<int, IdentifiedInjection> named)
    {
        var (firsts, notes) = (new List<RunPeaks>(), new List<string>());
        foreach (var run in runs.Where(run => run.Row.Exclude.Length == 0 && run.Table.Sketch is not null))
        {
            if (firsts.Find(first => AreOneRun(first, run)) is not { } original)
            {
                firsts.Add(run);
            }
            else if (original.Table.RunId != run.Table.RunId)
            {
                named[run.Number].CopyOf = original.Number;
                notes.Add(Invariant($"Injections {original.Number} ({original.Row.Name}) and {run.Number} ({run.Row.Name}) ")
                    + "are one and the same run in two files.");
            }
        }

        return notes;
    }

    /// <summary>A wide injection band blunts a peak too, so this is a warning and blocks nothing.</summary>
    public static IEnumerable<string> Saturation(IEnumerable<Matching> runs, MethodDefinition method) =>
        from look in runs
        where look.Run is { Sound: true, Table.Bluntness: >= Blunt }
        from match in look.Matches
        where match.Peak is { } peak && look.Run.Peaks[peak] == look.Run.Peaks.MaxBy(one => one.Height)
            && (match.Compound == method.ReferenceCompound || method.Analytes.Any(analyte => analyte.Name == match.Compound))
        select Invariant($"In injection {look.Run.Number}, the {match.Compound} peak is blunt, as when the detector saturates. ")
            + "Its area may be too small: inject less, and compare the results.";

    // Two channels of one file share their sample and time.
    private static bool AreOneRun(RunPeaks one, RunPeaks other) => one.Row.Run.File?.Sha256 == other.Row.Run.File?.Sha256
        ? one.Table.Sketch.Equals(other.Table.Sketch)
        : one.Table.Sketch.IsSameRunAs(other.Table.Sketch);
}
