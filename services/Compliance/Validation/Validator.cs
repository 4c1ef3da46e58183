using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Compliance.Validation;

/// <summary>
/// What a batch or a series shows of its method. Results that failed a check count too, or the scatter would be flattered.
/// </summary>
public static class Validator
{
    // As in the dilution series of the ethanol method's authors.
    private const double UsualDilutionLimitPercent = 10;

    public static MethodValidation Of(IReadOnlyList<WorkedBatch> batches, double? dilutionLimitPercent = null)
    {
        var method = batches[^1].Method;
        var dilutionLimit = dilutionLimitPercent ?? UsualDilutionLimitPercent;
        if (dilutionLimit is not (> 0 and <= 100))
        {
            throw new BadInputException("The limit for dilution is above 0 and at most 100 %.");
        }

        if (batches.FirstOrDefault(batch => batch.Method.Revision != method.Revision) is { } other)
        {
            throw new BadInputException(
                $"A validation is of one revision of one method. Batch {other.Id} was worked by {other.Method.Name} "
                + $"({other.Method.Revision}), and batch {batches[^1].Id} by {method.Name} ({method.Revision}).");
        }

        var validation = new MethodValidation { Method = method.Name, Batches = { batches.Select(batch => batch.Summary) } };
        var distinct = Distinct(batches, validation);
        var findings = distinct.ToLookup(finding => finding.Result.Compound);
        var byAnalyte = method.Analytes.Select(analyte => findings[analyte.Name].ToList());
        foreach (var compound in byAnalyte.Where(found => found.Count > 0))
        {
            var line = LineStudies.Linearity(compound, method, validation.Notes);
            validation.Linearity.AddRange(line is null ? [] : [line]);
            validation.Detection.AddRange(LineStudies.Detection(compound, line) is { } limits ? [limits] : []);
            var withoutBlanks = compound.Where(finding => finding.Row.Role is not (Role.Blank or Role.Wash));
            foreach (var material in withoutBlanks.GroupBy(finding => finding.Material))
            {
                MaterialStudies.Add(validation, [.. material], method, dilutionLimit);
            }
        }

        validation.Notes.AddRange(InDoubt(distinct).Concat(Lacks(validation)));
        validation.Failed = validation.Linearity.Select(study => study.Verdict)
            .Concat(validation.Repeatability.Concat(validation.IntermediatePrecision).Select(study => study.Verdict))
            .Concat(validation.Bias.Select(study => study.Verdict))
            .Concat(validation.Dilution.Select(study => study.Verdict))
            .Contains(Verdict.Fail);
        return validation;
    }

    // The same injections in a second batch are no second measurement.
    private static List<Finding> Distinct(IReadOnlyList<WorkedBatch> batches, MethodValidation validation)
    {
        var kept = new List<Finding>();
        var earlier = new HashSet<string>();
        foreach (var batch in batches)
        {
            var repeated = batch.Determinations.Where(one => earlier.Contains(one.Provenance.Evidence)).ToList();
            if (repeated.Count > 0)
            {
                validation.Notes.Add($"Batch {batch.Id} repeats injections of an earlier one, which count once: "
                    + string.Join(", ", repeated.Select(one => one.Name).Distinct()) + ".");
            }

            kept.AddRange(batch.Findings.Where(finding => !earlier.Contains(finding.Determination.Provenance.Evidence)));
            earlier.UnionWith(batch.Determinations.Select(one => one.Provenance.Evidence));
        }

        return kept;
    }

    private static IEnumerable<string> InDoubt(List<Finding> findings) => findings
        .Where(finding => finding.Result.Doubts.Count > 0 && finding.Row.Role is not (Role.Blank or Role.Wash))
        .GroupBy(finding => finding.Batch.Id, finding => finding.Determination.Name)
        .Select(names => $"Batch {names.Key} has results in doubt, which count here too: {string.Join(", ", names.Distinct())}.");

    private static IEnumerable<string> Lacks(MethodValidation validation) => new (int Studies, string Note)[]
    {
        (validation.Linearity.Count, "Linearity was not studied: it takes standards or linearity solutions at three levels."),
        (validation.Detection.Count,
            "Limits of detection were not studied: they take raw traces, or replicates at three levels."),
        (validation.Repeatability.Count, "Repeatability was not studied: it takes replicate injections of a sample or control."),
        (validation.IntermediatePrecision.Count,
            "Intermediate precision was not studied: it takes one sample_id, with replicates, on two days or by two operators."),
        (validation.Bias.Count, "Bias was not studied: it takes a control with an assigned content."),
        (validation.Dilution.Count, "Robustness to dilution was not studied: it takes one material at two dilutions."),
    }.Where(kind => kind.Studies == 0).Select(kind => kind.Note);
}
