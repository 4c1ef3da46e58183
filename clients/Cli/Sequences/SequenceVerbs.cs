using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Sequences;

internal static class SequenceVerbs
{
    public static Command Define() => new("sequence", "Batches whose runs have yet to come from an instrument.")
    {
        Queue(), List(), Show(), Skip(), Repeat(), Return(), Revise(),
    };

    public static Option<string> Reason() => new("--reason") { Description = "Why. It goes on record.", Required = true };

    public static Argument<int> Injection() => new("INJECTION") { Description = "Its number in 'congener sequence show'." };

    public static Option<string> OnlyInstrument() => new("--instrument") { Description = "Only this one's.", HelpName = "NAME" };

    private static Command Queue()
    {
        var (folder, method) = (BatchPath.Argument(), MethodOption.Create());
        var instrument = new Option<string>("--instrument") { Description = "Unless the sheets name it.", HelpName = "NAME" };
        const string Summary = "Put a batch on record whose rows without a file or areas wait for the instrument.";
        const string Example = "sequence queue examples/queued --instrument GC-1";
        return Verb.Define("queue", Summary, Example, [folder, instrument, method], async call =>
        {
            BatchPath.Checked(call.Get(folder));
            var choice = MethodOption.Choose(call.Get(method));
            var client = await call.ConnectAsync();
            var sheets = await BatchFolder.OpenToQueueAsync(client, call.Get(folder), call.Cancel);
            var name = sheets.Batch.Instrument = InstrumentOf(sheets.Batch, call.Get(instrument));
            RefusedException.ThrowIfAny(await sheets.FaultsAsync(choice, call.Cancel));
            if (name.Length == 0 || !sheets.Batch.Injections.Any(row => row.Queued))
            {
                throw new BadInputException(name.Length == 0
                    ? "Name the instrument, with --instrument or in the sheets."
                    : "Every row has a file or areas, so there is nothing to queue. Use 'congener analyze'.");
            }

            await client.Instruments.GetInstrumentAsync(new() { Name = name }, cancellationToken: call.Cancel);
            var ahead = await client.Sequences.ListSequencesAsync(new() { Instrument = name }, cancellationToken: call.Cancel);
            var submitted = await sheets.SubmitAsync(choice, cancellationToken: call.Cancel);
            foreach (var open in ahead.Sequences)
            {
                call.Say($"{open.Name} is ahead of it, with {Words.Count(open.Queued, "injection")} to come. "
                    + $"If they will not be run: congener sequence skip {open.BatchId} --reason ...");
            }

            return await ShowAsync(call, submitted.BatchId);
        });
    }

    private static string InstrumentOf(Batch batch, string? given)
    {
        var named = batch.Injections.Select(row => row.Instrument).Prepend(batch.Instrument)
            .FirstOrDefault(one => one.Length > 0);
        return named is not null && given is not null && !named.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase)
            ? throw new BadInputException($"The sheets name the instrument {named}, not {given}.")
            : named ?? given?.Trim() ?? "";
    }

    private static Command List()
    {
        var (instrument, paging) = (OnlyInstrument(), new Paging("sequences"));
        const string Summary = "List the sequences with injections to come, oldest first.";
        return Verb.Define("list", Summary, "sequence list", [instrument, .. paging.Options], async call =>
        {
            var request = new ListSequencesRequest
            {
                Instrument = call.Get(instrument) ?? "",
                PageSize = paging.Size(call),
                PageToken = paging.Token(call),
            };
            var listed = await (await call.ConnectAsync()).Sequences.ListSequencesAsync(request, cancellationToken: call.Cancel);
            var table = new TextTable("", "batch", "name", "instrument", "injections", "to come", "queued")
            {
                IfEmpty = "Nothing is queued.",
            };
            call.Print(listed, table.Add(listed.Sequences, one =>
                [one.BatchId, one.Name, one.Instrument, one.Injections.Count, one.Queued, Cell.At(one.QueueTime)]));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Show()
    {
        var batch = BatchName.Argument();
        return Verb.Define("show", "Show which injections have their runs.", "sequence show last", [batch],
            async call => await ShowAsync(call, await BatchName.ResolveAsync(call, call.Get(batch))));
    }

    private static Command Skip()
    {
        var numbers = new Argument<int[]>("INJECTION")
        {
            Description = "Their numbers. With none, all that are still queued.",
            Arity = ArgumentArity.ZeroOrMore,
            DefaultValueFactory = _ => [],
        };
        return Change("skip", "Exclude queued injections that will not be run.", "last 7 8 --reason \"the vial broke\"", numbers,
            async (call, client, id, why) => await client.Sequences.SkipInjectionsAsync(
                new() { BatchId = id, Injections = { call.Get(numbers) }, Reason = why }, cancellationToken: call.Cancel));
    }

    private static Command Repeat()
    {
        var number = Injection();
        return Change("repeat", "Exclude an injection's run, and queue it again at the end.", "last 3 --reason overload", number,
            async (call, client, id, why) => await client.Sequences.RepeatInjectionAsync(
                new() { BatchId = id, Injection = call.Get(number), Reason = why }, cancellationToken: call.Cancel));
    }

    private static Command Return()
    {
        var number = Injection();
        const string Summary = "Send a wrongly matched run back to the inbox, and queue its injection again.";
        return Change("return", Summary, "last 5 --reason \"it was a rinse\"", number,
            async (call, client, id, why) => await client.Inbox.ReturnRunAsync(
                new() { BatchId = id, Injection = call.Get(number), Reason = why }, cancellationToken: call.Cancel));
    }

    private static Command Revise()
    {
        var folder = BatchPath.Argument();
        const string Summary = "Replace a sequence's sheets with corrected ones. Runs that have arrived stay in their rows.";
        return Change("revise", Summary, "last today --reason \"two more samples\"", folder, async (call, client, id, why) =>
        {
            var sheets = await BatchFolder.OpenToQueueAsync(client, BatchPath.Checked(call.Get(folder)), call.Cancel);
            var before = await client.Sequences.GetSequenceAsync(new() { BatchId = id }, cancellationToken: call.Cancel);
            sheets.Batch.Instrument = InstrumentOf(sheets.Batch, before.Sequence.Instrument);
            await sheets.ReviseAsync(id, why, cancellationToken: call.Cancel);
        });
    }

    private static Command Change(
        string name, string summary, string example, Argument what, Func<Call, CongenerClient, string, string, Task> change)
    {
        var (batch, reason) = (BatchName.Argument(), Reason());
        return Verb.Define(name, summary, $"sequence {name} {example}", [batch, what, reason], async call =>
        {
            var batchId = await BatchName.ResolveAsync(call, call.Get(batch));
            await change(call, await call.ConnectAsync(), batchId, call.Get(reason) ?? "");
            return await ShowAsync(call, batchId);
        });
    }

    private static async Task<ExitStatus> ShowAsync(Call call, string batchId)
    {
        var client = await call.ConnectAsync();
        var sequence = (await client.Sequences.GetSequenceAsync(new() { BatchId = batchId }, cancellationToken: call.Cancel))
            .Sequence;
        return call.Print(sequence, SequenceTables.Injections(sequence));
    }
}
