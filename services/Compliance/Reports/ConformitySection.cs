using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

/// <summary>Which results were judged, against what, by which decision rule, and with what outcome.</summary>
internal static class ConformitySection
{
    private const int Digits = 3;

    public static IEnumerable<Block> Of(ReportedBatch batch)
    {
        var (words, issue) = (batch.Words, batch.Issue);
        var samples = batch.Analysis.Conformity.Where(
            one => batch.Selection.Has(Role.Sample, one.Name, one.Determination)).ToList();
        var results = batch.Results(batch.Analysis, Role.Sample)
            .ToLookup(result => (result.Name, result.Determination, result.Compound));
        Result? ResultOf(Check check) => results[(check.Name, check.Determination, check.Compound)].FirstOrDefault();
        double? Stated(Check check) => check.HasObserved && ResultOf(check) is null or { Standing: Standing.Quantified }
            ? check.Observed
            : null;

        yield return Table.Of(
            samples,
            (words.Say("Sample"), one => batch.Title(one.Name, one.Determination)),
            (words.Say("Category"), one => words.Recorded(one.Specification.Length > 0 ? one.Specification : one.Category)),
            (words.Say("Specification"), one => words.Recorded(one.Source.Length > 0 ? one.Source : one.Note)),
            (words.Say("Conclusion"), one => issue.Conformity(one.Verdict) with { Strong = true }));

        var limits = Table.Of(
            batch.Checks.Where(check => check is { Kind: CheckKind.Conformity, Compound.Length: > 0 }),
            (words.Say("Sample"), check => batch.Title(check.Name, check.Determination)),
            (words.Say("Compound"), check => batch.Compound(check.Compound)),
            (words.Say("Result"),
                check => Stated(check) > 0
                ? words.Digits(check.Observed, Issue.DigitsApart(check.Observed, check.Limit, Digits))
                : new Cell("—") { Figures = true }),
            ("U", check => words.Digits(check.HasUncertainty && Stated(check) > 0 ? check.Uncertainty : null, 2)),
            (words.Say("Permitted"), check => issue.Limits(check)),
            (new Column(words.Say("Limit"), SheetsOnly: true), check => words.Brief(check.HasLimit ? check.Limit : null)),
            (words.Say("Unit"), check => words.Unit(check.Unit)),
            (words.Say("Conclusion"), check => issue.Conformity(check.Verdict)),
            (words.Say("Remark"), check => new Cell(batch.Noted(check.Note)) { Tone = Tone.Quiet }));
        yield return limits.BandedIfItHelps();

        var judged = samples.FindAll(one => one.Specification.Length > 0);
        var rules = judged.GroupBy(one => one.Rule).ToList();
        foreach (var rule in rules)
        {
            var where = rules.Count > 1
                ? $" ({string.Join(", ", rule.Select(one => words.Recorded(one.Specification)).Distinct())})"
                : "";
            yield return new Paragraph($"{words.Say("Decision rule")}{where}. {words.Recorded(rule.Key)}");
        }

        foreach (var noted in judged.Where(one => one.Note.Length > 0).DistinctBy(one => one.Specification))
        {
            yield return new Paragraph($"{words.Recorded(noted.Specification)}: {words.Recorded(noted.Note)}", Small: true);
        }

        yield return new Paragraph(
            judged.Count > 0 ? words.Say("A conclusion covers only the limits that are listed here.") : "", Small: true);
    }
}
