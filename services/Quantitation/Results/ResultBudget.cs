using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Uncertainty;
using Congener.Metrology.Units;
using Congener.Quantitation.Repeatabilities;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>
/// A result's GUM budget. The factor's variances come from the whole calibration, blank correction included; to them are added
/// the sample's repeatability, its peaks' integration, and whatever was measured to prepare it.
/// </summary>
internal static class ResultBudget
{
    // GUM G.4.2: an uncertainty that is itself known to a quarter has 8 degrees of freedom.
    private const int IntegrationFreedom = 8;

    public static UncertaintyBudget Of(Measurement measured, Repeatability repeatability)
    {
        var (result, readings) = measured;
        var (budget, method) = (new Budgets(), readings[0].Replicate.Method);
        AddCalibration(budget, readings, repeatability);

        var stated = method.RangeAt(result.Compound, result.Value)?.RelativeRepeatability;
        if (repeatability.Of(result.Compound, readings.Average(reading => reading.Response), stated) is { } pooled)
        {
            // The pool cannot know that this one vial was worse.
            var relative = Math.Max(pooled.Relative, result.RsdPercent / 100);
            budget.AddEstimate(
                UncertaintySource.Repeatability, result.Value * relative / Math.Sqrt(readings.Count), pooled.Freedom);
        }
        else
        {
            budget.Lack(["the sample's repeatability"]);
        }

        // An integrator errs alike in every injection of a vial, so this does not average out.
        var ofPeaks = readings.Average(reading => reading.Peak.Area > 0
            ? reading.Peak.Area * reading.PerArea * reading.Replicate.Peaks.IntegrationUncertainty(reading.Peak, method)
            : 0);
        budget.AddEstimate(UncertaintySource.Integration, ofPeaks, IntegrationFreedom);
        AddPreparation(budget, result, readings[0].Replicate);
        return budget.Close(Coverage.Factor);
    }

    private static void AddCalibration(Budgets budget, IReadOnlyList<Reading> readings, Repeatability repeatability)
    {
        // Replicates in different brackets take the least certain.
        var factor = readings.Select(reading => reading.Factor).MaxBy(one => one.StandardUncertainty)!;
        var byValue = readings.Average(reading => reading.PerLevel * reading.Response);
        var byIntercept = readings.Average(reading => reading.Level > 0 ? reading.PerLevel : 0);
        double InResult(FactorVariance? source) => source is null ? 0 : Math.Sqrt(Math.Max(0,
            (byValue * byValue * source.OfValue) + (byIntercept * byIntercept * source.OfIntercept)
            + (2 * byValue * byIntercept * source.Covariance)));

        foreach (var source in factor.Variances.Where(source => source.Source != UncertaintySource.Calibration))
        {
            budget.Add(source.Source, InResult(source));
        }

        var lacks = factor.UncertaintyLacks.ToList();
        if (factor.Points.Count > 0)
        {
            var method = readings[0].Replicate.Method;
            var stated = method.RangesOf(factor.Compound).Min(range => range.RelativeRepeatability);
            var pooled = repeatability.Of(factor.Compound, factor.Points.Min(point => point.Response), stated);
            var own = InResult(factor.Variances.FirstOrDefault(source => source.Source == UncertaintySource.Calibration));
            var spare = factor.Points.Count - (method.Calibration.Intercept ? 2 : 1);

            // A record of release 1.0.0 does not say how its points weigh, and they count alike.
            var perScatter = factor.PerScatter
                ?? new FactorVariance { OfValue = factor.Value * factor.Value / factor.Points.Count };
            budget.AddEstimate(
                UncertaintySource.Calibration,
                Math.Max(own, InResult(perScatter) * (pooled?.Relative ?? 0)),
                Math.Max(1, Math.Max(spare, pooled?.Freedom ?? 0)));
            lacks.RemoveAll(what => what == Factor.LackingScatter && pooled is not null);
        }

        budget.Lack(lacks);
    }

    // Replicates are injections of one vial, so its preparation does not average out.
    private static void AddPreparation(Budgets budget, Result result, Replicate replicate)
    {
        var (row, method) = (replicate.Row, replicate.Method);
        var usual = method.Uncertainty;
        if (ContentUnit.Named(result.Unit).Basis != replicate.Basis)
        {
            budget.Add(
                UncertaintySource.Strength, usual.HasAbv ? result.Value * usual.Abv / replicate.Vial.Abv : null,
                "the sample's strength");
        }

        if (method.Reference == Reference.Added && row.AddedStandardMgPerL(replicate.Calibration.DosingMgPerG(row)) is not null)
        {
            var (ofMasses, ofVolume) = usual.OfDose(row);
            budget.Add(UncertaintySource.Weighings, result.Value * ofMasses, "the weighings");
            budget.Add(UncertaintySource.Volumes, result.Value * ofVolume, "the volumes");
            AddDosingSolution(budget, result, replicate.Calibration.DosingOf(row));
        }

        // A dilution is the ratio of two volumes.
        if (method.Reference != Reference.Ethanol && row.DilutionFactor != 1)
        {
            double? ofVolume = usual.HasVolumePercent ? result.Value * usual.VolumePercent / 100 : null;
            budget.Add(UncertaintySource.Volumes, ofVolume * Math.Sqrt(2), "the volumes");
        }
    }

    private static void AddDosingSolution(Budgets budget, Result result, Solution? dosing)
    {
        if (dosing?.InternalStandardUncertainty is not { } ofSolution)
        {
            return;
        }

        foreach (var share in ofSolution.Shares)
        {
            budget.Add(share.Source, result.Value * share.Standard / dosing.InternalStandardMgPerG);
        }

        budget.Lack(ofSolution.Lacks);
    }
}
