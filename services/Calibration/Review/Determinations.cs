using System.Globalization;
using Congener.Acquisition.V1;

namespace Congener.Calibration.Review;

/// <summary>Tells apart injections that share a name and are not replicates.</summary>
internal static class Determinations
{
    /// <summary>
    /// A control that comes again after a sample, and each further wash, is a determination of its own. The first keeps its
    /// label, so that adding rows changes none above them.
    /// </summary>
    public static void Number(Batch batch)
    {
        var taken = batch.Injections.Select(row => (row.Name, row.Role, row.Determination)).ToHashSet();
        var last = new Dictionary<(string, Role, string), (int SamplesBefore, string Label)>();
        var samples = 0;
        foreach (var row in batch.Injections)
        {
            samples += row.Role == Role.Sample ? 1 : 0;
            if (row.Role is not (Role.Control or Role.Wash))
            {
                continue;
            }

            var typed = (row.Name, row.Role, row.Determination);
            if (last.TryGetValue(typed, out var before))
            {
                row.Determination = row.Role == Role.Control && before.SamplesBefore == samples ? before.Label : NewLabel(row);
            }

            last[typed] = (samples, row.Determination);
        }

        string NewLabel(Injection row) => Enumerable.Range(2, batch.Injections.Count)
            .Select(number => string.Create(CultureInfo.InvariantCulture, $"{row.Determination} {number}").TrimStart())
            .First(label => taken.Add((row.Name, row.Role, label)));
    }
}
