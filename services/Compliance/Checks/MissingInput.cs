using Congener.Compliance.V1;
using Congener.Methods.V1;

namespace Congener.Compliance.Checks;

/// <summary>A check that the method asks for, and that nothing in the batch gave rise to, is shown as not assessed.</summary>
internal static class MissingInput
{
    private const string NoSignal = "It takes raw traces.";
    private const string NoSecondResult = "It takes an earlier result for the same sample from another day or operator.";
    private const string NoSpirit = "No standard is made on a spirit.";

    public static IEnumerable<Check> Of(CheckRules rules, IReadOnlySet<CheckKind> made)
    {
        (CheckKind Kind, string? Clause, string Why)[] asked =
        [
            (CheckKind.IntermediatePrecision, rules.IntermediatePrecision?.Clause, NoSecondResult),
            (CheckKind.Reproducibility, rules.Reproducibility?.Clause, NoSecondResult),
            (CheckKind.Trueness, rules.Trueness?.Clause, "The batch has no control."),
            (CheckKind.Spike, rules.Spike?.Clause, "The batch has no spiked sample."),
            (CheckKind.CalibrationScatter, rules.CalibrationScatter?.Clause, "It takes two injections of a standard."),
            (CheckKind.Separation, rules.Separation?.Clause, NoSignal),
            (CheckKind.Plates, rules.Plates?.Clause, NoSignal),
            (CheckKind.RetentionWindow, rules.Retention?.Clause, "It takes retention times, and a window in the method."),
            (CheckKind.BlankContent, rules.BlankContent?.Clause, NoSpirit),
            (CheckKind.BlankShare, rules.BlankShare?.Clause, "No standard is corrected for a blank."),
            (CheckKind.ReagentPurity, rules.ReagentPurity?.Clause, "No solution is made from a reagent."),
            (CheckKind.SpiritStrength, rules.SpiritStrength?.Clause, NoSpirit),
            (CheckKind.SolutionWindow, rules.SolutionWindow?.Clause, "No solution has a name that the method prescribes."),
            (CheckKind.SolutionExpiry, rules.SolutionExpiry?.Clause, "No solution has dates."),
            (CheckKind.ControlStorage, rules.StorageTemperatureC?.Clause, "The batch has no control."),
            (CheckKind.ControlChart, rules.ControlChart?.Clause, "The batch has no control."),
            (CheckKind.FactorDrift, rules.FactorDrift?.Clause,
                "It takes a new calibration, and an earlier one of the instrument."),
        ];
        return asked.Where(check => check.Clause is not null && !made.Contains(check.Kind))
            .Select(check => Judging.Open(check.Kind, check.Clause).Unassessed(check.Why));
    }
}
