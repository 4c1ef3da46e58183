using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Documents.Wording;

/// <summary>
/// Words, numbers and dates in English or Russian. The English is the key, and stands where a translation lacks.
/// </summary>
public sealed partial class Vocabulary
{
    private static readonly Lazy<Phrasebook> Phrases = Book("russian.json"), Notes = Book("russian-notes.json"),
        NotesAndFaults = Book("russian-notes.json", "russian-faults.json");

    private readonly bool russian;

    private Vocabulary(bool russian) => this.russian = russian;

    public static Vocabulary English { get; } = new(russian: false);

    public static Vocabulary Russian { get; } = new(russian: true);

    public string Language => russian ? "ru" : "en";

    /// <summary>Between numbers, which may have decimal commas.</summary>
    public char Separator => russian ? ';' : ',';

    /// <param name="language">"en" or "ru"; empty is "en".</param>
    public static Vocabulary For(string language) => language.ToLowerInvariant() switch
    {
        "" or "en" => English,
        "ru" => Russian,
        _ => throw new BadInputException($"Reports are in English (en) or Russian (ru), not in '{language}'."),
    };

    public static string Capital(string text) => text.Length > 0 ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    /// <summary>A phrase of the product's own, with {0} and so on filled in.</summary>
    public string Say(string english, params object[] parts)
    {
        var phrase = (russian ? Phrases.Value.Find(english) : null) ?? english;
        return parts.Length == 0 ? phrase : string.Format(CultureInfo.InvariantCulture, phrase, parts);
    }

    /// <summary>Of a text that exists in two languages, this one's, or else the other.</summary>
    public string Either(string english, string inRussian) => (russian && inRussian.Length > 0) || english.Length == 0
        ? inRussian
        : english;

    /// <summary>A value of one of the API's enums, in lower case.</summary>
    public string Of(Enum value) => Say(value switch
    {
        Verdict.Pass => "passed",
        Verdict.Fail => "failed",
        CheckKind.Range => "measuring range",
        CheckKind.Spike => "spike recovery",
        CheckKind.Plates => "plate number",
        CheckKind.InjectionCount => "number of injections",
        CheckKind.SolutionWindow => "solution's composition",
        _ => WordStart().Replace(value.ToString(), " $0").ToLowerInvariant(),
    });

    /// <summary>A verdict on a product and not on a measurement.</summary>
    public string Conformity(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Say("conforms"),
        Verdict.Fail => Say("does not conform"),
        _ => Of(verdict),
    };

    /// <summary>A compound or a sum. The method's own name for it comes first.</summary>
    public string Compound(string name, MethodDefinition? method = null) => !russian ? name
        : method?.Compound(name) is { NameRu.Length: > 0 } own ? own.NameRu
        : method?.Sums.FirstOrDefault(sum => sum.Name == name) is { NameRu.Length: > 0 } sum ? sum.NameRu
        : CompoundCatalogue.Find(name)?.NameRu ?? Notes.Value.Find(name) ?? name;

    public string Unit(string unit) => !russian ? unit : ContentUnit.Find(unit)?.NameRu ?? Notes.Value.Find(unit) ?? unit;

    /// <summary>A text of figures that were written with decimal points.</summary>
    public string Number(string figures) => (russian ? DecimalPoint().Replace(figures, ",") : figures).Replace('-', '−');

    /// <summary>A result's text for the report, such as "23.7 ± 1.8" or "not detected".</summary>
    public string Reported(string text) => text.Any(char.IsAsciiDigit) ? Number(text) : Say(text);

    /// <param name="date">YYYY-MM-DD; anything else stays as it is.</param>
    public string Date(string date) => russian && LabDate.Parse(date) is { } day
        ? day.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture)
        : date;

    public string Time(DateTimeOffset time) =>
        string.Create(CultureInfo.InvariantCulture, $"{Date(LabDate.Format(time))} {time.UtcDateTime:HH:mm} UTC");

    /// <summary>A method's clause, such as "8.2.2 and 8.2.3".</summary>
    public string Clause(string clause) => ClauseWord().Replace(Recorded(clause), word => Say(word.Value));

    /// <summary>A note or cause that a service put on record in English. An unknown sentence stays as it is.</summary>
    public string Recorded(string text) => russian ? Translate(text, Notes.Value) : text;

    /// <summary>As <see cref="Recorded"/>, and also a refusal or a sheet's fault, which no report holds.</summary>
    public string Answered(string text) => russian ? Translate(text, NotesAndFaults.Value) : text;

    private static Lazy<Phrasebook> Book(params string[] resources) => new(() => new(typeof(Vocabulary).Assembly, resources));

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"(?<=\d)\.(?=\d)")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex(@"[a-z]+(?= \d)")]
    private static partial Regex ClauseWord();

    [GeneratedRegex(@"(?<=\.) ")]
    private static partial Regex SentenceGap();

    // A known phrase is one sentence or two.
    private string Translate(string text, Phrasebook book)
    {
        var sentences = SentenceGap().Split(text);
        var said = new List<string>();
        for (var i = 0; i < sentences.Length; i++)
        {
            var one = Known(sentences[i], book);
            var two = one is null && i + 1 < sentences.Length ? Known($"{sentences[i]} {sentences[i + 1]}", book) : null;
            said.Add(one ?? two ?? sentences[i]);
            i += two is null ? 0 : 1;
        }

        return string.Join(' ', said);
    }

    // In a translation {0:n} is a number, {0:d} a date, {0:u} a unit, and {0:t} a phrase or a list of compounds.
    private string? Known(string phrase, Phrasebook book) => book.Find(phrase) ?? book.Match(phrase, (kind, part) => kind switch
    {
        "n" => Number(part),
        "d" => Date(part),
        "u" => Unit(part),
        "t" => Known(part, book) ?? string.Join(", ", part.Split(", ").Select(item => Known(item, book) ?? Compound(item))),
        _ => part,
    }) ?? AfterFileName(phrase, book);

    // An instrument file's refusal opens with the file's name.
    private string? AfterFileName(string phrase, Phrasebook book) =>
        phrase.Split(": ", 2) is [var name, [var first, ..] cause] && Path.HasExtension(name) && char.IsAsciiLetterLower(first)
        && cause.EndsWith('.') && Known(cause, book) is { } known ? $"{name}: {known}" : null;
}
