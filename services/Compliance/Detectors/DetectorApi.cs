using Congener.Acquisition.V1;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.Detectors;

public sealed class DetectorApi(DetectorRecords records, EventStore store, ReadModels readModels)
    : DetectorService.DetectorServiceBase
{
    private static readonly string Always = LabDate.Format(DateOnly.MaxValue);

    public override async Task<ProveLinearRangeResponse> ProveLinearRange(
        ProveLinearRangeRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var batch = await BatchHistory.ReadAsync(store, caller.Lab, request.BatchId, Stage.Identification, cancel);
        if (!batch.CaughtUp(Stage.Identification) || await records.IsRejectedAsync(caller.Lab, batch.Id, cancel))
        {
            throw new NotAllowedException($"The batch '{batch.Id}' proves nothing: it was rejected, or is still being worked.");
        }

        var range = TwoLoads.Prove(batch.Batch, batch.Injections, request.Solution, batch.SubmittedOn);
        var (proofs, version, record) = await ReadAsync(range.Instrument, context);
        (range.BatchId, range.Detector) = (batch.Id, record?.Detector ?? "");
        var proven = new LinearRange(range) { State = Proofs.StateOn(Always, range, record) };
        var changed = !proofs.Contains(proven);
        if (changed && !request.ValidateOnly)
        {
            await records.AppendAsync(caller, range.Instrument, version, new LinearRangeProven { Range = range }, cancel);
        }

        return new ProveLinearRangeResponse { Range = proven, Changed = changed };
    }

    public override async Task<WithdrawLinearRangeResponse> WithdrawLinearRange(
        WithdrawLinearRangeRequest request, ServerCallContext context)
    {
        var reason = Withdrawal.Reason(request.Reason);
        var (proofs, version, _) = await ReadAsync(request.Instrument, context);
        var proof = proofs.Find(one => one.BatchId == request.BatchId)
            ?? throw new NotFoundException($"'{request.Instrument}' has no proof from the batch '{request.BatchId}'.");
        var changed = proof.State != ProofState.Withdrawn;
        if (changed)
        {
            proof.State = ProofState.Withdrawn;
            var gone = new LinearRangeWithdrawn { Instrument = proof.Instrument, ProofBatchId = proof.BatchId, Reason = reason };
            await records.AppendAsync(Caller.Of(context), proof.Instrument, version, gone, context.CancellationToken);
        }

        return new WithdrawLinearRangeResponse { Range = proof, Changed = changed };
    }

    public override async Task<GetLinearRangesResponse> GetLinearRanges(GetLinearRangesRequest request, ServerCallContext context)
    {
        var (proofs, _, record) = await ReadAsync(request.Instrument, context);
        if (proofs.Count == 0 && record is null)
        {
            var uses = await readModels.AllAsync(HistoryRecords.InUse, Caller.Of(context).Lab, null, context.CancellationToken);
            if (!uses.Exists(use => use.Instrument.Equals(request.Instrument.Trim(), StringComparison.OrdinalIgnoreCase)))
            {
                throw new NotFoundException($"No record or batch names the instrument '{request.Instrument}'."
                    + Spelling.Suggest(request.Instrument, uses.Select(use => use.Instrument)));
            }
        }

        return new GetLinearRangesResponse { Ranges = { proofs } };
    }

    private async Task<(List<LinearRange> Proofs, int Version, Instrument? Record)> ReadAsync(
        string instrument, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var record = Instrument.From(
            (await store.ReadAsync(lab, Instrument.StreamOf(instrument), cancel)).Select(stored => stored.Event));
        var (proofs, version) = await records.ReadAsync(lab, instrument, Always, record, cancel);
        return (proofs, version, record);
    }
}
