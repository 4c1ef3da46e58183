namespace Congener.Common.V1;

/// <summary>The kinds of doubt. Each is stored and promised, and is worded in doubts.en.json and doubts.ru.json.</summary>
internal static class DoubtCode
{
    // Integration
    public const string CutByFloor = "cut_by_floor";
    public const string HiddenByFloor = "hidden_by_floor";
    public const string ForeignOverlap = "foreign_overlap";
    public const string CompoundOverlap = "compound_overlap";
    public const string PeakMisshapen = "peak_misshapen";
    public const string PeaksSplit = "peaks_split";
    public const string PeakHidden = "peak_hidden";
    public const string StandardMisfit = "standard_misfit";

    // Calibration
    public const string StandardsDisagree = "standards_disagree";
    public const string StandardOffLine = "standard_off_line";
    public const string ResponseDrifted = "response_drifted";
    public const string FactorImplausible = "factor_implausible";
    public const string FactorImpossible = "factor_impossible";
    public const string FactorsImplausible = "factors_implausible";
    public const string BlankUncorrected = "blank_uncorrected";
    public const string BlanksDisagree = "blanks_disagree";
    public const string BlankCarriedOver = "blank_carried_over";

    // A calibration's standing, and dates
    public const string CalibrationRejected = "calibration_rejected";
    public const string InstrumentChanged = "instrument_changed";
    public const string ChangeOrderUnknown = "change_order_unknown";
    public const string CalibrationOutdated = "calibration_outdated";
    public const string DateInFuture = "date_in_future";
    public const string CalibrationInFuture = "calibration_in_future";

    // Quantitation
    public const string ReplicatesDisagree = "replicates_disagree";
    public const string NotBracketed = "not_bracketed";
    public const string CarryOver = "carry_over";
    public const string StrengthUnsound = "strength_unsound";
    public const string MostlyOther = "mostly_other";
    public const string MostlyOtherUnsized = "mostly_other_unsized";
    public const string MostlyUnknown = "mostly_unknown";
    public const string EthanolOff = "ethanol_off";
    public const string InternalStandardOff = "internal_standard_off";

    // Compliance
    public const string DeterminationsDisagree = "determinations_disagree";
    public const string SameRun = "same_run";
    public const string AboveLinearRange = "above_linear_range";
    public const string StandardAboveLinearRange = "standard_above_linear_range";
    public const string LinearRangeUnfit = "linear_range_unfit";
    public const string ControlOff = "control_off";
    public const string ControlScattered = "control_scattered";
    public const string ControlFailedEarlier = "control_failed_earlier";
    public const string OutOfControl = "out_of_control";
    public const string SpikeOff = "spike_off";
    public const string LevelOff = "level_off";
    public const string FactorDrifted = "factor_drifted";
    public const string SumOmits = "sum_omits";
    public const string BudgetWide = "budget_wide";
    public const string UnknownPeak = "unknown_peak";
    public const string CheckFailed = "check_failed";
}
