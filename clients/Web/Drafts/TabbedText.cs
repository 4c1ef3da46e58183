using System.Text.RegularExpressions;

namespace Congener.Web.Drafts;

/// <summary>What spreadsheets put on the clipboard: tabs between cells, and quotes around one that has a line break.</summary>
public static partial class TabbedText
{
    public static List<List<string>> Read(string text)
    {
        var lines = text.ReplaceLineEndings("\n");
        List<List<string>> rows = [[]];
        foreach (Match cell in Cell().Matches(lines.EndsWith('\n') ? lines : lines + "\n"))
        {
            var quoted = cell.Groups["quoted"];
            rows[^1].Add(quoted.Success
                ? quoted.Value.Replace("\"\"", "\"", StringComparison.Ordinal).Replace('\n', ' ')
                : cell.Groups["plain"].Value);
            if (cell.Value[^1] == '\n')
            {
                rows.Add([]);
            }
        }

        return rows[..^1];
    }

    [GeneratedRegex("""\G(?:"(?<quoted>(?>[^"\t]|"")*)"|(?<plain>[^\t\n]*))[\t\n]""")]
    private static partial Regex Cell();
}
