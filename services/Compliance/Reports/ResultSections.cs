using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

internal static class ResultSections
{
    public static IEnumerable<Block> Results(ReportedBatch batch, Role role)
    {
        var (words, results) = (batch.Words, batch.Results(batch.Analysis, role).ToList());
        var oneBasis = results.Select(words.Basis).Where(basis => basis.Length > 0).Distinct().Count() < 2;
        var table = Table.Of(
            results,
            (role == Role.Sample ? words.Say("Sample") : words.Say("Solution"),
                result => batch.Title(result.Name, result.Determination)),
            (words.Say("Compound"), result => batch.Compound(result.Compound)),
            (words.Say("Result"), result => Reported(batch, result)),
            (new Column(words.Say("Value"), SheetsOnly: true),
                result => words.Places(IsStated(result) ? result.Value : null, Places(result))),
            (new Column("±", SheetsOnly: true), result => words.Places(result.PlusMinus(), Places(result))),
            ($"U ({words.Coverage(results.Select(batch.Analysis.BudgetBeside))})",
                result => words.Expanded(batch.Analysis.BudgetBeside(result))),
            (words.Say("Unit"), result => result.HasValue ? words.Unit(result.Unit) : ""),
            (new Column(words.Say("± from"), SheetsOnly: oneBasis), result => batch.IsOfFirstRelease ? "" : words.Basis(result)),
            (words.Say("Replicates"), result => Replicates(batch, result)),
            (words.Say("LOQ"), result => words.Digits(result.QuantitationLimit > 0 ? result.QuantitationLimit : null, 2)),
            (words.Say("Remark"), result => Remark(batch, result)));
        yield return table.BandedIfItHelps();

        foreach (var (blocked, compounds) in words.Blocked(results, batch.Method))
        {
            var title = batch.Title(blocked.Name, blocked.Determination) + (compounds.Length > 0 ? $", {compounds}" : "");
            yield return new Paragraph($"{title}: {batch.Noted(blocked.Blocked)}");
        }

        foreach (var one in batch.Analysis.Determinations
            .Where(one => one.Role == role && batch.Selection.Has(one.Role, one.Name, one.Determination_)))
        {
            if (words.Fitted(batch.Analysis, one, batch.Method) is { Length: > 0 } fitted)
            {
                var title = batch.Title(one.Name, one.Determination_);
                yield return new Paragraph(
                    words.Say("Areas fitted with the standards' peak shapes in {0}: {1}.", title, fitted), Small: true);
            }
        }

        foreach (var sample in batch.Samples.Where(sample => role == Role.Sample && sample.StrengthDoubt is not null))
        {
            yield return new Paragraph(
                $"{batch.Title(sample.Name, sample.Determination_)}: {words.Withheld(batch.Analysis, sample, batch.Method)}");
        }

        // Where the samples have a legend, the controls need only what it does not say of their ±.
        var legend = results.Count == 0 ? []
            : role == Role.Sample || !batch.Samples.Any() ? Legend(batch, results)
            : Bases(batch, results).Except(Bases(batch, batch.Results(batch.Analysis, Role.Sample)));
        foreach (var text in legend)
        {
            yield return new Paragraph(text, Small: true);
        }
    }

    /// <summary>What each wash holds. It is no result, so it has no uncertainty and no verdict.</summary>
    public static IEnumerable<Block> Washes(ReportedBatch batch)
    {
        var words = batch.Words;
        var table = Table.Of(
            words.CarryOver(batch.Analysis, batch.Method),
            (words.Say("Wash"), row => row.Wash),
            (words.Say("Compound"), row => row.Compound),
            (words.Say("Carried over"), row => new Cell(row.Content) { Figures = true }),
            (words.Say("Unit"), row => row.Unit));
        return [table.BandedIfItHelps() with { Caption = Vocabulary.Capital(words.HowCarriedOver()) }];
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
                    + (result.HasUnit() ? " " + words.Unit(result.Unit) : "")
                    + (result.Doubts.Count > 0 ? ", " + words.Say("in doubt") : ""));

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

    private static IEnumerable<string> Bases(ReportedBatch batch, IEnumerable<Result> results) =>
        batch.IsOfFirstRelease ? [] : batch.Words.Bases(results, batch.Method.Reporting?.Coverage ?? "");

    private static int Places(Result result) =>
        result.Reported.Split('±')[0].TrimEnd().Split('.') is [_, var decimals] ? decimals.Length : 0;

    private static Cell Reported(ReportedBatch batch, Result result) => new(batch.Words.Reported(result.Reported))
    {
        Figures = true,
        Strong = result.Standing != Standing.NotDetected,
        Tone = result.Standing switch
        {
            Standing.Blocked or Standing.NotAccepted => Tone.Bad,
            _ when result.Doubts.Count > 0 => Tone.Doubtful,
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

    private static Cell Remark(ReportedBatch batch, Result result)
    {
        string[] parts = [batch.Doubts.Mark(batch.Words, result), batch.Words.Remark(result, batch.Method)];
        return new Cell(string.Join("; ", parts.Where(part => part.Length > 0)))
        {
            Strong = result.Doubts.Count > 0,
            Tone = result.OutOfControl ? Tone.Bad : result.Doubts.Count > 0 ? Tone.Doubtful : Tone.Quiet,
        };
    }

    private static IEnumerable<string> Legend(ReportedBatch batch, List<Result> results)
    {
        var (words, reporting) = (batch.Words, batch.Method.Reporting ?? new());
        var beside = results.Select(batch.Analysis.BudgetBeside).OfType<UncertaintyBudget>().ToList();
        var lacks = words.Lacks(beside);
        (bool Applies, string Text)[] entries =
        [
            .. Bases(batch, results).Select(basis => (true, basis)),
            (batch.IsOfFirstRelease && results.Exists(result => result.HasStatedUncertainty),
                words.Say("± is the expanded uncertainty or error bound that the method states")
                    + words.Ending(reporting.Coverage)),
            (beside.Count > 0, words.Say(
                "U is the expanded uncertainty from a budget by the GUM, with {0} (about 95 %).", words.Coverage(beside))),
            (lacks.Length > 0 && batch.IsOfFirstRelease,
                words.Say("A U with ≥ is a lower bound, for want of a figure for {0}.", lacks)),
            (results.Exists(result => result.Standing is Standing.BelowRange or Standing.AboveRange),
                words.Say("A result with < or > lies outside the method's measuring range.")),
            (results.Exists(result => result.Standing == Standing.NotAccepted),
                words.Say("A result is not accepted when its replicates disagree.")),
            (results.Exists(result => result.QuantitationLimit > 0), words.Say("LOQ is the limit of quantitation.")),
            (results.Exists(result => result.Unit.EndsWith("AA", StringComparison.Ordinal)),
                words.Say("AA is absolute alcohol.")),
        ];
        var sums = batch.Method.Sums.Where(sum => results.Exists(result => result.Compound == sum.Name)).Select(sum =>
            words.Say("“{0}” is the sum of {1}.", batch.Compound(sum.Name), string.Join(
                ", ", sum.TermsGiven(term => results.Exists(result => result.Compound == term)).Select(batch.Compound))));
        return
        [
            string.Join(' ', entries.Where(entry => entry.Applies).Select(entry => entry.Text)),
            string.Join(' ', sums),
            words.Either(reporting.Note, reporting.NoteRu),
        ];
    }
}
