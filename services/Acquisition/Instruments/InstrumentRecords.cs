using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Store;

namespace Congener.Acquisition.Instruments;

/// <summary>Finds a lab's instruments by name.</summary>
public sealed class InstrumentRecords(EventStore store, ReadModels readModels)
{
    /// <summary>Each row holds a name alone; the instrument is in its stream.</summary>
    public static ReadModel<Instrument> Names { get; } = new("instruments", stored => stored.Event is InstrumentSaved saved
        ? [new(stored.Stream, new Instrument { Name = saved.Instrument.Name }) { Sort = stored.Stream }]
        : []);

    public static string Stream(string name) => $"instrument/{name.Trim().ToLowerInvariant()}";

    /// <summary>The instrument, if it is on record, and the number of its events.</summary>
    public async Task<(Instrument? Instrument, int Version)> FindAsync(string lab, string name, CancellationToken cancel)
    {
        var history = await store.ReadAsync(lab, Stream(name), cancel);
        return (Current(history), history.Count);
    }

    /// <summary>As it stood at that place in the lab's events. A batch may name an instrument that is not on record.</summary>
    public async Task<Instrument?> OfBatchAsync(string lab, Batch batch, long asOfSequence, CancellationToken cancel)
    {
        var name = batch.Injections.Select(row => row.Instrument).Prepend(batch.Instrument).FirstOrDefault(one => one.Length > 0);
        return name is null
            ? null
            : Current((await store.ReadAsync(lab, Stream(name), cancel)).Where(stored => stored.Sequence <= asOfSequence));
    }

    /// <exception cref="NotFoundException">It is not on record.</exception>
    public async Task<(Instrument Instrument, int Version)> GetAsync(string lab, string name, CancellationToken cancel)
    {
        if (await FindAsync(lab, name, cancel) is ({ } instrument, var version))
        {
            return (instrument, version);
        }

        var known = await readModels.ListAsync(Names, lab, new PageRequest(PageRequest.Largest), cancel);
        throw new NotFoundException(
            $"No instrument '{name}' is on record.{Spelling.Suggest(name, known.Items.Select(one => one.Name))}");
    }

    public async Task<Page<Instrument>> ListAsync(string lab, PageRequest request, CancellationToken cancel)
    {
        var page = await readModels.ListAsync(Names, lab, request, cancel);
        var histories = await store.ReadAsync(lab, [.. page.Items.Select(one => Stream(one.Name))], cancel);
        return page with { Items = [.. histories.Select(Current).OfType<Instrument>()] };
    }

    private static Instrument? Current(IEnumerable<Recorded> history) => Instrument.From(history.Select(stored => stored.Event));
}
