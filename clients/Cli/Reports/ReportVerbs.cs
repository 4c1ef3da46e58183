using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Reports;

internal static class ReportVerbs
{
    public static Command Report()
    {
        var (batch, file, language, approval) =
            (BatchName.Argument(), FileArgument(), ReportTarget.LanguageOption(), ApprovalOption());
        var sample = new Option<string>("--sample")
        {
            Description = "Only this sample, by name or sample_id, and nothing about the others.",
            HelpName = "NAME",
        };
        var customer = new Option<string>("--customer")
        {
            Description = "Only this customer's samples, and nothing about the others.",
            HelpName = "NAME",
        };
        var runs = new Option<string>("--chromatograms")
        {
            Description = "Which injections of each sample and solution to draw.",
            DefaultValueFactory = _ => "first",
        }.OneOf("first", "all", "none");
        Symbol[] symbols = [batch, file, language, sample, customer, approval, runs];
        const string Example = "report last vodka.pdf --sample Vodka --lang ru";
        return Verb.Define("report", "Write a batch's test report.", Example, symbols, async call =>
        {
            // An empty variable in a script must not send a customer everyone's results.
            string Chosen(Option<string> option) => call.Get(option) is { } name && string.IsNullOrWhiteSpace(name)
                ? throw new BadInputException($"{option.Name} is empty. Leave it out to report every sample.")
                : call.Get(option) ?? "";

            var target = new ReportTarget(call.Get(file), call.Get(language));
            var request = new RenderTestReportRequest
            {
                Style = target.Style,
                Sample = Chosen(sample),
                Customer = Chosen(customer),
                Approval = call.Get(approval) ?? 0,
                Chromatograms = Enum.Parse<ChromatogramChoice>(call.Get(runs)!, ignoreCase: true),
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
            };
            await target.SpareAsync(call, request.BatchId);
            var client = await call.ConnectAsync();
            if (request.Approval == 0)
            {
                RefusedException.ThrowIfAny(
                    (await client.WaitForAnalysisAsync(request.BatchId, cancellationToken: call.Cancel)).Faults);
            }

            return await SaveAsync(
                call, target, (await client.Reports.RenderTestReportAsync(request, cancellationToken: call.Cancel)).File);
        });
    }

    public static Command Certificate()
    {
        var (file, language) = (FileArgument(), ReportTarget.LanguageOption());
        var solution = BatchName.SolutionArgument();
        const string Summary = "Write the certificate of a solution on record.";
        return Verb.Define("certificate", Summary, "certificate C@last standard.pdf", [solution, file, language], async call =>
        {
            var target = new ReportTarget(call.Get(file), call.Get(language));
            var (name, batchId) = await BatchName.SolutionAsync(call, call.Get(solution));
            await target.SpareAsync(call, batchId);
            var request = new RenderCertificateRequest { Style = target.Style, Name = name, BatchId = batchId };
            var client = await call.ConnectAsync();
            return await SaveAsync(
                call, target, (await client.Reports.RenderCertificateAsync(request, cancellationToken: call.Cancel)).File);
        });
    }

    public static Option<int?> ApprovalOption()
    {
        var option = new Option<int?>("--approval")
        {
            Description = "The batch as it was at this approval, from 1.",
            HelpName = "N",
        };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && int.TryParse(token.Value, out var number) && number < 1)
            {
                given.AddError("Approvals are numbered from 1.");
            }
        });
        return option;
    }

    private static Argument<string> FileArgument() => new("FILE") { Description = $"{ReportTarget.Formats}." };

    private static async Task<ExitStatus> SaveAsync(Call call, ReportTarget target, ReportFile file)
    {
        var saved = await target.SaveAsync(file, call.Cancel);
        return call.Print(saved, new TextTable("", "file", "type").Add(saved.Name, saved.MediaType));
    }
}
