using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Google.Protobuf;

namespace Congener.Acquisition.Batches;

/// <summary>Decides the ids and events of a batch that has passed its review.</summary>
public static class Submission
{
    public static string RunId(Run run, bool vendorPeaks) =>
        Fingerprint.Of(run.File.Sha256, run.Channel, vendorPeaks ? "vendor" : "");

    /// <summary>The caller's choice, else the method that the sheets name.</summary>
    public static MethodChoice? Method(SubmitBatchRequest request) =>
        request.Method is null or { Name: "", Yaml: "" } && request.Batch is { Method.Length: > 0 } batch
            ? new MethodChoice { Name = batch.Method }
            : request.Method;

    /// <summary>A revision is worked by the pinned method, so its sheets must not seem to have chosen another.</summary>
    public static void KeepMethod(string named, string namedBefore, string pinned)
    {
        if (named.Length > 0 && named != namedBefore && !named.Equals(pinned, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"The sheets now name the method '{named}', but a revision keeps {pinned}. Analyze them as a new batch.");
        }
    }

    /// <summary>Gives each run its channel and its id.</summary>
    public static void NameRuns(Batch batch)
    {
        foreach (var run in batch.Injections.Select(row => row.Run).OfType<Run>())
        {
            run.File ??= new RawFile();
            run.Channel = run.Channel.Length > 0 ? run.Channel : batch.Channel;
            run.Id = RunId(run, batch.VendorPeaks);
        }
    }

    /// <summary>
    /// The same content under the same method and engine is the same batch, in any release. A sequence that is queued again
    /// is a new one, since its runs will be.
    /// </summary>
    public static string BatchId(BatchSubmitted content, string requestId) =>
        requestId.Length > 0 ? Fingerprint.Of("request", requestId)
        : content.Batch.Injections.Any(row => row.Queued) ? Fingerprint.Of(Guid.NewGuid().ToString())
        : Fingerprint.Of(new BatchSubmitted(content) { Release = "" });

    /// <summary>The runs that the batch did not have before.</summary>
    public static IEnumerable<IMessage> Acquired(string batchId, Batch batch, Batch? before = null)
    {
        var known = (before?.Injections ?? []).Select(row => row.Run?.Id).ToHashSet();
        return batch.Injections.Index().Where(row => row.Item.Run is { } run && !known.Contains(run.Id))
            .Select(row => new InjectionAcquired { BatchId = batchId, Injection = row.Index + 1, Run = row.Item.Run });
    }

    /// <summary>Each file that the batch names, with the row that names it.</summary>
    public static IReadOnlyList<(RawFile File, Source? Row)> Files(Batch batch) =>
    [
        .. batch.Injections.Where(row => row.Run is not null).Select(row => (row.Run.File, row.Source)),
        .. batch.Sheets.Select(sheet => (sheet, (Source?)null)),
    ];
}
