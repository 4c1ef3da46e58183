namespace Congener.Integration.V1;

public partial class FittedPart
{
    /// <summary>Its outline, standing on its baseline, in order of time.</summary>
    internal IEnumerable<BaselinePoint> Outline => Baseline.Count < 2 ? [] : Heights.Select((height, place) =>
    {
        var along = (double)place / Math.Max(1, Heights.Count - 1) * (Baseline.Count - 1);
        var before = Math.Min((int)along, Baseline.Count - 2);
        var (from, to, share) = (Baseline[before], Baseline[before + 1], along - before);
        return new BaselinePoint
        {
            TimeMin = from.TimeMin + (share * (to.TimeMin - from.TimeMin)),
            Signal = from.Signal + (share * (to.Signal - from.Signal)) + height,
        };
    });
}
