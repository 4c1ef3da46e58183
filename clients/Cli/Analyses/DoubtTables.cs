using Congener.Cli.Common;
using Congener.Documents.Wording;

namespace Congener.Cli.Analyses;

internal static class DoubtTables
{
    // A doubt is prose, and is wrapped to a width that reads well.
    private const int Columns = 110;

    public static IEnumerable<string> Alarms(DoubtList doubts) =>
        doubts.Alarms.Select(entry => $"DANGER. {entry.Alarm(Vocabulary.English)}");

    /// <param name="more">What else there is to say of the doubt with this number.</param>
    public static TextTable Of(IReadOnlyList<ListedDoubt> entries, Func<int, string>? more = null)
    {
        var table = new TextTable(entries is [{ Number: > 1 }, ..] ? "Doubts, numbered on from the failed checks" : "Doubts");
        var words = Vocabulary.English;
        foreach (var entry in entries)
        {
            var advice = entry.Advise(words);
            string[] paragraphs =
            [
                entry.Subject(words), entry.Explain(words), advice.Length > 0 ? $"To settle it: {advice}" : "",
                more?.Invoke(entry.Number) ?? "",
            ];
            table.Add(paragraphs.SelectMany(Wrapped).Index(), line => [line.Index == 0 ? (Cell)entry.Number : "", line.Item]);
        }

        return table;
    }

    public static IEnumerable<string> Wrapped(string text)
    {
        while (text.Length > Columns && text.LastIndexOf(' ', Columns) is > 0 and var gap)
        {
            // A figure keeps its per cent sign.
            gap = text.ElementAtOrDefault(gap + 1) == '%' && text.LastIndexOf(' ', gap - 1) is > 0 and var before ? before : gap;
            yield return text[..gap];
            text = text[(gap + 1)..];
        }

        if (text.Length > 0)
        {
            yield return text;
        }
    }
}
