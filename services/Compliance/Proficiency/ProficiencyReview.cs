using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Uncertainty;
using Congener.Sdk;
using static System.FormattableString;

namespace Congener.Compliance.Proficiency;

/// <summary>Tidies a proficiency result, or refuses it with every fault.</summary>
internal sealed class ProficiencyReview
{
    private const int LongestText = 200, FirstYear = 1950, FewestLabs = 2;

    // Units differ tenfold or more. A result so many times off is such a slip, and would swamp every other.
    private const double SlipTimes = 5;

    private readonly List<Fault> faults = [];

    /// <param name="today">In UTC, so a lab in the east may be a day ahead.</param>
    public static ProficiencyResult Of(ProficiencyResult submitted, DateOnly today)
    {
        var (review, result) = (new ProficiencyReview(), submitted.Clone());
        result.Round = review.Name("round", result.Round);
        result.Method = review.Name("method", result.Method);
        result.Compound = review.Name("compound", CompoundCatalogue.Find(result.Compound)?.Name ?? result.Compound);
        result.Unit = review.Text("unit", result.Unit);
        result.Date = review.Text("date", result.Date);
        var date = LabDate.Parse(result.Date);
        review.That(date?.Year >= FirstYear, "date", $"'{result.Date}' is not a date such as 2026-03-31.");
        review.That(!(date > today.AddDays(1)), "date", $"{result.Date} is in the future.");
        review.CheckValues(result);
        review.CheckReference(result);
        RefusedException.ThrowIfAny(review.faults);
        return result;
    }

    public static string IdOf(ProficiencyResult result) =>
        Fingerprint.Of(result.Round.ToLowerInvariant(), result.Method.ToLowerInvariant(), Spelling.Key(result.Compound));

    /// <summary>With its bias and the standard uncertainty of its assigned value.</summary>
    public static ProficiencyEntry Entry(ProficiencyResult result) => new()
    {
        EntryId = IdOf(result),
        Result = result,
        BiasPercent = 100 * ((result.Value / result.Assigned) - 1),
        ReferencePercent = result.HasAssignedUncertainty
            ? Nordtest.ReferenceOfStated(100 * (result.AssignedUncertainty / result.Assigned))
            : Nordtest.ReferenceOfRound(result.ReproducibilitySdPercent, result.Labs, result.Robust),
    };

    private static bool IsPositive(double figure) => double.IsFinite(figure) && figure > 0;

    private void CheckValues(ProficiencyResult result)
    {
        That(IsPositive(result.Value), "value", "The lab's result must be a number above zero.");
        That(IsPositive(result.Assigned), "assigned", "The assigned value must be a number above zero.");
        That(
            !IsPositive(result.Value) || !IsPositive(result.Assigned)
                || result.Value / result.Assigned is >= 1 / SlipTimes and <= SlipTimes,
            "value",
            Invariant($"It is over {SlipTimes} times off the assigned value. Give both in one unit."));
    }

    private void CheckReference(ProficiencyResult result)
    {
        if (result.HasAssignedUncertainty == (result.HasReproducibilitySdPercent || result.Labs != 0 || result.Robust))
        {
            That(false, "", "Give either the assigned value's uncertainty, or the deviation between the labs and their number.");
        }
        else if (result.HasAssignedUncertainty)
        {
            That(IsPositive(result.AssignedUncertainty) && !(result.AssignedUncertainty >= result.Assigned),
                "assigned_uncertainty", "It must be above zero and below the assigned value, in that value's unit.");
        }
        else
        {
            That(result.ReproducibilitySdPercent is > 0 and <= 100, "reproducibility_sd_percent",
                "The deviation between the labs must be above 0 and at most 100 %.");
            That(result.Labs >= FewestLabs, "labs", Invariant($"A round has {FewestLabs} labs or more."));
        }
    }

    private string Name(string field, string typed)
    {
        That(Spelling.Key(typed).Length > 0, field, $"Name the {field}.");
        return Text(field, typed);
    }

    private string Text(string field, string typed)
    {
        That(typed.Length <= LongestText, field, Invariant($"The text is longer than the limit of {LongestText} characters."));
        var text = typed[..Math.Min(typed.Length, LongestText)].Trim();
        That(!text.Any(char.IsControl), field, "The text holds a line break or another control character.");
        return text;
    }

    private void That(bool sound, string field, string cause)
    {
        if (!sound)
        {
            faults.Add(Fault.At(null, field, cause));
        }
    }
}
