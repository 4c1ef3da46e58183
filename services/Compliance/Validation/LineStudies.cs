using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Compliance.Validation;

/// <summary>One compound's linearity and limits of detection.</summary>
internal static class LineStudies
{
    /// <summary>Found contents stand in for responses, so that batches with different factors share one line.</summary>
    public static LinearityStudy? Linearity(IReadOnlyList<Finding> findings, MethodDefinition method, ICollection<string> notes)
    {
        var solutions = findings.Where(finding => finding.Row is { Role: Role.Standard or Role.Linearity, DilutionFactor: 1 })
            .ToList();
        var points = solutions
            .Select(finding => new LinearityPoint { Assigned = finding.Assigned?.Value ?? 0, Found = finding.Value })
            .Where(point => point.Assigned > 0).OrderBy(point => point.Assigned).ToList();
        var levels = Levels.Of(points, point => point.Assigned);
        if (levels.Count < Levels.FewestForLinearity)
        {
            return null;
        }

        var (assigned, found) = (points.ConvertAll(point => point.Assigned), points.ConvertAll(point => point.Found));
        var line = LineFit.Fit(assigned, found, intercept: false);
        var study = new LinearityStudy
        {
            Compound = findings[0].Result.Compound,
            Unit = findings[0].Result.Unit,
            Levels = levels.Count,
            Points = { points },
            Slope = line.Slope,
            LargestDeviationPercent =
                levels.Select(level => 100 * (level.Average(point => point.Found / point.Assigned) - 1)).MaxBy(Math.Abs),
            Verdict = Verdict.NotAssessed,
        };
        if (line.RSquared is { } explained)
        {
            study.RSquared = explained;
        }

        if (method.Checks?.Linearity is { HasMin: true } rule)
        {
            (study.MinRSquared, study.Verdict) = (rule.Min, line.RSquared >= rule.Min ? Verdict.Pass : Verdict.Fail);
        }

        var shown = solutions.ConvertAll(finding => (finding.Row.Name, finding.Assigned?.Value ?? 0));
        if (Checks.Linearity.LeftOut(method, study.Compound, shown) is { } lack)
        {
            study.Verdict = study.Verdict == Verdict.Pass ? Verdict.Warning : study.Verdict;
            notes.Add(lack);
        }

        if (points.Count > Levels.FewestForLinearity)
        {
            (study.MandelF, study.MandelCriticalF) = MandelLinearity.Test(assigned, found, assigned.ConvertAll(x => 1 / (x * x)));
        }

        return study;
    }

    public static DetectionStudy? Detection(IReadOnlyList<Finding> findings, LinearityStudy? linearity)
    {
        var study = new DetectionStudy { Compound = findings[0].Result.Compound, Unit = findings[0].Result.Unit };
        var atNoise = findings
            .Where(finding => finding is { Row.DilutionFactor: 1, Result.LimitBasis: Quantitation.V1.LimitBasis.Noise })
            .DistinctBy(finding => finding.Occasion).Select(finding => finding.Result).ToList();
        if (atNoise.Count > 0)
        {
            study.NoiseDetectionLimit = Descriptive.Median(atNoise.Select(result => result.DetectionLimit));
            study.NoiseQuantitationLimit = Descriptive.Median(atNoise.Select(result => result.QuantitationLimit));
        }

        // Scatter grows with the content, so the high levels would say nothing of the limit.
        var lowest = Levels.Of(linearity?.Points ?? [], point => point.Assigned).Take(Levels.FewestForLinearity)
            .SelectMany(level => level).ToList();
        if (lowest.Count > Levels.FewestForLinearity
            && LineFit.Fit(lowest.Select(point => point.Assigned), lowest.Select(point => point.Found))
                is { ResidualSd: > 0 and var scatter, Slope: > 0 and var slope })
        {
            (study.ScatterDetectionLimit, study.ScatterQuantitationLimit) = (3.3 * scatter / slope, 10 * scatter / slope);
        }

        return study.HasNoiseDetectionLimit || study.HasScatterDetectionLimit ? study : null;
    }
}
