using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Congener.Documents.Wording;

/// <summary>English phrases and their translations, from embedded JSON files. {0} stands for a part that varies.</summary>
public sealed partial class Phrasebook
{
    private readonly Dictionary<string, string> phrases;
    private readonly List<(string[] Literals, string Translation)> patterns;

    public Phrasebook(Assembly holder, params string[] resources)
    {
        phrases = resources.SelectMany(resource => Read(holder, resource)).DistinctBy(phrase => phrase.Key).ToDictionary();
        patterns =
        [
            .. phrases.Select(phrase => (Literals: Gap().Split(phrase.Key), Translation: phrase.Value))
                .Where(pattern => pattern.Literals.Length > 1)
                .OrderByDescending(pattern => pattern.Literals.Sum(text => text.Length)),
        ];
    }

    public string? Find(string english) => phrases.GetValueOrDefault(english);

    /// <summary>Translates a text whose varying parts are filled in already.</summary>
    /// <param name="part">Given the letter of a gap such as {0:n}, or none, and what filled it.</param>
    public string? Match(string english, Func<string, string, string> part)
    {
        foreach (var (literals, translation) in patterns)
        {
            if (Parts(english, literals) is { } parts)
            {
                return Filling().Replace(translation, gap => part(gap.Groups[2].Value, parts[gap.Groups[1].Value[0] - '0']));
            }
        }

        return null;
    }

    private static Dictionary<string, string> Read(Assembly holder, string resource)
    {
        using var file = holder.GetManifestResourceStream(resource)!;
        return JsonSerializer.Deserialize<Dictionary<string, string>>(file)!;
    }

    private static List<string>? Parts(string text, string[] literals)
    {
        var (from, end) = (literals[0].Length, text.Length - literals[^1].Length);
        if (from > end || !text.StartsWith(literals[0], StringComparison.Ordinal)
            || !text.EndsWith(literals[^1], StringComparison.Ordinal))
        {
            return null;
        }

        var parts = new List<string>();
        foreach (var literal in literals[1..^1])
        {
            var at = text.IndexOf(literal, from, end - from, StringComparison.Ordinal);
            if (at < 0)
            {
                return null;
            }

            parts.Add(text[from..at]);
            from = at + literal.Length;
        }

        return [.. parts, text[from..end]];
    }

    [GeneratedRegex(@"\{\d\}")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\{(\d)(?::(\w))?\}")]
    private static partial Regex Filling();
}
