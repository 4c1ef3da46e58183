using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Runs;
using Congener.Integration.Identifications;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Fitting.Learning;

/// <summary>A compound that a standard shows well enough to teach its shape.</summary>
/// <param name="Peak">Null where the integrator did not part it from a neighbour, or naming could not tell the two.</param>
internal sealed record Lesson(string Compound, double TimeS, Peak? Peak);

/// <summary>Chooses the injections of standards that teach the shapes.</summary>
internal static class Teachers
{
    // More injections of one solution add little to a shape, and each costs as much as several samples.
    private const int MostOfOne = 4;

    // The signal to noise at which a peak teaches anything, and at which one that no recipe lists is taken for a compound.
    private const double Plain = 10, Unlisted = 100;

    // A compound with no peak of its own is sought only if no unknown peak of this share of its host is near its time.
    private const double RivalShare = 0.1, RivalWidths = 2;

    /// <summary>The strongest of the solutions that hold the most compounds, and then any that hold others.</summary>
    public static List<Matching> Among(IEnumerable<Matching> runs, MethodDefinition method)
    {
        var vials = runs.Where(look => look.Run.IsStandard).DistinctBy(look => look.Run.Table.RunId)
            .Select(look => (Look: look, Lessons: Lessons(look, method)))
            .GroupBy(one => (one.Look.Run.Row.Name, one.Look.Run.Row.DilutionFactor))
            .OrderByDescending(vial => vial.Max(one => one.Lessons.Count))
            .ThenByDescending(vial => vial.Max(one => one.Lessons.Sum(lesson => lesson.Peak?.Area ?? 0)));
        var (teachers, taught) = (new List<Matching>(), new HashSet<string>());
        foreach (var vial in vials)
        {
            var before = taught.Count;
            var chosen = vial.OrderByDescending(one => one.Lessons.Count).Take(MostOfOne).ToList();
            taught.UnionWith(chosen.SelectMany(one => one.Lessons, (_, lesson) => lesson.Compound));
            teachers.AddRange(taught.Count > before ? chosen.Where(one => one.Lessons.Count > 0).Select(one => one.Look) : []);
        }

        return [.. teachers.OrderBy(look => look.Run.Number)];
    }

    /// <summary>In order of time.</summary>
    public static List<Lesson> Lessons(Matching look, MethodDefinition method)
    {
        var (run, solvent, lessons) = (look.Run, SurveyedRun.SolventOf(look), new List<Lesson>());
        foreach (var match in look.Matches.Where(match => match.Compound != Compound.Ethanol))
        {
            var held = run.Held.Contains(match.Compound);
            if (match is { Sure: true, Peak: { } place })
            {
                var listed = held || match.Compound == method.ReferenceCompound;
                if (run.Peaks[place] is { WidthS: > 0 } peak && SurveyedRun.IsWhole(peak) && peak != solvent
                    && (listed || run.Held.Count == 0)
                    && (!peak.HasSignalToNoise || peak.SignalToNoise >= (listed ? Plain : Unlisted)))
                {
                    lessons.Add(new Lesson(match.Compound, 60 * peak.RetentionMin, peak));
                }
                else if (held && run.Peaks[place] is { WidthS: 0, Type: PeakType.Shoulder or PeakType.Fused } fused
                    && SurveyedRun.IsWhole(fused))
                {
                    lessons.Add(new Lesson(match.Compound, 60 * fused.RetentionMin, null));
                }
            }
            else if (held && IsUnderNeighbour(look, match, solvent))
            {
                lessons.Add(new Lesson(match.Compound, 60 * match.ExpectedMin, null));
            }
        }

        return lessons.Exists(lesson => lesson.Peak is not null) ? [.. lessons.OrderBy(lesson => lesson.TimeS)] : [];
    }

    /// <summary>The sigma of the narrowest peak among some lessons.</summary>
    public static double NarrowestS(IEnumerable<Lesson> lessons) =>
        lessons.Min(lesson => lesson.Peak?.WidthS).GetValueOrDefault() / Figures.HalfWidthInSigmas;

    private static bool IsUnderNeighbour(Matching look, Match match, Peak? solvent)
    {
        var run = look.Run;
        var named = look.Matches.Select(other => other.Peak).OfType<int>().Select(place => run.Peaks[place]).ToList();
        return named.Find(peak => peak.Holds(match.ExpectedMin)) is { Manual: false } host
            && host != solvent
            && !run.Peaks.Except(named).Any(peak => peak.Area > RivalShare * host.Area
                && 60 * Math.Abs(peak.RetentionMin - match.ExpectedMin) < RivalWidths * host.WidthS);
    }
}
