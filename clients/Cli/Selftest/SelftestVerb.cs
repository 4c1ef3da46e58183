using System.CommandLine;
using System.Globalization;
using Congener.Cli.Common;
using Congener.Cli.Reports;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;
using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Selftest;

internal static class SelftestVerb
{
    public static Command Define()
    {
        var (report, language) = (ReportTarget.FileOption(), ReportTarget.LanguageOption());
        report.Description = $"The report: {ReportTarget.Formats}. The default is selftest-DATE-TIME.pdf here.";
        var examples = new Option<string>("--examples")
        {
            Description = $"The lab's own worked examples with their {WorkedExample.AnswersFile}, in place of the built-in ones.",
            HelpName = "FOLDER",
        };
        const string Summary = "Run the worked examples in a scratch store, and write a qualification report for the auditor.";
        return Verb.Define("selftest", Summary, "selftest --report selftest.pdf", [report, language, examples], async call =>
        {
            if (call.Get(CommonOptions.Server) is not null)
            {
                throw new BadInputException("selftest tries the program on this machine, and takes no --server. Run it there.");
            }

            var usual = string.Create(CultureInfo.InvariantCulture, $"selftest-{DateTime.UtcNow:yyyyMMdd-HHmmss}.pdf");
            var target = new ReportTarget(call.Get(report) ?? usual, call.Get(language));
            var folder = call.Get(examples) is { } own ? Path.GetFullPath(Path.Combine(".", own)) : ExamplesVerb.BuiltIn;
            var done = await Qualification.RunAsync(folder, command => call.Say($"congener {command}"), call.Cancel);

            call.Print(Json(done), call.Format == OutputFormat.Csv ? [Findings("", done, _ => true)] : Tables(done));
            var document = new QualificationReport(Vocabulary.For(target.Style.Language)).Of(done);
            await target.SaveAsync(ReportFiles.Render(document, target.Style.Format, "selftest"), call);
            return done.Failed == 0 ? ExitStatus.Done : ExitStatus.CheckFailed;
        });
    }

    private static TextTable[] Tables(Qualification done) =>
    [
        new TextTable("Commands", "command", "values", "wrong", "complaint").Add(done.Trials, trial =>
            [trial.Command, trial.Findings.Count, trial.Findings.Count(finding => !finding.Passed), trial.Complaint]),
        Findings("Wrong values", done, finding => !finding.Passed),
        TextTable.Lines("", [done.Failed == 0
            ? $"Passed: Congener {done.Installation.Version} gives all {done.Compared} answers."
            : $"FAILED: Congener {done.Installation.Version} misses {done.Failed} of {done.Compared} answers."]),
    ];

    private static TextTable Findings(string title, Qualification done, Func<Finding, bool> wanted)
    {
        var table = new TextTable(
            title,
            "command", "quantity", "name", "compound", "check", "expected", "tolerance", "observed", "unit", "origin", "verdict");
        foreach (var trial in done.Trials)
        {
            foreach (var (answer, observed, unit, passed) in trial.Findings.Where(wanted))
            {
                Cell Shown(string? text) => Number(answer, text) is { } number ? Cell.Of(number, Finding.Digits) : text;
                table.Add(
                    trial.Command, answer.Quantity.Word, answer.Name, answer.Compound, answer.Check, Shown(answer.Expected),
                    Cell.Of(answer.Tolerance), Shown(observed), unit, answer.Origin, passed ? "pass" : "fail");
            }
        }

        return table;
    }

    private static Struct Json(Qualification done) => PlainJson.Of(new
    {
        Passed = done.Failed == 0,
        done.Compared,
        done.Failed,
        Time = done.Time.UtcDateTime,
        done.Installation,
        done.Inputs,
        Commands = done.Trials.Select(trial => new { trial.Command, trial.Complaint, Values = trial.Findings.Select(Json) }),
    });

    private static object Json(Finding finding) => new
    {
        Quantity = finding.Answer.Quantity.Word,
        finding.Answer.Name,
        finding.Answer.Compound,
        finding.Answer.Check,
        Expected = (object?)Number(finding.Answer, finding.Answer.Expected) ?? finding.Answer.Expected,
        finding.Answer.Tolerance,
        Observed = (object?)Number(finding.Answer, finding.Observed) ?? finding.Observed,
        finding.Unit,
        finding.Answer.Origin,
        finding.Passed,
    };

    // A reported text such as "75.0" stays a text.
    private static double? Number(Answer answer, string? text) => answer.Tolerance is null ? null : Answer.Number(text);
}
