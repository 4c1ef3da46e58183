using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>The AIA (ANDI, ASTM E1947) chromatography file.</summary>
internal static class AiaFile
{
    public static Recording Read(ReadOnlyMemory<byte> bytes)
    {
        var file = new NetCdf(bytes);
        if (file.Has("mass_values") && !file.Has("ordinate_values"))
        {
            throw new BadInputException("this ANDI file holds mass spectra. Export the detector's chromatogram as AIA.");
        }

        var unitS = TimeUnitS(file);
        var recording = AiaPeakTable.AddTo(
            new Recording
            {
                Format = "AIA",
                Channel = file.Attribute("detector_name"),
                Signal = SignalOf(file, unitS),
                SignalUnit = file.Attribute("detector_unit") is { Length: > 0 } unit ? unit : file.Attribute("detector_units"),
                SampleName = file.Attribute("sample_name"),
                InjectionTimes = InjectionTime.Stamped(file.Attribute("injection_date_time_stamp")),
                Instrument = file.Texts("instrument_name").FirstOrDefault(""),
            },
            file,
            unitS);
        return recording is { Signal: null, VendorPeaks: [], VendorPeaksRefusal: "" }
            ? throw new BadInputException("this netCDF file holds neither a chromatogram (ordinate_values) nor a peak table.")
            : recording;
    }

    private static Signal? SignalOf(NetCdf file, double unitS)
    {
        var values = file.Numbers("ordinate_values");
        if (values.Length < 2)
        {
            return null;
        }

        var interval = file.Numbers("actual_sampling_interval").FirstOrDefault();
        var uneven = file.Attribute("ordinate_values", "uniform_sampling_flag")
            .StartsWith("N", StringComparison.OrdinalIgnoreCase);
        if ((uneven || !(interval > 0)) && file.Numbers("raw_data_retention") is var times && times.Length == values.Length)
        {
            return Signals.Timed(times, unitS, values);
        }

        if (!(interval > 0) || uneven)
        {
            throw new BadInputException("the AIA file gives neither an even sampling interval nor the time of each point.");
        }

        // -9999 is the standard's mark for a value that is not given.
        var delay = file.Numbers("actual_delay_time") is [> -9999 and var given, ..] ? given : 0;
        return Signals.Even(delay * unitS, interval * unitS, values);
    }

    // Seconds, unless the file names another unit. The standard's own example spells the attribute in the plural.
    private static double TimeUnitS(NetCdf file)
    {
        foreach (var name in (string[])["retention_unit", "retention_units"])
        {
            // Question marks are what is left of a word that the writer's code page could not hold.
            if (file.Attribute(name) is var stated && stated.AsSpan().ContainsAnyExcept(" -"))
            {
                var unitS = file.Readings(name).Select(text => new Heading(text.Trim()).SoleTimeUnitS)
                    .FirstOrDefault(known => known > 0);
                return unitS > 0 ? unitS : throw new BadInputException(
                    $"the AIA file's {name} is '{Cells.Shortened(stated)}', which is no known unit of time. "
                    + "Export the run in seconds or minutes.");
            }
        }

        return 1;
    }
}
