using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>
/// A result's GUM budget. The factor's variances come from the whole calibration, blank correction included; to them are added
/// the sample's repeatability and whatever was measured to prepare it.
/// </summary>
internal static class ResultBudget
{
    public static UncertaintyBudget Of(Result result, IReadOnlyList<Reading> readings)
    {
        var budget = new Budgets();
        AddCalibration(budget, readings);

        // Two injections can agree by luck, so the method's own repeatability is the floor.
        var stated = readings[0].Replicate.Method.RangeAt(result.Compound, result.Value)?.RelativeRepeatability;
        var relative = Budgets.Larger(result.HasRsdPercent ? result.RsdPercent / 100 : null, stated);
        budget.Add(
            UncertaintySource.Repeatability, result.Value * relative / Math.Sqrt(readings.Count), "the sample's repeatability");
        AddPreparation(budget, result, readings[0].Replicate);
        return budget.Close();
    }

    private static void AddCalibration(Budgets budget, IReadOnlyList<Reading> readings)
    {
        var byValue = readings.Average(reading => reading.PerLevel * reading.Response);
        var byIntercept = readings.Average(reading => reading.Level > 0 ? reading.PerLevel : 0);
        foreach (var source in readings[0].Factor.Variances)
        {
            var variance = (byValue * byValue * source.OfValue) + (byIntercept * byIntercept * source.OfIntercept)
                + (2 * byValue * byIntercept * source.Covariance);
            budget.Add(source.Source, Math.Sqrt(Math.Max(0, variance)));
        }

        budget.Lack(readings[0].Factor.UncertaintyLacks);
    }

    // Replicates are injections of one vial, so its preparation does not average out.
    private static void AddPreparation(Budgets budget, Result result, Replicate replicate)
    {
        var (row, method) = (replicate.Row, replicate.Method);
        var usual = method.Uncertainty;
        double? ofVolume = usual.HasVolumePercent ? result.Value * usual.VolumePercent / 100 : null;
        if (ContentUnit.Named(result.Unit).Basis != replicate.Basis)
        {
            budget.Add(
                UncertaintySource.Strength, usual.HasAbv ? result.Value * usual.Abv / replicate.Abv : null,
                "the sample's strength");
        }

        if (method.Reference == Reference.Added && row.AddedStandardMgPerL is not null)
        {
            double? ofMass = usual.HasWeighingMg ? result.Value * usual.WeighingMg / (1000 * row.IstdMassG) : null;
            budget.Add(UncertaintySource.Weighings, ofMass, "the weighings");
            budget.Add(UncertaintySource.Volumes, ofVolume, "the volumes");
        }

        // A dilution is the ratio of two volumes.
        if (method.Reference != Reference.Ethanol && row.DilutionFactor != 1)
        {
            budget.Add(UncertaintySource.Volumes, ofVolume * Math.Sqrt(2), "the volumes");
        }
    }
}
