using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Windows;

/// <summary>One term of a baseline, at one standard deviation, and the places where it is not zero.</summary>
internal readonly record struct BaselineTerm(double[] Heights, int From, int To);

/// <summary>A stretch of a run that is fitted as a whole, in bins of a third of a width, with what its baseline may do.</summary>
internal sealed class Window
{
    /// <summary>This share of a tall signal counts as one deviation: a flame flickers, and no shape is exact.</summary>
    public const double Tolerance = 0.002;

    private const double BinsPerWidth = 3;

    // The baseline is a line that keeps within so many noises of the lower envelope,
    private const double LineInNoises = 15;

    // with bumps of so many noises and widths for its wander,
    private const double WanderInNoises = 4, WanderWidth = 8;

    // and a bend of this share of the envelope's rise or fall across the window.
    private const double BendShare = 0.1;

    // An envelope that falls by so many noises is the tail of something earlier.
    private const double TailInNoises = 30;

    // Its decay is unsure by this in the logarithm, and stays within so many times of the first guess.
    private const double DecaySpread = 0.5, DecayRange = 4;

    // The smoothing below lowers a peak's own curvature by about this factor.
    private const double SmoothingLoss = 1.3;

    // A signal that grows so many times over its last two bins has a top so many widths beyond, so many times as high.
    private const double Climb = 1.3, Beyond = 1.5, HigherBeyond = 3;

    // Minus the second difference, smoothed by a Gaussian of 1.2 bins.
    private static readonly double[] Curvature = [-0.009, -0.053, -0.102, 0.050, 0.228, 0.050, -0.102, -0.053, -0.009];

    // An exponential from x = 0 on, whose log height may bend by 0.3 every two decay lengths.
    private static readonly Profile Tail = new(
        ShapeAxis.Tabulate(x => -Math.Abs(x + 2) + 2),
        Enumerable.Range(0, 6).Select(bump => ShapeAxis.Tabulate(x => 0.3 * PortableMath.Exp(-Figures.Square((x / 2) - bump)))));

    private readonly bool obstructed;

    /// <param name="widthS">The sigma of its peaks.</param>
    /// <param name="ahead">An obstacle whose front reaches into it.</param>
    public Window(RunTrace trace, double fromS, double toS, double widthS, Obstacle? ahead)
    {
        var readings = (int)Math.Max(1, Math.Round(widthS / BinsPerWidth / trace.StepS));
        var end = trace.Place(toS) + 1;
        var count = Lanes.RoundDown((end - trace.Place(fromS)) / readings);
        var first = end - (count * readings);
        Times = new Times(trace.StartS + ((first + ((readings - 1) / 2.0)) * trace.StepS), readings * trace.StepS, count);
        (WidthS, Noise, Values) = (widthS, trace.Noise(readings, (fromS + toS) / 2), trace.Bin(first, count, readings));

        double[] envelope = [.. Values.Select((value, place) => Math.Min(value, trace.Envelope(Times.At(place))))];
        Floor = envelope.DefaultIfEmpty().Min();
        Values = Array.ConvertAll(Values, value => value - Floor);

        // Before an obstacle the envelope climbs its front, so the baseline's slope is judged from the stretch before.
        var earlierS = ahead is null ? 0 : toS - fromS;
        var fall = trace.Envelope(fromS - earlierS) - trace.Envelope(toS - earlierS);
        obstructed = ahead is not null;
        var tailing = fall > TailInNoises * Noise;
        var raised = Math.Max(0, Floor - trace.Level);
        Terms = [.. Baseline(tailing ? raised : 0, Math.Abs(fall), tailing)];
        Flanks = [.. new[] { ahead?.Front, tailing ? TailOf(trace, fall, raised) : null }.OfType<Part>()];
    }

    public Times Times { get; }

    public double WidthS { get; }

    /// <summary>The deviation of one bin.</summary>
    public double Noise { get; }

    /// <summary>What was taken off the trace's values.</summary>
    public double Floor { get; }

    public double[] Values { get; }

    public BaselineTerm[] Terms { get; }

    /// <summary>The parts that every fit of it starts with.</summary>
    public IReadOnlyList<Part> Flanks { get; }

    /// <summary>The signal nearest to a time, and at least the noise.</summary>
    public double Height(double timeS) =>
        Math.Max(Noise, Values[(int)Math.Clamp(Math.Round(Times.Place(timeS)), 0, Times.Count - 1)]);

