using System.Text;
using Google.Protobuf;

namespace Congener.Web.Drafts;

/// <summary>A batch, or a revision of one, that has not been submitted. It lives in its author's session.</summary>
public sealed class Draft : IDisposable
{
    public const string NewPlace = "draft";

    private const string NotDropped = "This file has not been dropped, or several have its name.";
    private const int LargestSheetBytes = 8 << 20;

    private readonly HashSet<string> fresh = [];
    private string sheetFolder = "";
    private GetBatchResponse? revised;

    public DroppedFiles Files { get; } = new();

    public DraftSheets Sheets { get; } = new();

    public string Name { get; set; } = "";

    public string Method { get; set; } = "spirits";

    public string Instrument { get; set; } = "";

    /// <summary>Rows with neither a file nor areas wait for the instrument.</summary>
    public bool Queue { get; set; }

    public string Reason { get; set; } = "";

    /// <summary>The name, instrument and method that the sheets gave when last read. They beat those above.</summary>
    public (string Name, string Instrument, string Method) Stated { get; private set; } = ("", "", "");

    /// <summary>The batch on record that this corrects.</summary>
    public string? BatchId { get; private set; }

    public bool IsEmpty => Files.Paths.Count == 0 && !Sheets.Grids.Any(grid => grid.IsFilled);

    public static string PlaceOf(string? batchId) => batchId is null ? NewPlace : $"{NewPlace}/{batchId}";

    public async Task AddAsync(string path, Stream content, long length, CancellationToken cancel)
    {
        await Files.AddAsync(path, content, length, cancel);
        lock (fresh)
        {
            fresh.Add(path);
        }
    }

    /// <summary>Reads the sheets among the files just dropped. Without a sequence, each new run gets a row.</summary>
    public async Task TakeDroppedAsync(CongenerClient client)
    {
        List<string> paths;
        lock (fresh)
        {
            paths = [.. Files.Paths.Where(fresh.Contains)];
            fresh.Clear();
        }

        // Only the topmost folder's: a deeper one is another batch's, or a vendor's report.
        var sheets =
            paths.Where(path => SheetNames.MayHoldSheet(path) && !path.Contains(".d/", StringComparison.OrdinalIgnoreCase))
            .GroupBy(path => path[..(path.LastIndexOf('/') + 1)]).OrderBy(group => group.Key.Length).FirstOrDefault();
        if (sheets is not null)
        {
            sheetFolder = sheets.Key;
            await Sheets.TakeAsync(client, [.. sheets.Select(LoadSheet)]);
        }

        if (Name.Length == 0 && paths is [var first, ..] && first.Split('/') is [var top, _, ..] && !Files.Runs.Contains(top))
        {
            Name = top;
        }

        if (sheets is null || !Sheets.Sequence.IsFilled)
        {
            await ListRunsAsync(client, paths);
        }
    }

    public async Task LoadExampleAsync(CongenerClient client)
    {
        const string Prefix = "example.";
        var assembly = typeof(Draft).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            await using var file = assembly.GetManifestResourceStream(name)!;
            await AddAsync($"example/{name[Prefix.Length..]}", file, file.Length, CancellationToken.None);
        }

