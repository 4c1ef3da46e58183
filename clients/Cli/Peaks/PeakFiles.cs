using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Cli.Common;
using Congener.Documents.Plots;
using Congener.Metrology;
using static Congener.Cli.Common.OutputFiles;

namespace Congener.Cli.Peaks;

/// <summary>
/// The files that <c>--plot</c> and <c>--export</c> write. A name with <c>{}</c> gives each chromatogram its own.
/// </summary>
internal static class PeakFiles
{
    private const string EachName = "{}";
    private const int MostInOnePicture = 24;

    public static void Plot(string path, FilePeaks[] files, string language) => Write(path, files, MostInOnePicture, channels =>
    {
        var drawing = Drawing.Stack(Array.ConvertAll(channels, channel =>
        {
            var (recording, chromatogram) = channel;
            return ChromatogramPlot.Draw(
                recording!.Signal!, chromatogram.Peaks, PeaksTable.Title(chromatogram), recording.SignalUnit, language);
        }));
        return Pictures.Render(path, drawing);
    });

    public static void Export(string path, FilePeaks[] files) => Write(path, files, 1, channels => Is(path, ".cdf")
        ? AiaExport.Write(channels[0].Recording!, channels[0].Chromatogram.Peaks)
        : TraceCsv.Write(channels[0].Recording!, channels[0].Chromatogram.Peaks));

    private static void Write(string path, FilePeaks[] files, int mostInOne, Func<IntegratedChannel[], byte[]> content)
    {
        var traces = files.SelectMany(file => file.Channels).Where(channel => channel.Chromatogram.HasPoints).ToArray();
        var each = path.Contains(EachName, StringComparison.Ordinal);
        if (traces.Length == 0)
        {
            throw new BadInputException($"There is no trace to write to {path}.");
        }

        if (!each && traces.Length > mostInOne)
        {
            throw new BadInputException($"There are {traces.Length} chromatograms, and {path} holds {mostInOne}. "
                + $"Pick with --channel, or put {EachName} in the name for a file each.");
        }

        var targets = NamesOf(traces).Take(each ? traces.Length : 1)
            .Select(name => path.Replace(EachName, name, StringComparison.Ordinal)).ToList();
        var sources = files.Where(file => file.File.Length > 0).Select(file => Path.GetFullPath(file.File))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (targets.Find(target => sources.Contains(Path.GetFullPath(target))) is { } source)
        {
            throw new BadInputException($"{source} is one of the files read, and raw data is never overwritten.");
        }

        for (var i = 0; i < targets.Count; i++)
        {
            Save(targets[i], content(each ? [traces[i]] : traces));
        }
    }

    // Runs and channels are named by the file's content, so only letters and digits of them reach a path.
    private static IEnumerable<string> NamesOf(IntegratedChannel[] traces)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var trace in traces.Select(channel => channel.Chromatogram))
        {
            var source = Path.TrimEndingDirectorySeparator(Path.GetFullPath(trace.File));
            var stem = Path.GetFileNameWithoutExtension(Is(source, ".ch") ? Path.GetDirectoryName(source) : source);
            var words = string.Concat($"{stem} {trace.Run} {trace.Channel}".Select(c => char.IsLetterOrDigit(c) ? c : ' '));
            var name = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            yield return Enumerable.Range(1, traces.Length).Select(n => n == 1 ? name : $"{name}-{n}").First(taken.Add);
        }
    }
}
