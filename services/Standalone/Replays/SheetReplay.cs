using Congener.Acquisition.Batches;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Congener.Calibration.Review;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;

namespace Congener.Standalone.Replays;

/// <summary>Reads a batch's stored sheets again, and sets them against the batch on record.</summary>
internal static class SheetReplay
{
    private const string Stage = "sheets";

    public static void Run(
        Comparison comparison,
        IReadOnlyList<SheetFile> sheets,
        (Batch Batch, MethodDefinition Method, BatchPlan Plan) recorded,
        IReadOnlyDictionary<string, CalibrationRecord> onRecord)
    {
        // A sequence's sheets need name no file. Its rows get their runs from the record.
        var read = BatchSheets.Read(sheets, queue: true);
        foreach (var fault in read.Faults)
        {
            comparison.Changes(Stage, "reading", "accepted", fault.Describe());
        }

        // What the review finds at fault in other batches' calibrations shows again when the calibration is made.
        AddUnwritten(read.Batch, recorded.Batch);
        var review = BatchReview.Of(read.Batch, recorded.Method, recorded.Plan.CalibrationBatchId, onRecord);
        Submission.NameRuns(review.Batch);
        comparison.CompareInput(Stage, "", recorded.Batch, review.Batch);
    }

    // What the sheets do not say came from the folder, the instrument on record or the instrument itself.
    private static void AddUnwritten(Batch read, Batch recorded)
    {
        static string Either(string written, string otherwise) => written.Length > 0 ? written : otherwise;

        read.Name = Either(read.Name, recorded.Name);
        read.Instrument = Either(read.Instrument, recorded.Instrument);
        read.Channel = Either(read.Channel, recorded.Channel);
        read.CalibrationBatchId = Either(read.CalibrationBatchId, recorded.CalibrationBatchId);
        read.VendorPeaks |= recorded.VendorPeaks;
        read.Sheets.Clear();
        read.Sheets.AddRange(recorded.Sheets);
        var repeated = AddRepeats(read, recorded);
        foreach (var (row, kept) in read.Injections.Zip(recorded.Injections))
        {
            // Skipping or repeating an injection excludes it, and leaves the sheets as they were.
            if (row.Queued || repeated.Contains(row.Source))
            {
                row.Exclude = Either(row.Exclude, kept.Exclude);
            }

            if (row.Run is { File: { } file } && file.Name == kept.Run?.File.Name)
            {
                file.Sha256 = kept.Run.File.Sha256;
            }
            else if (kept.Queued || (row.Run is null ? row.Areas.Count == 0 : row.Exclude.Length > 0))
            {
                (row.Run, row.Queued) = (kept.Run?.Clone(), kept.Queued);
            }
        }
    }

    // A repeat is a row of the sheet, queued again at the end. Returns the places of such rows.
    private static HashSet<Source> AddRepeats(Batch read, Batch recorded)
    {
        var repeats = recorded.Injections.Skip(read.Injections.Count)
            .SelectMany(kept => read.Injections.Where(row => Equals(row.Source, kept.Source)).Take(1)).ToList();
        read.Injections.AddRange(repeats.Select(row => new Injection(row) { Run = null, Queued = true }));
        return [.. repeats.Select(row => row.Source)];
    }
}
