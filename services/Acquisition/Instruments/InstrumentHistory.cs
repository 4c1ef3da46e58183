using Congener.Acquisition.V1;
using Google.Protobuf;

namespace Congener.Acquisition.Instruments;

/// <summary>An instrument as its events leave it, and the event that a request adds to them.</summary>
internal static class InstrumentHistory
{
    /// <summary>Absent where it was never saved.</summary>
    public static Instrument? Current(IEnumerable<IMessage> events)
    {
        var history = events.ToList();
        var instrument = history.OfType<InstrumentSaved>().LastOrDefault()?.Instrument.Clone();
        instrument?.Log.AddRange(history.OfType<InstrumentEventLogged>().Select(logged => logged.Entry)
            .OrderBy(entry => entry.Date, StringComparer.Ordinal));
        return instrument;
    }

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
    public static InstrumentEventLogged? Log(Instrument current, LogEntry submitted, DateOnly today)
    {
        var entry = InstrumentReview.Of(submitted, today);
        return current.Log.Contains(entry) ? null : new InstrumentEventLogged { Name = current.Name, Entry = entry };
    }
}
