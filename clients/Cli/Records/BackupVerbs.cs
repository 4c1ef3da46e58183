using System.CommandLine;
using Congener.Cli.Common;
using Congener.Platform.Store.Backup;
using Congener.Store.V1;
using static Congener.Cli.Records.VerificationOutput;

namespace Congener.Cli.Records;

internal static class BackupVerbs
{
    public static Command Backup()
    {
        var file = new Argument<string>("FILE") { Description = "A new file, or an earlier backup to replace." };
        const string Summary = "Write the whole store, with every lab in it, to one file. Work may go on meanwhile.";
        return Verb.Define("backup", Summary, "backup /mnt/safe/lab.backup", [file, StoreOption.Option], async call =>
        {
            await using var store = await StoreOption.OpenAsync(call);
            return Print(call, await store.BackUpAsync(call.Get(file), call.Cancel));
        });
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A file from 'congener backup'." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Only check the file and say what it holds." };
        const string Summary = "Check a backup and fill an empty store from it. A store that holds records is never overwritten.";
        return Verb.Define("restore", Summary, "restore lab.backup --data new", [file, dryRun, StoreOption.Option], async call =>
        {
            using var backup = await BackupFile.OpenAsync(call.Get(file), call.Cancel);
            if (call.Get(dryRun))
            {
                return Print(call, backup.Contents);
            }

            await using var store = await StoreOption.OpenAsync(call, create: true);
            await store.RestoreAsync(backup, call.Cancel);
            Print(call, backup.Contents);
            var verification = await store.VerifyAsync(null, [], call.Cancel);
            if (verification.Intact)
            {
                return ExitStatus.Done;
            }

            call.Say("The backup is restored, and its records do not pass 'audit verify'.");
            call.Error.Write(Findings(verification).ToText(call.Error.NewLine));
            return ExitStatus.CheckFailed;
        });
    }

    private static ExitStatus Print(Call call, BackupContents contents) => call.Print(
        contents,
        new TextTable("", "taken", "labs", "events", "raw files", "pending work", "bytes").Add(
            Cell.At(contents.Header.Time), contents.Labs.Count, Whole(contents.Events), Whole(contents.RawFiles),
            Whole(contents.PendingWork), Whole(contents.SizeBytes)));
}
