using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>What may be shown of a result, and what must stand beside it.</summary>
public static class ResultWords
{
    private const int UsualDigits = 3, MostPlaces = 10;

    public static string Title(string name, string determination) =>
        determination.Length > 0 ? $"{name} ({determination})" : name;

    /// <summary>Of a sample or a control, and not of what only calibrates or cleans.</summary>
    public static bool IsTested(this Result result) => result.Role is Role.Sample or Role.Control;

    /// <summary>Below the limit of quantitation there is a value, and no output gives it as a number.</summary>
    public static bool ShowsFigures(this Result result) => result.HasValue && result.Standing != Standing.BelowQuantitation;

    /// <summary>Whether the reported text is a number or a bound, which a unit follows.</summary>
    public static bool HasUnit(this Result result) => result.Reported.Any(char.IsAsciiDigit);

    public static string Remark(this Vocabulary words, Result result, MethodDefinition? method = null)
    {
        // Release 1.0.0 gave a number below the limit of quantitation too.
        var below = result.Standing == Standing.BelowQuantitation
            || (result.Standing == Standing.Quantified && result.Value < result.QuantitationLimit);
        string[] remarks =
        [
            result.OutOfControl ? words.Say("measured out of control") : "",
            result is { HasValue: true, MissingTerms.Count: > 0 }
                ? words.Say("without {0}", string.Join(", ", result.MissingTerms.Select(term => words.Compound(term, method))))
                : "",
            below ? words.Say("below the LOQ") : "",
        ];
        return string.Join("; ", remarks.Where(remark => remark.Length > 0));
    }

    public static string Remark(this Vocabulary words, ComparedValue value) =>
        value.InDoubt ? words.Say("in doubt") : value.BelowQuantitation ? words.Say("below the LOQ") : "";

    /// <summary>Why a sample has no contents per litre. Empty where its strength is sound.</summary>
    public static string Withheld(this Vocabulary words, Analysis analysis, Determination sample, MethodDefinition? method = null)
    {
        if (sample.StrengthDoubt is not { } doubt)
        {
            return "";
        }

        // An external or added standard measures per litre, and needs the strength only for a content per litre of alcohol.
        var perLitre = analysis.Results.Any(result => result.Equivalents.ContainsKey("mg/L")
            && (result.Name, result.Role, result.Determination) == (sample.Name, sample.Role, sample.Determination_));
        var lacking = perLitre ? words.Say("Its strength is in doubt.") : words.Say("Contents per litre are withheld.");
        return $"{lacking} {words.Explain(doubt, method)} {words.Advise(doubt, method)}";
    }

    /// <summary>The result that a limit of a specification is about, unless the limit adds up several.</summary>
    public static Func<Check, Result?> ResultsByLimit(this Analysis analysis)
    {
        var results = analysis.Results.Concat(analysis.Sums).Where(result => result.Role == Role.Sample)
            .ToLookup(result => (result.Name, result.Determination, result.Compound));
        return check => results[(check.Name, check.Determination, check.Compound)].FirstOrDefault();
    }

    /// <summary>
    /// What a limit was compared with, and its U, to the same place. They are the result's own figures where the unit is the
    /// same, unless those would read as the limit itself.
    /// </summary>
    public static (string Value, string Uncertainty) Found(this Vocabulary words, Check limit, Result? result)
    {
        if (!limit.HasObserved)
        {
            return ("", "");
        }

        if (result is { Standing: not Standing.Quantified })
        {
            // A bound in another unit would be misread.
            return (!result.HasUnit() || result.Unit == limit.Unit ? words.Reported(result.Reported)
                : result.Standing == Standing.BelowQuantitation ? words.Say("< LOQ")
                : "", "");
        }

        if (result is not null && result.Unit == limit.Unit && Agrees(result, limit)
            && result.Reported.Split(" ± ") is [var value, var uncertainty]
            && double.TryParse(value, CultureInfo.InvariantCulture, out var rounded)
            && Math.Sign(rounded - limit.Limit) == Math.Sign(limit.Observed - limit.Limit))
        {
            return (words.Number(value), words.Number(uncertainty));
        }

        var lowerBound = result?.UncertaintyBasis == UncertaintyBasis.LowerBound;
        var least = limit.HasUncertainty && !lowerBound
            ? Rounding.Places(limit.Uncertainty, UncertaintyWords.Digits)
            : Math.Max(0, Rounding.Places(limit.Observed, UsualDigits));
        var places = Enumerable.Range(least, MostPlaces).FirstOrDefault(
            tried => Rounding.ToPlaces(limit.Observed, tried) != Rounding.ToPlaces(limit.Limit, tried), least);
        return (words.Number(Rounding.ToPlaces(limit.Observed, places)),
            limit.HasUncertainty && !lowerBound ? words.Number(Rounding.ToPlaces(limit.Uncertainty, places)) : "");
    }

    /// <summary>The note on a limit. It says once that the result is in doubt, with the doubts' numbers.</summary>
    public static string Remark(this Vocabulary words, Check limit, Result? result, DoubtList doubts)
    {
        var (note, mark) = (words.Recorded(limit.Note), Vocabulary.Capital(doubts.Mark(words, result)));
        var unnumbered = Vocabulary.Capital(words.Say("in doubt"));
        return mark.Length == 0 ? note
            : note.Contains(unnumbered, StringComparison.Ordinal) ? note.Replace(unnumbered, mark, StringComparison.Ordinal)
            : $"{mark}. {note}".TrimEnd();
    }

    // A specification may add up other terms than the method's sum of the same name.
    private static bool Agrees(Result result, Check limit) => Math.Abs(result.Value - limit.Observed) <= 1e-9 * result.Value;
}
