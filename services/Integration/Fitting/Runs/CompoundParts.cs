using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Runs;

/// <summary>Makes a compound's part for one run, with the overload that its size suggests.</summary>
internal sealed class CompoundParts
{
    // A compound as large as the solvent would have so many times its load, being held longer. The solvent's own load is at
    // least the second figure; it shows in its broadening b as the third times (b² − 1).
    private const double TimesSolvents = 6, LeastSolventLoad = 5, LoadPerBroadening = 8;

    // The standards' solvent sets the scale of areas, unless this run's is so many times off, as in another unit.
    private const double SolventRange = 4;

    // With no solvent to judge by: the load of each further standard's worth.
    private const double LoadPerStandard = 0.02;

    // A peak can lack no more overload than its standard had, and no column gives a peak at all beyond the second.
    private const double LeastLoad = -1.5, MostLoad = 60;

    // A smaller load changes a shape by less than it may differ anyway.
    private const double SlightLoad = 0.02;

    // The load is known to about this share of itself, and for each unit of it a time (in widths) and a log width are less sure.
    private const double LoadSpread = 1, TimePerLoad = 0.12, WidthPerLoad = 0.08, MostLoosening = 2;

    // Bounds that keep the slices of a peak in their order.
    private const double LeastDelay = -1, MostDelay = 15, MostSharpening = 0.65;

    private readonly ShapeBook book;
    private readonly double unit;
    private readonly double? loadPerArea;

    public CompoundParts(SurveyedRun run, ShapeBook book)
    {
        (this.book, unit) = (book, run.Trace.Unit);
        if (book.Shapes.HasSolventArea)
        {
            var (area, own) = (book.Shapes.SolventArea, run.Solvent?.Peak.Area);
            var solventLoad = Math.Max(LeastSolventLoad, LoadPerBroadening * (Square(book.Shapes.SolventBroadening) - 1));
            var scale = own is > 0 and { } here ? Math.Clamp(area, here / SolventRange, here * SolventRange) : area;
            loadPerArea = TimesSolvents * solventLoad / scale;
        }
    }

    /// <summary>Beyond the standard's, in the measure of Haarhoff and Van der Linde.</summary>
    /// <param name="area">In the signal's unit.</param>
    public double Load(CompoundShape shape, double area) =>
        Math.Clamp((area - shape.Area) * (loadPerArea ?? (LoadPerStandard / shape.Area)), LeastLoad, MostLoad);

    /// <param name="size">In the trace's unit.</param>
    public Part Anew(Expectation expected, Window window, double size, bool fronts)
    {
        var (shape, widthS) = (expected.Shape, PortableMath.Exp(expected.LogWidth.Value));
        var load = Load(shape, size * unit);
        var profile = book.Profile(shape, size / widthS / RootTau / window.Noise, Math.Abs(load));
        var looser = Math.Min(Math.Abs(load), MostLoosening);
        var part = Part.Of(
            PartKind.Compound, profile, size, expected.TimeS.Widened(TimePerLoad * looser * widthS),
            expected.LogWidth.Widened(WidthPerLoad * looser));
        part = part with { Compound = shape.Compound };
        if (Math.Abs(load) < SlightLoad)
        {
            return part;
        }

        // Whether the far side sharpens depends on the column, so half of it is expected.
        double delay = Distortion.DelayAt(load), sharpening = Distortion.SharpeningAt(load);
        Parameter[] distortion =
        [
            new(delay, new Estimate(delay, LoadSpread * Math.Abs(delay)), LeastDelay, MostDelay),
            new(sharpening / 2, new Estimate(sharpening / 2, LoadSpread * Math.Abs(sharpening)), -MostSharpening, MostSharpening),
        ];
        return part with { Distortion = book.Distortion(shape, fronts), Parameters = [.. part.Parameters, .. distortion] };
    }

    /// <summary>With what suits its present size, starting from where it stands.</summary>
    public Part Again(Expectation expected, Window window, Part fitted)
    {
        var part = Anew(expected, window, fitted.Size, fitted.Distortion?.Fronts ?? true);
        var parameters = part.Parameters;
        for (var at = 0; at < Part.ModesAt + (part.Profile == fitted.Profile ? part.Profile.Modes.Length : 0); at++)
        {
            parameters[at] = parameters[at] with { Value = fitted.Parameters[at].Value };
        }

        if (part.Distortion is not null && fitted.Distortion is not null)
        {
            parameters[^2] = parameters[^2] with { Value = fitted.Parameters[^2].Value };
            parameters[^1] = parameters[^1] with { Value = fitted.Parameters[^1].Value };
        }

        return part;
    }
}
