using Congener.Acquisition.V1;
using Congener.Documents.Model;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

internal static class ResultSections
{
    public static IEnumerable<Block> Results(ReportedBatch batch, Role role)
    {
        var (words, results) = (batch.Words, batch.Results(batch.Analysis, role).ToList());
        var table = Table.Of(
            results,
            (role == Role.Sample ? words.Say("Sample") : words.Say("Solution"),
                result => batch.Title(result.Name, result.Determination)),
            (words.Say("Compound"), result => batch.Compound(result.Compound)),
            (words.Say("Result"), result => Reported(batch, result)),
            (new Column(words.Say("Value"), SheetsOnly: true),
                result => words.Places(IsStated(result) ? result.Value : null, Places(result))),
            (new Column("±", SheetsOnly: true),
                result => words.Places(result.HasStatedUncertainty ? result.StatedUncertainty : null, Places(result))),
            ("U (k = 2)", result => words.Expanded(ShowsBudget(result) ? result.Budget : null)),
            (words.Say("Unit"), result => result.HasValue ? words.Unit(result.Unit) : ""),
            (words.Say("Replicates"), result => Replicates(batch, result)),
            (words.Say("LOQ"), result => words.Digits(result.QuantitationLimit > 0 ? result.QuantitationLimit : null, 2)),
            (words.Say("Remark"),
                result => new Cell(Remark(batch, result)) { Tone = result.OutOfControl ? Tone.Bad : Tone.Quiet }));
        yield return table.BandedIfItHelps();

        foreach (var blocked in results.Where(result => result.Blocked.Length > 0)
            .DistinctBy(one => (one.Name, one.Determination, one.Blocked)))
        {
            yield return new Paragraph($"{batch.Title(blocked.Name, blocked.Determination)}: {batch.Noted(blocked.Blocked)}");
        }

        // The controls need no legend of their own where the samples have one.
        if (results.Count > 0 && (role == Role.Sample || !batch.Samples.Any()))
        {
            foreach (var text in Legend(batch, results))
            {
                yield return new Paragraph(text, Small: true);
            }
        }
    }

    /// <summary>The results that read otherwise than in the report that this one replaces.</summary>
    public static IEnumerable<Block> Changes(ReportedBatch batch)
    {
        if (batch.Before is null)
        {
            return [];
        }

        var words = batch.Words;
        Dictionary<(string Name, string Determination, string Compound), string> Texts(V1.Analysis analysis) =>
            batch.Results(analysis, Role.Sample).ToDictionary(
                result => (result.Name, result.Determination, result.Compound),
                result => words.Reported(result.Reported)
                    + (result.Reported.Any(char.IsAsciiDigit) ? " " + words.Unit(result.Unit) : ""));

        var (before, now) = (Texts(batch.Before.Content.Analysis), Texts(batch.Analysis));
        var changes = Table.Of(
            now.Keys.Union(before.Keys).Where(key => before.GetValueOrDefault(key) != now.GetValueOrDefault(key)),
            (words.Say("Sample"), key => batch.Title(key.Name, key.Determination)),
            (words.Say("Compound"), key => batch.Compound(key.Compound)),
            (words.Say("Before"), key => new Cell(before.GetValueOrDefault(key, "—")) { Figures = true }),
            (words.Say("Now"), key => new Cell(now.GetValueOrDefault(key, "—")) { Figures = true, Strong = true }));
        return [changes.Rows.Count > 0 ? changes : new Paragraph(words.Say("No reported result has changed."))];
    }

    private static bool IsStated(Result result) => result.Standing == Standing.Quantified;

    private static bool ShowsBudget(Result result) =>
        IsStated(result) && result is { HasStatedUncertainty: false, Budget.Expanded: > 0 };

    private static bool IsBelowQuantitation(Result result) => IsStated(result) && result.Value < result.QuantitationLimit;

    private static int Places(Result result) =>
        result.Reported.Split('±')[0].TrimEnd().Split('.') is [_, var decimals] ? decimals.Length : 0;

    private static Cell Reported(ReportedBatch batch, Result result) => new(batch.Words.Reported(result.Reported))
    {
        Figures = true,
        Strong = result.Standing != Standing.NotDetected,
        Tone = result.Standing switch
        {
            Standing.Blocked or Standing.NotAccepted => Tone.Bad,
            Standing.NotDetected => Tone.Quiet,
            _ => Tone.Plain,
        },
    };

    private static Cell Replicates(ReportedBatch batch, Result result) =>
        result is { Standing: Standing.Quantified or Standing.NotAccepted, Replicates.Count: > 1 }
            ? new Cell(string.Join("; ", result.Replicates.Select(value =>
                batch.Words.Places(value, Math.Max(0, Rounding.Places(result.Value, Issue.Digits))).Text)))
            { Tone = Tone.Quiet }
            : "";

    private static string Remark(ReportedBatch batch, Result result) =>
        result.OutOfControl ? batch.Words.Say("measured out of control")
        : result is { HasValue: true, MissingTerms.Count: > 0 }
            ? batch.Words.Say("without {0}", string.Join(", ", result.MissingTerms.Select(batch.Compound)))
        : IsBelowQuantitation(result) ? batch.Words.Say("below the LOQ")
        : "";

    private static IEnumerable<string> Legend(ReportedBatch batch, List<Result> results)
    {
        var (words, reporting) = (batch.Words, batch.Method.Reporting ?? new());
        var lacks = results.Where(ShowsBudget).SelectMany(result => result.Budget.Lacks).Distinct()
            .Select(words.Recorded).ToList();
        var coverage = words.Number(reporting.Coverage.Replace(',', words.Separator));
        (bool Applies, string Text)[] entries =
        [
            (results.Exists(result => result.HasStatedUncertainty),
                words.Say("± is the expanded uncertainty or error bound that the method states")
                    + (coverage.Length > 0 ? $" ({coverage})." : ".")),
            (results.Exists(ShowsBudget),
                words.Say("U is the expanded uncertainty from a budget by the GUM, with k = 2 (about 95 %).")),
            (lacks.Count > 0, words.Say("A U with ≥ is a lower bound, for want of a figure for {0}.", string.Join(", ", lacks))),
            (results.Exists(result => result.Standing is Standing.BelowRange or Standing.AboveRange),
                words.Say("A result with < or > lies outside the method's measuring range.")),
            (results.Exists(result => result.Standing == Standing.NotAccepted),
                words.Say("A result is not accepted when its replicates disagree.")),
            (results.Exists(result => result.QuantitationLimit > 0), words.Say("LOQ is the limit of quantitation.")),
            (results.Exists(result => result.Unit.EndsWith("AA", StringComparison.Ordinal)),
                words.Say("AA is absolute alcohol.")),
        ];
        var sums = batch.Method.Sums.Where(sum => results.Exists(result => result.Compound == sum.Name)).Select(sum =>
            words.Say(
                "“{0}” is the sum of {1}.", batch.Compound(sum.Name), string.Join(", ", sum.Compounds.Select(batch.Compound))));
        return
        [
            string.Join(' ', entries.Where(entry => entry.Applies).Select(entry => entry.Text)),
            string.Join(' ', sums),
            words.Either(reporting.Note, reporting.NoteRu),
        ];
    }
}
