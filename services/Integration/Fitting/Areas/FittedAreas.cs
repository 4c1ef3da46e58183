using Congener.Common.V1;
using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Identifications;
using Congener.Integration.Peaks;
using Congener.Integration.V1;

namespace Congener.Integration.Fitting.Areas;

/// <summary>Fits one run, and writes down for each compound the area that stands, its uncertainty and any doubt.</summary>
internal sealed class FittedAreas
{
    // The fit settles what naming could not where so many peaks bear its times out, and the time is known to so many widths.
    private const int LeastWitnesses = 3;
    private const double KnownTime = 0.5;

    // In widths. If naming expects a compound further than this from where the fit does, the shapes' times are not this run's.
    private const double MostDisagreement = 4;

    // A large unknown peak within so many widths may be the compound, if this little of that is found in its own place.
    // So may a hump within the last many widths: it could be the compound's own peak, spoilt.
    private const double Astray = 3.5, LittleShare = 0.1, HumpAstray = 1;

    // A peak that naming took for the compound counts as large so many times sooner: from about 20 mg/L AA.
    private const double IfNamed = 8;

    // Above this mean square of residuals, the standards' own peak was not understood.
    private const double MostMisfit = 3;

    private readonly Matching matching;
    private readonly Timetable timetable;
    private readonly Dictionary<string, CompoundShape> shapes;
    private readonly List<FittedPeak> peaks;
    private readonly HashSet<string> split;
    private readonly int witnesses;

    public FittedAreas(SurveyedRun run, ShapeBook book, Timetable timetable, Solver solver)
    {
        (matching, this.timetable) = (run.Matching, timetable);
        shapes = book.Shapes.Compounds.ToDictionary(shape => shape.Compound);
        peaks =
        [
            .. from explanations in new RunFit(run, book, solver).Explain()
               from part in explanations.Best.Parts
               where part.Kind != PartKind.Flank
               select new FittedPeak(explanations, part, run.Trace, solver),
        ];
        split = SplitPeaks.Among(peaks);
        witnesses = (run.Solvent is null ? 0 : 1)
            + peaks.Count(peak => run.SurePeak(peak.Part.Compound) is { } summed && peak.Is(summed));
    }

    private RunPeaks Run => matching.Run;

    /// <returns>The compounds that it has judged. The others keep what naming gave them.</returns>
    public HashSet<string> Apply(IdentifiedInjection injection)
    {
        var (judged, table, replaced) = (new HashSet<string>(), new FittedTable(Run, peaks), false);
        foreach (var found in injection.Compounds)
        {
            if (peaks.Find(peak => peak.Part.Compound == found.Compound) is not { } fitted || !MayJudge(found, fitted))
            {
                continue;
            }

            var choice = new AreaChoice(found, fitted, shapes[found.Compound].SummedShare, timetable);
            if (double.IsFinite(choice.Uncertainty))
            {
                if (choice.IsFitted)
                {
                    (found.Blocked, found.Area, replaced) = ("", choice.Area, true);
                    found.Peak = choice.Area > 0 ? table.Describe(fitted, choice.Area) : null;
                    found.ClearSeparation();
                }

                found.AreaUncertainty = choice.Uncertainty;
                found.Doubts.AddRange(DoubtOf(found, fitted, choice) is { } doubt ? [doubt] : []);
                judged.Add(found.Compound);
            }
        }

        if (replaced)
        {
            table.Complete(injection);
        }

        return judged;
    }

    // An edit at the compound's place overrides the fit, and a fault of the trace, such as a clipped top, is beyond it.
    private bool MayJudge(CompoundPeak found, FittedPeak fitted)
    {
        var (part, timeMin) = (fitted.Part, fitted.Peak.RetentionMin);
        var host = Run.Peaks.Where(peak => peak.Holds(timeMin)).MinBy(peak => peak.EndMin - peak.StartMin);
        if (found.Peak is { Manual: true } || host is { Manual: true } || Run.WasDeleted(fitted.Peak)
            || found.Doubts.Count > 0 || shapes[found.Compound].Irregular
            || matching.Matches.FirstOrDefault(match => match.Compound == found.Compound) is not { } match
            || Math.Abs((60 * match.ExpectedMin) - part.ExpectedS) > (MostDisagreement * part.WidthS) + Math.Abs(part.DelayS))
        {
            return false;
        }

        var known = witnesses >= LeastWitnesses
            && part.Parameters[Part.TimeAt].Expected.Spread < (KnownTime * part.WidthS) + Math.Abs(part.DelayS);
        var settles = found.Blocked == HeavyTail.Buried
            || (found.Blocked == match.Doubt && (match.IsCrowded || fitted.Peak.Height > AreaDoubts.Slight(fitted.Noise)));
        return found.Blocked.Length == 0 || (known && settles && !timetable.Prescribes(timeMin));
    }

    private Doubt? DoubtOf(CompoundPeak found, FittedPeak fitted, AreaChoice choice)
    {
        if (split.Contains(found.Compound))
        {
            return Doubt.Raise(DoubtCode.PeaksSplit, Run.Number).With("compound", found.Compound);
        }

        var neighbour = peaks.Find(peak => ReferenceEquals(peak.Part, choice.Neighbour));
        if (choice.IsUnsure)
        {
            var cause = neighbour is null ? null : new Neighbour(neighbour.Part.Compound, neighbour.Peak.RetentionMin);
            return AreaDoubts.Of(found, Run.Number, cause);
        }

        if (peaks.Find(other => MayBe(other, fitted)) is { } stray)
        {
            return AreaDoubts.Hidden(found, Run.Number, stray.Peak.RetentionMin);
        }

        return Run.IsStandard && neighbour is not null && shapes[found.Compound].Misfit > MostMisfit
            ? Doubt.Raise(DoubtCode.StandardMisfit, Run.Number).With("compound", found.Compound)
            : null;
    }

    private bool MayBe(FittedPeak other, FittedPeak compound)
    {
        var offInWidths = Math.Abs(other.Part.TimeS - compound.Part.ExpectedS) / compound.Part.WidthS;
        var named = matching.Matches.Any(
            match => match.Compound == compound.Part.Compound && match.Peak is { } place && other.Is(Run.Peaks[place]));
        var sizeable = other.Part.IsForeign && (named || offInWidths < Astray)
            && matching.IsSizeable((named ? IfNamed : 1) * other.Peak.Area);
        var spoilt = other.Part.Kind == PartKind.Hump && offInWidths < HumpAstray
            && other.Peak.Height > AreaDoubts.Slight(other.Noise);
        return (sizeable || spoilt) && compound.Peak.Height < LittleShare * other.Peak.Height;
    }
}
