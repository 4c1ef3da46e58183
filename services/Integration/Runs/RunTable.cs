using Congener.Acquisition.V1;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Runs;

/// <summary>The first revision of a run's peak table: our integration, or the vendor's.</summary>
public static class RunTable
{
    /// <exception cref="BadInputException">The file lacks what was asked for.</exception>
    public static PeaksIntegrated Of(GetSignalResponse recording, IReadOnlyList<TimedEvent> events, bool vendorPeaks)
    {
        var signal = SignalOf(recording);
        if (vendorPeaks && recording.VendorPeaksRefusal.Length > 0)
        {
            throw new BadInputException(recording.VendorPeaksRefusal);
        }

        if (vendorPeaks ? recording.VendorPeaks.Count == 0 : signal is null)
        {
            throw new BadInputException(vendorPeaks
                ? "The batch asks for the vendor's peak table, and the file has none."
                : "The file holds a peak table and no signal. To use that table, ask for the vendor's peaks.");
        }

        var table = new PeaksIntegrated { Revision = 1, EngineVersion = Engine.Version, Sketch = recording.Sketch };
        table.SignalUnit = recording.SignalUnit;
        IReadOnlyList<Peak> own = [];
        if (signal is not null)
        {
            var found = Integrator.Integrate(signal, vendorPeaks ? [] : events);
            (own, table.Noise) = found;
            table.NoiseAlong.AddRange(found.NoiseAlong);
            table.Floors.AddRange(found.Floors);
            (table.StartMin, table.EndMin) = (signal.TimeS(0) / 60, signal.EndS / 60);
            if (BaselineDrift.PerHour(signal, own) is { } drift)
            {
                table.DriftPerH = drift;
            }

            table.Gaps.AddRange(vendorPeaks ? [] : TraceFaults.Gaps(signal));
            if (TraceFaults.Bluntness(signal, own) is { } bluntness)
            {
                table.Bluntness = bluntness;
            }
        }

        table.Peaks.AddRange(
            vendorPeaks ? recording.VendorPeaks.OrderBy(peak => peak.RetentionMin).Select(peak => Checked(peak, own)) : own);
        return table;
    }

    /// <summary>Null for a file that holds only a peak table.</summary>
    public static Signal? SignalOf(GetSignalResponse recording) => recording.Signal is { } data
        ? new Signal(data.StartS, data.IntervalS, [.. data.Values]) { TimesS = data.TimesS.Count > 0 ? [.. data.TimesS] : null }
        : null;

    // A vendor's table does not say that a peak was clipped, but its signal does.
    private static Peak Checked(Peak vendors, IReadOnlyList<Peak> own)
    {
        var peak = vendors.Clone();
        var same = own.Where(ours => ours.StartMin <= peak.RetentionMin && peak.RetentionMin <= ours.EndMin)
            .MinBy(ours => ours.EndMin - ours.StartMin);
        if (same is not null && Overloads.IsClipped(same))
        {
            peak.Defect = same.Defect;
        }

        return peak;
    }
}
