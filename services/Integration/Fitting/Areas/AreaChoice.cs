using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Areas;

/// <summary>Chooses between a compound's summed area and its fitted one. The summed one stands unless shown wrong.</summary>
internal sealed class AreaChoice
{
    // A summed area stands if the fit agrees to this share of it. With no neighbour, the second share and so many of the
    // fit's deviations will do.
    private const double Agrees = 0.003, AgreesAlone = 0.015, DeviationsAlone = 2;

    // Other peaks count as neighbours from this share of the area, and of the difference between the two areas.
    private const double Touches = 0.002, Explains = 0.25;

    // Up to this share, the two areas may differ only about the baseline, where either may be right.
    private const double BaselineShare = 0.05;

    // What no fit shows: a tail beyond the area's end, or a foreign peak too small to earn its fee. A share of the area.
    private const double Unseen = 0.004;

    // A compound is detected from this height in noises, which is the integrator's own limit, and from so many deviations.
    private const double LeastHeight = 5, LeastDeviations = 2.5;

    /// <param name="found">As naming left it.</param>
    /// <param name="summedShare">Puts a fitted area on the scale of the summed ones.</param>
    public AreaChoice(CompoundPeak found, FittedPeak fitted, double summedShare, Timetable timetable)
    {
        var (area, ofFit) = (fitted.Peak.Area * summedShare, fitted.Uncertainty() * summedShare);
        var summed = found is { Blocked: "", Area: > 0 } ? found.Peak : null;
        var off = summed is null ? 0 : Math.Abs(summed.Area - area);
        var (nearest, shared) = fitted.Overlaps(AreaDoubts.Slight(fitted.Noise)).DefaultIfEmpty().MaxBy(other => other.Shared);
        var ofOthers = Math.Max(shared, summed is null ? 0 : fitted.OthersWithin(summed));
        var alone = ofOthers <= Math.Max(Touches * area, Explains * off);
        var whole = summed is { Type: not (PeakType.Fused or PeakType.Shoulder) };
        bool Unsure(double of, double uncertainty) => AreaDoubts.IsUnsure(of, uncertainty, fitted.Noise, fitted.Part.WidthS);

        var allowed = alone ? (AgreesAlone * area) + (DeviationsAlone * ofFit) : (Agrees * area) + (whole ? ofFit : 0);
        var prescribed = timetable.Prescribes(fitted.Peak.RetentionMin);
        var reported = timetable.Reports(fitted.Peak);

        // An area that is too unsure to be told from nothing is still the best there is, and its doubt says so.
        var detected = reported && IsTall(fitted) && (area > LeastDeviations * ofFit || Unsure(area, ofFit));
        IsFitted = !prescribed && (summed is null ? detected || found.Blocked.Length > 0 : off > allowed);
        Area = !IsFitted ? found.Area : detected ? area : 0;

        var ofModel = Hypot(ofFit, Unseen * area);
        var ofChoice = Hypot(ofModel, reported && (prescribed || summed is null || !alone) ? Area - area : 0);
        var ofBaseline = alone || (whole && off < BaselineShare * area) ? Math.Min(off, BaselineShare * area) : 0;
        Uncertainty = Math.Max(ofChoice, Hypot(ofModel, IsFitted ? ofBaseline : off));
        (IsUnsure, Neighbour) = (Unsure(Area, ofChoice), alone ? null : nearest);
    }

    /// <summary>The fit's answer takes the place of naming's.</summary>
    public bool IsFitted { get; }

    /// <summary>0 is not detected.</summary>
    public double Area { get; }

    public double Uncertainty { get; }

    public bool IsUnsure { get; }

    /// <summary>The part that overlaps it most, if any does.</summary>
    public Part? Neighbour { get; }

    /// <summary>Whether it stands clear of the noise.</summary>
    public static bool IsTall(FittedPeak peak) => peak.Peak.Height > LeastHeight * peak.Noise;
}
