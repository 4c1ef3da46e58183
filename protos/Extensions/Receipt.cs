namespace Congener.Central.V1;

public partial class Receipt
{
    /// <summary>Sorts approvals by the day of the work, then by the time of approval.</summary>
    internal string Order => FormattableString.Invariant($"{Date} {ApproveTime.ToDateTime():O} {Lab} {BatchId}");
}
