using Google.Protobuf;

namespace Congener.Acquisition.V1;

public partial class Instrument
{
    internal static string StreamOf(string name) => "instrument/" + name.Trim().ToLowerInvariant();

    /// <summary>The instrument that its stream's events leave; absent if it was never saved.</summary>
    internal static Instrument? From(IEnumerable<IMessage> events)
    {
        var history = events.ToList();
        var instrument = history.OfType<InstrumentSaved>().LastOrDefault()?.Instrument.Clone();
        var log = history.OfType<InstrumentEventLogged>().Select(logged => logged.Entry.Clone()).ToList();
        var timed = log.FindAll(entry => entry.Time.Length > 0);
        instrument?.Log.AddRange(log.Where(entry => entry.Time.Length > 0 || !timed.Exists(other => other.Covers(entry)))
            .OrderBy(entry => entry.Date + entry.Time, StringComparer.Ordinal));
        return instrument;
    }
}
