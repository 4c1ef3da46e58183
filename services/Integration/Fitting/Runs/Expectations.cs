using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Runs;

/// <summary>A compound's time and log width in one run.</summary>
internal sealed record Expectation(CompoundShape Shape, Estimate TimeS, Estimate LogWidth);

/// <summary>Predicts each compound's time and width in a run from the standards and the run's other compounds.</summary>
internal sealed class Expectations
{
    // How a run's times may differ from the standards', in widths: smoothly all along, and early on, where water moves them.
    private const double SmoothTime = 0.06, EarlyTime = 0.4;

    // The same for log widths; and the offsets that a late start and a poor injection may give to all peaks.
    private const double SmoothWidth = 0.01, EarlyWidth = 0.05, LateStartS = 60, AllWider = 0.3;

    // Beyond the stretch that the run's peaks show at first sight.
    private const double Stretch = 0.02;

    // In widths: how well a time is shown by the solvent's front, by a resolved peak's top, and by any other top.
    private const double FrontSpread = 0.25, TopSpread = 0.07, FusedTopSpread = 0.2;

    // How well a log width is shown by a resolved peak and by any other, and how much less well for each unit of load.
    private const double WidthSpread = 0.02, FusedWidthSpread = 0.1, WidthPerLoad = 0.1;

    // The table may hide foreign peaks, so what it predicts is given this much more: in widths, and in log width.
    private const double FirstTime = 0.12, FirstWidth = 0.025;

    // In widths. A time that is less sure than the first is helped by the compound's own peak, if that is within so many
    // deviations. One that is still less sure than the last is not fitted.
    private const double Unsure = 0.3, OwnPeakWithin = 3, Unknown = 1;

    // A fitted compound shows its time or width if it stands so many deviations tall, and the signal adds this share to what
    // was known. Each width of delay makes a time less sure by the next share of a width, and a log width by the last figure.
    private const double Plain = 5, Informative = 0.3, TimePerDelay = 0.4, WidthPerDelay = 0.12;

    private readonly SurveyedRun run;
    private readonly ShapeBook book;
    private readonly IReadOnlyList<CompoundShape> shapes;

    // For each compound, and last for the solvent's front.
    private readonly double[] timesS, early;
    private readonly double[][] smooth;
    private readonly double stretch;

    public Expectations(SurveyedRun run, ShapeBook book)
    {
        (this.run, this.book, shapes) = (run, book, book.Shapes.Compounds);
        timesS = [.. book.TimesS, book.Shapes.SolventFrontS];
        var spanS = Math.Max(book.TimesS[^1] - book.TimesS[0], book.TimesS[^1] / 2) / 3;
        smooth = Array.ConvertAll(
            timesS, one => Array.ConvertAll(timesS, other => PortableMath.Exp(-Square((one - other) / spanS) / 2)));
        early = Array.ConvertAll(timesS, timeS => PortableMath.Exp(Math.Min(0, book.TimesS[0] - timeS) / spanS));
        var ratios = shapes.Select(TopOf).Append(Front()).Zip(timesS, (seen, timeS) => seen?.Value / timeS);
        stretch = Median(ratios.OfType<double>().DefaultIfEmpty(1));
    }

    /// <summary>For each compound, how much wider than in the standards the run's peaks are there, as a logarithm.</summary>
    public double[] Widening { get; private set; } = [];

    /// <summary>From the peak table. A compound whose time nothing shows is left out.</summary>
    /// <param name="loadOf">The overload of a compound that has a given area.</param>
    public Dictionary<string, Expectation> First(Func<CompoundShape, double, double> loadOf)
    {
        double Load(CompoundShape shape) => Math.Abs(loadOf(shape, run.SurePeak(shape.Compound)?.Area ?? shape.Area));
        var tops = shapes.Select(shape => TopOf(shape)?.Widened(Distortion.DelayAt(Load(shape)) * shape.WidthS)).ToList();
        var widths = shapes.Select(shape => WidthOf(shape)?.Widened(WidthPerLoad * Load(shape)));
        var expected = new Dictionary<string, Expectation>();
        foreach (var ((shape, predicted, width), own) in Predict(tops, widths).Zip(tops))
        {
            var time = own is { } top && predicted.Spread > Unsure * shape.WidthS
                && Math.Abs(top.Value - predicted.Value) < OwnPeakWithin * Hypot(predicted.Spread, top.Spread)
                ? predicted.With(top.Widened(Unsure * shape.WidthS))
                : predicted;
            if (time.Spread < Unknown * shape.WidthS)
            {
                expected[shape.Compound] = new(shape, time.Widened(FirstTime * shape.WidthS), width.Widened(FirstWidth));
            }
        }

        return expected;
    }

