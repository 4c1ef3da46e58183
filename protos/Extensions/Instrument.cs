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
        instrument?.Log.AddRange(history.OfType<InstrumentEventLogged>().Select(logged => logged.Entry.Clone())
            .OrderBy(entry => entry.Date, StringComparer.Ordinal));
        return instrument;
    }
}
