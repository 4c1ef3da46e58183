using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Compliance.Reports;

/// <summary>
/// What a solution holds, how well that is known and how it was made. It is signed with the batch that assigned it.
/// </summary>
public static class CertificateReport
{
    public static Report Of(Issue issue, Certificate certificate, MethodDefinition method, SignOff signOff)
    {
        var (words, solution) = (issue.Words, certificate.Solution);
        var approval = signOff.State == SignOffState.Approved ? signOff.Approvals[^1] : null;
        var facts = new Facts(
            (words.Say("Solution"), new Cell(solution.Name) { Strong = true }),
            (words.Say("Prepared"), words.Date(solution.Prepared)),
            (words.Say("Keeps until"), words.Date(solution.Expires)),
            (words.Say("Strength, %vol"), words.Digits(solution.HasAbv ? solution.Abv : null, Issue.Digits)),
            (solution.DensityComputed ? words.Say("Calculated density, g/mL") : words.Say("Density, g/mL"),
                words.Places(solution.HasDensityGPerMl ? solution.DensityGPerMl : null, 4)),
            issue.Method(method),
            (words.Say("Made in batch"), certificate.BatchId),
            (words.Say("Date of calibration"), words.Date(certificate.Date)),
            issue.Dated(approval));
        var spirits = string.Join(", ", solution.UnknownSpirits);
        Block[] opening =
        [
            new Notice(certificate.Expired ? words.Say("This solution has expired.") : "", Tone.Bad),
            new Notice(
                spirits.Length > 0 || solution.Uncorrected
                    ? words.Say("The contents leave out the impurities of the spirit that the solution is made on.")
                    : "",
                Tone.Doubtful),
            facts,
        ];
        var solutions = certificate.Sources.Append(solution).ToList();
        return issue.Compose(
            words.Say("Solution certificate"),
            $"{certificate.BatchId}{(approval is null ? "" : $"-{approval.Number}")}-{Fingerprint.Of(solution.Name)[..6]}",
            draft: approval is null,
            certificate.Simulated,
            opening,
            new(words.Say("Assigned contents"), [.. Contents(words, solution, method)]),
            new(words.Say("Preparation"), [Preparation(words, solutions, method)]),
            new(words.Say("Checks"), [Checks(issue, certificate, method)]),
            new(words.Say("Signatures"), [.. issue.Signatures(signOff.Signatures, _ => "")]));
    }

    private static IEnumerable<Block> Contents(Vocabulary words, Solution solution, MethodDefinition method)
    {
        var contents = solution.Contents.Where(content => content.Value > 0)
            .Concat(solution.AddedStandard(method.ReferenceCompound)).ToList();
        var coverage = words.Coverage(contents.Select(content => content.Uncertainty));
        yield return Table.Of(
            contents,
            (words.Say("Compound"), content => words.Compound(content.Compound, method)),
            ("CAS", content => CompoundCatalogue.Find(content.Compound)?.Cas),
            (words.Say("Content"), content => (content.Uncertainty is { Expanded: > 0 } budget
                ? words.Places(content.Value, Math.Max(0, Rounding.Places(budget.Expanded, 2)))
                : words.Digits(content.Value, Issue.Digits)) with
            { Strong = true }),
            ($"U ({coverage})", content => words.Expanded(content.Uncertainty)),
            (words.Say("Unit"), content => words.Unit(content.Unit)),
            (words.Say("Largest source of uncertainty"),
                content => content.Uncertainty?.Shares.MaxBy(share => share.Percent) is { } most
                ? $"{words.Of(most.Source)}, {words.Places(most.Percent, 0).Text} %"
                : ""));

        var lacks = words.Lacks(contents.Select(content => content.Uncertainty));
        yield return contents.Count == 0
            ? new Paragraph(words.Say("No compound of the method is assigned a content."))
            : new Paragraph(
                words.Say("U is the expanded uncertainty from a budget by the GUM, with {0} (about 95 %).", coverage),
                Small: true);
        yield return new Paragraph(
            lacks.Length > 0 ? words.Say("A U with ≥ is a lower bound, for want of a figure for {0}.", lacks) : "", Small: true);
    }

    private static Table Preparation(Vocabulary words, List<Solution> solutions, MethodDefinition method)
    {
        string Component(SolutionComponent row) =>
            solutions.Exists(solution => solution.Name == row.Component) ? row.Component : words.Compound(row.Component, method);

        var table = Table.Of(
            solutions.SelectMany(solution => solution.Components),
            (words.Say("Solution"), row => row.Name),
            (words.Say("Component"), row => Component(row)),
            (words.Say("Amount"), row => words.Brief(row.HasAmount ? row.Amount : null, 10)),
            (words.Say("Unit"), row => words.Unit(row.Unit)),
            (words.Say("Purity, %"), row => words.Brief(row.HasPurity ? 100 * row.Purity : null)),
            (words.Say("Lot"), row => row.Lot),
            (words.Say("Balance"), row => row.Balance));
        return table with { Banded = true };
    }

    private static Table Checks(Issue issue, Certificate certificate, MethodDefinition method)
    {
        var words = issue.Words;
        return Table.Of(
            certificate.Checks,
            (words.Say("Check"), check => Vocabulary.Capital(words.Of(check.Kind))),
            (words.Say("Component"), check => words.Compound(check.Component, method)),
            (words.Say("Observed"), check => words.Brief(
                check.Placement == Placement.NotAssessed ? null : check.Observed, check.ObservedDigits())),
            (words.Say("Permitted"), check => issue.Limits(
                check.Window is { HasMin: true } ? check.Window.Min : null,
                check.Window is { HasMax: true } ? check.Window.Max : null)),
            (words.Say("Unit"), check => words.Unit(check.Unit)),
            (words.Say("Clause"), check => words.Clause(check.Clause)),
            (words.Say("Verdict"), check => issue.Verdict(check.Placement switch
            {
                Placement.Within => Verdict.Pass,
                Placement.Below or Placement.Above => Verdict.Fail,
                _ => Verdict.NotAssessed,
            })));
    }
}
