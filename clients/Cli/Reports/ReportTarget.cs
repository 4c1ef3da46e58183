using System.CommandLine;
using System.Security.Cryptography;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Rendering;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Reports;

/// <summary>
/// A file that a report is to go into. It is known to be writable, and an old one is replaced only by a whole new one.
/// </summary>
internal sealed class ReportTarget
{
    public const string Formats = "PDF, HTML, XLSX or CSV, by its extension";

    private readonly string path;

    /// <exception cref="BadInputException">The extension names no format, or the file cannot be written.</exception>
    public ReportTarget(string path, string? language)
    {
        Style = new ReportStyle { Format = ReportFiles.FormatOf(path), Language = language ?? "" };
        this.path = Path.GetFullPath(path);
        var cause = Directory.Exists(this.path) ? "it is a folder."
            : !Directory.Exists(Path.GetDirectoryName(this.path)) ? "its folder does not exist."
            : Probe();
        if (cause is not null)
        {
            throw new BadInputException($"The report '{path}' cannot be written: {cause}");
        }
    }

    public ReportStyle Style { get; }

    /// <summary>It is checked with the rest of the command line, and so before any work.</summary>
    public static Option<string> FileOption()
    {
        var option = new Option<string>("--report") { Description = $"Also write a report: {Formats}.", HelpName = "FILE" };
        option.Validators.Add(given =>
        {
            try
            {
                _ = given.Tokens is [var path] ? new ReportTarget(path.Value, null) : null;
            }
            catch (BadInputException fault)
            {
                given.AddError(fault.Message);
            }
        });
        return option;
    }

    public static Option<string> LanguageOption() =>
        new Option<string>("--lang") { Description = "The report's language. The default is en." }.OneOf("en", "ru");

    /// <summary>Null where no report is wanted.</summary>
    public static ReportTarget? From(Call call, Option<string> file, Option<string> language)
    {
        if (call.Get(file) is { } path)
        {
            return new ReportTarget(path, call.Get(language));
        }

        if (call.Get(language) is not null and not "en")
        {
            call.Say("--lang is the language of a report. Add --report FILE to get one.");
        }

        return null;
    }

    /// <summary>Refuses a report that would replace one of the files that a batch was read from.</summary>
    public void Spare(BatchFolder folder, string source)
    {
        var root = BatchFolder.Locate(source).Folder;
        if (FilesOf(folder.Batch).Any(file => Path.GetFullPath(file.Name, root).Equals(path, StringComparison.OrdinalIgnoreCase)))
        {
            throw Replaces();
        }
    }

    /// <summary>The same for a batch on record, whose files are known by their content.</summary>
    public async Task SpareAsync(Call call, string batchId)
    {
        if (!File.Exists(path))
        {
            return;
        }

        var client = await call.ConnectAsync();
        var batch = (await client.Batches.GetBatchAsync(new() { BatchId = batchId }, cancellationToken: call.Cancel)).Batch;
        await using var old = File.OpenRead(path);
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(old, call.Cancel));
        if (FilesOf(batch).Any(file => file.Sha256 == hash))
        {
            throw Replaces();
        }
    }

    /// <returns>The file, named by its path and without its content.</returns>
    public async Task<ReportFile> SaveAsync(ReportFile file, CancellationToken cancel)
    {
        var partial = Beside();
        try
        {
            await File.WriteAllBytesAsync(partial, file.Content.Memory, cancel);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }

        return new ReportFile { Name = path, MediaType = file.MediaType };
    }

    /// <summary>For a verb whose output is something else.</summary>
    public async Task SaveAsync(ReportFile file, Call call) =>
        call.Say($"The report is in {(await SaveAsync(file, call.Cancel)).Name}");

    private static IEnumerable<RawFile> FilesOf(Batch batch) =>
        batch.Sheets.Concat(batch.Injections.Select(row => row.Run?.File).OfType<RawFile>());

    private BadInputException Replaces() =>
        new($"The report would replace '{Path.GetFileName(path)}', which is a part of the batch.");

    private string Beside() => Path.Join(Path.GetDirectoryName(path), $".congener-{Guid.NewGuid():N}");

    private string? Probe()
    {
        try
        {
            File.Create(Beside(), 1, FileOptions.DeleteOnClose).Dispose();
            (File.Exists(path)
                ? File.Open(path, FileMode.Open, FileAccess.Write)
                : File.Create(path, 1, FileOptions.DeleteOnClose)).Dispose();
            return null;
        }
        catch (UnauthorizedAccessException)
        {
            return "permission is denied.";
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }
}
