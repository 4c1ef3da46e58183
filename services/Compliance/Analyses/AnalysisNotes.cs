using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Metrology;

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

        var replicates = batch.Injections.Where(row => row is { Exclude: "", Role: Role.Sample or Role.Control })
            .GroupBy(row => (row.Name, row.Role, row.Determination));
        foreach (var name in replicates.Where(same => Differ(same, row => row.Date) || Differ(same, row => row.Operator))
            .Select(same => same.Key.Name).Distinct())
        {
            yield return $"The replicates of '{name}' are from different days or operators. "
                + "If they are separate results, tell them apart in the column 'determination'.";
        }

        // A spreadsheet keeps 40 % as 0.4, and a result per litre of alcohol is then a hundred times too high.
        var weak = batch.Injections.Where(row => row is { Exclude: "", HasAbv: true, Abv: < 1 });
        foreach (var row in weak.DistinctBy(row => row.Name))
        {
            yield return $"The strength of '{row.Name}' is taken as {Rounding.Brief(row.Abv)} %vol. Was it meant as a fraction?";
        }

        foreach (var edit in edits)
        {
            foreach (var (row, number) in runs[edit.RunId])
            {
                yield return $"The peaks of injection {Text(number)} ({row.Name}) were edited by hand: {Sentence(edit.Reason)}";
            }
        }
    }

    private static bool Differ(IEnumerable<Injection> rows, Func<Injection, string> column) =>
        rows.Select(column).Where(text => text.Length > 0).DistinctBy(Spelling.Key).Count() > 1;

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Sentence(string reason) => reason.TrimEnd('.') + ".";
}
