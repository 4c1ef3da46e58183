using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Windows;

/// <summary>Makes the parts for a run's foreign peaks and humps. Lengths are in widths.</summary>
/// <param name="profile">What such a peak looks like.</param>
/// <param name="logWidthAt">Its log width at a time.</param>
/// <param name="gap">It keeps this far from a compound's expected time; any closer, and the two cannot be told apart.</param>
internal sealed class ForeignPeaks(Profile profile, Func<double, Estimate> logWidthAt, double gap)
{
    /// <summary>What a foreign peak must take off the cost. Noise seldom offers as much; 10 to 22 do about as well.</summary>
    public const double Fee = 15;

    /// <summary>A hump can hide under a compound, so it must earn more.</summary>
    public const double HumpFee = 40;

    /// <summary>The gap in a standard, whose nearer impurities count as part of its compounds' shapes.</summary>
    public const double WidestGap = 2.5;

    // A hump is at least so many times as wide as usual, and its log width is unsure by the second.
    private const double NarrowestHump = 2.2, HumpWidthSpread = 0.5;

    // A peak may stand this far outside the window.
    private const double Outside = 4;

    // A small peak far from every compound needs no more than a few modes.
    private const double Far = 7, SmallInNoises = 300;
    private const int FewModes = 2;

    // A top is a peak to start with if it curves by so many noises, has this share of the signal there, and is this much
    // further from a compound than the gap. On an overloaded compound a top may lie at so many times the delay.
    private const double SeedInNoises = 3, SeedShare = 0.02, SeedMargin = 0.2, SeedDelays = 2;

    private readonly Profile simple = profile.WithModes(FewModes);

    /// <summary>A part with no modes, with which to try a place.</summary>
    public Part Probe { get; } = Part.Of(PartKind.Foreign, profile.WithModes(0), 1, default, default);

    public double LogWidth(double timeS) => logWidthAt(timeS).Value;

    /// <summary>The times that a compound keeps to itself.</summary>
    public (double EarlyS, double LateS) Berth(Part compound, double widthS, double margin = 0, double delays = 1) => (
        compound.ExpectedS - ((gap + margin) * widthS) + Math.Min(0, delays * compound.DelayS),
        compound.ExpectedS + ((gap + margin) * widthS) + Math.Max(0, delays * compound.DelayS));

    /// <summary>A peak at each plain top of the signal that is no compound's.</summary>
    public IEnumerable<Part> Seeds(Window window, IReadOnlyList<Part> compounds) => window.Tops(SeedInNoises)
        .Where(top => top.Height > SeedShare * window.Height(top.TimeS))
        .Where(top => compounds.Select(compound => Berth(compound, compound.WidthS, SeedMargin, SeedDelays))
            .All(berth => top.TimeS <= berth.EarlyS || top.TimeS >= berth.LateS))
        .Select(top => Peak(window, compounds, top.TimeS, top.Height * window.WidthS * Figures.RootTau)).OfType<Part>();

    /// <summary>Null if the compounds leave it no room.</summary>
    public Part? Peak(Window window, IReadOnlyList<Part> compounds, double timeS, double size)
    {
        var logWidth = logWidthAt(timeS);
        var widthS = PortableMath.Exp(logWidth.Value);
        var (low, high) = (window.Times.StartS - (Outside * widthS), window.Times.EndS + (Outside * widthS));
        foreach (var compound in compounds)
        {
            var (earlyS, lateS) = Berth(compound, widthS);
            (low, high) = timeS > compound.ExpectedS ? (Math.Max(low, lateS), high) : (low, Math.Min(high, earlyS));
        }

        var matters = compounds.Any(compound => Math.Abs(compound.ExpectedS - timeS) < Far * widthS)
            || size / widthS / Figures.RootTau > SmallInNoises * window.Noise;
        var anywhere = new Estimate(timeS, window.Times.EndS - window.Times.StartS);
        var peak = Part.Of(PartKind.Foreign, matters ? profile : simple, size, anywhere, logWidth) with { Fee = Fee };
        return low < high ? peak.With(Part.TimeAt, new Parameter(Math.Clamp(timeS, low, high), anywhere, low, high)) : null;
    }

    /// <summary>Null unless it is that wide, and reaches the window.</summary>
    public Part? Hump(Window window, double timeS, double size, double widthS)
    {
        var narrowestS = NarrowestHump * PortableMath.Exp(LogWidth(timeS));
        var outsideS = Math.Max(window.Times.StartS - timeS, timeS - window.Times.EndS);
        if (widthS < narrowestS || outsideS > Outside * widthS / 2)
        {
            return null;
        }

        var (anywhere, logWidth) = (new Estimate(timeS, Far * widthS), new Estimate(PortableMath.Log(widthS), HumpWidthSpread));
        var hump = Part.Of(PartKind.Hump, simple, size, anywhere, logWidth) with { Fee = HumpFee };
        return hump.With(Part.WidthAt, hump.Parameters[Part.WidthAt] with { Low = PortableMath.Log(narrowestS) });
    }

    /// <summary>The same part, kept clear of the compounds where they are now expected. Null if they leave it no room.</summary>
    public Part? Replaced(Window window, IReadOnlyList<Part> compounds, Part peak) =>
        peak.Kind != PartKind.Foreign ? peak
        : Peak(window, compounds, peak.TimeS, peak.Size) is not { } anew ? null
        : peak.With(Part.TimeAt, anew.Parameters[Part.TimeAt])
            .With(Part.WidthAt, anew.Parameters[Part.WidthAt] with { Value = peak.Parameters[Part.WidthAt].Value });
}
