using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Quantitation.Results;

namespace Congener.Quantitation.Doubts;

/// <summary>Whether the injection before could explain a peak.</summary>
/// <param name="sequence">Every row, the excluded ones too: they went through the syringe all the same.</param>
internal sealed class CarryOver(IReadOnlyList<Replicate> sequence, MethodDefinition method)
{
    // Of the result. Less than this is within any uncertainty that we state.
    private const double Material = 0.05;

    // No working instrument carries over more. A wash that shows more holds the compound itself.
    private const double MostShare = 0.05;

    private readonly Safeguards safeguards = method.SafeguardsInForce;
    private readonly Dictionary<string, List<(double Before, double Share)>> washes = [];

    public Doubt? Of(Measurement measured)
    {
        var (result, readings) = measured;
        if (result.Value <= 0)
        {
            return null;
        }

        // A replicate that follows another is rinsed by it, and shows what the vial holds.
        var clean = readings.Where(reading => readings.Any(other => other.Replicate.Number == reading.Replicate.Number - 1))
            .Average(reading => (double?)reading.Value);
        var carried = readings.Select(reading => (Reading: reading, Amount: Explained(reading, readings, clean))).ToList();
        var (worst, amount) = carried.MaxBy(one => one.Amount);
        var inMean = carried.Average(one => one.Amount);
        return !measured.IsAllBelowReport && inMean > Material * result.Value && amount > result.SlightDifference
            ? Doubt.Raise(DoubtCode.CarryOver, worst.Replicate.Number).With("source", Source(worst.Replicate).Row.Name)
                .With("compound", result.Compound).With("amount", amount).With("unit", result.Unit)
            : null;
    }

    private static double AreaOf(Replicate? injection, string compound) => injection?.Peaks.Find(compound)?.Area ?? 0;

    // In the result's unit.
    private double Explained(Reading reading, IReadOnlyList<Reading> all, double? clean)
    {
        if (Before(reading.Replicate) is not { } before || all.Any(other => other.Replicate.Number == before.Number))
        {
            return 0;
        }

        var (compound, excess) = (reading.Peak.Compound, reading.Value - (clean ?? 0));
        var area = AreaOf(before, compound);

        // What a wash still holds of a larger peak may all come again. So may a share that the replicates themselves show.
        var shownByReplicates = excess > safeguards.ReplicatesPercent / 100 * clean
            && area * reading.PerArea * MostShare > excess;
        var share = before.IsRinse && area <= MostShare * AreaOf(Source(reading.Replicate), compound)
            ? 1
            : Math.Min(shownByReplicates ? MostShare : Share(compound, area), ShownByHeavier(reading, before, area));
        return Math.Max(0, Math.Min(share * area * reading.PerArea, excess));
    }

    // A compound that elutes later clings at least as much. If little of its large peak came over, no more of this one did.
    private static double ShownByHeavier(Reading reading, Replicate before, double area) => reading.Replicate.Peaks.Compounds
        .SkipWhile(peak => peak.Compound != reading.Peak.Compound).Skip(1)
        .Where(peak => peak.Blocked.Length == 0 && AreaOf(before, peak.Compound) is > 0 and var theirs && 2 * theirs >= area)
        .Select(peak => peak.Area / AreaOf(before, peak.Compound)).Append(1).Min();

    // As the batch's washes show it. A clean wash vouches only for peaks of about the size that it followed.
    private double Share(string compound, double area)
    {
        if (!washes.TryGetValue(compound, out var shown))
        {
            shown = washes[compound] =
            [
                .. sequence.Where(one => one.IsRinse && one.Peaks.Find(compound) is { Blocked: "" })
                    .Select(wash =>
                        (Wash: wash, Before: Before(wash) is { } before && !before.IsRinse ? AreaOf(before, compound) : 0))
                    .Select(one => (one.Before, Share: AreaOf(one.Wash, compound) / one.Before))
                    .Where(one => one is { Before: > 0, Share: <= MostShare }),
            ];
        }

        var assumed = shown.Exists(wash => 2 * wash.Before >= area) ? 0 : safeguards.CarryOverPercent / 100;
        return shown.Select(wash => wash.Share).Append(assumed).Max();
    }

    // Nothing is carried over from another day.
    private Replicate? Before(Replicate injection) =>
        injection.Number > 1 && sequence[injection.Number - 2] is var before
        && (before.Row.Date == injection.Row.Date || before.Row.Date.Length == 0 || injection.Row.Date.Length == 0)
            ? before
            : null;

    // The last injection before it that is no wash, else the first wash.
    private Replicate Source(Replicate injection)
    {
        var source = Before(injection) ?? injection;
        while (source.IsRinse && Before(source) is { } earlier)
        {
            source = earlier;
        }

        return source;
    }
}
