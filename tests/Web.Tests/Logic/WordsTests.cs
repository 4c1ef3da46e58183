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

    [Fact]
    public void A_comma_is_a_decimal_mark_in_Russian_and_is_refused_in_English()
    {
        Assert.Equal(1.234, Words.Russian.Parse("1,234", "mass"));
        Assert.Equal(1.234, Words.Russian.Parse("1.234", "mass"));
        Assert.Throws<BadInputException>(() => Words.English.Parse("1,234", "mass"));
        Assert.Throws<BadInputException>(() => Words.English.Parse("NaN", "mass"));
        Assert.Equal(("12346", "−0,001235"), (Words.English.Number(12345.6), Words.Russian.Number(-0.0012346)));
    }

    [GeneratedRegex(@"^(?!.*Web[/\\](bin|obj)[/\\]).*\.(razor|cs)$")]
    private static partial Regex Source();

    [GeneratedRegex("""(?:\b(?:T|[Ww]ords|this)\[|\b(?:Title|Label|Columns|Empty|Done)=)"([^"@][^"]*)(?=")""")]
    private static partial Regex Phrase();
}
