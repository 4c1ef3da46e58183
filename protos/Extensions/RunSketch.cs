namespace Congener.Integration.V1;

public partial class RunSketch
{
    // Some formats give no seconds.
    private const long SameStartMs = 60_000;

    // By chance, nine tenths of so many bends agree about once in ten million pairs.
    private const int FewestBends = 40;
    private const double SameBends = 0.9;

    // Relative. A text export may keep five digits of a reading, and a report six of an area.
    private const double SameTop = 1e-4, SameArea = 2e-5;

    public bool HasTrace => Bends.Length > 0;

    /// <summary>Two traces are judged by their noise, which no second injection repeats; a report by what it states.</summary>
    public bool IsSameRunAs(RunSketch other) => HasTrace && other.HasTrace
        ? HasSameTop(other) && HasSameNoise(other) && !IsDatedApartFrom(other)
        : SharesStartWith(other) || (HasSameAreas(other) && !IsDatedApartFrom(other));

    /// <summary>The same sample at the same time, which another detector's file of one injection has too.</summary>
    public bool SharesStartWith(RunSketch other) => SampleKey.Length > 0 && SampleKey == other.SampleKey && HasSameTime(other);

    private static bool Agree(double one, double other, double share) => Math.Abs(one - other) <= share * Math.Abs(one);

    private bool HasSameTime(RunSketch other)
    {
        var slackMs = Format == other.Format && HasTrace && other.HasTrace ? 0 : SameStartMs;
        return ClockMs.Any(mine => other.ClockMs.Any(theirs => Math.Abs(mine - theirs) <= slackMs));
    }

    // Between formats, the clocks may be of different zones.
    private bool IsDatedApartFrom(RunSketch other) =>
        Format == other.Format && ClockMs.Count > 0 && other.ClockMs.Count > 0 && !HasSameTime(other);

    // One format may be in mV and another in µV.
    private bool HasSameTop(RunSketch other) =>
        other.Top / Top is > 0 and var ratio && Agree(Math.Pow(1000, Math.Round(Math.Log10(ratio) / 3)), ratio, SameTop);

    private bool HasSameNoise(RunSketch other)
    {
        var pairs = Bends.Zip(other.Bends).Where(pair => pair is (not '0', not '0')).ToList();
        return pairs.Count >= FewestBends && pairs.Count(pair => pair.First == pair.Second) >= SameBends * pairs.Count;
    }

    // A reintegration by hand leaves most peaks as they were.
    private bool HasSameAreas(RunSketch other) =>
        (SampleKey == other.SampleKey || SampleKey.Length == 0 || other.SampleKey.Length == 0)
        && 2 * VendorAreas.Count(mine => other.VendorAreas.Any(theirs => Agree(mine, theirs, SameArea)))
            > Math.Min(VendorAreas.Count, other.VendorAreas.Count);
}
