using Congener.Acquisition.RawFiles;
using Congener.Acquisition.V1;
using Congener.Integration.Edits;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Google.Protobuf;
using static System.FormattableString;

namespace Congener.Standalone.Replays;

/// <summary>Integrates one run again from its file, and makes its manual edits again.</summary>
/// <param name="Recorded">The revisions of its peak table, or why it has none.</param>
internal sealed record RunReplay(
    Run Run, MethodDefinition Method, bool VendorPeaks, IReadOnlyList<IMessage> Recorded, IReadOnlyList<PeaksEdited> Edits)
{
    private const string Stage = "peaks";

    // No results themselves. What follows from them is compared with the naming of the peaks.
    private static readonly string[] Hints = ["sketch", "bluntness"];

    /// <returns>The last revision that could be made, or why there is none.</returns>
    public IMessage From(byte[] bytes, string batchId, Comparison comparison)
    {
        GetSignalResponse recording;
        List<PeaksIntegrated> revisions;
        try
        {
            recording = RunSignal.Of(Run, bytes);
            revisions = [RunTable.Of(recording, Method.Integration, VendorPeaks)];
        }
        catch (BadInputException error)
        {
            // The wording of a refusal is no part of the result.
            var failed = Recorded is [IntegrationFailed same]
                ? same
                : new IntegrationFailed { RunId = Run.Id, Cause = error.Message };
            comparison.Compare(Stage, Run.File.Name, Recorded is [var first, ..] ? first : null, failed);
            return failed;
        }

        (revisions[0].BatchId, revisions[0].RunId) = (batchId, Run.Id);
        var signal = VendorPeaks || Edits.Count == 0 ? null : RunTable.SignalOf(recording);
        foreach (var (place, edited) in Edits.Index())
        {
            try
            {
                var edit = edited.Edit ?? new PeakEdit();
                if (comparison.Maker == Maker.OtherEngine && Recorded.ElementAtOrDefault(place) is PeaksIntegrated then)
                {
                    edit = EditNumbers.Carry(edit, then.Peaks, revisions[^1].Peaks);
                }

                revisions.Add(PeakEditor.Apply(revisions, edit, signal, Method));
            }
            catch (BadInputException error)
            {
                comparison.Changes(Stage, Invariant($"{Run.File.Name}, edit {place + 1}"), "made", error.Message);
            }
        }

        for (var place = 0; place < Math.Max(Recorded.Count, revisions.Count); place++)
        {
            comparison.Compare(
                Stage, Invariant($"{Run.File.Name}, revision {place + 1}"), Recorded.ElementAtOrDefault(place),
                revisions.ElementAtOrDefault(place), Hints);
        }

        return revisions[^1];
    }
}
