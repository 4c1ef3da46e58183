using System.Globalization;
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

        var unitS = file.Attribute("retention_unit").Contains("min", StringComparison.OrdinalIgnoreCase) ? 60 : 1;
        var recording = AiaPeakTable.AddTo(
            new Recording
            {
                Format = "AIA",
                Channel = file.Attribute("detector_name"),
                Signal = SignalOf(file, unitS),
                SignalUnit = file.Attribute("detector_unit") is { Length: > 0 } unit ? unit : file.Attribute("detector_units"),
                SampleName = file.Attribute("sample_name"),
                InjectionTimes = Stamp(file.Attribute("injection_date_time_stamp")) is { } injected ? [injected] : [],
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

    // YYYYMMDDhhmmss and an offset such as -0800; some writers put separators between the parts.
    private static DateTimeOffset? Stamp(string text)
    {
        var digits = string.Concat(text.Where(char.IsAsciiDigit));
        var zone = digits.Length == 18 && text[^5] is '+' or '-' ? text[^5..] : "+0000";
        return digits.Length >= 14
            && DateTimeOffset.TryParseExact(
                digits[..14] + zone, "yyyyMMddHHmmsszzz", CultureInfo.InvariantCulture, default, out var at)
            && at.Year is >= 1970 and < 2200 ? at : null;
    }
}
