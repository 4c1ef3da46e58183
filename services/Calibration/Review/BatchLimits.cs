using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Calibration.Review;

/// <summary>
/// Bounds on a batch, far above a day's work. They hold for a batch sent over the API as for one read from sheets.
/// </summary>
internal static class BatchLimits
{
    public static void Check(Batch batch)
    {
        (int Count, int Limit, string What)[] sizes =
        [
            (batch.Injections.Count, 2000, "injections"),
            (batch.Solutions.Count, 1000, "rows of solutions"),
            (batch.Retention.Count, 1000, "retention times"),
            (batch.Factors.Count, 1000, "factors"),
            (batch.CalculateSize(), 8 << 20, "bytes"),
        ];
        RefusedException.ThrowIfAny([.. sizes.Where(size => size.Count > size.Limit).Select(size =>
            Fault.Of(
                $"The batch has {Rounding.Brief(size.Count)} {size.What}, and the limit is {Rounding.Brief(size.Limit)}."))]);
    }
}
