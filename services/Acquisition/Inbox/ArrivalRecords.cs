using System.Globalization;
using Congener.Acquisition.Sequences;
using Congener.Acquisition.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Google.Protobuf;

namespace Congener.Acquisition.Inbox;

/// <summary>An arrival as it stands, and the number of its events.</summary>
public sealed record StoredArrival(Arrival Arrival, int Version)
{
    /// <summary>Adds an event that is stored only if the arrival is still as it was read.</summary>
    public Changes Then(IMessage change, Changes changes) =>
        changes.Expect(ArrivalRecords.Stream(Arrival.ArrivalId), Version).Add(ArrivalRecords.Stream(Arrival.ArrivalId), change);
}

/// <summary>Finds the runs that instruments have delivered.</summary>
public sealed class ArrivalRecords(EventStore store, ReadModels readModels)
{
    // Only a flat baseline gives more than a few runs one opening.
    private const int KinSought = 8;

    // Two days of runs of a quarter of an hour.
    private const int RecentRuns = 200;

    /// <summary>By instrument, in the order of arrival.</summary>
    public static ReadModel<Arrival> All { get; } =
        new("arrivals", stored => Of(stored.Event) is { } arrival ? [RowOf(arrival, arrival)] : []);

    /// <inheritdoc cref="All"/>
    public static ReadModel<Arrival> Waiting { get; } = new("inbox", stored =>
        Of(stored.Event) is { } arrival ? [RowOf(arrival, arrival.State == ArrivalState.Waiting ? arrival : null)] : []);

    /// <summary>By opening. Each row holds an id alone.</summary>
    public static ReadModel<Arrival> Openings { get; } = new("arrival-openings", stored =>
        stored.Event is RunArrived { Arrival: { Opening.Length: > 0 } arrival }
            ? [new(arrival.ArrivalId, new Arrival { ArrivalId = arrival.ArrivalId }) { Group = arrival.Opening }]
            : []);

    public static string Stream(string arrivalId) => $"arrival/{arrivalId}";

    public async Task<StoredArrival?> FindAsync(string lab, string arrivalId, CancellationToken cancel) =>
        (await ReadAsync(lab, [arrivalId], cancel)).SingleOrDefault();

    public async Task<StoredArrival> GetAsync(string lab, string arrivalId, CancellationToken cancel) =>
        await FindAsync(lab, arrivalId, cancel) ?? throw new NotFoundException($"No run '{arrivalId}' has arrived.");

    /// <summary>Oldest first.</summary>
    public Task<List<Arrival>> InboxAsync(string lab, string instrument, CancellationToken cancel) =>
        readModels.AllAsync(Waiting, lab, SequenceRecords.GroupOf(instrument), cancel);

    /// <summary>The instrument's latest arrivals that still count, newest first.</summary>
    public async Task<List<Arrival>> RecentAsync(string lab, string instrument, CancellationToken cancel)
    {
        var wanted = new PageRequest(RecentRuns) { Group = SequenceRecords.GroupOf(instrument), NewestFirst = true };
        var page = await readModels.ListAsync(All, lab, wanted, cancel);
        return [.. page.Items.Where(one => one.State != ArrivalState.Superseded)];
    }

    /// <summary>The latest arrivals that open alike and still count.</summary>
    public async Task<List<StoredArrival>> KinAsync(string lab, Arrival arrival, CancellationToken cancel)
    {
        var wanted = new PageRequest(KinSought) { Group = arrival.Opening, NewestFirst = true };
        var page = await readModels.ListAsync(Openings, lab, wanted, cancel);
        return (await ReadAsync(lab, page.Items.Select(one => one.ArrivalId), cancel))
            .FindAll(one => one.Arrival.State != ArrivalState.Superseded);
    }

    /// <summary>Tells the runs that an instrument delivered into the batch from those that came with its sheets.</summary>
    public async Task<Func<Run, bool>> DeliveredAsync(string lab, string batchId, Batch batch, CancellationToken cancel)
    {
        var ids = batch.Injections.Where(row => row.Run is not null).Select(row => DeliveredFile.IdOf(row.Run.File));
        var arrivals = await readModels.GetAsync(All, lab, ids, cancel);
        return run => arrivals.GetValueOrDefault(DeliveredFile.IdOf(run.File))?.BatchId == batchId;
    }

    private static Arrival? Of(IMessage stored) => stored switch
    {
        RunArrived arrived => arrived.Arrival,
        RunPlaced placed => placed.Arrival,
        RunSetAside aside => aside.Arrival,
        RunReturned returned => returned.Arrival,
        _ => null,
    };

    private static Row<Arrival> RowOf(Arrival arrival, Arrival? data) => new(arrival.ArrivalId, data)
    {
        Group = SequenceRecords.GroupOf(arrival.Instrument) ?? "",
        Sort = arrival.ArriveTime.ToDateTime().Ticks.ToString("D19", CultureInfo.InvariantCulture),
    };

    private async Task<List<StoredArrival>> ReadAsync(string lab, IEnumerable<string> ids, CancellationToken cancel) =>
    [
        .. (await store.ReadAsync(lab, [.. ids.Select(Stream)], cancel)).Where(events => events.Count > 0)
            .Select(events => new StoredArrival(Of(events[^1].Event)!, events.Count)),
    ];
}
