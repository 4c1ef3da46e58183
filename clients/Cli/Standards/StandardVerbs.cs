using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Hardware;
using Congener.Cli.Methods;
using Congener.Metrology;

namespace Congener.Cli.Standards;

internal static class StandardVerbs
{
    public static Command Define() => new("standard", "Standard solutions, from weighing to certificate.")
    {
        PlanVerb.Define(), WeighVerb.Define(), Check(), List(), Show(),
    };

    private static Command Check()
    {
        var sheet = new Argument<string>("SHEET") { Description = "A filled-in solutions sheet, or its batch's folder." };
        var (targets, method, blank) = (new TargetOptions(), MethodOption.Create(), TargetOptions.Blank());
        const string Summary = "Hold real weighings against the method's windows or the targets. Exits 1 if one is missed.";
        const string Example = "standard check examples/methanol --method mi-001-2023 --blank methanol=4.6";
        return Verb.Define("check", Summary, Example, [sheet, targets.Targets, method, blank, targets.Tolerance], async call =>
        {
            var request = new CheckWeighingsRequest
            {
                Method = MethodOption.Choose(call.Get(method)),
                Blank = { TypedPairs.Numbers(call.Get(blank)) },
                Targets = { await targets.ReadAsync(call) },
                Rows = { await SolutionsFile.ReadAsync(call, call.Get(sheet)) },
            };
            var client = await call.ConnectAsync();
            var response = await client.Standards.CheckWeighingsAsync(request, cancellationToken: call.Cancel);
            var all = response.Certificates;
            var notes = TextTable.Lines("Notes", response.Notes);
            call.Print(response, CertificateTables.Contents(all), CertificateTables.Checks(all), notes);
            return all.SelectMany(one => one.Checks).Any(check => check.Placement is Placement.Below or Placement.Above)
                ? ExitStatus.CheckFailed
                : ExitStatus.Done;
        });
    }

    private static Command List()
    {
        var paging = new Paging("batches' solutions");
        return Verb.Define("list", "List the solutions on record, newest first.", "standard list", paging.Options, async call =>
        {
            var request = new ListSolutionsRequest { PageSize = paging.Size(call), PageToken = paging.Token(call) };
            var listed = await (await call.ConnectAsync()).Standards.ListSolutionsAsync(request, cancellationToken: call.Cancel);
            var table = new TextTable("", "solution", "method", "%vol", "prepared", "expires", "state", "holds")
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
        var solution = new Argument<string>("NAME@BATCH") { Description = "The batch by its id, its name, or 'last'." };
        return Verb.Define("show", "Show a solution's certificate.", "standard show D@last", [solution], async call =>
        {
            var given = call.Get(solution);
            if (given.LastIndexOf('@') is not (> 0 and var at))
            {
                throw new BadInputException($"Name the batch too, as in {given}@last. See 'congener standard list'.");
            }

            var batchId = await BatchName.ResolveAsync(call, given[(at + 1)..]);
            var request = new GetCertificateRequest { Name = given[..at], BatchId = batchId };
            var shown = await (await call.ConnectAsync()).Standards.GetCertificateAsync(request, cancellationToken: call.Cancel);
            return call.Print(shown.Certificate, call.Format == OutputFormat.Csv
                ? [CertificateTables.Contents([shown.Certificate])]
                : CertificateTables.Whole(shown.Certificate));
        });
    }
}
