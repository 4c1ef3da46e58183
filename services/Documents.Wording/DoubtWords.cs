using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Documents.Wording;

/// <summary>
/// Words a doubt from its code and arguments, by doubts.en.json or doubts.ru.json. {key} there stands for an argument.
/// </summary>
public static partial class DoubtWords
{
    internal const string CompoundKey = "compound", OtherCompoundKey = "other_compound", UnitKey = "unit";

    private const int Digits = 3, MinutePlaces = 2;

    private static readonly Lazy<Dictionary<string, Entry>> English = Catalogue("en"), Russian = Catalogue("ru");

    /// <summary>What is in doubt, and why. A code of a later release keeps the English that came with it.</summary>
    public static string Explain(this Vocabulary words, Doubt doubt, MethodDefinition? method = null) =>
        words.Explain([doubt], method);

    /// <summary>What would settle it.</summary>
    public static string Advise(this Vocabulary words, Doubt doubt, MethodDefinition? method = null) =>
        words.Advise([doubt], method);

    /// <summary>Every doubt of one result, with no remedy, for a cell of CSV. Alarms come first.</summary>
    public static string ExplainEach(this Vocabulary words, IEnumerable<Doubt> doubts) =>
        Sentences(doubts.OrderBy(doubt => !doubt.IsAlarm).Select(doubt => words.Explain(doubt)));

    /// <summary>Whether the name under this key is a user's own text, such as a sample's name.</summary>
    public static bool IsTyped(string key) => key is not (CompoundKey or OtherCompoundKey or UnitKey)
        && !key.EndsWith("date", StringComparison.Ordinal) && !key.EndsWith("_kind", StringComparison.Ordinal);

    /// <param name="doubts">Of one cause: they differ only in their compound, unit and figures.</param>
    internal static string Explain(this Vocabulary words, IReadOnlyList<Doubt> doubts, MethodDefinition? method) =>
        Find(words, doubts[0]) is { } entry
            ? Fold(entry.Says, words, doubts, method)
            : Sentences(doubts.Select(doubt => doubt.Message.Length > 0 ? doubt.Message : doubt.Code));

    internal static string Advise(this Vocabulary words, IReadOnlyList<Doubt> doubts, MethodDefinition? method) =>
        Find(words, doubts[0]) is { } entry
            ? Fold(entry.Settle, words, doubts, method)
            : Sentences(doubts.Select(doubt => doubt.Remedy));

    /// <summary>What tells the doubts of one cause apart.</summary>
    internal static Doubt Arguments(Doubt doubt) => new() { Names = { doubt.Names }, Figures = { doubt.Figures } };

    private static Entry? Find(Vocabulary words, Doubt doubt) =>
        (words == Vocabulary.Russian ? Russian : English).Value.GetValueOrDefault(doubt.Code);

    // Ratios compare between compounds, so one sentence can give their span. Amounts and factors do not, and get one each.
    private static string Fold(string template, Vocabulary words, IReadOnlyList<Doubt> doubts, MethodDefinition? method)
    {
        var differing = Gap().Matches(template).Select(gap => gap.Groups[1].Value)
            .Where(key => doubts.DistinctBy(doubt => Fill(key, words, [doubt], method)).Count() > 1);
        return differing.All(key => key is CompoundKey or "times" || key.EndsWith("_percent", StringComparison.Ordinal))
            ? Sentence(doubts)
            : Sentences(doubts.Select(doubt => Sentence([doubt])));

        // In one pass, so that braces in a user's name stay text.
        string Sentence(IReadOnlyList<Doubt> of) =>
            Gap().Replace(template, gap => Fill(gap.Groups[1].Value, words, of, method) ?? gap.Value);
    }

    private static string? Fill(string key, Vocabulary words, IReadOnlyList<Doubt> doubts, MethodDefinition? method)
    {
        var figures = doubts.Where(doubt => doubt.Figures.ContainsKey(key)).Select(doubt => doubt.Figures[key]).ToList();
        var names = doubts.Where(doubt => doubt.Names.ContainsKey(key)).Select(doubt => doubt.Names[key]).Distinct().ToList();
        return key == "injections" ? Injections(words, doubts[0])
            : figures.Count > 0
                ? string.Join(" … ", new[] { figures.Min(), figures.Max() }.Select(end => Figure(words, key, end)).Distinct())
            : names.Count > 0 ? string.Join(", ", names.Select(name => Name(words, key, name, method)))
            : null;
    }

    private static string Sentences(IEnumerable<string> sentences) => string.Join(' ', sentences.Distinct());

    private static string Injections(Vocabulary words, Doubt doubt)
    {
        var numbers = string.Join(", ", doubt.Injections.Select(number => number.ToString(CultureInfo.InvariantCulture)));
        return doubt.BatchId.Length > 0 ? words.Say("{0} of batch {1}", numbers, doubt.BatchId) : numbers;
    }

    private static string Figure(Vocabulary words, string key, double figure) => words.Number(
        key.EndsWith("_min", StringComparison.Ordinal)
            ? Rounding.ToPlaces(figure, MinutePlaces)
            : Rounding.Brief(figure, Digits));

    // A key says what its text is. Any other text is the user's own, and stays as it is.
    private static string Name(Vocabulary words, string key, string name, MethodDefinition? method) => key switch
    {
        CompoundKey or OtherCompoundKey => words.Compound(name, method),
        UnitKey => words.Unit(name),
        _ when key.EndsWith("date", StringComparison.Ordinal) => words.Date(name),
        _ when key.EndsWith("_kind", StringComparison.Ordinal) => words.Say(name),
        _ => name,
    };

    private static Lazy<Dictionary<string, Entry>> Catalogue(string language) => new(() =>
    {
        using var file = typeof(DoubtWords).Assembly.GetManifestResourceStream($"doubts.{language}.json")!;
        return JsonSerializer.Deserialize<Dictionary<string, Entry>>(file, JsonSerializerOptions.Web)!;
    });

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Gap();

    private sealed record Entry(string Says, string Settle);
}
