using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;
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
            var verdict = Table($"Not reproduced: {Words.Count(replay.Differences.Count, "difference")}", Reproduced(replay));
            var changes = Table("What today's engine gives otherwise. The record stays as it is", "");
            call.Print(replay, verdict.Add(replay.Differences, Cells), changes.Add(replay.Changes, Cells));
            foreach (var note in replay.Notes)
            {
                call.Say(note);
            }

            return replay.Reproduced ? ExitStatus.Done : ExitStatus.CheckFailed;
        });
    }

    private static TextTable Table(string title, string ifEmpty) =>
        new(title, "batch", "stage", "what", "recorded", "recomputed") { IfEmpty = ifEmpty };

    private static Cell[] Cells(ReplayDifference one) => [one.BatchId, one.Stage, one.What, one.Recorded, one.Recomputed];

    private static string Reproduced(Replay replay) =>
        $"Reproduced: {Words.Count(replay.Results, "result")} from {Words.Count(replay.Sheets, "sheet")}, "
        + $"{Words.Count(replay.Runs, "run")} and {Words.Count(replay.Edits, "manual edit")}. "
        + (replay.RecordedEngine == replay.ReplayingEngine
            ? $"{Words.Count(replay.ComparedValues, "value")} agree with the record."
            : "No result moves by more than its uncertainty.");
}
