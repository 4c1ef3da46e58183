using System.Text.RegularExpressions;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>Compares what a page shows with what was printed, and learns the real ids and hashes.</summary>
internal sealed partial class Transcript
{
    private const string Gap = "...";

    private readonly Dictionary<string, string> real = [];

    public string WithRealIds(string text) => Id().Replace(text, id => real.GetValueOrDefault(id.Value, id.Value));

    /// <summary>The widths of columns and empty lines do not count.</summary>
    public bool Matches(string shown, string printed)
    {
        var pattern = string.Concat(Lines(WithRealIds(shown)).Select(line => line == Gap ? @"(?:.*\n)*?" : PatternOf(line)));
        var match = Regex.Match(string.Concat(Lines(printed).Select(line => line + "\n")), $@"\A{pattern}\z");
        var ids = match.Groups.Values.Skip(1).ToList();
        ids.ForEach(id => real[id.Name["id".Length..]] = id.Value);
        return match.Success && ids.TrueForAll(id => id.Captures.All(capture => capture.Value == id.Value));
    }

    private static IEnumerable<string> Lines(string text) =>
        text.Split('\n').Select(line => Spaces().Replace(line.Trim(), " ")).Where(line => line.Length > 0);

    private static string PatternOf(string line) => Id().Replace(
        string.Join(".*", line.Split(Gap).Select(Regex.Escape)), id => $"(?<id{id.Value}>[0-9a-f]{{{id.Length}}})") + @"\n";

    [GeneratedRegex(@"\b[0-9a-f]{12,}\b")]
    private static partial Regex Id();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();
}
