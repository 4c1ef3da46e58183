using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Cli.Quality;

internal static class UncertaintyVerb
{
    public static Command Define()
    {
        var method = new Option<string>("--method") { Description = "Only this one.", HelpName = "NAME" };
        var compound = new Option<string>("--compound") { Description = "Only this one.", HelpName = "NAME" };
        var evidence = new Option<bool>("--evidence") { Description = "List every control, pair, spike and round that counts." };
        const string Summary = "Show the lab's own uncertainty, what it rests on, and how often the controls fell inside it.";
        return Verb.Define("uncertainty", Summary, "uncertainty --compound methanol", [method, compound, evidence], async call =>
        {
            var request = new GetLabUncertaintyRequest
            {
                Method = call.Get(method) ?? "",
                Compound = call.Get(compound) ?? "",
                WithEvidence = call.Get(evidence),
            };
            var client = await call.ConnectAsync();
            var answer = await client.Uncertainties.GetLabUncertaintyAsync(request, cancellationToken: call.Cancel);
            var (spans, isCsv) = (answer.Uncertainties, call.Format == OutputFormat.Csv);
            return request.WithEvidence && isCsv
                ? call.Print(answer, Evidence(spans))
                : call.Print(
                    answer, Overview(spans, isCsv), Precision(spans), Biases(spans), Evidence(spans),
                    Notes("Needed before there is a U", spans, span => span.Lacks),
                    Notes("What would make it surer", spans.Where(span => span.HasExpandedPercent), span => span.Advice));
        });
    }

    private static TextTable Overview(IEnumerable<LabUncertainty> spans, bool isCsv) => new TextTable(
        "The lab's own uncertainty, k = 2", "method", "compound", "from", "to", "unit", new("U %", "expanded_percent"),
        new("u(Rw) %", "reproducibility_percent"), new("u(bias) %", "bias_uncertainty_percent"), "controls inside",
        "inside the U of their day")
    {
        IfEmpty = "There is no evidence yet. It comes from controls, duplicates, spikes and 'congener proficiency record'.",
    }.Add(spans, span =>
    [
        span.Method, span.Compound, Cell.Of(span.From > 0, span.From, 3), Cell.Of(span.HasTo, span.To, 3), span.Unit,
        span.HasExpandedPercent || isCsv ? Cell.Fixed(span.HasExpandedPercent, span.ExpandedPercent, 1) : "none yet",
        Percent(span.HasReproducibilityPercent, span.ReproducibilityPercent),
        Percent(span.HasBiasUncertaintyPercent, span.BiasUncertaintyPercent),
        span.HasControlsInside ? Share(span.ControlsInside, span.Controls) : "",
        span.ControlsForetold > 0 ? Share(span.ForetoldInside, span.ControlsForetold) : "",
    ]);

    private static TextTable Precision(IEnumerable<LabUncertainty> spans) => new TextTable(
        "Precision", "method", "compound", "controls", "days", "calibrations", "first", "last", "s %", "pairs", "s_r %")
        .Add(spans.Where(span => span.Controls + span.Pairs > 0), span =>
        [
            span.Method, Subject(span), span.Controls, span.Days, span.Calibrations, span.FirstDate, span.LastDate,
            Percent(span.HasControlSdPercent, span.ControlSdPercent), span.Pairs,
            Percent(span.HasRepeatabilitySdPercent, span.RepeatabilitySdPercent),
        ]);

    private static TextTable Biases(IEnumerable<LabUncertainty> spans) =>
        new TextTable("Bias", "method", "compound", "source", "count", "bias %", "u(Cref) %", "u(bias) %", "enough alone").Add(
            spans.SelectMany(span => span.Biases.Select(bias => (Span: span, Bias: bias))),
            row =>
            [
                row.Span.Method, Subject(row.Span), Words.Of(row.Bias.Kind), row.Bias.Count, Percent(true, row.Bias.BiasPercent),
                Percent(row.Bias.HasReferencePercent, row.Bias.ReferencePercent), Percent(true, row.Bias.StandardPercent),
                row.Bias.Sufficient ? "yes" : "no",
            ]);

    private static TextTable Evidence(IEnumerable<LabUncertainty> spans) =>
        new TextTable("Evidence", "method", "compound", "kind", "date", "name", "level", "unit", "deviation %", "batch").Add(
            spans.SelectMany(span => span.Evidence.Select(seen => (span.Method, Seen: seen, Finding: seen.Findings[0]))),
            row =>
            [
                row.Method, row.Finding.Compound, Words.Of(row.Seen.Kind), row.Seen.Date, row.Seen.Name,
                Cell.Of(row.Finding.Level), row.Finding.Unit, Percent(true, row.Finding.DeviationPercent), row.Seen.BatchId,
            ]);

    // The compounds of one control lack the same, so each sentence is said once.
    private static TextTable Notes(
        string title, IEnumerable<LabUncertainty> spans, Func<LabUncertainty, IEnumerable<string>> notes) => TextTable.Lines(
        title,
        spans.SelectMany(span => notes(span).Select(note => (Key: (span.Method, Note: note), Span: span)))
            .GroupBy(row => row.Key, row => Subject(row.Span))
            .Select(same => $"{same.Key.Note} ({same.Key.Method}: {string.Join(", ", same)})"));

    private static string Subject(LabUncertainty span) =>
        span.HasTo ? $"{span.Compound} below {Rounding.Brief(span.To, 3)}" : span.Compound;

    private static string Share(int inside, int all) => Invariant($"{inside} of {all}");

    private static Cell Percent(bool present, double value) => Cell.Fixed(present, value, 2);
}
