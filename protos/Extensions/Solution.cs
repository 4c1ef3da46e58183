namespace Congener.Calibration.V1;

public partial class Solution
{
    /// <summary>Of a solution that adds the internal standard: its mass fraction, as one more content to show.</summary>
    /// <param name="compound">The method's reference; empty where that is not known.</param>
    internal IEnumerable<Content> AddedStandard(string compound = "") => !HasInternalStandardMgPerG ? [] :
    [
        new()
        {
            Name = Name,
            Compound = compound.Length > 0 ? compound : "internal standard",
            Value = InternalStandardMgPerG,
            Unit = "mg/g",
            Uncertainty = InternalStandardUncertainty,
        },
    ];
}
