using System.Text.Json;
using System.Text.RegularExpressions;
using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Wording;

namespace Congener.Documents.Tests.Wording;

public partial class VocabularyTests
{
    private static Vocabulary Russian => Vocabulary.Russian;

    [Fact]
    public void Every_phrase_of_the_reports_has_a_translation()
    {
        var phrases =
            new[] { "Compliance/Reports", "Documents/Model", "Documents/Rendering", "Documents.Wording", "CentralQc/Rounds" }
            .SelectMany(
                folder => Directory.EnumerateFiles(Repository.PathOf("services", folder), "*.cs", SearchOption.AllDirectories))
            .SelectMany(file => Said().Matches(Joint().Replace(File.ReadAllText(file), "")))
            .Select(match => match.Groups[1].Value).ToList();

        Assert.True(phrases.Count > 100);
        Assert.DoesNotContain(phrases, phrase => Russian.Say(phrase) == phrase);
    }

    [Theory]
    [InlineData(typeof(CheckKind))]
    [InlineData(typeof(Verdict))]
    [InlineData(typeof(Meaning))]
    [InlineData(typeof(SignOffState))]
    [InlineData(typeof(AnalysisState))]
    [InlineData(typeof(Role))]
    [InlineData(typeof(UncertaintySource))]
    [InlineData(typeof(WindowKind))]
    [InlineData(typeof(Finding))]
    [InlineData(typeof(Quantitation.V1.UncertaintyBasis))]
    public void Every_term_of_the_api_has_a_translation(Type terms) =>
        Assert.DoesNotContain(Enum.GetValues(terms).Cast<Enum>().Skip(1), term => Russian.Of(term).Any(char.IsAsciiLetter));

    [Theory]
    [InlineData("russian.json")]
    [InlineData("russian-notes.json")]
    [InlineData("russian-faults.json")]
    public void A_translation_has_the_gaps_of_its_original(string file)
    {
        static string Gaps(string text) => string.Concat(Gap().Matches(text).Select(gap => gap.Groups[1].Value).Order());
        var book = JsonSerializer.Deserialize<Dictionary<string,
            string>>(File.ReadAllText(Repository.PathOf("services/Documents.Wording", file)))!;

        Assert.DoesNotContain(book, phrase => Gaps(phrase.Key) != Gaps(phrase.Value));
    }

    [Theory]
    [InlineData("There is no ethanol peak.", "Нет пика: этанол.")]
    [InlineData(
        "Recovery 98.5 %. Something new. Keeps until 2025-01-31.", "Извлечение 98,5 %. Something new. Годен до 31.01.2025.")]
    [InlineData("Injection 4 (Lot 1.5) is excluded: vial {0} broke.", "Ввод 4 (Lot 1.5) исключён: vial {0} broke.")]
    [InlineData("Not measured: acetal, furfural.", "Не измерено: ацеталь, фурфурол.")]
    public void A_recorded_note_is_translated_and_a_users_words_are_kept(string recorded, string expected)
    {
        Assert.Equal(expected, Russian.Recorded(recorded));
        Assert.Equal(recorded, Vocabulary.English.Recorded(recorded));
    }

    [GeneratedRegex("Say\\(\\s*\"([^\"]+)\"")]
    private static partial Regex Said();

    [GeneratedRegex("\"\\s+\\+ \"")]
    private static partial Regex Joint();

    [GeneratedRegex(@"\{(\d)")]
    private static partial Regex Gap();

    [Theory]
    [InlineData(167.6, "170")]
    [InlineData(5.94, "5,9")]
    [InlineData(0, "")]
    public void An_expanded_uncertainty_has_two_digits(double expanded, string shown) =>
        Assert.Equal(shown, Vocabulary.Russian.Expanded(new() { Expanded = expanded }).Text);
}
