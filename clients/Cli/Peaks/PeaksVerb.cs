using System.CommandLine;
using Congener.Cli.Common;
using Congener.Integration.V1;

namespace Congener.Cli.Peaks;

/// <summary>Reads and integrates instrument files in this process, without a store.</summary>
internal static class PeaksVerb
{
    public static Command Define()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Instrument files, .D folders or text traces.",
            Arity = ArgumentArity.OneOrMore,
        };
        var channel = new Option<string>("--channel") { Description = "Only this channel or run.", HelpName = "NAME" };
        const string Each = " A name with {} gives each its own file.";
        var plot = Pictures.Option("the traces", Each);
        var export = OutputFiles.Option("--export", "Save a trace and its peaks as .cdf (AIA) or .csv." + Each, ".cdf", ".csv");
        var language = new Option<string>("--lang") { Description = "The picture's language. The default is en." }
            .OneOf("en", "ru");
        return Verb.Define(
            "peaks",
            "Read and integrate instrument files. Needs no store.",
            "peaks run.cdf --plot run.svg",
            [files, channel, plot, export, language],
            call => Task.FromResult(
                Run(call, call.Get(files), call.Get(channel), call.Get(plot), call.Get(export), call.Get(language) ?? "en")));
    }

    private static ExitStatus Run(Call call, string[] files, string? channel, string? plot, string? export, string language)
    {
        string[] paths = [.. files.SelectMany(Expand)];
        var read = FilePeaks.Of(paths, channel, keepSignals: plot is not null || export is not null, call.Cancel);
        var list = Gather(call, read);
        if (call.Format == OutputFormat.Json)
        {
            ChromatogramJson.Write(call.Out, list);
        }
        else
        {
            call.Print(list, call.Format == OutputFormat.Csv ? [PeaksTable.Rows(list)] : PeaksTable.ForEach(list));
        }

        if (plot is not null && list.Chromatograms.Count > 0)
        {
            PeakFiles.Plot(plot, read, language);
        }

        if (export is not null && list.Chromatograms.Count > 0)
        {
            PeakFiles.Export(export, read);
        }

        return list.Refused.Count > 0 ? ExitStatus.BadInput : ExitStatus.Done;
    }

    // The shells of Windows leave "*.cdf" to the program. A pattern that matches nothing is refused as a missing file.
    private static IEnumerable<string> Expand(string file)
    {
        var (folder, pattern) = (Path.GetDirectoryName(file), Path.GetFileName(file));
        var searched = string.IsNullOrEmpty(folder) ? "." : folder;
        var found = pattern.AsSpan().ContainsAny('*', '?') && !Path.Exists(file) && Directory.Exists(searched)
            ? Directory.GetFileSystemEntries(searched, pattern)
            : [];
        return found.Select(path => Path.Join(folder, Path.GetFileName(path))).Order(StringComparer.Ordinal).DefaultIfEmpty(file);
    }

    private static ChromatogramList Gather(Call call, FilePeaks[] files)
    {
        var list = new ChromatogramList();
        foreach (var file in files)
        {
            if (file.Refusal is { } cause)
            {
                list.Refused.Add(new RefusedFile { File = file.File, Cause = cause });
                call.Say($"{file.File}: {cause}");
            }

            foreach (var (_, chromatogram) in file.Channels)
            {
                list.Chromatograms.Add(chromatogram);
                if (chromatogram.VendorPeaksRefusal.Length > 0)
                {
                    call.Say(
                        $"{PeaksTable.Title(chromatogram)}: the vendor's table is left out: {chromatogram.VendorPeaksRefusal}");
                }
            }
        }

        return list;
    }
}
