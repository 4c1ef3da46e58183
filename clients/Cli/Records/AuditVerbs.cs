using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Store.Chain;
using Congener.Store.V1;
using static Congener.Cli.Records.VerificationOutput;

namespace Congener.Cli.Records;

internal static class AuditVerbs
{
    public static Command Define() => new("audit", "The audit trail, and proof that no record was altered.")
    {
        TrailVerb.Define(), Verify(), Checkpoint(), Rebuild(),
    };

    private static Command Verify()
    {
        var files = new Option<string[]>("--checkpoint")
        {
            Description = "A file from 'audit checkpoint' that the records must still agree with. May be given several times.",
            HelpName = "FILE",
        };
        const string Summary = "Hash every record again, and name any that was altered. The exit status is 0 if none was.";
        return Verb.Define("verify", Summary, "audit verify --checkpoint /mnt/safe/june.json", [files, StoreOption.Option],
            async call => Show(call, await VerifyAsync(call, [.. (call.Get(files) ?? []).Select(CheckpointFile.Read)])));
    }

    private static Command Checkpoint()
    {
        var file = new Argument<string>("FILE") { Description = "A new file, or an earlier checkpoint to check and move on." };
        const string Summary = "Verify the records, and note where they end in a file to keep away from the database.";
        return Verb.Define("checkpoint", Summary, "audit checkpoint june.json", [file, StoreOption.Option], async call =>
        {
            var path = call.Get(file);
            Checkpoint[] earlier = File.Exists(path) && new FileInfo(path).Length > 0 ? [CheckpointFile.Read(path)] : [];
            var verification = await VerifyAsync(call, earlier);
            if (!verification.Intact)
            {
                call.Say("No checkpoint was written, because the records are not intact.");
                return Show(call, verification);
            }

            var now = verification.Checkpoint;
            if (earlier.SelectMany(old => old.Heads).ExceptBy(now.Heads.Select(head => head.Lab), head => head.Lab).Any())
            {
                throw new BadInputException($"'{path}' is the checkpoint of other labs too. Choose another name.");
            }

            await CheckpointFile.WriteAsync(path, now);
            var table = new TextTable("", "lab", "records", "hash") { IfEmpty = "There are no records yet." };
            return call.Print(now, table.Add(now.Heads, head => [head.Lab, Whole(head.Records), head.Hash]));
        });
    }

    private static Command Rebuild() => Verb.Define(
        "rebuild", "Make the lists and indexes of every lab anew from the events.", "audit rebuild", [StoreOption.Option],
        async call =>
        {
            await using var store = await StoreOption.OpenAsync(call);
            var done = await store.RebuildAsync(call.Cancel);
            call.Print(done, new TextTable("", "events", "rows", "corrected rows", "unreadable events")
                .Add(Whole(done.Events), Whole(done.Rows), Whole(done.CorrectedRows), Whole(done.UnreadableEvents)));
            return done.UnreadableEvents > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
        });

    private static async Task<Verification> VerifyAsync(Call call, Checkpoint[] checkpoints)
    {
        if (StoreOption.IsRemote(call))
        {
            var request = new VerifyRecordsRequest { Checkpoints = { checkpoints } };
            var client = await call.ConnectAsync();

            // It takes as long as the lab's history is.
            var unhurried = new Grpc.Core.CallOptions(deadline: DateTime.MaxValue, cancellationToken: call.Cancel);
            return (await client.Audit.VerifyRecordsAsync(request, unhurried)).Verification;
        }

        await using var store = await StoreOption.OpenAsync(call);
        var lab = call.Get(CommonOptions.Lab);
        var verification = await store.VerifyAsync(lab, checkpoints, call.Cancel);

        // A mistyped lab must not pass as intact.
        return lab is not null && verification is { Intact: true, Checkpoint.Heads.Count: 0 }
            ? throw new BadInputException($"The store has no records of a lab '{lab}'.")
            : verification;
    }
}
