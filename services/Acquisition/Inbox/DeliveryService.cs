using Congener.Acquisition.Batches;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.Sequences;
using Congener.Acquisition.V1;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;

namespace Congener.Acquisition.Inbox;

/// <summary>
/// Takes runs in. A run's arrival and its place in a batch are one transaction, so it is there once or not yet.
/// </summary>
public sealed class DeliveryService(
    EventStore store, RawFileRecords files, ArrivalRecords arrivals, SequenceRecords sequences, TimeProvider clock)
{
    /// <summary>The events that give a run to its row, provided that neither has changed.</summary>
    public static Changes Place(StoredArrival stored, Arrival placed, BatchHistory history, Changes changes)
    {
        var (batch, stream) = (history.Batch, BatchStreams.Batch(history.Id));
        var run = placed.Run.Clone();
        run.Channel = run.Channel.Length > 0 ? run.Channel : batch.Channel;
        run.Id = Submission.RunId(run, batch.VendorPeaks);
        var last = !batch.Injections.Where((_, place) => place != placed.Injection - 1).Any(SequenceChanges.Awaits);
        return stored.Then(new RunPlaced { Arrival = placed, CompletesSequence = last }, changes)
            .Expect(stream, history.Events(Stage.Submission).Count)
            .Add(stream, new InjectionAcquired { BatchId = history.Id, Injection = placed.Injection, Run = run });
    }

    public async Task<DeliverRunResponse> DeliverAsync(Caller caller, DeliverRunRequest request, CancellationToken cancel)
    {
        DeliveredFile.Check(request);
        var now = clock.GetUtcNow();
        var (file, run) = (new DeliveredFile([], request.Unreadable), (Run?)null);
        if (request.Unreadable.Length == 0)
        {
            run = new Run { File = await files.KeepAsync(caller, request.Origin, request.Content.ToByteArray(), cancel) };
            await files.StampAsync(caller.Lab, [run], cancel);
            file = DeliveredFile.Read(request.Origin, request.Content.Memory);
        }

        var arrival = file.Arrival(request, run, now);
        while (true)
        {
            try
            {
                return await TakeAsync(caller, arrival, file, cancel);
            }
            catch (StreamChangedException)
            {
                // An analyst or another delivery came first. Decide again on what they left.
            }
        }
    }

    /// <summary>Matches the runs again that waited only for an earlier one, and returns those that found their rows.</summary>
    public async Task<List<Arrival>> ReleaseHeldAsync(Caller caller, string instrument, CancellationToken cancel)
    {
        var (placed, inbox) = (new List<Arrival>(), await arrivals.InboxAsync(caller.Lab, instrument, cancel));
        foreach (var held in inbox.FindAll(one => one.Held))
        {
            var stored = await arrivals.GetAsync(caller.Lab, held.ArrivalId, cancel);
            if (!stored.Arrival.Held)
            {
                continue;
            }

            var open = await sequences.OpenAsync(caller.Lab, instrument, cancel);
            var matched = Match(stored.Arrival, open, inbox.TakeWhile(one => one != held));
            if (matched.State == ArrivalState.Placed)
            {
                var history = open.Single(one => one.Id == matched.BatchId);
                await store.AppendAsync(caller, Place(stored, matched, history, new Changes()), cancel);
                inbox.Remove(held);
                placed.Add(matched);
            }
            else if (!matched.Equals(stored.Arrival))
            {
                await store.AppendAsync(caller, stored.Then(new RunReturned { Arrival = matched }, new Changes()), cancel);
            }
        }

        return placed;
    }

    /// <summary>Gives a waiting run to another instrument, and matches it there.</summary>
    public async Task<Arrival> MoveAsync(
        Caller caller, StoredArrival stored, string instrument, string reason, CancellationToken cancel)
    {
        var (lab, why) = (caller.Lab, $"Moved from {stored.Arrival.Instrument}: {reason}");
        var moved = Matcher.Waiting(new Arrival(stored.Arrival) { Instrument = instrument }, why);
        var file = moved.Run?.File is { } kept
            ? DeliveredFile.Read(kept.Name, await files.ReadAsync(lab, kept.Sha256, cancel))
            : new DeliveredFile([], moved.Unreadable);
        var (matched, history) =
            await MatchAsync(lab, moved, file, null, await arrivals.InboxAsync(lab, instrument, cancel), cancel);
        matched = Matcher.NotOvertaken(matched, await arrivals.RecentAsync(lab, instrument, cancel));

        var changes = stored.Then(new RunReturned { Arrival = moved }, new Changes());
        changes = matched.State switch
        {
            ArrivalState.Placed => Place(stored, matched, history!, changes),
            ArrivalState.Dismissed => stored.Then(new RunSetAside { Arrival = matched }, changes),
            _ => stored.Then(new RunReturned { Arrival = matched }, changes),
        };
        await store.AppendAsync(caller, changes, cancel);
        return matched;
    }

    private static Arrival Match(Arrival arrival, List<BatchHistory> open, IEnumerable<Arrival> earlier)
    {
        var matched = Matcher.Match(arrival, SequenceRecords.InTurn(open), earlier);
        return open.Find(one => one.Id == matched.BatchId) is { } history
            ? Matcher.NotBackwards(matched, SequenceRecords.LastFilled(history))
            : matched;
    }

    private async Task<DeliverRunResponse> TakeAsync(Caller caller, Arrival arrival, DeliveredFile file, CancellationToken cancel)
    {
        var lab = caller.Lab;
        if (await arrivals.FindAsync(lab, arrival.ArrivalId, cancel) is { } known)
        {
            // The first delivery may have been cut off before it got this far.
            await ReleaseHeldAsync(caller, known.Arrival.Instrument, cancel);
            return new DeliverRunResponse { Arrival = known.Arrival, Duplicate = true };
        }

        var inbox = await arrivals.InboxAsync(lab, arrival.Instrument, cancel);
        var (kinship, before) = await EarlierCopyAsync(lab, arrival, file, inbox, cancel);
        if (kinship == Kinship.Copy)
        {
            return new DeliverRunResponse { Arrival = before!.Arrival, Duplicate = true };
        }

        var changes = new Changes();
        if (before is not null)
        {
            // It takes the earlier copy's turn.
            arrival = new Arrival(arrival) { ArriveTime = before.Arrival.ArriveTime, GapTime = before.Arrival.GapTime };
            var reason = $"A fuller copy arrived as {arrival.ArrivalId}.";
            before.Then(new RunSetAside { Arrival = Matcher.Leaving(before.Arrival, ArrivalState.Superseded, reason) }, changes);
            inbox.RemoveAll(one => one.ArriveTime >= arrival.ArriveTime);
        }

        var (matched, history) = await MatchAsync(lab, arrival, file, before?.Arrival, inbox, cancel);
        var stored = new StoredArrival(arrival, 0);
        stored.Then(new RunArrived { Arrival = history is null ? matched : Matcher.Waiting(arrival, "") }, changes);
        await store.AppendAsync(caller, history is null ? changes : Place(stored, matched, history, changes), cancel);
        if (before is not null)
        {
            await ReleaseHeldAsync(caller, arrival.Instrument, cancel);
        }

        return new DeliverRunResponse { Arrival = matched };
    }

    private async Task<(Arrival Matched, BatchHistory? Into)> MatchAsync(
        string lab, Arrival arrival, DeliveredFile file, Arrival? before, List<Arrival> inbox, CancellationToken cancel)
    {
        if (before is { State: ArrivalState.Placed })
        {
            var history = await sequences.ReadAsync(lab, before.BatchId, cancel);
            var (place, row) = history.Batch.Injections.Index().First(one => one.Item.Run?.File.Sha256 == before.Run.File.Sha256);
            var replacing = Matcher.Placed(arrival, history.Id, place + 1, before.MatchedBy);
            replacing.Run.Channel = row.Run.Channel;
            return (replacing, history);
        }

        if (file.Doubt.Length > 0 || before is { State: ArrivalState.Dismissed })
        {
            var reason = file.Doubt.Length > 0 ? file.Doubt : $"It is a fuller copy of {before!.ArrivalId}, which was dismissed.";
            return (Matcher.Waiting(arrival, reason), null);
        }

        // A run that Congener recorded is the first file of its injection, and its copies are known by their opening.
        var recent = arrival.Sketch.Format == RecordedRun.Format
            ? []
            : await arrivals.RecentAsync(lab, arrival.Instrument, cancel);
        if (Matcher.AsRepeat(arrival, recent.Where(one => one.ArrivalId != before?.ArrivalId)) is { } repeat)
        {
            return (repeat, null);
        }

        var open = await sequences.OpenAsync(lab, arrival.Instrument, cancel);
        var matched = Match(arrival, open, inbox);
        return (matched, open.Find(one => one.Id == matched.BatchId));
    }

    private async Task<(Kinship, StoredArrival?)> EarlierCopyAsync(
        string lab, Arrival arrival, DeliveredFile file, List<Arrival> inbox, CancellationToken cancel)
    {
        foreach (var kin in arrival.Opening.Length > 0 ? await arrivals.KinAsync(lab, arrival, cancel) : [])
        {
            var kept = kin.Arrival.Run.File;
            var kinship = file.KinshipTo(DeliveredFile.Read(kept.Name, await files.ReadAsync(lab, kept.Sha256, cancel)));
            if (kinship != Kinship.Other)
            {
                return (kinship, kin);
            }
        }

        // What could not be read under this name may only have been unfinished.
        return inbox.FindLast(one => one.Origin == arrival.Origin && one.Unreadable.Length > 0) is { } unfinished
            ? (Kinship.Fuller, await arrivals.GetAsync(lab, unfinished.ArrivalId, cancel))
            : (Kinship.Other, null);
    }
}
