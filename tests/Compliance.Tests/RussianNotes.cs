using System.Text.RegularExpressions;
using Congener.Documents.Wording;

namespace Congener.Compliance.Tests;

/// <summary>A note with no translation stands in English, so only a test can tell that one lacks.</summary>
internal static partial class RussianNotes
{
    public static void AssertTranslated(IEnumerable<string> notes)
    {
        var left = notes.Distinct().Where(note => Vocabulary.Russian.Recorded(note) is var russian
            && (English().IsMatch(russian) || Sentence().Matches(note).Any(own => russian.Contains(own.Value))));
        Assert.Equal("", string.Join('\n', left));
    }

    // Within quotes stand users' names.
    [GeneratedRegex(@"\b(the|is|of|and|no|not|has|it|in|with|days)\b(?![^«]*»)")]
    private static partial Regex English();

    [GeneratedRegex(@"(?<=^|\. )[A-Z][a-z]+[ .:].*?(\. |$)")]
    private static partial Regex Sentence();
}
