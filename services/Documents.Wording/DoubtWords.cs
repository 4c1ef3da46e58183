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
    private const int Digits = 3, MinutePlaces = 2;

    private static readonly Lazy<Dictionary<string, Entry>> English = Catalogue("en"), Russian = Catalogue("ru");

    /// <summary>What is in doubt, and why. A code of a later release keeps the English that came with it.</summary>
    public static string Explain(this Vocabulary words, Doubt doubt, MethodDefinition? method = null) =>
        Find(words, doubt) is { } entry ? Fill(entry.Says, words, doubt, method)
        : doubt.Message.Length > 0 ? doubt.Message
        : doubt.Code;

    /// <summary>What would settle it.</summary>
    public static string Advise(this Vocabulary words, Doubt doubt, MethodDefinition? method = null) =>
        Find(words, doubt) is { } entry ? Fill(entry.Settle, words, doubt, method) : doubt.Remedy;

    private static Entry? Find(Vocabulary words, Doubt doubt) =>
        (words == Vocabulary.Russian ? Russian : English).Value.GetValueOrDefault(doubt.Code);

    // In one pass, so that braces in a user's name stay text.
    private static string Fill(string template, Vocabulary words, Doubt doubt, MethodDefinition? method) =>
        Gap().Replace(template, gap =>
        {
            var key = gap.Groups[1].Value;
            return key == "injections" ? Injections(words, doubt)
                : doubt.Figures.TryGetValue(key, out var figure) ? Figure(words, key, figure)
                : doubt.Names.TryGetValue(key, out var name) ? Name(words, key, name, method)
                : gap.Value;
        });

    private static string Injections(Vocabulary words, Doubt doubt)
    {
        var numbers = string.Join(", ", doubt.Injections.Select(number => number.ToString(CultureInfo.InvariantCulture)));
        return doubt.BatchId.Length > 0 ? words.Say("{0} of batch {1}", numbers, doubt.BatchId) : numbers;
    }

    private static string Figure(Vocabulary words, string key, double figure) => words.Number(
        key.EndsWith("_min", StringComparison.Ordinal) ? Rounding.ToPlaces(figure, MinutePlaces) : Rounding.Brief(figure, Digits));

    // A key says what its text is. Any other text is the user's own, and stays as it is.
    private static string Name(Vocabulary words, string key, string name, MethodDefinition? method) => key switch
    {
        "compound" => words.Compound(name, method),
        "unit" => words.Unit(name),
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