    /// <summary>From a first fit. A time that the other compounds cannot tell stays as it was first expected.</summary>
    public Dictionary<string, Expectation> Second(Dictionary<string, Expectation> first, IEnumerable<Fit> fits, Solver solver)
    {
        var (times, widths) = (new Dictionary<string, Estimate?>(), new Dictionary<string, Estimate?>());
        foreach (var (fit, part) in fits.SelectMany(fit => fit.Compounds, (fit, part) => (fit, part)))
        {
            var delay = Math.Abs(part.DelayS) / part.WidthS;
            times[part.Compound] = Shown(fit, part, Part.TimeAt, solver)?.Widened(TimePerDelay * delay * part.WidthS);
            widths[part.Compound] = Shown(fit, part, Part.WidthAt, solver)?.Widened(WidthPerDelay * delay);
        }

        return Predict(
                shapes.Select(shape => times.GetValueOrDefault(shape.Compound)),
                shapes.Select(shape => widths.GetValueOrDefault(shape.Compound)))
            .Join(first, now => now.Shape.Compound, before => before.Key, (now, before) =>
                now.TimeS.Spread < before.Value.TimeS.Spread ? now : now with { TimeS = before.Value.TimeS })
            .ToDictionary(expected => expected.Shape.Compound);
    }

    // What the signal alone says of a parameter: the fit's answer with the expectation taken back out.
    private static Estimate? Shown(Fit fit, Part part, int at, Solver solver)
    {
        var (value, expected) = (part.Parameters[at].Value, part.Parameters[at].Expected);
        var (before, after) = (1 / expected.Variance, 1 / solver.Variance(fit, part, at));
        return after > (1 + Informative) * before && Square(part.Size / Plain) > solver.Variance(fit, part, Part.SizeAt)
            ? new Estimate(((value * after) - (expected.Value * before)) / (after - before), Math.Sqrt(1 / (after - before)))
            : null;
    }

    private static double Noisiness(Peak peak) => peak.SignalToNoise > 0 ? 1 / peak.SignalToNoise : 0;

    private List<Expectation> Predict(IEnumerable<Estimate?> seenTimes, IEnumerable<Estimate?> seenWidths)
    {
        double Covariance(int one, int other, double allAlong, double atFirst) =>
            (Square(allAlong) * smooth[one][other]) + (Square(atFirst) * early[one] * early[other]);
        double[] logWidths = [.. shapes.Select(shape => PortableMath.Log(shape.WidthS))];
        var times = Trend.Predict(
            [.. seenTimes.Append(Front()).Zip(timesS, (seen, timeS) => seen?.Plus(-stretch * timeS))],
            (one, other) => (Square(book.NarrowestS) * Covariance(one, other, SmoothTime, EarlyTime))
                + (Square(Stretch) * timesS[one] * timesS[other]),
            book.TimeJitterS,
            LateStartS);
        var widths = Trend.Predict(
            [.. seenWidths.Zip(logWidths, (seen, logWidth) => seen?.Plus(-logWidth))],
            (one, other) => Covariance(one, other, SmoothWidth, EarlyWidth),
            book.WidthJitter,
            AllWider);
        Widening = Array.ConvertAll(widths, width => width.Value);
        return
        [
            .. shapes.Select((shape, at) =>
                new Expectation(shape, times[at].Plus(stretch * timesS[at]), widths[at].Plus(logWidths[at]))),
        ];
    }

    private Estimate? Front() => run.Solvent is { IsClear: true } solvent && book.Shapes.SolventFrontS > 0
        ? new Estimate(solvent.FrontS, FrontSpread * book.NarrowestS * Math.Max(1, book.Shapes.SolventBroadening))
        : null;

    private Estimate? TopOf(CompoundShape shape) => run.SurePeak(shape.Compound) is { } peak
        ? new Estimate(
            (60 * peak.RetentionMin) - (book.Learned(shape).TopX * shape.WidthS),
            shape.WidthS * Hypot(peak.Type == PeakType.Resolved ? TopSpread : FusedTopSpread, Noisiness(peak)))
        : null;

    private Estimate? WidthOf(CompoundShape shape) => run.SurePeak(shape.Compound) is { WidthS: > 0 } peak
        ? new Estimate(
            PortableMath.Log(peak.WidthS / book.Learned(shape).HalfWidth),
            Hypot(peak.Type == PeakType.Resolved ? WidthSpread : FusedWidthSpread, Noisiness(peak)))
        : null;
}
