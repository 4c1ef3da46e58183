namespace Congener.Methods.V1;

public partial class Safeguards
{
    /// <summary>For what a method leaves out. spirits.yaml shows them to the lab, with the reason for each.</summary>
    internal static Safeguards Ours => new()
    {
        ReplicatesPercent = 10,
        StandardsPercent = 10,
        BlanksPercent = 3,
        FactorTimes = 1.7,
        FactorDriftPercent = 15,
        ControlPercent = 7,
        UncertaintyPercent = 11,
        BudgetTimes = 2,
        CarryOverPercent = 0.1,
        UnknownPeakPercent = 1,
        OtherVolatilesPercent = 5,
        InternalStandardTimes = 1.7,
        CalibrationDays = 31,
    };
}

public partial class MethodDefinition
{
    /// <summary>The method's safeguards, with ours for the rest.</summary>
    internal Safeguards SafeguardsInForce
    {
        get
        {
            var safeguards = Safeguards.Ours;
            safeguards.MergeFrom(Safeguards);
            return safeguards;
        }
    }

    /// <summary>A safeguard on two injections, in percent. It is never stricter than the method's own repeatability.</summary>
    internal double AtLeastRepeatability(string compound, double safeguardPercent) =>
        Math.Max(safeguardPercent, RangesOf(compound).Max(range => 280 * range.RelativeRepeatability) ?? 0);
}
