using System.Globalization;
using Congener.Cli.Common;
using Congener.Integration.V1;

namespace Congener.Cli.Peaks;

/// <summary>Chromatograms' peaks for a terminal and as CSV.</summary>
internal static class PeaksTable
{
    public static string Title(Chromatogram chromatogram) => string.Join(
        ", ",
        new[] { chromatogram.File, chromatogram.Run, chromatogram.Channel, chromatogram.SampleName }
            .Where(part => part.Length > 0));

    /// <summary>A table for each chromatogram: our peaks, or the vendor's where the file has no trace.</summary>
    public static List<TextTable> ForEach(ChromatogramList list) => [.. list.Chromatograms.Select(chromatogram =>
    {
        var title = Title(chromatogram) + (chromatogram.HasPoints ? "" : " (the vendor's table; the file has no trace)");
        var unit = chromatogram.SignalUnit;
        ColumnName[] headings =
        [
            "min", "compound", unit.Length > 0 ? $"area, {unit}·s" : "area", unit.Length > 0 ? $"height, {unit}" : "height",
            "type", "width, s", "S/N", "tailing", "plates", "resolution", "defect",
        ];
        return new TextTable(title, headings) { IfEmpty = TextTable.Printable($"{title}: no peaks.") }.Add(
            chromatogram.HasPoints ? chromatogram.Peaks : chromatogram.VendorPeaks, Cells);
    })];

    /// <summary>One table with a row for each peak, ours and the vendor's.</summary>
    public static TextTable Rows(ChromatogramList list)
    {
        var table = new TextTable(
            "", "file", "run", "channel", "signal_unit", "source", "retention_min", "compound", "area", "height", "type",
            "width_s", "signal_to_noise", "tailing", "plates", "resolution", "defect", "start_min", "end_min");
        foreach (var one in list.Chromatograms)
        {
            foreach (var (source, peaks) in new[] { ("congener", one.Peaks), ("vendor", one.VendorPeaks) })
            {
                table.Add(peaks, peak =>
                [
                    one.File, one.Run, one.Channel, one.SignalUnit, source, .. Cells(peak),
                    Cell.Of(peak.EndMin > peak.StartMin, peak.StartMin), Cell.Of(peak.EndMin > peak.StartMin, peak.EndMin),
                ]);
            }
        }

        return table;
    }

    private static Cell[] Cells(Peak peak) =>
    [
        Fixed(true, peak.RetentionMin, "F3"),
        peak.Compound,
        Cell.Of(peak.Area, 5),
        Cell.Of(peak.Height != 0, peak.Height),
        peak.Type == PeakType.Unspecified ? "" : peak.Type.ToString().ToLowerInvariant(),
        Fixed(peak.HasWidthS, peak.WidthS, "F2"),
        Cell.Of(peak.HasSignalToNoise, peak.SignalToNoise, 3),
        Fixed(peak.HasTailing, peak.Tailing, "F2"),
        Fixed(peak.HasPlates, peak.Plates, "F0"),
        Fixed(peak.HasResolution, peak.Resolution, "F1"),
        peak.Defect,
    ];

    public static Cell Fixed(bool present, double value, string format) =>
        present ? new Cell(value.ToString(format, CultureInfo.InvariantCulture), value, AlignRight: true) : Cell.Of(null);
}
