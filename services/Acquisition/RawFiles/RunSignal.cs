using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.V1;
using Congener.Metrology;

namespace Congener.Acquisition.RawFiles;

/// <summary>A run's channel of a raw file, as Integration takes it.</summary>
public static class RunSignal
{
    /// <exception cref="BadInputException">The file cannot be read, or has no such channel.</exception>
    public static GetSignalResponse Of(Run run, byte[] bytes)
    {
        var recording = Recording.Choose(InstrumentFile.Read(run.File.Name, bytes), run.Channel);
        return new GetSignalResponse
        {
            Signal = recording.Signal is { } signal
                ? new SignalData
                {
                    StartS = signal.StartS,
                    IntervalS = signal.IntervalS,
                    Values = { signal.Values },
                    TimesS = { signal.TimesS ?? [] },
                }
                : null,
            SignalUnit = recording.SignalUnit,
            Channel = recording.Label,
            VendorPeaks = { recording.VendorPeaks },
            VendorPeaksRefusal = recording.VendorPeaksRefusal,
            Sketch = Sketching.Of(recording),
        };
    }
}
