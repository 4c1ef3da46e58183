using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Quantitation.Results;

namespace Congener.Quantitation.Doubts;

/// <summary>
/// A sample of known strength brings its own witness. Its ethanol peak, against the standards', shows a short injection, a
/// forgotten dilution or a wrong dose, which nothing else does.
/// </summary>
internal sealed class EthanolPeak(IReadOnlyList<Replicate> sequence, MethodDefinition method)
{
    private readonly double? ofStandards =
        sequence.Where(one => one.Row is { Role: Role.Standard, Exclude: "" }).Average(one => PerPercent(one, method));

    public Doubt? Of(IReadOnlyList<Replicate> replicates)
    {
        // Where ethanol is what is measured, a strength on the sheet is only the label's.
        if (method.Analytes.Any(analyte => analyte.Name == Compound.Ethanol)
            || replicates.Average(one => PerPercent(one, method)) / ofStandards is not { } times)
        {
            return null;
        }

        // Under an ethanol method the injected volume does not count, and only a peak that is far too large is a slip.
        var safeguards = method.SafeguardsInForce;
        var off = method.Reference == Reference.Ethanol
            ? times > safeguards.InternalStandardTimes
            : 100 * Math.Abs(times - 1) > safeguards.ReplicatesPercent;
        return !off ? null : Doubt.Raise(DoubtCode.EthanolOff, replicates.Select(one => one.Number))
            .With("name", replicates[0].Row.Name).With("times", times).With("abv", replicates.Average(one => one.Vial.Abv) ?? 0);
    }

    // What the undiluted liquid's ethanol gives for each %vol. Null where the peak or the strength is lacking.
    private static double? PerPercent(Replicate one, MethodDefinition method)
    {
        if (one is not { Peaks.Blocked: "", Vial.Abv: > 0 }
            || one.Peaks.Find(Compound.Ethanol) is not { Area: > 0, Blocked: "" } peak)
        {
            return null;
        }

        var undiluted = method.Reference == Reference.Ethanol
            ? one.Row.DilutionFactor
            : one.Vial.MgPerLevel / one.Vial.ReferenceArea;
        return peak.Area * undiluted / one.Vial.Abv;
    }
}
