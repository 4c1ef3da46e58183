using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Plots;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Compliance.Reports;

/// <summary>Which runs a report draws, and how.</summary>
internal static class Chromatograms
{
    private const double Width = 800, Height = 185;

    /// <summary>The samples' first.</summary>
    public static IEnumerable<IdentifiedInjection> Chosen(ReportedBatch batch, ChromatogramChoice choice) =>
        batch.Analysis.Determinations
            .Where(one => choice != ChromatogramChoice.None && batch.Selection.Has(one.Role, one.Name, one.Determination_))
            .SelectMany(one => one.Injections.Select(number => batch.Analysis.Injections[number - 1])
                .Where(injection => injection.RunId.Length > 0).Take(choice == ChromatogramChoice.All ? int.MaxValue : 1));

    /// <param name="peaks">Of the revision that the results were worked from.</param>
    public static Block Draw(
        ReportedBatch batch, IdentifiedInjection injection, GetSignalResponse recording, IEnumerable<Peak> peaks)
    {
        var (words, row) = (batch.Words, batch.Content.Batch.Injections[injection.Injection - 1]);
        var title = words.Say(
            "{0} ({1}), injection {2}", batch.Title(row.Name, row.Determination), words.Of(row.Role), injection.Injection);
        var file = batch.Selection.Betrays(row.Run.File.Name) ? "" : row.Run.File.Name + ", ";
        var origin = $"{file}SHA-256 {row.Run.File.Sha256}";
        if (recording.Signal is not { } data)
        {
            return new Paragraph(words.Say("{0}: the file holds a peak table and no signal. {1}", title, origin), Small: true);
        }

        var signal = new Signal(data.StartS, data.IntervalS, [.. data.Values])
        {
            TimesS = data.TimesS.Count > 0 ? [.. data.TimesS] : null,
        };
        List<Peak> table = [.. peaks.Select(peak => new Peak(peak) { Compound = injection.NameOf(peak) })];
        List<Peak> named =
            [.. injection.WithFitted(table).Select(peak => new Peak(peak) { Compound = batch.Compound(peak.Compound) })];
        var drawing = ChromatogramPlot.Draw(
            signal, named, title, words.Unit(recording.SignalUnit), words.Language, Width, Height, injection.Parts);
        return new Figure(drawing, $"{title}. {origin}");
    }
}
