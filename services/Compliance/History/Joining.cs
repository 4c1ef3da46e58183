using System.Globalization;
using Congener.Compliance.V1;

namespace Congener.Compliance.History;

/// <summary>Which determinations belong together, and in what order.</summary>
internal static class Joining
{
    /// <summary>Sorts as text: by day, then by submission, then by injection.</summary>
    public static string Place(string day, long submission, int injection = 0) =>
        string.Create(CultureInfo.InvariantCulture, $"{day} {submission:D19} {injection:D6}");

    /// <summary>Comes after every place of that day.</summary>
    public static string EndOf(string day) => day + "~";

    /// <summary>No later than it came on record, so that a wrong date cannot put a control after what followed it.</summary>
    public static string Place(this ResultAssessed result) => Place(
        result.ArrivedOn.Length > 0 ? result.ArrivedOn : result.Determination.Date,
        result.Submission,
        result.Determination.Injections.FirstOrDefault());

    /// <summary>A name means something only within its batch; a sample_id, throughout the lab.</summary>
    public static bool IsSameMaterial(this ResultAssessed one, ResultAssessed other)
    {
        var (first, second) = (one.Determination, other.Determination);
        return first.Role == second.Role && one.Spiked == other.Spiked && (first.SampleId.Length > 0 && second.SampleId.Length > 0
            ? first.SampleId.Equals(second.SampleId, StringComparison.OrdinalIgnoreCase)
            : one.BatchId == other.BatchId && first.Name == second.Name);
    }

    /// <summary>Whether the two rest on the same typed areas, or share a raw file.</summary>
    public static bool SharesInjections(this ResultAssessed one, ResultAssessed other) =>
        one.Determination.Provenance is { Evidence.Length: > 0 } first && other.Determination.Provenance is { } second
        && (first.Evidence == second.Evidence || first.Runs.Any(run => second.Runs.Any(same => same.Sha256 == run.Sha256)));

    /// <summary>
    /// Injections that were submitted in several batches count once: in the favoured batch, else in the latest.
    /// </summary>
    public static List<ResultAssessed> CountedOnce(this IReadOnlyList<ResultAssessed> results, string favouredBatch = "")
    {
        long Rank(ResultAssessed result) => result.BatchId == favouredBatch ? long.MaxValue : result.Submission;

        return [.. results.Where(result => !results.Any(other => Rank(other) > Rank(result) && other.SharesInjections(result)))];
    }

    /// <summary>The determinations of the same material that came before this one, oldest first.</summary>
    /// <param name="before">Those of its own batch that were injected before it.</param>
    public static List<ResultAssessed> Earlier(this ResultAssessed result, LabHistory history, IEnumerable<ResultAssessed> before)
    {
        // Injections that come a second time are judged as they were the first time, and not against what followed them.
        List<ResultAssessed> earlier =
        [
            .. history.SameSamples.Where(result.IsSameMaterial).TakeWhile(other => !other.SharesInjections(result)),
            .. before.Where(other => other.IsSameMaterial(result) && !other.SharesInjections(result)),
        ];
        return earlier.CountedOnce(result.BatchId);
    }
}
