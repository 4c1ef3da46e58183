using System.CommandLine;
using Congener.Acquisition.Sheets;
using Congener.CentralQc.Rounds;
using Congener.Cli.Common;
using Congener.Cli.Reports;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Cli.Interlab;

internal static class InterlabVerb
{
    public static Command Define()
    {
        var file =
            new Argument<string>("FILE") { Description = "A CSV file or a workbook with the columns lab, level and value." };
        var (report, language) = (ReportTarget.FileOption(), ReportTarget.LanguageOption());
        const string Summary = "Work out an interlaboratory round by ISO 5725-2 and ISO 13528. Needs no store.";
        return Verb.Define("interlab", Summary, "interlab round.csv --report round.pdf", [file, report, language], async call =>
        {
            var path = call.Get(file);
            if (call.Get(report) is { } wanted && Path.GetFullPath(wanted)
                .Equals(FullPath(path), StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException($"The report would replace '{path}', which holds the results.");
            }

            var sheet = RoundSheet.Read(Path.GetFileName(path), await ReadAsync(path, call.Cancel));
            var round = RoundStatistics.Of(Path.GetFileNameWithoutExtension(path), sheet.Entries, sheet.Terms);
            round.Notes.AddRange(sheet.Notes);
            if (ReportTarget.From(call, report, language) is { } target)
            {
                var document = new RoundReport(Vocabulary.For(target.Style.Language)).Of(round);
                await target.SaveAsync(ReportFiles.Render(document, target.Style.Format, round.Name), call);
            }

            return call.Print(round, RoundTables.Of(round, lab => lab));
        });
    }

    private static string FullPath(string path) => path.Length > 0 ? Path.GetFullPath(path) : "";

    // One byte past the limit is enough to refuse it, and a pipe has no length to ask for.
    private static async Task<byte[]> ReadAsync(string path, CancellationToken cancel)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(
                Directory.Exists(path)
                    ? $"'{path}' is a folder. Name the sheet in it."
                    : $"There is no file '{path}'.{Paths.Suggest(path)}");
        }

        await using var stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[SheetLimits.FileBytes + 1];
        return bytes[..await stream.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancel)];
    }
}
