namespace Congener.Integration.V1;

public partial class Peak
{
    /// <summary>Whether a time lies between its limits.</summary>
    internal bool Holds(double timeMin) => StartMin <= timeMin && timeMin <= EndMin;
}
