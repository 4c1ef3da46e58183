using Congener.Cli.Common;
using Congener.Cli.Peaks;
using Congener.Documents.Wording;
using Congener.Integration.V1;

namespace Congener.Cli.PeakEdits;

/// <summary>An injection's peaks, what was fitted, doubted or blocked, and the revisions.</summary>
internal static class InjectionTables
{
    public static string Title(InjectionPeaks peaks) =>
        $"Injection {peaks.Injection}, {peaks.Name}, {peaks.File}, revision {peaks.Revision}";

    public static TextTable[] Of(InjectionPeaks peaks)
    {
        var table = new TextTable(
            Title(peaks), "peak", new("min", "retention_min"), "compound", "area", "height", new("start", "start_min"),
            new("end", "end_min"), "type", new("S/N", "signal_to_noise"), new("by hand", "manual"), "defect")
        {
            IfEmpty = TextTable.Printable($"{Title(peaks)}: no peaks."),
        };
        table.Add(peaks.Peaks.Index(), numbered =>
        {
            var (place, peak) = numbered;
            var limits = peak.EndMin > peak.StartMin;
            return
            [
                place + 1, PeaksTable.Fixed(true, peak.RetentionMin, "F3"), peak.Compound, Cell.Of(peak.Area, 6),
                Cell.Of(peak.Height != 0, peak.Height),
                PeaksTable.Fixed(limits, peak.StartMin, "F3"), PeaksTable.Fixed(limits, peak.EndMin, "F3"),
                peak.Type == PeakType.Unspecified ? "" : Words.Of(peak.Type),
                Cell.Of(peak.HasSignalToNoise, peak.SignalToNoise, 3),
                peak.Manual ? "yes" : "", peak.Defect,
            ];
        });
        var blocked = peaks.Identified.Compounds.Where(found => found.Blocked.Length > 0)
            .Select(found => $"{found.Compound}: {found.Blocked}").Prepend(peaks.Identified.Blocked);
        var revisions = new TextTable("Revisions", "revision", "when", "who", "why", "what").Add(peaks.Revisions, one =>
            [one.Revision, Cell.At(one.Time), one.User, one.Edited?.Reason, one.Edited?.Change ?? "integrated"]);
        var fitted = new TextTable("Fitted areas, which the results use", "compound", "min", "area", "u", "summed").Add(
            peaks.Identified.Compounds.Where(found => found.Peak is { Fitted: true }),
            found =>
            [
                found.Compound, PeaksTable.Fixed(true, found.Peak.RetentionMin, "F3"), Cell.Of(found.Area, 6),
                Cell.Of(found.AreaUncertainty, 2),
                peaks.Peaks.FirstOrDefault(peak => peak.Compound == found.Compound) is { } own ? Cell.Of(own.Area, 6) : "",
            ]);
        var doubts = peaks.Identified.Compounds.SelectMany(found => found.Doubts)
            .Select(doubt => Vocabulary.English.Explain(doubt));
        return
        [
            table, fitted, TextTable.Lines("In doubt", doubts),
            TextTable.Lines("Blocked", blocked.Where(line => line.Length > 0)), revisions,
        ];
    }
}
