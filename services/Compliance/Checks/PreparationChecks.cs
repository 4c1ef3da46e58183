using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>Whether a sample or control was kept, prepared and injected as the method says.</summary>
internal static class PreparationChecks
{
    public static void Apply(AssessmentInput input, Subject subject)
    {
        if (subject.IsTested && input.Rules.SampleInjections is { } injections)
        {
            subject.Add(Open(CheckKind.InjectionCount, injections.Clause))
                .Judge(subject.Values.Min(result => (int?)result.Replicates.Count) ?? subject.Rows.Count, injections);
        }

        if (subject.Determination.Role == Role.Sample)
        {
            Dose(input, subject, input.Rules.InternalStandard);
            Dilution(subject, input.Rules.Dilution);
            Distillation(subject, input.Rules.Distillation);
        }
        else if (subject.Determination.Role == Role.Control && input.Rules.StorageTemperatureC is { } storage)
        {
            var kept = subject.Rows.Where(row => row.HasStorageTemperatureC).Select(row => (double?)row.StorageTemperatureC);
            subject.Add(Worst(kept.DefaultIfEmpty()
                .Select(celsius => Open(CheckKind.ControlStorage, storage.Clause, "°C").Judge(celsius, storage))));
        }
    }

    private static void Dose(AssessmentInput input, Subject subject, InternalStandardRule? rule)
    {
        if (rule is null)
        {
            return;
        }

        var strength = subject.ResultOf(Compound.Ethanol) is { HasValue: true, Unit: "%vol" } ethanol
            ? ethanol.Value
            : subject.Determination.HasAbv ? subject.Determination.Abv : (double?)null;
        var method = input.Method;
        var density = method.Compound(method.ReferenceCompound)?.DensityGPerMl ?? 0;
        subject.Add(Worst(subject.Rows.Select(row =>
        {
            // The dose goes by the strength of what it is added to, which is the diluted sample.
            var dose = rule.Doses.FirstOrDefault(
                one => !one.HasUpToAbv || strength is not { } abv || !Above(abv / row.DilutionFactor, one.UpToAbv));
            var known = strength is not null || dose is { HasUpToAbv: false };
            var (due, share) = (known ? dose?.VolumePercent : null, rule.TolerancePercent / 100);
            var added = density > 0
                ? 100 * row.AddedStandardG(input.Calibration.DosingMgPerG(row)) / density / row.TakenMl
                : null;
            return Open(CheckKind.InternalStandardDose, rule.Clause, "% of the volume", method.ReferenceCompound)
                .Judge(added, due * (1 - share), due * (1 + share), rule.WarnOnly)
                .Unless(!known, "The dose depends on the sample's strength, which is unknown.");
        })));
    }

    private static void Dilution(Subject subject, DilutionRule? rule)
    {
        if (rule is null || subject.Rows.All(row => row.DilutionFactor == 1))
        {
            return;
        }

        var check = subject.Add(Worst(subject.Rows.Select(row => row.DilutionFactor).Where(factor => factor != 1)
            .Select(factor => Open(CheckKind.Dilution, rule.Clause, "times").Judge(factor, rule.Factor, rule.WarnOnly))));
        if (rule.HasAboveSugarGPerL)
        {
            var only = $"Only a sample with more than {Rounding.Brief(rule.AboveSugarGPerL)} g/L of sugar may be diluted";
            var sugar = subject.Rows.FirstOrDefault(row => row.HasSugarGPerL)?.SugarGPerL;
            check.NoPassIf(sugar is null, $"{only}, and the batch gives no sugar_g_per_l.");
            if (sugar is { } known && !Above(known, rule.AboveSugarGPerL))
            {
                check.Decide(missed: true, rule.WarnOnly).Noting($"{only}, and this has {Rounding.Brief(known)}.");
            }
        }
    }

    private static void Distillation(Subject subject, Rule? rule)
    {
        if (rule is not null)
        {
            var undistilled = subject.Rows.Any(row => row.Preparation == Preparation.Undistilled);
            subject.Add(Open(CheckKind.Distillation, rule.Clause)).Decide(undistilled, rule.WarnOnly)
                .Noting(undistilled ? "A coloured or cloudy sample, or a liqueur, must be distilled first." : "")
                .Unless(subject.Rows.All(row => row.Preparation == Preparation.Unspecified), "The batch gives no preparation.");
        }
    }
}
