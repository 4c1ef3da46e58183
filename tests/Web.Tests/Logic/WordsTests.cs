using System.Text.Json;
using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Web.Wording;

namespace Congener.Web.Tests.Logic;

public partial class WordsTests
{
    [Fact]
    public void Every_phrase_of_the_console_has_a_translation_with_the_same_gaps()
    {
        object[] gaps = ["⓪", "①", "②"];
        var phrases = Directory.EnumerateFiles(Repository.PathOf("clients", "Web"), "*", SearchOption.AllDirectories)
            .Where(file => Source().IsMatch(file)).SelectMany(file => Phrase().Matches(File.ReadAllText(file)))
            .SelectMany(match => match.Groups[1].Value.Split('|')).Select(phrase => phrase.TrimStart('#'))
            .Where(phrase => phrase.Count(char.IsAsciiLetter) > 1).Distinct().ToList();
        static string Gaps(string text) => string.Concat(text.Where(letter => letter is '⓪' or '①' or '②').Order());

        Assert.True(phrases.Count > 300);
        Assert.Empty(phrases.Where(phrase => Words.Russian[phrase, gaps] == Words.English[phrase, gaps]).ToList());
        Assert.DoesNotContain(phrases, phrase => Gaps(Words.Russian[phrase, gaps]) != Gaps(Words.English[phrase, gaps]));
    }

    [Theory]
    [InlineData(typeof(Common.V1.UserRole))]
    [InlineData(typeof(Acquisition.V1.LinkState))]
    [InlineData(typeof(Calibration.V1.Placement))]
    [InlineData(typeof(Compliance.V1.ChromatogramChoice))]
    [InlineData(typeof(Compliance.V1.DecisionRule))]
    [InlineData(typeof(Integration.V1.PeakType))]
    [InlineData(typeof(Methods.V1.Occurrence))]
    public void Every_term_that_is_shown_has_a_translation(Type terms) =>
        Assert.DoesNotContain(Enum.GetValues(terms).Cast<Enum>().Skip(1), term => Words.Russian.Of(term).Any(char.IsAsciiLetter));

    [Theory]
    [InlineData("An edit needs a reason, of at most 1000 characters.", "Правка: укажите причину (не длиннее 1000 знаков).")]
    [InlineData("It cannot be read. run.cdf: this is a picture (PNG). Copy it again.",
        "Файл не читается. run.cdf: это изображение (PNG). Скопируйте его заново.")]
    [InlineData("methanol has two factors.", "Задано два коэффициента: метанол.")]
    [InlineData("'1.2.3' is not a number. Write the peak's area, or n.d. if there is no peak.",
        "«1.2.3» не является числом. Напишите площадь пика или н.о., если пика нет.")]
    [InlineData("4.9 min is not within the peak, which runs from 4.650 to 4.850 min.",
        "4,9 мин лежит вне пика, который идёт от 4,650 до 4,850 мин.")]
    public void A_refusal_is_translated_and_what_was_typed_is_kept(string refusal, string expected)
    {
        Assert.Equal(expected, Words.Russian.Recorded(refusal));
        Assert.Equal(refusal, Words.English.Recorded(refusal));
    }

    [Fact]
    public void Every_translated_fault_is_still_worded_so_by_a_service()
    {
        var sources = string.Concat(Directory.EnumerateFiles(Repository.PathOf("services"), "*.cs", SearchOption.AllDirectories)
            .Where(file => Source().IsMatch(file)).Select(File.ReadAllText));
        var said = Joint().Replace(sources, "");
        var faults = JsonSerializer.Deserialize<Dictionary<string, string>>(
            File.ReadAllText(Repository.PathOf("services", "Documents.Wording", "russian-faults.json")))!;

        bool Has(string text) => said.Contains(text, StringComparison.Ordinal);

        // Letter for letter. A message may be put together from up to three literals, each joined where it opens or ends.
        bool IsSaid(string text, int joins, params string[] openings) => openings.Any(opening => Has(opening + text))
            || (joins > 0 && Enumerable.Range(1, text.Length - 1).Any(cut =>
                openings.Any(opening => Has($"{opening}{text[..cut]}\"") || Has($"{opening}{text[..cut]}{{"))
                && IsSaid(text[cut..], joins - 1, "\"", "}")));
        bool IsWorded(string fault) => Gap().Split(fault).All(part => IsSaid(part, 2, ""));

        Assert.NotEmpty(faults);
        Assert.Empty(faults.Keys.Where(fault => !IsWorded(fault)).ToList());
        Assert.Equal((true, false), (IsWorded("'{0}' has two dates."), IsWorded("'{0}' has three dates.")));
    }

    [Fact]
    public void A_comma_is_a_decimal_mark_in_Russian_and_is_refused_in_English()
    {
        Assert.Equal(1.234, Words.Russian.Parse("1,234", "mass"));
        Assert.Equal(1.234, Words.Russian.Parse("1.234", "mass"));
        Assert.Throws<BadInputException>(() => Words.English.Parse("1,234", "mass"));
        Assert.Throws<BadInputException>(() => Words.English.Parse("NaN", "mass"));
        Assert.Equal(("12346", "−0,001235"), (Words.English.Number(12345.6), Words.Russian.Number(-0.0012346)));
    }

    [GeneratedRegex(@"""\)?\s+\+ (Invariant\()?\$?""")]
    private static partial Regex Joint();

    [GeneratedRegex(@"\{\d\}")]
    private static partial Regex Gap();

    [GeneratedRegex(@"^(?!.*[/\\](bin|obj)[/\\]).*\.(razor|cs)$")]
    private static partial Regex Source();

    [GeneratedRegex("""(?:\b(?:T|[Ww]ords|this)\[|\b(?:Title|Label|Columns|Empty|Done|Question)=)"([^"@][^"]*)(?=")""")]
    private static partial Regex Phrase();
}
