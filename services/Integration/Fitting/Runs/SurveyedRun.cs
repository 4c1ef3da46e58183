using Congener.Integration.Fitting.Windows;
using Congener.Integration.Identifications;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Fitting.Runs;

/// <summary>A run that is ready to be fitted: its named peaks, its signal, and the peaks that the fit must keep off.</summary>
internal sealed class SurveyedRun
{
    /// <param name="widthS">The sigma of its narrowest peaks.</param>
    public SurveyedRun(Matching matching, Signal signal, double widthS)
    {
        var run = matching.Run;
        (Matching, Trace) = (matching, new RunTrace(signal, run.Table.Noise, widthS));
        var solvent = SolventOf(matching);
        var unfit = run.Peaks.Where(peak => !IsWhole(peak) || peak == solvent).ToList();
        Obstacles = unfit.ConvertAll(peak => Obstacle.Of(peak, Trace));
        Unknown = [.. run.Peaks.Where((_, place) => matching.Matches.All(match => match.Peak != place)).Except(unfit)];
        Solvent = Obstacles.FirstOrDefault(obstacle => obstacle.Peak == solvent);
    }

    public Matching Matching { get; }

    public RunTrace Trace { get; }

    public IReadOnlyList<Obstacle> Obstacles { get; }

    public Obstacle? Solvent { get; }

    /// <summary>The table's peaks that are neither a compound's nor an obstacle.</summary>
    public IReadOnlyList<Peak> Unknown { get; }

    /// <summary>Whether the detector recorded it truly. A tail that no drop line can part is no fault of the signal.</summary>
    public static bool IsWhole(Peak peak) => peak.Defect is "" or HeavyTail.Buried;

    /// <summary>Ethanol, or else a dominant peak that is none of the compounds.</summary>
    public static Peak? SolventOf(Matching matching)
    {
        var run = matching.Run;
        var ethanol = matching.Matches.FirstOrDefault(match => match.Compound == Compound.Ethanol)?.Peak;
        return ethanol is { } named && (run.Solvents.Contains(named) || run.Dominant == named) ? run.Peaks[named]
            : run.Dominant is { } largest && matching.Matches.All(match => match.Peak != largest) ? run.Peaks[largest]
            : null;
    }

    /// <summary>The table's peak for a compound, where it is whole and naming left no doubt of it.</summary>
    public Peak? SurePeak(string compound) =>
        Matching.Matches.FirstOrDefault(match => match.Compound == compound) is { Sure: true, Peak: { } place }
        && IsWhole(Matching.Run.Peaks[place])
            ? Matching.Run.Peaks[place]
            : null;

    /// <summary>Without those in which readings are missing, or below the converter's range.</summary>
    /// <param name="after">How far a window goes on after its last compound, in widths.</param>
    public IEnumerable<(Window Window, List<Place> Places)> Windows(IEnumerable<Place> places, double after)
    {
        var table = Matching.Run.Table;
        var unseen = table.Gaps.Select(gap => (gap.FromMin, gap.ToMin))
            .Concat(table.Floors.Select(floor => (floor.FromMin, floor.ToMin))).ToList();
        return WindowPlan.Lay(Trace, places, Obstacles, after).Where(laid => !unseen.Exists(
            stretch => 60 * stretch.FromMin < laid.Window.Times.EndS && 60 * stretch.ToMin > laid.Window.Times.StartS));
    }
}
