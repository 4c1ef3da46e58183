using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Runs;

/// <summary>
/// Fits one run with the learned shapes. A first pass finds the compounds that are plain to see; their times and widths then
/// tell a second pass just where the others must be. Nothing but the shapes and this run goes in.
/// </summary>
internal sealed class RunFit
{
    // In widths: a window's reach after its last compound, and how near to a compound a foreign peak may be.
    private const double After = 12, Gap = 1;

    // Where the standards' widths are less steady than this, a close neighbour looks like a wider peak, and the gap grows.
    private const double SteadyJitter = 0.025, GapPerJitter = 25;

    // From this load on a peak's height says little of its size, and overload is tried in both directions.
    private const double Heavy = 0.3;

    // A heavy peak is first taken to be the signal up to so many widths on the side that it spreads to, and so many on the other.
    private const double SpreadReach = 6, OwnReach = 2;

    // Overload that tails is searched if it starts within so many times the cost of fronting, and must gain this much.
    private const double TailingWithin = 3, TailingFee = 10;

    // A fit starts by matching the signal to these shares of its height, for so many steps each.
    private const double Rough = 0.1, LessRough = 0.015;
    private const int RoughSteps = 8;

    private readonly SurveyedRun run;
    private readonly Solver solver;
    private readonly CompoundParts parts;
    private readonly Expectations expectations;
    private readonly ForeignPeaks foreign;
    private readonly ForeignSearch search;

    public RunFit(SurveyedRun run, ShapeBook book, Solver solver)
    {
        (this.run, this.solver, parts, expectations) = (run, solver, new CompoundParts(run, book), new Expectations(run, book));
        Estimate LogWidthAt(double timeS) => new(
            Between(book.TimesS, book.UsualLogWidths, timeS) + Between(book.TimesS, expectations.Widening, timeS),
            book.ForeignWidthSpread);
        var gap = Math.Clamp(Gap + (GapPerJitter * (book.Shapes.WidthJitter - SteadyJitter)), Gap, ForeignPeaks.WidestGap);
        foreign = new ForeignPeaks(book.Foreign, LogWidthAt, run.Matching.Run.IsStandard ? ForeignPeaks.WidestGap : gap);
        search = new ForeignSearch(solver, foreign);
    }

    public List<Explanations> Explain()
    {
        var first = expectations.First(parts.Load);
        var fits = run.Windows(first.Values.Select(PlaceOf), After).Select(laid => Start(laid.Window, laid.Places, first))
            .Where(fit => double.IsFinite(fit.Cost)).ToList();
        var (second, rivals) = (expectations.Second(first, fits, solver), new Rivals(solver, search));
        return fits.ConvertAll(fit => rivals.Weigh(search.Unstick(search.Search(Again(fit, second)))));
    }

    private Place PlaceOf(Expectation expected)
    {
        var (trace, timeS, widthS) = (run.Trace, expected.TimeS.Value, PortableMath.Exp(expected.LogWidth.Value));
        var load = Load(expected, (trace.Values[trace.Place(timeS)] - trace.Envelope(timeS)) * widthS * RootTau);
        return new Place(expected.Shape.Compound, timeS, widthS, 2 * Distortion.DelayAt(Math.Max(0, load)) * widthS);
    }

    private double Load(Expectation expected, double size) => parts.Load(expected.Shape, size * run.Trace.Unit);

    private Fit Start(Window window, List<Place> places, Dictionary<string, Expectation> expected)
    {
        Fit Directed(bool fronts)
        {
            var compounds = places.ConvertAll(place => parts.Anew(
                expected[place.Compound], window, FirstSize(window, place, places, expected[place.Compound], fronts), fronts));
            List<Part> all = [.. compounds, .. foreign.Seeds(window, compounds), .. Humps(window), .. window.Flanks];
            var rough = solver.Solve(window, all, null, Rough, RoughSteps);
            return Again(solver.Solve(window, rough.Parts, rough.Baseline, LessRough, RoughSteps), expected);
        }

        var start = Directed(fronts: true);
        var fronting = search.Search(start);
        if (start.Compounds.Any(part => Load(expected[part.Compound], part.Size) > Heavy)
            && Directed(fronts: false) is var other && other.Cost < TailingWithin * fronting.Cost)
        {
            var tailing = search.Search(other);
            return tailing.Cost + TailingFee < fronting.Cost ? tailing : fronting;
        }

        return fronting;
    }

    private IEnumerable<Part> Humps(Window window) => run.Unknown
        .Select(peak => foreign.Hump(window, 60 * peak.RetentionMin, peak.Area / run.Trace.Unit, peak.WidthS / HalfWidthInSigmas))
        .OfType<Part>();

    private double FirstSize(Window window, Place place, List<Place> all, Expectation expected, bool fronts)
    {
        var size = window.Height(place.TimeS) * place.WidthS * RootTau;
        if (Load(expected, size) < Heavy)
        {
            return size;
        }

        // An overloaded peak starts at its own time and spreads one way, where it has all up to its neighbour's start.
        var ownS = OwnReach * place.WidthS;
        var spreadS = all.Select(other => (fronts ? 1 : -1) * (other.TimeS - place.TimeS)).Where(offS => offS > 0)
            .Select(offS => Math.Max(offS / 2, offS - ownS)).Append(SpreadReach * place.WidthS).Min();
        return Math.Max(size, window.Sum(place.TimeS - (fronts ? ownS : spreadS), place.TimeS + (fronts ? spreadS : ownS)));
    }

    private Fit Again(Fit fit, Dictionary<string, Expectation> expected)
    {
        List<Part> compounds = [.. fit.Compounds.Select(part => parts.Again(expected[part.Compound], fit.Window, part))];
        var others = fit.Parts.Where(part => part.Kind != PartKind.Compound)
            .Select(part => foreign.Replaced(fit.Window, compounds, part)).OfType<Part>();
        return solver.Solve(fit.Window, [.. compounds, .. others], fit.Baseline);
    }
}
