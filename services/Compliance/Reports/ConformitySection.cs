using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;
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
        var resultOf = batch.Analysis.ResultsByLimit();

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
            (words.Say("Result"), check => Found(batch, check, resultOf(check)).Value),
            ("U", check => Found(batch, check, resultOf(check)).Uncertainty),
            (words.Say("Permitted"), check => issue.Limits(check)),
            (new Column(words.Say("Limit"), SheetsOnly: true), check => words.Brief(check.HasLimit ? check.Limit : null)),
            (words.Say("Unit"), check => words.Unit(check.Unit)),
            (words.Say("Conclusion"), check => issue.Conformity(check.Verdict)),
            (words.Say("Remark"), check => Remark(batch, check, resultOf(check))));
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

    private static (Cell Value, Cell Uncertainty) Found(ReportedBatch batch, Check limit, Result? result)
    {
        var (words, (value, uncertainty)) = (batch.Words, batch.Words.Found(limit, result));
        var legacy = batch.IsOfFirstRelease;
        if (limit.Observed <= 0 || result is { Standing: not Standing.Quantified })
        {
            return (new Cell(legacy || result is null || value.Length == 0 ? "—" : value) { Figures = true }, "");
        }

        // A report that release 1.0.0 issued keeps its digits.
        return legacy
            ? (words.Digits(limit.Observed, CheckWords.DigitsApart(limit.Observed, limit.Limit, Digits)),
                words.Digits(limit.HasUncertainty ? limit.Uncertainty : null, 2))
            : (new Cell(value, limit.Observed), new Cell(uncertainty, limit.HasUncertainty ? limit.Uncertainty : null));
    }

    private static Cell Remark(ReportedBatch batch, Check limit, Result? result) =>
        new(batch.Words.Remark(new Check(limit) { Note = batch.Quoted(limit.Note) }, result, batch.Doubts))
        {
            Tone = result?.Doubts.Count > 0 ? Tone.Doubtful : Tone.Quiet,
        };
}
