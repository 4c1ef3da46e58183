using Congener.Methods.V1;

namespace Congener.Acquisition.V1;

public partial class LogEntry
{
    /// <summary>After it the instrument may respond otherwise, under any method.</summary>
    internal bool ChangesInstrument => Occurrence is Occurrence.Repair or Occurrence.ColumnChange;

    /// <summary>Whether this says all that the other does, and perhaps its time as well.</summary>
    internal bool Covers(LogEntry other) =>
        (Occurrence, Date, Note, Lot) == (other.Occurrence, other.Date, other.Note, other.Lot)
        && (other.Time.Length == 0 || other.Time == Time);
}
