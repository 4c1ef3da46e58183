using System.Globalization;
using Congener.Acquisition.Inbox;
using Congener.Acquisition.Instruments;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.Sequences;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.Acquisition.Batches;

public sealed class BatchApi(
    EventStore store, ReadModels readModels, RawFileRecords files, InstrumentRecords instruments, ArrivalRecords arrivals,
    Peers peers)
    : BatchService.BatchServiceBase
{
    public override Task<ReadSheetsResponse> ReadSheets(ReadSheetsRequest request, ServerCallContext context) =>
        Task.FromResult(BatchSheets.Read(request.Files, request.Queue, request.WithCells));

    public override async Task<SubmitBatchResponse> SubmitBatch(SubmitBatchRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var asked = new CheckBatchRequest { Batch = request.Batch, Choice = Submission.Method(request) };
        var review = await ReviewAsync(caller.Lab, asked, long.MaxValue, cancel);
        if (request.ValidateOnly)
        {
            return new SubmitBatchResponse { Faults = { review.Faults } };
        }

        await AcceptAsync(caller.Lab, review, cancel);
        var submitted = new BatchSubmitted { Batch = review.Batch, Method = review.Method, Plan = review.Plan };
        (submitted.EngineRevision, submitted.Release) = (Engine.Revision, Engine.Version);
        submitted.BatchId = Submission.BatchId(submitted, request.RequestId);
        while (true)
        {
            var stream = BatchStreams.Batch(submitted.BatchId);
            try
            {
                var changes = new Changes().Expect(stream, 0)
                    .Add(stream, [submitted, .. Submission.Acquired(submitted.BatchId, submitted.Batch)]);
                await store.AppendAsync(caller, changes, cancel);
                return new SubmitBatchResponse { BatchId = submitted.BatchId };
            }
            catch (StreamChangedException)
            {
                var events = await store.ReadAsync(caller.Lab, stream, cancel);
                if (request.RequestId.Length > 0 || !events.Any(stored => stored.Event is BatchRevised))
                {
                    return new SubmitBatchResponse { BatchId = submitted.BatchId, AlreadyOnRecord = true };
                }

                // That batch has been revised, so it no longer says what these sheets say.
                submitted.BatchId = Fingerprint.Of(submitted.BatchId);
            }
        }
    }

    public override async Task<ReviseBatchResponse> ReviseBatch(ReviseBatchRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        if (string.IsNullOrWhiteSpace(request.Reason))
        {
            throw new BadInputException("Revising a batch needs a reason.");
        }

        var history = await BatchHistory.ReadAsync(store, caller.Lab, request.BatchId, Stage.Submission, cancel);
        var stream = BatchStreams.Batch(history.Id);
        if (request.Etag.Length > 0 && request.Etag != Etag(history))
        {
            throw new StreamChangedException(stream);
        }

        Submission.KeepMethod(request.Batch?.Method ?? "", history.Batch.Method, history.Method.Name);
        var delivered = await arrivals.DeliveredAsync(caller.Lab, history.Id, history.Batch, cancel);
        SequenceChanges.KeepRuns(request.Batch ??= new Batch(), history.Batch, delivered);

        // The instrument counts as it was at submission: a later column's retention times do not fit these runs.
        var asked = new CheckBatchRequest { Batch = request.Batch, Pinned = history.Method, RevisedBatchId = history.Id };
        var review = await ReviewAsync(caller.Lab, asked, history.Events(Stage.Submission)[0].Sequence, cancel);
        await AcceptAsync(caller.Lab, review, cancel);
        if (review.Batch.Equals(history.Batch))
        {
            return new ReviseBatchResponse();
        }

        var revised =
            new BatchRevised { BatchId = history.Id, Batch = review.Batch, Plan = review.Plan, Reason = request.Reason };
        var acquired = Submission.Acquired(history.Id, review.Batch, history.Batch);
        await store.AppendAsync(caller, history.Change().Add(stream, [revised, .. acquired]), cancel);
        return new ReviseBatchResponse { Changed = true };
    }

    public override async Task<GetBatchResponse> GetBatch(GetBatchRequest request, ServerCallContext context)
    {
        var history = await BatchHistory.ReadAsync(
            store, Caller.Of(context).Lab, request.BatchId, Stage.Submission, context.CancellationToken);
        return new GetBatchResponse { Batch = history.Batch, Method = history.Method, Plan = history.Plan, Etag = Etag(history) };
    }

    public override async Task<ListBatchesResponse> ListBatches(ListBatchesRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken) { NewestFirst = true, Search = request.Search };
        var page = await readModels.ListAsync(BatchRecords.Summaries, Caller.Of(context).Lab, wanted, context.CancellationToken);
        return new ListBatchesResponse { Batches = { page.Items }, NextPageToken = page.NextToken };
    }

    private static string Etag(BatchHistory history) =>
        history.Events(Stage.Submission).Count.ToString(CultureInfo.InvariantCulture);

    private async Task<CheckBatchResponse> ReviewAsync(
        string lab, CheckBatchRequest request, long asOfSequence, CancellationToken cancel)
    {
        if (request.Batch is { } batch && await instruments.OfBatchAsync(lab, batch, asOfSequence, cancel) is { } instrument)
        {
            batch.Channel = batch.Channel.Length > 0 ? batch.Channel : instrument.Channel;
            request.InstrumentRetention.AddRange(instrument.Retention);
        }

        return await peers.For(lab).Calibrations.CheckBatchAsync(request, cancellationToken: cancel);
    }

    // Refuses a faulty batch, or one whose files are not in the store, and names the runs of a sound one.
    private async Task AcceptAsync(string lab, CheckBatchResponse review, CancellationToken cancel)
    {
        RefusedException.ThrowIfAny(review.Faults);
        Submission.NameRuns(review.Batch);
        var named = Submission.Files(review.Batch);
        var missing = await files.MissingAsync(lab, [.. named.Select(one => one.File.Sha256)], cancel);
        RefusedException.ThrowIfAny([.. named.Where(one => missing.Contains(one.File.Sha256)).Select(one =>
            Fault.At(one.Row, "file", $"'{one.File.Name}' is not in the store. Upload it first, and give its SHA-256."))]);
        await files.StampAsync(lab, [.. review.Batch.Injections.Select(row => row.Run).OfType<Run>()], cancel);
    }
}
