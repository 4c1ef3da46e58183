using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;

namespace Congener.Compliance.Reports;

/// <summary>What there was to judge by, a count of each kind of check, and then every one that failed or warned.</summary>
internal static class CheckSection
{
    public static IEnumerable<Block> Of(ReportedBatch batch)
    {
        var words = batch.Words;
        Cell Count(IEnumerable<Check> checks, Verdict verdict) =>
            checks.Count(check => check.Verdict == verdict) is > 0 and var count
                ? batch.Issue.Verdict(verdict) with { Text = words.Brief(count).Text, Number = count, Figures = true }
                : "";

        yield return new Paragraph(Evidence(batch));
        yield return Table.Of(
            batch.Checks.Where(check => check.Kind != CheckKind.Conformity).GroupBy(check => check.Kind)
                .OrderBy(kind => kind.Key),
            (words.Say("Check"), kind => Vocabulary.Capital(words.Of(kind.Key))),
            (words.Say("Clause"), kind => string.Join("; ", kind.Select(check => words.Clause(check.Clause)).Except([""]))),
            (words.Say("Observed"), kind => Observed(words, kind)),
            (words.Say("Passed"), kind => Count(kind, Verdict.Pass)),
            (words.Say("Failed"), kind => Count(kind, Verdict.Fail)),
            (words.Say("Warnings"), kind => Count(kind, Verdict.Warning)),
            (words.Say("Not assessed"), kind => Count(kind, Verdict.NotAssessed)));

        // A result that is outside the range, or was measured out of control, says so itself.
        var warnings = batch.Checks.Where(check => check is { Verdict: Verdict.Warning, Kind: not CheckKind.Range }
            and not { Kind: CheckKind.ControlChart, Role: Role.Sample });
        var missed = batch.FailedChecks.Where(failed => failed.Doubts.Count == 0 && batch.Selection.Has(failed.Check))
            .Where(failed => failed.Check.Kind != CheckKind.Conformity || failed.Justification.Length > 0)
            .Concat(warnings.Select(check => new FailedCheck { Check = check }));
        var table = Table.Of(
            missed,
            (words.Say("Check"), one => Vocabulary.Capital(words.Of(one.Check.Kind))),
            (words.Say("Of"), one => string.Join(
                ", ", new[] { batch.Title(one.Check.Name, one.Check.Determination), batch.Compound(one.Check.Compound) }.Except(
                    [""]))),
            (words.Say("Observed"), one => words.Brief(
                one.Check.HasObserved ? one.Check.Observed : null, one.Check.ObservedDigits())),
            (words.Say("Permitted"),
                one => batch.Issue.Limits(one.Check)),
            (words.Say("Unit"), one => words.Unit(one.Check.Unit)),
            (words.Say("Verdict"), one => batch.Issue.Verdict(one.Check.Verdict)),
            (words.Say("Remark"), one => Remark(batch, one)));
        yield return table with { Caption = words.Say("Failed checks and warnings"), Banded = true };
    }

    private static string Remark(ReportedBatch batch, FailedCheck failed)
    {
        var remedy = batch.IsOfFirstRelease ? "" : batch.Words.Advise(failed.Check.Remedy);
        string[] parts = [batch.Noted(failed.Check.Note), remedy, batch.Justified(failed)];
        return string.Join(' ', parts.Where(part => part.Length > 0)).Trim();
    }

    // Of the samples that are reported. A report of release 1.0.0 said nothing of it, and still reads so.
    private static string Evidence(ReportedBatch batch)
    {
        if (batch.Analysis.Grounds is not { } whole)
        {
            return "";
        }

        var grounds = batch.Selection.IsWhole ? whole : new Grounds(whole)
        {
            ChecksPassed = batch.Checks.Count(BatchVerdict.IsPassedCheck),
            ReplicatedSamples = batch.Samples.Count(sample => sample.Injections.Count > 1),
            SingleSamples = batch.Samples.Count(sample => sample.Injections.Count == 1),
        };
        var verdict = new BatchVerdict(batch.Analysis.State, 0, grounds);
        return verdict.Evidence(batch.Words)
            + (verdict.Finding == Finding.Unchecked ? $" {verdict.Conclusion(batch.Words)}" : "");
    }

    // The span of what was judged, for each unit.
    private static string Observed(Vocabulary words, IEnumerable<Check> checks) => string.Join(
        "; ",
        checks.Where(check => check is { HasObserved: true, Kind: not CheckKind.Range })
            .GroupBy(check => check.Unit, check => check.Observed).Select(values =>
            {
                // Near 1 or 100 %, what matters is the little that is lacking.
                Cell Shown(double value) => words.Brief(value, values.Key == "R²" || value is > 99 and < 100 ? 6 : 3);
                var span = string.Join(" … ", new[] { Shown(values.Min()).Text, Shown(values.Max()).Text }.Distinct());
                return values.Key == "R²" ? $"R² = {span}" : $"{span} {words.Unit(values.Key)}".TrimEnd();
            }));
}
