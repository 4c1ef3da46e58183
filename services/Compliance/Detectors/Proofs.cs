using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Google.Protobuf;

namespace Congener.Compliance.Detectors;

/// <summary>An instrument's proofs of linearity, and which of them speak for a day.</summary>
public static class Proofs
{
    /// <summary>As their events leave them, the latest first. Each is standing or withdrawn.</summary>
    public static List<LinearRange> From(IEnumerable<IMessage> events)
    {
        var proofs = new List<LinearRange>();
        foreach (var stored in events)
        {
            if (stored is LinearRangeProven { Range: var range })
            {
                proofs.RemoveAll(earlier => earlier.BatchId == range.BatchId);
                proofs.Insert(0, new LinearRange(range) { State = ProofState.Standing });
            }
            else if (stored is LinearRangeWithdrawn withdrawn)
            {
                proofs.Single(proof => proof.BatchId == withdrawn.ProofBatchId).State = ProofState.Withdrawn;
            }
        }

        return [.. proofs.OrderByDescending(proof => proof.Date, StringComparer.Ordinal)];
    }

    /// <summary>How a standing proof stands on a day.</summary>
    public static ProofState StateOn(string day, LinearRange proof, Instrument? instrument) =>
        proof.Detector.Length > 0 && Spelling.Key(proof.Detector) != Spelling.Key(instrument?.Detector ?? "")
            ? ProofState.DetectorChanged
        : IsRepaired(instrument, proof.Date, day) ? ProofState.Repaired
        : ProofState.Standing;

    /// <summary>A later proof speaks for an earlier day too, unless the instrument was repaired between them.</summary>
    public static IEnumerable<LinearRange> For(string day, IEnumerable<LinearRange> proofs, Instrument? instrument) => proofs
        .Where(proof => proof.State is not (ProofState.Withdrawn or ProofState.BatchRejected))
        .Where(proof => !IsRepaired(instrument, day, proof.Date));

    // Work of the same day as a repair is taken as done after it.
    private static bool IsRepaired(Instrument? instrument, string after, string until) => (instrument?.Log ?? []).Any(entry =>
        entry.Occurrence == Occurrence.Repair
        && string.CompareOrdinal(entry.Date, after) > 0 && string.CompareOrdinal(entry.Date, until) <= 0);
}
