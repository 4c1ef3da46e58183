using System.Globalization;
using Congener.Metrology;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Congener.Web.Wording;

/// <summary>The console's phrases, over the vocabulary of the reports, so that screen and paper use the same terms.</summary>
public sealed class Words(Vocabulary vocabulary, Phrasebook? own, Phrasebook? records)
{
    public const string Cookie = "congener.language";

    public static Words English { get; } = new(Vocabulary.English, null, null);

    public static Words Russian { get; } = new(Vocabulary.Russian, Read("russian.json"), Read("russian-records.json"));

    public Vocabulary Vocabulary => vocabulary;

    public string Language => vocabulary.Language;

    /// <summary>The English is the key. {0} and so on are filled in.</summary>
    public string this[string english, params object[] parts] => own?.Find(english) is { } phrase
        ? string.Format(CultureInfo.InvariantCulture, phrase, parts)
        : vocabulary.Say(english, parts);

    public static Words For(string? language) =>
        language?.StartsWith("ru", StringComparison.OrdinalIgnoreCase) == true ? Russian : English;

    /// <summary>The person's choice, else the browser's first language.</summary>
    public static Words For(HttpRequest request) => For(request.Cookies[Cookie] ?? request.Headers.AcceptLanguage.ToString());

    public string Of(Enum term) => own?.Find(Vocabulary.English.Of(term)) ?? vocabulary.Of(term);

    public string Compound(string name, MethodDefinition? method = null) => vocabulary.Compound(name, method);

    public string Peak(Peak peak, MethodDefinition? method) =>
        peak.Compound.Length > 0 ? Compound(peak.Compound, method) : this["unknown"];

    public string Unit(string unit) => vocabulary.Unit(unit);

    /// <summary>What a service wrote in English. A sentence that has no translation stays as it is.</summary>
    public string Recorded(string text) => own?.Find(text) ?? vocabulary.Answered(text);

    /// <summary>
    /// A label or detail of a trace, or an action in the audit trail. People's own words in it stay as they are.
    /// </summary>
    public string Traced(string text) => records is null ? text : string.Join("; ", text.Split("; ").Select(part =>
        records.Find(part) ?? records.Match(part, (kind, gap) => kind switch
        {
            "n" => vocabulary.Number(gap),
            "t" => Traced(gap),
            _ => gap,
        }) ?? Compound(Recorded(part))));

    public string Date(string date) => vocabulary.Date(date);

    public string Time(Timestamp? time) => time is null ? "" : vocabulary.Time(time.ToDateTimeOffset());

    /// <summary>At least so many significant digits, and every whole one.</summary>
    public string Number(double value, int digits = 4) =>
        value == 0 ? "0" : Fixed(value, Math.Max(0, Rounding.Places(value, digits)));

    /// <summary>For a field that may be absent.</summary>
    public string Number(bool present, double value, int digits = 4) => present ? Number(value, digits) : "—";

    public string Fixed(double value, int places) => vocabulary.Number(Rounding.ToPlaces(value, places));

    /// <summary>A figure that a person gave, without added zeros.</summary>
    public string Brief(double value, int digits = 8) => vocabulary.Number(Rounding.Brief(value, digits));

    /// <summary>As the report gives it, or the bare value where it gives none.</summary>
    public string Reported(Result result) =>
        result.Reported.Length > 0 ? vocabulary.Reported(result.Reported) : Number(result.HasValue, result.Value);

    public string Numbers(IEnumerable<double> values) =>
        string.Join(vocabulary.Separator + " ", values.Select(one => Number(one)));

    public string Replicates(Result result) => result.Standing == Standing.BelowQuantitation ? "—" : Numbers(result.Replicates);

    public string Bounds(bool hasMin, double min, bool hasMax, double max) =>
        vocabulary.Bounds(hasMin ? min : null, hasMax ? max : null, 5);

    public string Observed(Check check) => check.HasObserved ? Brief(check.Observed, check.ObservedDigits()) : "—";

    public string Permitted(Check check) => check.HasMin || check.HasMax || !check.HasLimit
        ? vocabulary.Permitted(check)
        : Brief(check.Limit, check.LimitDigits());

    /// <summary>The sample and compound that a check is about.</summary>
    public string Subject(Check check, MethodDefinition? method = null) => string.Join(
        ", ", new[] { check.Name, check.Determination, Compound(check.Compound, method) }.Where(part => part.Length > 0));

    /// <summary>A typed number. In English a comma is refused, since 1,234 could be either of two.</summary>
    /// <exception cref="BadInputException">It is none.</exception>
    public double Parse(string typed, string what)
    {
        var text = (this == Russian ? typed.Replace(',', '.') : typed).Replace('−', '-');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new BadInputException(this["{0}: “{1}” is not a number such as 1.5.", what, typed]);
    }

    /// <summary>Null for an empty field.</summary>
    public double? ParseOptional(string typed, string what) => string.IsNullOrWhiteSpace(typed) ? null : Parse(typed, what);

    private static Phrasebook Read(string resource) => new(typeof(Words).Assembly, resource);
}
