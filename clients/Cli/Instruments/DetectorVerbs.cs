using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;

namespace Congener.Cli.Instruments;

internal static class DetectorVerbs
{
    public static Command Define() => new("detector", "Up to what height an instrument's detector is proven linear.")
    {
        Prove(),
        Show(),
        Withdraw(),
    };

    private static Argument<string> Instrument() => new("INSTRUMENT") { Description = "As the batches name it." };

    private static Command Prove()
    {
        var batch = BatchName.Argument();
        var solution = new Option<string>("--solution") { Description = "Where the batch has several.", HelpName = "NAME" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Check, and record nothing." };
        const string Summary = "Prove the detector linear, from a batch that holds one solution at two loads.";
        return Verb.Define("prove", Summary, "detector prove last", [batch, solution, dryRun], async call =>
        {
            var request = new ProveLinearRangeRequest
            {
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
                Solution = call.Get(solution) ?? "",
                ValidateOnly = call.Get(dryRun),
            };
            var client = await call.ConnectAsync();
            var answer = await client.Detectors.ProveLinearRangeAsync(request, cancellationToken: call.Cancel);
            call.Say(request.ValidateOnly ? "The ratios agree. Nothing was recorded."
                : answer.Changed ? "The ratios agree, and the proof is on record."
                : "This proof is already on record.");
            var changes = new TextTable("Ratios to ethanol, high load against low", "compound", "change %")
                .Add(answer.Range.ChangesPercent, change => [change.Key, Cell.Fixed(true, change.Value, 2)]);
            return call.Print(answer, Table([answer.Range]), changes);
        });
    }

    private static Command Show()
    {
        var instrument = Instrument();
        return Verb.Define("show", "List an instrument's proofs.", "detector show GC-1", [instrument], async call =>
        {
            var answer = await (await call.ConnectAsync()).Detectors.GetLinearRangesAsync(
                new() { Instrument = call.Get(instrument) }, cancellationToken: call.Cancel);
            return call.Print(answer, Table(answer.Ranges));
        });
    }

    private static Command Withdraw()
    {
        var (instrument, batch) = (Instrument(), BatchName.Argument());
        var reason = new Option<string>("--reason") { Description = "Why; it goes on record.", Required = true };
        const string Summary = "Take back the proof that came from a batch.";
        const string Example = "detector withdraw GC-1 last --reason \"The range was changed\"";
        return Verb.Define("withdraw", Summary, Example, [instrument, batch, reason], async call =>
        {
            var request = new WithdrawLinearRangeRequest
            {
                Instrument = call.Get(instrument),
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
                Reason = call.Get(reason),
            };
            var client = await call.ConnectAsync();
            var answer = await client.Detectors.WithdrawLinearRangeAsync(request, cancellationToken: call.Cancel);
            call.Say(answer.Changed ? "Withdrawn." : "It was already withdrawn.");
            return call.Print(answer, Table([answer.Range]));
        });
    }

    private static TextTable Table(IEnumerable<LinearRange> proofs) => new TextTable(
        "", "instrument", "channel", "date", "linear up to", "low load", "unit", "change %", "solution", "batch", "state")
    {
        IfEmpty = "No proof is on record, so no height is checked. Make one with 'congener detector prove'.",
    }.Add(proofs, proof =>
    [
        proof.Instrument, proof.Channel, proof.Date, Cell.Of(proof.Height), Cell.Of(proof.LowHeight), proof.SignalUnit,
        Cell.Fixed(true, proof.ChangePercent, 2), proof.Solution, proof.BatchId,
        proof.State switch
        {
            ProofState.Repaired => "repaired since: prove it again",
            ProofState.DetectorChanged => "detector changed: prove it again",
            _ => Words.Of(proof.State),
        },
    ]);
}
