using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.Reports;

/// <summary>Fetches a report's traces one at a time, each with its peaks as they were at the reported revision.</summary>
public sealed class ChromatogramRecords(EventStore store, Peers peers)
{
    public async Task<List<Block>> DrawAsync(string lab, ReportedBatch batch, ChromatogramChoice choice, CancellationToken cancel)
    {
        var blocks = new List<Block>();
        IReadOnlyList<Recorded>? named = null;
        foreach (var injection in Chromatograms.Chosen(batch, choice))
        {
            // An analysis leaves out the fitted parts, so they are taken from the record of these very areas.
            named ??= await store.ReadAsync(lab, BatchStreams.Identification(batch.Analysis.BatchId), cancel);
            var whole = named.Select(stored => stored.Event).OfType<PeaksIdentified>().SelectMany(all => all.Injections)
                .LastOrDefault(one => one.Injection == injection.Injection && one.Compounds.Equals(injection.Compounds));
            var row = batch.Content.Batch.Injections[injection.Injection - 1];
            var tables = await store.ReadAsync(lab, BatchStreams.Peaks(batch.Analysis.BatchId, injection.RunId), cancel);
            var table = tables.Select(stored => stored.Event).OfType<PeaksIntegrated>()
                .LastOrDefault(peaks => peaks.Revision == injection.PeaksRevision);
            try
            {
                var recording = await peers.For(lab)
                    .RawFiles.GetSignalAsync(new GetSignalRequest { Run = row.Run }, cancellationToken: cancel);
                blocks.Add(Chromatograms.Draw(batch, whole ?? injection, recording, table?.Peaks ?? []));
            }
            catch (RpcException unreadable) when (unreadable.StatusCode == StatusCode.InvalidArgument && table is null)
            {
                blocks.Add(new Paragraph(
                    batch.Words.Say("{0}: the file cannot be read.", batch.Title(row.Name, row.Determination)), Small: true));
            }
        }

        return blocks;
    }
}