    public double Sum(double fromS, double toS) =>
        Values.Where((_, place) => Times.At(place) >= fromS && Times.At(place) < toS).Sum() * Times.StepS;

    /// <summary>Where the signal curves down as over a peak's top, with the height that such a peak would have.</summary>
    public IEnumerable<(double TimeS, double Height)> Tops(double leastInNoises)
    {
        var (last, least, bends) = (Times.Count - 1, leastInNoises * Noise, new double[Times.Count]);
        for (var place = 0; place <= last; place++)
        {
            for (var tap = 0; tap < Curvature.Length; tap++)
            {
                bends[place] += Curvature[tap] * Values[Math.Clamp(place + tap - (Curvature.Length / 2), 0, last)];
            }
        }

        var perBend = SmoothingLoss * Figures.Square(WidthS / Times.StepS);
        var inside = Enumerable.Range(1, last - 1)
            .Where(place => bends[place] > least && bends[place] > bends[place - 1] && bends[place] >= bends[place + 1])
            .Select(place => (Times.At(place), Math.Min(bends[place] * perBend, Height(Times.At(place)))));
        var beyond = new[] { (Edge: 0, Side: -1), (Edge: last, Side: 1) }.Take(obstructed ? 1 : 2)
            .Where(end => Values[end.Edge] > (Climb * Values[end.Edge - (2 * end.Side)]) + (2 * least))
            .Select(end => (Times.At(end.Edge) + (end.Side * Beyond * WidthS), HigherBeyond * Values[end.Edge]));
        return inside.Concat(beyond);
    }

    private IEnumerable<BaselineTerm> Baseline(double unsure, double change, bool tailing)
    {
        var (middleS, halfS, bumpS) = ((Times.StartS + Times.EndS) / 2, (Times.EndS - Times.StartS) / 2, WanderWidth * WidthS);
        for (var centreS = Times.StartS - (bumpS / 2); centreS < Times.EndS + bumpS; centreS += ShapeFreedom.BumpPitch * bumpS)
        {
            yield return Term(centreS - (3 * bumpS), centreS + (3 * bumpS), timeS =>
                WanderInNoises * Noise / ShapeFreedom.BumpSum * PortableMath.Exp(-Figures.Square((timeS - centreS) / bumpS)));
        }

        var spread = (LineInNoises * Noise) + (tailing ? BendShare * change : change);
        yield return Term(Times.StartS, Times.EndS, _ => spread + unsure);
        yield return Term(Times.StartS, Times.EndS, timeS => spread * (timeS - middleS) / halfS);
        if (!tailing && BendShare * change > Noise)
        {
            yield return Term(Times.StartS, Times.EndS, timeS => BendShare * change * Figures.Square((timeS - middleS) / halfS));
        }
    }

    private BaselineTerm Term(double fromS, double toS, Func<double, double> height)
    {
        var from = Lanes.RoundDown((int)Math.Clamp(Times.Place(fromS), 0, Times.Count));
        var to = Lanes.RoundUp((int)Math.Clamp(Times.Place(toS) + 1.5, 0, Times.Count));
        var heights = new double[Times.Count];
        for (var place = from; place < to; place++)
        {
            heights[place] = height(Times.At(place));
        }

        return new BaselineTerm(heights, from, to);
    }

    // An exponential from the window's start, which first falls as fast as the envelope does.
    private Part TailOf(RunTrace trace, double fall, double raised)
    {
        var (start, lengthS) = (trace.Envelope(Times.StartS), Times.EndS - Times.StartS);
        var halved = Enumerable.Range(1, Times.Count)
            .FirstOrDefault(place => start - trace.Envelope(Times.At(place)) > fall / 2, Times.Count);
        var height = fall + Math.Min(raised, fall);
        var decayS = halved * Times.StepS / PortableMath.Log(height / (height - (fall / 2)));
        decayS = Math.Max(WidthS, Math.Min(decayS, DecayRange * lengthS));
        var logDecay = new Estimate(PortableMath.Log(decayS), DecaySpread);
        return Part.Of(PartKind.Flank, Tail, height * decayS, new Estimate(Times.StartS, WidthS / 100), logDecay)
            .With(Part.WidthAt, Parameter.Near(logDecay, PortableMath.Log(DecayRange)));
    }
}
