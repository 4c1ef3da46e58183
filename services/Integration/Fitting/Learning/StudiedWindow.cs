using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Learning;

/// <summary>A window of a standard, which each round of learning fits again. Lengths are in widths.</summary>
internal sealed class StudiedWindow
{
    // A window's reach after its last compound, and how far an isolated compound is from the next.
    private const double After = 24, IsolatedBeyond = 6;

    // The least distance at which two compounds can be told apart, and the least share of its neighbour that one must have
    // if the table gave it no peak of its own.
    private const double Distinct = 2, LeastShare = 0.05;

    // How far the start may be out: a time, a log width, and an impurity's log width.
    private const double TimeSpread = 0.5, WidthSpread = 0.1, ImpurityWidthSpread = 0.15;

    // How well the table shows a log width, and that of a peak that is not clear of the one before.
    private const double ClearWidthSpread = 0.02, FusedWidthSpread = 0.2, ClearResolution = 1.5;

    // A compound with more strain than this is unlike the isolated ones, and gets more freedom.
    private const double MostStrain = 25;

    private const int ImpurityModes = 6, RoughSteps = 8;
    private const double RoughTolerance = 0.05;

    private readonly SurveyedRun run;
    private readonly Window window;
    private readonly List<Place> places;
    private readonly List<Lesson> lessons;
    private Fit? last;

    private StudiedWindow(SurveyedRun run, Window window, List<Place> places, List<Lesson> lessons, List<Place> all)
    {
        (this.run, this.window, this.places, this.lessons) = (run, window, places, lessons);
        double ClearanceS(Place place) => all.Where(other => other != place).Select(other => Math.Abs(other.TimeS - place.TimeS))
            .Concat(run.Obstacles.Select(obstacle => Math.Max(obstacle.FrontS - place.TimeS, place.TimeS - obstacle.BackS)))
            .Append(double.MaxValue).Min();
        Isolated = [.. places.Where(place => ClearanceS(place) > IsolatedBeyond * place.WidthS).Select(place => place.Compound)];
    }

    public IReadOnlyList<string> Isolated { get; }

    public static IEnumerable<StudiedWindow> Lay(SurveyedRun run, List<Lesson> lessons)
    {
        var usual = UsualWidths.Of([.. lessons.Select(lesson => lesson.TimeS)], [.. lessons.Select(LogWidth)]);
        List<Place> places =
        [
            .. lessons.Zip(usual, (lesson, logWidth) => new Place(
                lesson.Compound, lesson.TimeS,
                lesson.Peak is { Type: PeakType.Resolved } peak ? peak.WidthS / HalfWidthInSigmas : PortableMath.Exp(logWidth))),
        ];
        return run.Windows(places, After).Select(laid => new StudiedWindow(run, laid.Window, laid.Places, lessons, places));
    }

    /// <param name="unusual">A freer profile, for a compound that the first does not suit. Null in the first round.</param>
    public List<Sighting> Study(Solver solver, Profile profile, Lazy<Profile>? unusual)
    {
        double[] timesS = [.. places.Select(place => place.TimeS)], widthsS = [.. places.Select(place => place.WidthS)];
        Estimate LogWidthAt(double timeS) => new(PortableMath.Log(Between(timesS, widthsS, timeS)), ImpurityWidthSpread);
        var impurities = new ForeignPeaks(profile.WithModes(ImpurityModes), LogWidthAt, ForeignPeaks.WidestGap);
        var compounds = places.ConvertAll(place => Start(place, profile));
        var rough = solver.Solve(
            window, [.. compounds, .. impurities.Seeds(window, compounds), .. window.Flanks], null, RoughTolerance, RoughSteps);
        var fit = solver.Solve(window, rough.Parts, rough.Baseline);
        if (unusual is not null)
        {
            fit = new ForeignSearch(solver, impurities).Search(Freed(solver, rough, fit, unusual));
        }

        last = fit;
        return
        [
            .. from part in fit.Compounds
               let lesson = lessons.First(lesson => lesson.Compound == part.Compound)
               where IsSound(fit, part, lesson)
               let covariance = ShapeFreedom.Times(solver.ModeCovariance(fit, part), Math.Max(1, fit.Misfit(part)))
               select new Sighting(run, lesson, fit, part, covariance, Isolated.Contains(part.Compound)),
        ];
    }

    private static Estimate? LogWidth(Lesson lesson) => lesson.Peak is not { } peak ? null : new Estimate(
        PortableMath.Log(peak.WidthS / HalfWidthInSigmas),
        peak.Resolution is > 0 and < ClearResolution || peak.Type == PeakType.Shoulder ? FusedWidthSpread : ClearWidthSpread);

    private static bool IsSound(Fit fit, Part part, Lesson lesson) => double.IsFinite(fit.Cost) && part.Size > 0
        && fit.Compounds.Where(other => other.Compound != part.Compound).All(other =>
            Math.Abs(other.TimeS - part.TimeS) > Distinct * part.WidthS
            && (lesson.Peak is not null || part.Size > LeastShare * other.Size));

    // A fused compound starts afresh in each round, since a broad shape may have split the pair wrongly.
    private Part Start(Place place, Profile profile)
    {
        var part = Part.Of(
            PartKind.Compound, profile, window.Height(place.TimeS) * place.WidthS * RootTau,
            new Estimate(place.TimeS, TimeSpread * place.WidthS), new Estimate(PortableMath.Log(place.WidthS), WidthSpread));
        if (Isolated.Contains(place.Compound) && last?[place.Compound] is { } before)
        {
            part = part.With(Part.SizeAt, before.Area).With(Part.TimeAt, before.TimeS)
                .With(Part.WidthAt, before.Parameters[Part.WidthAt].Value);
        }

        return part with { Compound = place.Compound };
    }

    private Fit Freed(Solver solver, Fit rough, Fit fit, Lazy<Profile> unusual)
    {
        var strained = fit.Compounds.Where(part => fit.Strain(part) > MostStrain).Select(part => part.Compound).ToList();
        if (strained.Count == 0)
        {
            return fit;
        }

        var parts = rough.Parts.Select(part => strained.Contains(part.Compound) ? part.Reshaped(unusual.Value) : part);
        var start = solver.Solve(window, parts, null, RoughTolerance / 3, RoughSteps);
        var freed = solver.Solve(window, start.Parts, start.Baseline);
        return freed.Cost < fit.Cost ? freed : fit;
    }
}
