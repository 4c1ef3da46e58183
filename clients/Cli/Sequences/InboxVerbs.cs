using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;

namespace Congener.Cli.Sequences;

internal static class InboxVerbs
{
    public static Command Define() => new("inbox", "Runs that fit no queued injection.") { List(), Assign(), Move(), Dismiss() };

    private static Command List()
    {
        var (instrument, paging) = (SequenceVerbs.OnlyInstrument(), new Paging("runs"));
        var all = new Option<bool>("--all") { Description = "Every run that has arrived, newest first." };
        const string Summary = "List the waiting runs, oldest first, and why they wait.";
        return Verb.Define("list", Summary, "inbox list", [instrument, all, .. paging.Options], async call =>
        {
            var request = new ListInboxRequest
            {
                Instrument = call.Get(instrument) ?? "",
                All = call.Get(all),
                PageSize = paging.Size(call),
                PageToken = paging.Token(call),
            };
            var listed = await (await call.ConnectAsync()).Inbox.ListInboxAsync(request, cancellationToken: call.Cancel);
            call.Print(listed, SequenceTables.Arrivals(listed.Arrivals));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Assign()
    {
        var run = new Argument<string>("RUN") { Description = "Its id in 'congener inbox list'." };
        var (batch, injection) = (BatchName.Argument(), SequenceVerbs.Injection());
        var channel = new Option<string>("--channel") { Description = "Where the file has several.", HelpName = "NAME" };
        const string Summary = "Give a run to a queued injection.";
        const string Example = "inbox assign 3f2a9c0d41e7b865 last 5";
        return Verb.Define("assign", Summary, Example, [run, batch, injection, channel], async call =>
        {
            var request = new AssignRunRequest
            {
                ArrivalId = call.Get(run),
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
                Injection = call.Get(injection),
                Channel = call.Get(channel) ?? "",
            };
            var assigned = await (await call.ConnectAsync()).Inbox.AssignRunAsync(request, cancellationToken: call.Cancel);
            return call.Print(assigned, SequenceTables.Arrivals(assigned.Arrivals));
        });
    }

    private static Command Move()
    {
        var (runs, reason) = (Runs(), SequenceVerbs.Reason());
        var instrument = new Option<string>("--instrument")
        {
            Description = "The instrument that they are really from.",
            HelpName = "NAME",
            Required = true,
        };
        const string Summary = "Give runs that came under a wrong name to their instrument, and match them there.";
        const string Example = "inbox move 3f2a9c0d41e7b865 --instrument GC-1 --reason mistyped";
        return Verb.Define("move", Summary, Example, [runs, instrument, reason], async call =>
        {
            var (client, all) = (await call.ConnectAsync(), new ListInboxResponse());

            // In the order of their arrival, which may be all that tells their rows.
            foreach (var id in (await NewestFirstAsync(call, call.Get(runs))).Reverse())
            {
                var request = new MoveRunRequest { ArrivalId = id, Instrument = call.Get(instrument), Reason = call.Get(reason) };
                all.Arrivals.Add((await client.Inbox.MoveRunAsync(request, cancellationToken: call.Cancel)).Arrival);
            }

            return call.Print(all, SequenceTables.Arrivals(all.Arrivals));
        });
    }

    private static Command Dismiss()
    {
        var (runs, reason) = (Runs(), SequenceVerbs.Reason());
        const string Summary = "Take runs off the inbox. They stay on record.";
        return Verb.Define("dismiss", Summary, "inbox dismiss 3f2a9c0d41e7b865 --reason rinse", [runs, reason], async call =>
        {
            var (client, all) = (await call.ConnectAsync(), new DismissRunResponse());

            // The last first, or it might follow an earlier one out of the inbox and into a sequence.
            foreach (var id in await NewestFirstAsync(call, call.Get(runs)))
            {
                var request = new DismissRunRequest { ArrivalId = id, Reason = call.Get(reason) };
                all.MergeFrom(await client.Inbox.DismissRunAsync(request, cancellationToken: call.Cancel));
            }

            return call.Print(all, SequenceTables.Arrivals(all.Arrivals));
        });
    }

    private static Argument<string[]> Runs() =>
        new("RUN") { Description = "Their ids in 'congener inbox list'.", Arity = ArgumentArity.OneOrMore };

    private static async Task<IEnumerable<string>> NewestFirstAsync(Call call, string[] ids)
    {
        if (ids.Length == 1)
        {
            return ids;
        }

        var client = await call.ConnectAsync();
        var inbox = await Paging.WholeAsync(client.Inbox.ListInboxAsync, new ListInboxRequest(), call.Cancel);
        var order = inbox.Arrivals.Select(run => run.ArrivalId).ToList();
        return ids.Distinct().OrderByDescending(order.IndexOf);
    }
}
