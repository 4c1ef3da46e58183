using Congener.Integration.V1;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Turns rows of vendors' tables into peaks.</summary>
internal static class VendorPeak
{
    /// <summary>Vendors write "?" or dashes for a peak without a name.</summary>
    public static string Name(string? name) => name is null || name.AsSpan().Trim(" ?-").IsEmpty ? "" : name.Trim();

    /// <summary>
    /// Reads codes such as "BB", "VB S" or "BV T": how the peak starts and ends (B baseline, V valley), then S for a solvent
    /// and T or X for a peak on its tail.
    /// </summary>
    public static PeakType TypeOf(string code)
    {
        code = code.Trim();
        var (ends, kind) = code.Length > 2 ? (code[..2], code[2..]) : (code, "");
        return kind.Contains('S') ? PeakType.Solvent
            : kind.Contains('T') || kind.Contains('X') || ends.Contains('T') ? PeakType.Rider
            : ends.Contains('V') || ends.Contains('F') ? PeakType.Fused
            : ends == "BB" ? PeakType.Resolved
            : PeakType.Unspecified;
    }

    /// <summary>Adds a straight baseline between the peak's limits, where the vendor gave both ends.</summary>
    public static Peak WithBaseline(this Peak peak, double? atStart, double? atEnd)
    {
        if (atStart is { } start && atEnd is { } end && double.IsFinite(start + end) && peak.EndMin > peak.StartMin)
        {
            peak.Baseline.Add(new BaselinePoint { TimeMin = peak.StartMin, Signal = start });
            peak.Baseline.Add(new BaselinePoint { TimeMin = peak.EndMin, Signal = end });
        }

        return peak;
    }

    /// <summary>Attaches a table, less the compounds that were looked for and not found.</summary>
    public static Recording WithTable(this Recording recording, IEnumerable<Peak> rows)
    {
        var peaks = rows.Take(FileLimits.Peaks + 1).ToList();
        FileLimits.Check(peaks.Count, FileLimits.Peaks, "peaks in a table");
        return peaks.All(peak => double.IsFinite(peak.RetentionMin + peak.Area + peak.Height + peak.StartMin + peak.EndMin))
            ? recording with { VendorPeaks = [.. peaks.Where(peak => peak.Area != 0).OrderBy(peak => peak.RetentionMin)] }
            : recording.WithoutTable("The vendor's peak table is damaged: it holds a value that is not a number.");
    }

    public static Recording WithoutTable(this Recording recording, string cause) =>
        recording with { VendorPeaks = [], VendorPeaksRefusal = cause };
}
