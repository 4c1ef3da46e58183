using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Cli.Reports;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Validation;

/// <summary>The verbs that study a method. A folder that they are given becomes a batch on record, like any other.</summary>
internal static class StudyVerbs
{
    private static readonly string[] UsualPair = ["spirits", "external-standard"];

    public static Command Validate()
    {
        var (sources, method) = (Sources(), MethodOption.Create());
        var dilution = new Option<string>("--dilution-limit")
        {
            Description = "How far a diluted result may move, in %. The default is 10.",
            HelpName = "PERCENT",
        };
        var (report, language) = (ReportTarget.FileOption(), ReportTarget.LanguageOption());
        const string Summary = "Study a method's linearity, detection limits, precision, bias and robustness to dilution.";
        const string Example = "validate examples/methanol --method mi-001-2023";
        return Verb.Define("validate", Summary, Example, [sources, method, dilution, report, language], async call =>
        {
            var (request, target) = (new ValidateMethodRequest(), ReportTarget.From(call, report, language));
            if (call.Get(dilution) is { } limit)
            {
                request.DilutionLimitPercent = Numbers.Parse(limit, dilution.Name);
            }

            foreach (var source in call.Get(sources))
            {
                request.BatchIds.Add(await BatchAsync(call, source, call.Get(method), target));
            }

            if (target is not null)
            {
                var reports = (await call.ConnectAsync()).Reports;
                var asked = new RenderValidationRequest { Study = request, Style = target.Style };
                await target.SaveAsync((await reports.RenderValidationAsync(asked, cancellationToken: call.Cancel)).File, call);
            }

            var client = await call.ConnectAsync();
            var study = (await client.Validations.ValidateMethodAsync(request, cancellationToken: call.Cancel)).Validation;
            call.Print(study, call.Format == OutputFormat.Csv ? [ValidationTables.Flat(study)] : ValidationTables.Of(study));
            return study.Failed ? ExitStatus.CheckFailed : ExitStatus.Done;
        });
    }

    public static Command Compare()
    {
        var sources = Sources();
        var methods = new Option<string[]>("--method")
        {
            Description = "Once for each method; differences are from the first. The default is spirits and external-standard.",
            HelpName = "NAME|FILE",
        };
        var (report, language) = (ReportTarget.FileOption(), ReportTarget.LanguageOption());
        const string Summary = "Work the same injections by several methods, and show the results side by side.";
        const string Example = "compare examples/vodka-external";
        return Verb.Define("compare", Summary, Example, [sources, methods, report, language], async call =>
        {
            var (given, named) = (call.Get(sources), call.Get(methods) ?? []);
            var wanted = (given, named) switch
            {
                ([var source], _) => (named.Length > 0 ? named : UsualPair).Select(method => (source, (string?)method)),
                (_, []) => given.Select(source => (source, (string?)null)),
                _ => throw new BadInputException("Give one folder or batch with several methods, or several batches with none."),
            };
            var (request, target) = (new CompareMethodsRequest(), ReportTarget.From(call, report, language));
            foreach (var (source, method) in wanted)
            {
                request.BatchIds.Add(await BatchAsync(call, source, method, target));
            }

            if (target is not null)
            {
                var reports = (await call.ConnectAsync()).Reports;
                var asked = new RenderComparisonRequest { Study = request, Style = target.Style };
                await target.SaveAsync((await reports.RenderComparisonAsync(asked, cancellationToken: call.Cancel)).File, call);
            }

            var validations = (await call.ConnectAsync()).Validations;
            var compared = (await validations.CompareMethodsAsync(request, cancellationToken: call.Cancel)).Comparison;
            return call.Print(
                compared, call.Format == OutputFormat.Csv ? [ComparisonTables.Flat(compared)] : ComparisonTables.Of(compared));
        });
    }

    private static Argument<string[]> Sources() =>
        new("FOLDER|BATCH") { Description = "Batch folders, or batches on record.", Arity = ArgumentArity.OneOrMore };

    private static async Task<string> BatchAsync(Call call, string source, string? method, ReportTarget? report)
    {
        var id = await WorkAsync(call, source, method);
        await (report?.SpareAsync(call, id) ?? Task.CompletedTask);
        return id;
    }

    // A batch on record that was worked by another method is submitted again under this one.
    private static async Task<string> WorkAsync(Call call, string source, string? method)
    {
        var (choice, client) = (MethodOption.Choose(method), await call.ConnectAsync());
        if (Path.Exists(source))
        {
            return (await client.AnalyzeAsync(source, choice, call.Cancel)).BatchId;
        }

        var id = await BatchName.ResolveAsync(call, source);
        var stored = await client.Batches.GetBatchAsync(new GetBatchRequest { BatchId = id }, cancellationToken: call.Cancel);
        if (method is not null && method != stored.Method.Name)
        {
            var again = new SubmitBatchRequest { Batch = stored.Batch, Method = choice };
            id = (await client.Batches.SubmitBatchAsync(again, cancellationToken: call.Cancel)).BatchId;
        }

        RefusedException.ThrowIfAny((await client.WaitForAnalysisAsync(id, cancellationToken: call.Cancel)).Faults);
        return id;
    }
}
