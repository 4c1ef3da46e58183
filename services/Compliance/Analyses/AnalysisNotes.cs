using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Integration.V1;

namespace Congener.Compliance.Analyses;

/// <summary>What a reviewer should know about how a batch's injections were used.</summary>
public static class AnalysisNotes
{
    public static IEnumerable<string> Of(Batch batch, IEnumerable<PeaksEdited> edits)
    {
        var rows = batch.Injections.Select((row, index) => (Row: row, Number: index + 1)).ToList();
        foreach (var (row, number) in rows.Where(one => one.Row.Exclude.Length > 0))
        {
            yield return $"Injection {Text(number)} ({row.Name}) is excluded: {Sentence(row.Exclude)}";
        }

        var runs = rows.Where(one => one.Row is { Exclude: "", Run.Id.Length: > 0 }).ToLookup(one => one.Row.Run.Id);
        foreach (var same in runs.Where(same => same.Count() > 1))
        {
            yield return $"Injections {string.Join(", ", same.Select(one => $"{Text(one.Number)} ({one.Row.Name})"))} "
                + $"are one and the same file, {same.First().Row.Run.File?.Name}.";
        }

        foreach (var edit in edits)
        {
            foreach (var (row, number) in runs[edit.RunId])
            {
                yield return $"The peaks of injection {Text(number)} ({row.Name}) were edited by hand: {Sentence(edit.Reason)}";
            }
        }
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Sentence(string reason) => reason.TrimEnd('.') + ".";
}
