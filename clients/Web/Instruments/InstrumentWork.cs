using Congener.Web.Parts;

namespace Congener.Web.Instruments;

/// <summary>What an instrument is doing, has still to do, and has delivered to no queued injection.</summary>
public sealed record InstrumentWork(Link Link, IReadOnlyList<Sequence> Sequences, IReadOnlyList<Arrival> Inbox)
{
    public IEnumerable<QueuedInjection> Queued => Sequences.SelectMany(sequence => sequence.Injections.Index()
        .Where(row => row.Item is { Queued: true, Exclude: "" })
        .Select(row =>
            new QueuedInjection(sequence.BatchId, row.Index + 1, $"{sequence.Name}: {row.Index + 1}. {row.Item.Name}")));

    public static async Task<InstrumentWork> FetchAsync(CongenerClient client, string name) => new(
        (await client.AllLinksAsync()).Find(link => link.Instrument == name) ?? new Link { Instrument = name },
        await Pages.AllAsync(
            client.Sequences.ListSequencesAsync, new ListSequencesRequest { Instrument = name }, page => page.Sequences)
            .WholeAsync(),
        await Pages.AllAsync(client.Inbox.ListInboxAsync, new ListInboxRequest { Instrument = name }, page => page.Arrivals)
            .WholeAsync());
}

public sealed record QueuedInjection(string BatchId, int Number, string Title);