        await TakeDroppedAsync(client);
    }

    /// <summary>Starts from a batch's sheets as they are on record. Its runs need not be dropped again.</summary>
    public async Task ReviseAsync(CongenerClient client, string batchId)
    {
        var stored = await client.Batches.GetBatchAsync(new() { BatchId = batchId });
        if (stored.Batch.Sheets.Count == 0)
        {
            throw new RefusedException([Fault.Of("This batch did not come from sheets, and cannot be corrected here.")]);
        }

        var files = new List<SheetFile>();
        foreach (var sheet in stored.Batch.Sheets)
        {
            var file = await client.RawFiles.DownloadRawFileAsync(new() { Sha256 = sheet.Sha256 });
            files.Add(new SheetFile { Name = sheet.Name, Content = file.Content });
        }

        await Sheets.TakeAsync(client, files);
        (revised, BatchId, Name, Method, Instrument) =
            (stored, batchId, stored.Batch.Name, stored.Method.Name, stored.Batch.Instrument);

        // Rows that waited for the instrument still say so, and the service gives them back their runs.
        var read = await client.Batches.ReadSheetsAsync(new() { Files = { files }, Queue = true });
        Queue = read.Batch.Injections.Any(row => row.Queued);
    }

    /// <summary>Every fault that can be seen before the peaks are known. Stores nothing.</summary>
    public async Task<IReadOnlyList<Fault>> CheckAsync(CongenerClient client)
    {
        var (batch, faults, _) = await ReadAsync(client);
        if (batch.Injections.Count == 0 && faults.Count > 0)
        {
            return faults;
        }

        var reviewed = revised is null
            ? (await client.Batches.SubmitBatchAsync(
                new() { Batch = batch, Method = MethodOf(batch), ValidateOnly = true })).Faults
            : (await client.Calibrations.CheckBatchAsync(
                new() { Batch = batch, Pinned = revised.Method, RevisedBatchId = BatchId })).Faults;
        var told = faults.Select(fault => fault.Source).OfType<Source>().ToHashSet();
        return [.. faults, .. reviewed.Where(fault => fault.Source is null || !told.Contains(fault.Source))];
    }

    /// <summary>Returns the batch's id.</summary>
    /// <exception cref="RefusedException">With the faults. Nothing was stored.</exception>
    public async Task<string> SubmitAsync(CongenerClient client)
    {
        var (batch, faults, uploads) = await ReadAsync(client);
        RefusedException.ThrowIfAny(faults);
        foreach (var (file, load) in uploads)
        {
            var request = new UploadRawFileRequest { Name = file.Name, Content = load() };
            file.Sha256 = (await client.RawFiles.UploadRawFileAsync(request)).File.Sha256;
        }

        if (revised is null)
        {
            return (await client.Batches.SubmitBatchAsync(new() { Batch = batch, Method = MethodOf(batch) })).BatchId;
        }

        await client.Batches.ReviseBatchAsync(new() { BatchId = BatchId, Batch = batch, Reason = Reason, Etag = revised.Etag });
        return BatchId!;
    }

    public void Dispose() => Files.Dispose();

    private SheetFile LoadSheet(string path) => Files.Load(path) is { Length: <= LargestSheetBytes } bytes
        ? new SheetFile { Name = path[sheetFolder.Length..], Content = UnsafeByteOperations.UnsafeWrap(bytes) }
        : throw new RefusedException([Fault.At(new Source { File = path }, "", "A sheet may have 8 MiB.")]);

    private MethodChoice MethodOf(Batch batch) =>
        !DroppedFiles.IsMethod(batch.Method) ? new MethodChoice { Name = batch.Method.Length > 0 ? batch.Method : Method }
        : Files.Finder(sheetFolder)(batch.Method) is { } path
            ? new MethodChoice { File = batch.Method, Yaml = Encoding.UTF8.GetString(Files.Load(path)).TrimStart('\uFEFF') }
        : throw new RefusedException([Fault.At(new Source { File = batch.Method }, "", NotDropped)]);

    private async Task ListRunsAsync(CongenerClient client, List<string> dropped)
    {
        var (batch, _, _) = await ReadAsync(client);
        var (sequence, find) = (Sheets.Sequence, Files.Finder(sheetFolder));
        var listed = batch.Injections.Select(row => find(row.Run?.File.Name ?? "")).ToHashSet();
        var unlisted = Files.Runs.Where(run => !listed.Contains(run)
            && dropped.Exists(path => path == run || path.StartsWith(run + "/", StringComparison.Ordinal))).ToList();
        if (unlisted.Count > 0 && sequence.ColumnOf("file") is >= 0 and var column)
        {
            Sheets.Edit();
            unlisted.ForEach(run =>
                sequence[sequence.Height, column] = find(run.Split('/')[^1]) == run ? run.Split('/')[^1] : run);
        }
    }

    private async Task<(Batch, List<Fault>, List<(RawFile, Func<ByteString>)>)> ReadAsync(CongenerClient client)
    {
        var sheets = Sheets.Files.ToList();
        var read = await client.Batches.ReadSheetsAsync(new() { Files = { sheets }, Queue = Queue });
        var (batch, faults, uploads) = (read.Batch ?? new Batch(), read.Faults.ToList(), new List<(RawFile, Func<ByteString>)>());
        Stated = (batch.Name, batch.Instrument, batch.Method);
        batch.Name = batch.Name.Length > 0 ? batch.Name : Name.Trim();
        batch.Instrument = batch.Instrument.Length > 0 ? batch.Instrument : Instrument.Trim();
        batch.Sheets.Clear();
        foreach (var sheet in sheets.Where(sheet => read.UsedFiles.Contains(sheet.Name)))
        {
            batch.Sheets.Add(new RawFile { Name = sheet.Name });
            uploads.Add((batch.Sheets[^1], () => sheet.Content));
        }

        var find = Files.Finder(sheetFolder);
        foreach (var (row, file) in batch.Injections.Where(row => row.Run is not null).Select(row => (row, row.Run.File)))
        {
            if (find(file.Name) is { } path)
            {
                uploads.Add((file, () => UnsafeByteOperations.UnsafeWrap(Files.Load(path))));
            }
            else if (revised?.Batch.Injections.FirstOrDefault(old => old.Run?.File.Name == file.Name) is { } stored)
            {
                file.Sha256 = stored.Run.File.Sha256;
            }
            else if (row.Exclude.Length > 0)
            {
                row.Run = null;
            }
            else
            {
                faults.Add(Fault.At(row.Source, "file", NotDropped));
            }
        }

        return (batch, faults, uploads);
    }
}
