using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Store;

namespace Congener.Compliance.Traces;

/// <summary>Gathers the batches that a result rests on, each as it stood when it was used.</summary>
public sealed class TraceRecords(Journal journal)
{
    private const int MostBatches = 100;

    /// <summary>Of the results as they were last assessed: one tree for each determination that fits.</summary>
    /// <exception cref="NotFoundException">There is no such batch, sample or result.</exception>
    public async Task<IReadOnlyList<TraceNode>> TraceAsync(string lab, TraceResultRequest request, CancellationToken cancel)
    {
        var archive = BatchArchive.Of(
            request.BatchId, await journal.ReadBatchAsync(lab, request.BatchId, cancel), Stage.Assessment);
        if (archive.History.Last(Stage.Assessment) is BatchRefused { Faults: [var fault, ..] })
        {
            throw new NotAllowedException($"The batch was refused, and has no results. {fault.Describe()}");
        }

        var all = archive.History.Assessed;
        var name = Choose(request.Name, all.Select(one => one.Determination.Name), "The batch has no results for");
        var named = all.Where(one => one.Determination.Name == name).ToList();
        if (request.HasDetermination)
        {
            var which = Choose(
                request.Determination, named.Select(one => one.Determination.Determination_), $"{name} has no determination");
            named.RemoveAll(one => one.Determination.Determination_ != which);
        }

        var results = named.ConvertAll(one => one.Determination.Results.Concat(one.Determination.Sums).ToList());
        var compounds = results.SelectMany(own => own, (_, result) => result.Compound).ToList();
        var spelt = compounds.Contains(request.Compound) ? request.Compound : Spelt(request.Compound, archive.History.Method);
        var compound = Choose(spelt, compounds, $"{name} has no result for");
        var batch = await GatherAsync(lab, archive, [], cancel);
        return
        [
            .. named.SelectMany((one, place) => results[place].Where(result => result.Compound == compound)
                .Select(result => ResultTrace.Of(batch, one, result))),
        ];
    }

    private static string Spelt(string typed, MethodDefinition method) =>
        method.Compounds.FirstOrDefault(one => one.Synonyms.Append(one.NameRu).Contains(typed, StringComparer.OrdinalIgnoreCase))
            ?.Name ?? CompoundCatalogue.Find(typed)?.Name ?? typed;

    // Letter case counts only where it tells two names apart.
    private static string Choose(string typed, IEnumerable<string> names, string lack)
    {
        var known = names.Distinct().ToList();
        return known.Find(name => name == typed)
            ?? known.Find(name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new NotFoundException($"{lack} '{typed}'.{Spelling.Suggest(typed, known)}");
    }

    private async Task<TracedBatch> GatherAsync(
        string lab, BatchArchive archive, Dictionary<(string, long), TracedBatch?> gathered, CancellationToken cancel)
    {
        var sources = new Dictionary<string, TracedBatch>();
        foreach (var id in archive.Sources.TakeWhile(_ => gathered.Count < MostBatches))
        {
            var source = BatchArchive.Of(
                id, await journal.ReadBatchAsync(lab, id, cancel), Stage.Calibration, archive.CalibratedAt);
            var key = (id, source.CalibratedAt);
            if (gathered.TryAdd(key, null))
            {
                gathered[key] = await GatherAsync(lab, source, gathered, cancel);
            }

            if (gathered[key] is { } traced)
            {
                sources[id] = traced;
            }
        }

        var history = archive.History;
        return new TracedBatch(
            history.Id, history.Batch, history.Method, history.Injections, history.Calibration ?? new CalibrationRecord())
        {
            Edits = [.. history.Events(Stage.Edits).Where(stored => stored.Event is PeaksEdited)
                .Select(stored => new TracedEdit((PeaksEdited)stored.Event, stored.User, stored.Time))],
            Sources = sources,
        };
    }
}
