namespace Congener.Calibration.V1;

public partial class Portion
{
    /// <summary>Otherwise it is pipetted, or made up to the mark.</summary>
    internal bool IsWeighed => Unit == "mg";

    internal Placement Place(double amount) =>
        HasMin && amount < Min ? Placement.Below
        : HasMax && amount > Max ? Placement.Above
        : HasMin || HasMax ? Placement.Within
        : Placement.NotAssessed;
}
