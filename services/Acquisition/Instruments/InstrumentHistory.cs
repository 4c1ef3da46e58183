using Congener.Acquisition.V1;

namespace Congener.Acquisition.Instruments;

/// <summary>The event that a request adds to an instrument's record.</summary>
internal static class InstrumentHistory
{
    /// <summary>Absent where nothing would change.</summary>
    /// <param name="reviewed">As <see cref="InstrumentReview"/> gives it.</param>
    public static InstrumentSaved? Save(Instrument? current, Instrument reviewed, string reason)
    {
        var instrument = reviewed.Clone();
        if (current is not null)
        {
            // The name keeps the spelling that batches on record have.
            instrument.Name = current.Name;
            var before = current.Clone();
            before.Log.Clear();
            if (before.Equals(instrument))
            {
                return null;
            }
        }

        return new InstrumentSaved { Instrument = instrument, Reason = reason.Trim() };
    }

    /// <summary>Absent where the log already has the entry.</summary>
    public static InstrumentEventLogged? Log(Instrument current, LogEntry submitted, DateTimeOffset now)
    {
        var entry = InstrumentReview.Of(submitted, now);

        // Giving an entry its time does not need its note and lot again.
        if (entry is { Time.Length: > 0, Note: "", Lot: "" } && current.Log
            .Where(known => (known.Occurrence, known.Date) == (entry.Occurrence, entry.Date))
            .FirstOrDefault(known => known.Time.Length == 0 || known.Time == entry.Time) is { } same)
        {
            (entry.Note, entry.Lot, entry.LogTime) = (same.Note, same.Lot, same.LogTime ?? entry.LogTime);
        }

        return current.Log.Any(known => known.Covers(entry))
            ? null
            : new InstrumentEventLogged { Name = current.Name, Entry = entry };
    }
}
