using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Sdk;
using Congener.Standalone.Replays;

namespace Congener.Cli.Records;

internal static class ReplayVerb
{
    public static Command Define()
    {
        var batch = BatchName.Argument();
        const string Summary = "Work a batch again from its raw bytes, and show any difference from the record. Stores nothing.";
        return Verb.Define("replay", Summary, "replay last", [batch], async call =>
        {
            var batchId = await BatchName.ResolveAsync(call, call.Get(batch));
            var client = await call.ConnectAsync();
            await client.WaitForAnalysisAsync(batchId, cancellationToken: call.Cancel);
            var replay = await ReplayRecords.RunAsync(client, batchId, call.Cancel);
            var title = $"Not reproduced: {Words.Count(replay.Differences.Count, "difference")}";
            var table = new TextTable(title, "batch", "stage", "what", "recorded", "recomputed")
            {
                IfEmpty = $"Reproduced: {Words.Count(replay.Results, "result")} from {Words.Count(replay.Sheets, "sheet")}, "
                    + $"{Words.Count(replay.Runs, "run")} and {Words.Count(replay.Edits, "manual edit")}. "
                    + $"{Words.Count(replay.ComparedValues, "value")} agree with the record.",
            };
            call.Print(
                replay, table.Add(replay.Differences, one => [one.BatchId, one.Stage, one.What, one.Recorded, one.Recomputed]));
            foreach (var note in replay.Notes)
            {
                call.Say(note);
            }

            return replay.Reproduced ? ExitStatus.Done : ExitStatus.CheckFailed;
        });
    }
}
