using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>One compound in one wash, in words.</summary>
public sealed record CarriedOver(string Wash, string Compound, string Content, string Unit);

/// <summary>A wash is shown by what it holds of earlier injections, and never as a sample.</summary>
public static class WashWords
{
    // An estimate from another vial's reference deserves no more.
    private const int Digits = 2;

    /// <summary>A wash has no ethanol or standard of its own to be measured against.</summary>
    public static string HowCarriedOver(this Vocabulary words) => words.Say("what each would add to a usual sample of the batch");

    /// <summary>A row for each compound that was found, and one for a wash in which none was.</summary>
    public static IEnumerable<CarriedOver> CarryOver(this Vocabulary words, Analysis analysis, MethodDefinition? method = null)
    {
        var results = analysis.Results.ToLookup(result => (result.Name, result.Role, result.Determination));

        // A blank that is on no solutions sheet corrects nothing, and what it holds was carried over too.
        bool IsRinse(Determination one) => one.Role == Role.Wash || (one.Role == Role.Blank && analysis.Grounds is not null
            && analysis.Solutions.All(content => content.Name != one.Name)
            && results[(one.Name, one.Role, one.Determination_)].Any(result => result.Value > 0));

        return analysis.Determinations.Where(IsRinse).SelectMany(wash =>
        {
            var title = words.Say("{0}, injection {1}", wash.Name, string.Join(", ", wash.Injections));
            var held = results[(wash.Name, wash.Role, wash.Determination_)].ToList();
            var none = held.Find(result => result.Blocked.Length > 0) is { } blocked
                ? words.Recorded(blocked.Blocked)
                : words.Say("nothing found");
            return held.Where(result => result.Value > 0).Select(result => Row(words, title, result, method))
                .DefaultIfEmpty(new CarriedOver(title, none, "", ""));
        });
    }

    private static CarriedOver Row(Vocabulary words, string title, Result result, MethodDefinition? method) => new(
        title,
        words.Compound(result.Compound, method),
        result.ShowsFigures() ? words.Number(Rounding.Brief(result.Value, Digits)) : words.Reported(result.Reported),
        words.Unit(result.Unit));
}
