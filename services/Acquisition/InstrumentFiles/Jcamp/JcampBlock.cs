using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Jcamp;

/// <summary>What stands between <c>##TITLE=</c> and <c>##END=</c>: labelled values, and the lines of one table.</summary>
internal sealed class JcampBlock
{
    private readonly HeaderFields fields = new();

    /// <summary>XYDATA or XYPOINTS; empty if the block has neither.</summary>
    public string TableLabel { get; private set; } = "";

    public List<(int Number, string Text)> Rows { get; } = [];

    /// <summary>By a label's letters and digits; empty if absent.</summary>
    public string this[string label] => fields[label];

    /// <summary>Those of a linked file too, in the order in which they end.</summary>
    public static List<JcampBlock> ReadAll(LineReader lines)
    {
        var (open, closed, inTable) = (new Stack<JcampBlock>(), new List<JcampBlock>(), false);
        while (lines.Next() is { } whole)
        {
            var line = (whole.IndexOf("$$", StringComparison.Ordinal) is >= 0 and var comment ? whole[..comment] : whole).Trim();
            if (LabelOf(line) is not var (label, value))
            {
                if (inTable && line.Length > 0)
                {
                    open.Peek().Rows.Add((lines.LineNumber, line));
                    FileLimits.Check(open.Peek().Rows.Count - 1, FileLimits.Points, "points in a channel");
                }

                continue;
            }

            // "##=" is a comment.
            if (label.Length == 0)
            {
                continue;
            }

            inTable = label is "XYDATA" or "XYPOINTS";
            if (open.Count == 0 || (label == "TITLE" && open.Peek().fields.Values(label).Length > 0))
            {
                open.Push(new JcampBlock());
                FileLimits.Check(open.Count + closed.Count - 1, FileLimits.Runs, "runs");
            }

            if (label == "END")
            {
                closed.Add(open.Pop());
            }
            else
            {
                open.Peek().Add(label, value, lines.LineNumber);
            }
        }

        return open.Count == 0 ? closed : throw new BadInputException("the JCAMP-DX file is cut short: it lacks its ##END=.");
    }

    /// <summary>Null if absent.</summary>
    public double? Number(string label) => this[label].Length > 0 ? Cells.Required(this[label], $"JCAMP-DX's ##{label}") : null;

    // Letter case, spaces, dashes, slashes and underscores do not count in a label. A vendor's own starts with a sign.
    private static (string Label, string Value)? LabelOf(string line) =>
        line.StartsWith("##", StringComparison.Ordinal) && line[2..].Split('=', 2) is [var label, .. var value]
            ? (string.Concat(label.ToUpperInvariant().Where(letter => !" \t-/_".Contains(letter))), string.Concat(value).Trim())
            : null;

    private void Add(string label, string value, int line)
    {
        if (label is "XYDATA" or "XYPOINTS")
        {
            TableLabel = TableLabel.Length == 0
                ? label
                : throw new BadInputException($"line {line}: the JCAMP-DX block has a second table.");
        }

        fields.Add(label, value);
    }
}
