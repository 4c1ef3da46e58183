using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Standards;

internal static class StandardVerbs
{
    public static Command Define() => new("standard", "Standard solutions, from weighing to certificate.")
    {
        PlanVerb.Define(), WeighVerb.Define(), Check(), List(), Show(),
    };

    public static ExitStatus Print(Call call, CheckWeighingsResponse checkedWeighings)
    {
        var (all, notes) = (checkedWeighings.Certificates, TextTable.Lines("Notes", checkedWeighings.Notes));
        call.Print(checkedWeighings, CertificateTables.Contents(all), CertificateTables.Checks(all), notes);
        return all.SelectMany(one => one.Checks).Any(check => check.Placement is Placement.Below or Placement.Above)
            ? ExitStatus.CheckFailed
            : ExitStatus.Done;
    }

    private static Command Check()
    {
        var sheet = new Argument<string>("SHEET") { Description = "A filled-in solutions sheet, or its batch's folder." };
        var (targets, method, blank) = (new TargetOptions(), MethodOption.Create(), TargetOptions.Blank());
        const string Summary = "Hold real weighings against the method's windows or the targets. Exits 1 if one is missed.";
        const string Example = "standard check examples/methanol --method mi-001-2023 --blank methanol=4.6";
        return Verb.Define("check", Summary, Example, [sheet, targets.Targets, method, blank, targets.Tolerance], async call =>
        {
            var (choice, path) = (MethodOption.Choose(call.Get(method)), call.Get(sheet));
            var read = await SolutionsFile.ReadAsync(call, path);
            var request = new CheckWeighingsRequest
            {
                Method = call.Get(method) is null && read.Method.Length > 0
                    ? BatchFolder.MethodNamed(read.Method, BatchFolder.Locate(path).Folder)
                    : choice,
                Blank = { TypedPairs.Numbers(call.Get(blank)) },
                Targets = { await targets.ReadAsync(call) },
                Rows = { read.Solutions },
            };
            var client = await call.ConnectAsync();
            var response = await client.Standards.CheckWeighingsAsync(request, cancellationToken: call.Cancel);
            return Print(call, response);
        });
    }

    private static Command List()
    {
        var paging = new Paging("batches' solutions");
        return Verb.Define("list", "List the solutions on record, newest first.", "standard list", paging.Options, async call =>
        {
            var request = new ListSolutionsRequest { PageSize = paging.Size(call), PageToken = paging.Token(call) };
            var listed = await (await call.ConnectAsync()).Standards.ListSolutionsAsync(request, cancellationToken: call.Cancel);
            var table = new TextTable("", "solution", "method", new("%vol", "abv"), "prepared", "expires", "state", "holds")
            {
                IfEmpty = "There are no solutions yet. They come on record with the batch that lists them.",
            };
            call.Print(listed, table.Add(listed.Solutions, one =>
            [
                $"{one.Name}@{one.BatchId}", one.Method, Cell.Of(one.HasAbv, one.Abv), one.Prepared, one.Expires,
                one.Expired ? "expired" : "",
                one.Contents.Count > 2
                    ? Words.Count(one.Contents.Count, "compound")
                    : string.Join(", ", one.Contents.Select(held =>
                        $"{held.Compound} {Rounding.Brief(held.Value, 4)} {held.Unit}")),
            ]));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Show()
    {
        var solution = BatchName.SolutionArgument();
        return Verb.Define("show", "Show a solution's certificate.", "standard show D@last", [solution], async call =>
        {
            var (name, batchId) = await BatchName.SolutionAsync(call, call.Get(solution));
            var request = new GetCertificateRequest { Name = name, BatchId = batchId };
            var shown = await (await call.ConnectAsync()).Standards.GetCertificateAsync(request, cancellationToken: call.Cancel);
            return call.Print(shown.Certificate, call.Format == OutputFormat.Csv
                ? [CertificateTables.Contents([shown.Certificate])]
                : CertificateTables.Whole(shown.Certificate));
        });
    }
}
