namespace Congener.Acquisition.V1;

public partial class Batch
{
    /// <summary>
    /// The day of an injection, by its number: its own, else the nearest above it, else the first below. Empty in a batch
    /// with no dates.
    /// </summary>
    internal string DayOf(int injection) => Injections[injection - 1].Date is { Length: > 0 } own
        ? own
        : (Injections.Take(injection).LastOrDefault(row => row.Date.Length > 0)
            ?? Injections.FirstOrDefault(row => row.Date.Length > 0))?.Date ?? "";
}
