using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;

namespace Congener.Compliance.Detectors;

/// <summary>Keeps each instrument's proofs of linearity.</summary>
public sealed class DetectorRecords(EventStore store, ReadModels readModels)
{
    /// <summary>The latest first, each as it stands on that day, and the number of their events.</summary>
    public async Task<(List<LinearRange> Proofs, int Version)> ReadAsync(
        string lab, string instrument, string day, Instrument? record, CancellationToken cancel)
    {
        var history = await store.ReadAsync(lab, Stream(instrument), cancel);
        var proofs = Proofs.From(history.Select(stored => stored.Event));
        foreach (var proof in proofs.Where(proof => proof.State == ProofState.Standing))
        {
            proof.State = await IsRejectedAsync(lab, proof.BatchId, cancel)
                ? ProofState.BatchRejected
                : Proofs.StateOn(day, proof, record);
        }

        return (proofs, history.Count);
    }

    /// <summary>What a batch's peaks are held to. Null where its instrument has no proof.</summary>
    public async Task<DetectorLimits?> ForAsync(string lab, AssessmentInput input, Instrument? record, CancellationToken cancel)
    {
        var (instrument, calibration) = (input.Batch.Instrument, input.Calibration);
        if (instrument.Length == 0 || input.Determinations.Select(one => one.Date).Max(StringComparer.Ordinal) is not { } day)
        {
            return null;
        }

        var (proofs, _) = await ReadAsync(lab, instrument, day, record, cancel);
        var limits = new DetectorLimits { Ranges = { Proofs.For(day, proofs, record) } };
        if (limits.Ranges.Count > 0 && calibration.BatchId != input.BatchId
            && calibration.Instrument.Equals(instrument, StringComparison.OrdinalIgnoreCase))
        {
            var source = await BatchHistory.ReadAsync(store, lab, calibration.BatchId, Stage.Identification, cancel);
            var standards = Shot.All(source.Batch, source.Injections).Where(shot => shot.Row.Role == Role.Standard);
            limits.EarlierStandards.AddRange(LinearRangeDoubts.Beyond(limits.Ranges, standards));
        }

        return limits.Ranges.Count > 0 ? limits : null;
    }

    public async Task<bool> IsRejectedAsync(string lab, string batchId, CancellationToken cancel) =>
        (await readModels.GetAsync(SignOffRecords.States, lab, [batchId], cancel)).GetValueOrDefault(batchId)?.State
            == SignOffState.Rejected;

    public Task AppendAsync(Caller caller, string instrument, int version, IMessage change, CancellationToken cancel) =>
        store.AppendAsync(caller, new Changes().Expect(Stream(instrument), version).Add(Stream(instrument), change), cancel);

    private static string Stream(string instrument) => "detector/" + instrument.Trim().ToLowerInvariant();
}
