using Congener.Common.V1;
using Congener.Integration.Fitting.Areas;
using Congener.Integration.Fitting.Learning;
using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Identifications;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Integration.Fitting;

/// <summary>Learns a batch's peak shapes, and with them gives its runs their areas, with uncertainties and doubts.</summary>
internal sealed class BatchFit(MethodDefinition method, FitSources sources)
{
    // A run with fewer readings has no room for a window and its noise.
    private const int FewestReadings = 200;

    private readonly Solver solver = new();
    private readonly Dictionary<string, Signal?> taught = [];
    private readonly SortedSet<int> incomplete = [];
    private ShapeBook? book;
    private int firstTeacher;

    /// <summary>What the areas rest on, where that is less than regular peaks in replicates of a standard.</summary>
    public IEnumerable<string> Notes()
    {
        if (book is null)
        {
            yield return "No standard shows the peak shapes, so areas are summed between drop lines, "
                + "and a peak under another goes unseen.";
        }
        else if (book.Shapes.Injections == 1)
        {
            yield return "One injection of a standard taught the peak shapes, so a fitted area has a wider uncertainty.";
        }

        if (book is not null && incomplete.Count > 0)
        {
            yield return "Beside a gap or a floor, areas are summed and not checked by a fit: "
                + $"injection {string.Join(", ", incomplete)}.";
        }

        if (book?.Shapes.Compounds.Where(shape => shape.Irregular).Select(shape => shape.Compound).ToList() is [_, ..] irregular)
        {
            yield return "These have no regular peak in the standards, so their areas are summed and not checked by a fit: "
                + $"{string.Join(", ", irregular)}.";
        }
    }

    /// <param name="onRecord">They serve where the batch's own standards teach none.</param>
    public async Task LearnAsync(IEnumerable<NamedRun> runs, PeakShapes? onRecord)
    {
        var teachers = Teachers.Among(runs.Select(run => run.Matching), method);
        var key = Fingerprint.Of([.. teachers.Select(look => KeyOf(look) + string.Concat(
            Teachers.Lessons(look, method).Select(lesson => Invariant($" {lesson.Compound} {lesson.TimeS:R}"))))]);
        var own = sources.Earlier.Select(injection => injection.Shapes).FirstOrDefault(shapes => shapes?.Key == key)
            ?? await LearnAnewAsync(teachers, key);
        firstTeacher = own is null ? 0 : teachers[0].Run.Number;
        book = (own ?? onRecord) is { } shapes ? new ShapeBook(shapes, onRecord: own is null) : null;
    }

    /// <param name="replicates">The injections of one vial, as naming left them. They are amended in place.</param>
    public async Task RefineAsync(IReadOnlyList<NamedRun> replicates)
    {
        var key = Fingerprint.Of(
        [
            book?.Shapes.Key ?? "",
            firstTeacher > 0 ? "own" : "on record",
            .. replicates.Select(run => $"{KeyOf(run.Matching)} {Fingerprint.Of(run.Injection)}"),
        ]);
        var earlier = replicates.Select(run => sources.Earlier.ElementAtOrDefault(run.Matching.Run.Number - 1))
            .OfType<IdentifiedInjection>().Where(injection => injection.FitKey == key).ToList();
        foreach (var (place, (look, injection)) in replicates.Index())
        {
            if (earlier.Count == replicates.Count)
            {
                Restore(injection, earlier[place].Clone());
            }
            else if ((taught.GetValueOrDefault(look.Run.Table.RunId) ?? await sources.Signals(look.Run.Row.Run)) is { } signal)
            {
                Refine(look, injection, signal);
                injection.FitKey = key;
            }

            incomplete.UnionWith(look.Run.Table.Gaps.Count + look.Run.Table.Floors.Count > 0 ? [look.Run.Number] : []);
            injection.Shapes = look.Run.Number == firstTeacher ? book?.Shapes : null;
        }

        AreaDoubts.Merge(replicates.SelectMany(run => run.Injection.Compounds));
    }

    private static void Restore(IdentifiedInjection injection, IdentifiedInjection earlier)
    {
        injection.Compounds.Clear();
        injection.UnknownPeaks.Clear();
        injection.MergeFrom(new IdentifiedInjection
        {
            Compounds = { earlier.Compounds },
            UnknownPeaks = { earlier.UnknownPeaks },
            Parts = { earlier.Parts },
            FitKey = earlier.FitKey,
        });
    }

    // All that a fit reads of a run, beside its signal, for which the run's id in its table stands.
    private string KeyOf(Matching look) => string.Join(
        ' ',
        [
            Invariant($"{Engine.Revision} {method.Revision} {look.Run.Number} {look.Run.IsStandard}"),
            Fingerprint.Of(look.Run.Table),
            .. look.Run.Solvents.Order().Select(place => Invariant($"{place}")),
            .. look.Matches.Select(match => Invariant($"{match.Compound}={match.Peak},{match.Sure},{match.IsCrowded}")),
        ]);

    private async Task<PeakShapes?> LearnAnewAsync(List<Matching> teachers, string key)
    {
        var studied = new List<(SurveyedRun, List<Lesson>)>();
        foreach (var look in teachers)
        {
            var lessons = Teachers.Lessons(look, method);
            var signal = taught[look.Run.Table.RunId] = await sources.Signals(look.Run.Row.Run);
            if (signal is { Values.Length: >= FewestReadings })
            {
                studied.Add((new SurveyedRun(look, signal, Teachers.NarrowestS(lessons)), lessons));
            }
        }

        var shapes = ShapeLearning.Learn(studied, solver);
        shapes?.Key = key;
        return shapes;
    }

    private void Refine(Matching look, IdentifiedInjection injection, Signal signal)
    {
        HashSet<string> judged = [];
        if (book is not null && signal.Values.Length >= FewestReadings)
        {
            var run = new SurveyedRun(look, signal, book.NarrowestS);
            judged = new FittedAreas(run, book, new Timetable(method.Integration), solver).Apply(injection);
        }

        foreach (var found in injection.Compounds.Where(found => found is { Blocked: "", Area: > 0 })
            .ExceptBy(judged, found => found.Compound))
        {
            var peak = look.Run.Peaks.First(peak => (peak.RetentionMin, peak.Area) == (found.Peak.RetentionMin, found.Area));
            SummedAreas.Assess(found, peak, look.Run, injection, signal);
        }
    }
}
