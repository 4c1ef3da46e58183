using Congener.Acquisition.V1;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;
using MathNet.Numerics.Distributions;

namespace Congener.Compliance.Validation;

/// <summary>What the injections of one material show for one compound: precision, bias and robustness to dilution.</summary>
internal static class MaterialStudies
{
    public static void Add(MethodValidation validation, IReadOnlyList<Finding> all, MethodDefinition method, double dilutionLimit)
    {
        var dilutions = all.GroupBy(finding => finding.Row.DilutionFactor).OrderBy(step => step.Key).ToList();
        var plain = dilutions[0].ToList();
        var mean = plain.Average(finding => finding.Value);
        if (mean <= 0)
        {
            return;
        }

        validation.Dilution.AddRange(dilutions.Skip(1).Select(step => Dilution([.. step], mean, dilutionLimit)));
        if (plain.FindAll(finding => finding.Row.Role is Role.Sample or Role.Control) is [var first, ..] tested
            && tested.Average(finding => finding.Value) is > 0 and var level)
        {
            var range = method.RangeAt(first.Result.Compound, level);
            validation.Repeatability.AddRange(Repeatability(tested, range));
            validation.IntermediatePrecision.AddRange(IntermediatePrecision(tested, range));
            validation.Bias.AddRange(Bias(tested, method));
        }
    }

    private static IEnumerable<PrecisionStudy> Repeatability(List<Finding> findings, MeasuringRange? range)
    {
        var sets = findings.GroupBy(finding => finding.Occasion, finding => finding.Value).Where(set => set.Count() > 1).ToList();
        if (sets.Sum(set => set.Count() - 1) is > 0 and var freedom)
        {
            var sd = Math.Sqrt(sets.Sum(set => (set.Count() - 1) * Math.Pow(Descriptive.Sd(set), 2)) / freedom);
            yield return Precision(findings, sets.Count, sd, freedom, 100 * range?.RelativeRepeatability);
        }
    }

    private static IEnumerable<PrecisionStudy> IntermediatePrecision(List<Finding> findings, MeasuringRange? range)
    {
        var cells = findings
            .GroupBy(finding => (finding.Determination.Date, finding.Determination.Operator), finding => finding.Value)
            .ToList();
        if (cells.Count > 1 && findings.Count > cells.Count)
        {
            // A stated limit for two results is 2.8 deviations.
            double? stated = range is { HasIntermediateSdPercent: true } ? range.IntermediateSdPercent
                : range is { HasReproducibilityLimitPercent: true } ? range.ReproducibilityLimitPercent / 2.8
                : null;
            var anova = Anova.OneWay(cells);
            yield return Precision(findings, cells.Count, anova.IntermediateSd, Satterthwaite(anova), stated);
        }
    }

    // The degrees of freedom of a sum of two mean squares.
    private static double Satterthwaite(Anova anova)
    {
        var between = anova.MeanSquareBetween / anova.EffectiveGroupSize;
        var within = anova.MeanSquareWithin * (1 - (1 / anova.EffectiveGroupSize));
        return anova.BetweenGroupSd > 0
            ? Math.Pow(between + within, 2)
                / ((between * between / anova.DegreesOfFreedomBetween) + (within * within / anova.DegreesOfFreedomWithin))
            : anova.DegreesOfFreedomWithin;
    }

    private static PrecisionStudy Precision(List<Finding> findings, int groups, double sd, double freedom, double? statedPercent)
    {
        var mean = findings.Average(finding => finding.Value);
        var study = new PrecisionStudy
        {
            Compound = findings[0].Result.Compound,
            Unit = findings[0].Result.Unit,
            Material = NameOf(findings[0]),
            Mean = mean,
            Injections = findings.Count,
            Groups = groups,
            Sd = sd,
            RsdPercent = 100 * sd / mean,
        };
        if (statedPercent is { } stated)
        {
            study.StatedRsdPercent = stated;
            study.LimitPercent = stated * Math.Sqrt(ChiSquared.InvCDF(freedom, 0.95) / freedom);
        }

        study.Verdict = Within(study.RsdPercent, study.HasLimitPercent ? study.LimitPercent : null);
        return study;
    }

    private static IEnumerable<BiasStudy> Bias(List<Finding> findings, MethodDefinition method)
    {
        var known = findings.Select(finding => (Finding: finding, finding.Assigned))
            .Where(one => one.Assigned is not null).Select(one => (one.Finding, Assigned: one.Assigned!)).ToList();
        if (known is not [var (first, content), ..])
        {
            yield break;
        }

        var errors = known
            .GroupBy(one => one.Finding.Occasion, one => 100 * ((one.Finding.Value / one.Assigned.Value) - 1))
            .ToList();
        var study = new BiasStudy
        {
            Compound = content.Compound,
            Unit = content.Unit,
            Material = NameOf(first),
            Assigned = known.Average(one => one.Assigned.Value),
            Mean = known.Average(one => one.Finding.Value),
            Determinations = errors.Count,
            BiasPercent = errors.Average(determination => determination.Average()),
        };

        // Replicates of one determination share its calibration, so it takes two determinations to see the mean's scatter.
        if (errors.Count > 1 && content.Uncertainty is { Lacks.Count: 0 } budget)
        {
            var ofMean = Descriptive.Sd(errors.Select(determination => determination.Average())) / Math.Sqrt(errors.Count);
            study.BiasUncertaintyPercent = 2 * double.Hypot(ofMean, 100 * budget.Standard / content.Value);
        }

        var limit = method.RangeAt(study.Compound, study.Assigned)?.TruenessLimit();
        if (limit is { } most)
        {
            study.LimitPercent = most;
        }

        study.Verdict = Within(study.BiasPercent, limit);
        if (study.Verdict == Verdict.Pass && known.TrueForAll(
            one => Trueness.IsOnlyStandard(one.Finding.Batch.Calibration, one.Finding.Row.Name, study.Compound)))
        {
            study.Verdict = Verdict.NotAssessed;
        }

        yield return study;
    }

    private static DilutionStudy Dilution(List<Finding> step, double undiluted, double limit)
    {
        var mean = step.Average(finding => finding.Value);
        var deviation = 100 * ((mean / undiluted) - 1);
        return new DilutionStudy
        {
            Compound = step[0].Result.Compound,
            Unit = step[0].Result.Unit,
            Material = NameOf(step[0]),
            Dilution = step[0].Row.DilutionFactor,
            Mean = mean,
            DeviationPercent = deviation,
            LimitPercent = limit,
            Verdict = Within(deviation, limit),
        };
    }

    private static string NameOf(Finding finding) =>
        finding.Material.Spiked && finding.Material.BatchId.Length == 0
            ? $"{finding.Material.Name}, spiked"
            : finding.Material.Name;

    private static Verdict Within(double percent, double? limit) =>
        limit is not { } most ? Verdict.NotAssessed : Judging.Above(Math.Abs(percent), most) ? Verdict.Fail : Verdict.Pass;
}
