using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;
using Congener.Quantitation.Results;

namespace Congener.Quantitation.Doubts;

/// <summary>The doubts of one result: those of its peaks and its factor, and what its injections show together.</summary>
internal sealed class ReadingDoubts(MethodDefinition method, CarryOver carryOver)
{
    private readonly Safeguards safeguards = method.SafeguardsInForce;

    public IEnumerable<Doubt> Of(Measurement measured)
    {
        var readings = measured.Readings;
        Doubt?[] own = [Unbracketed(readings), StandardOff(readings), carryOver.Of(measured) ?? Disagreement(measured)];
        return
        [
            .. readings.SelectMany(reading => reading.Replicate.Peaks.DoubtsOf(reading.Peak, method)),
            .. readings.SelectMany(reading => reading.Factor.Doubts),
            .. own.OfType<Doubt>(),
        ];
    }

    private Doubt? Unbracketed(IReadOnlyList<Reading> readings)
    {
        var outside = readings.Where(reading => !reading.IsBracketed);
        return method.Calibration.Bracketed && outside.Any()
            ? Doubt.Raise(DoubtCode.NotBracketed, outside.Select(reading => reading.Replicate.Number))
            : null;
    }

    // Every result is divided by that peak, so a wrong dose is in all of them, and nothing else shows it.
    private Doubt? StandardOff(IReadOnlyList<Reading> readings)
    {
        var calibration = readings[0].Replicate.Calibration;
        if (method.Reference != Reference.Added || calibration is not { ReferenceArea: > 0, ReferenceMgPerL: > 0 })
        {
            return null;
        }

        double Times(Replicate one) => one.Vial.ReferenceArea * one.Row.DilutionFactor / one.Vial.MgPerLevel.GetValueOrDefault()
            / (calibration.ReferenceArea / calibration.ReferenceMgPerL);

        var replicate = readings.Select(reading => reading.Replicate).MaxBy(one => Math.Max(Times(one), 1 / Times(one)))!;
        var times = Times(replicate);
        return Math.Max(times, 1 / times) > safeguards.InternalStandardTimes
            ? Doubt.Raise(DoubtCode.InternalStandardOff, replicate.Number).With("compound", method.ReferenceCompound)
                .With("times", times)
            : null;
    }

    private Doubt? Disagreement(Measurement measured)
    {
        var (result, readings) = measured;
        if (readings.Count < 2 || result.Value <= 0 || measured.IsAllBelowReport || HasOwnLimit(result.Compound, result.Value))
        {
            return null;
        }

        var limit =
            CriticalRange.ForCount(method.AtLeastRepeatability(result.Compound, safeguards.ReplicatesPercent), readings.Count);
        var range = Descriptive.Range(result.Replicates);
        return range > double.Hypot(limit / 100 * result.Value, result.SlightDifference)
            ? Doubt.Raise(DoubtCode.ReplicatesDisagree, readings.Select(reading => reading.Replicate.Number))
                .With("compound", result.Compound).With("spread_percent", 100 * range / result.Value).With("limit_percent", limit)
            : null;
    }

    // The check "repeatability" then decides, and a result that fails it is not accepted at all.
    private bool HasOwnLimit(string compound, double value) => method.Checks.Repeatability is not { WarnOnly: true }
        && !method.IsOutside(compound, value)
        && (method.RangeAt(compound, value)?.RelativeRepeatability is not null
            || method.Checks.Repeatability is { HasMax: true });
}
