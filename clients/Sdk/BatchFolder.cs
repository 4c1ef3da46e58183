using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Google.Protobuf;

namespace Congener.Sdk;

/// <summary>A batch as it lies on disk: a folder with sheets and runs, or a workbook with the runs beside it.</summary>
public sealed class BatchFolder
{
    private const int LargestSheetBytes = 8 << 20;
    private const int LargestMethodBytes = 1 << 20;
    private const int UploadsAtOnce = 4;

    private readonly CongenerClient client;
    private readonly List<Fault> faults;
    private readonly List<(RawFile File, string Path)> files = [];

    private MethodChoice ownMethod = new();
    private Fault? methodFault;

    private BatchFolder(CongenerClient client, ReadSheetsResponse sheets)
    {
        this.client = client;
        faults = [.. sheets.Faults];
        Batch = sheets.Batch ?? new Batch();
    }

    /// <summary>As much as could be read. Its files have their hashes once they are uploaded.</summary>
    public Batch Batch { get; }

    /// <summary>Has the service read the sheets, and looks for the files that they name. Stores nothing.</summary>
    /// <exception cref="IOException">The path does not exist, or a sheet cannot be opened.</exception>
    public static Task<BatchFolder> OpenAsync(
        CongenerClient client, string path, CancellationToken cancellationToken = default) =>
        ReadAsync(client, path, queue: false, cancellationToken);

    /// <summary>As <see cref="OpenAsync"/>, but rows with neither a file nor areas wait for the instrument.</summary>
    public static Task<BatchFolder> OpenToQueueAsync(
        CongenerClient client, string path, CancellationToken cancellationToken = default) =>
        ReadAsync(client, path, queue: true, cancellationToken);

    private static async Task<BatchFolder> ReadAsync(
        CongenerClient client, string path, bool queue, CancellationToken cancellationToken)
    {
        var (folder, sheetPaths) = Locate(path);
        var request = new ReadSheetsRequest { Files = { sheetPaths.Select(LoadSheet) }, Queue = queue };
        var sheets = await client.Batches.ReadSheetsAsync(request, cancellationToken: cancellationToken);
        var opened = new BatchFolder(client, sheets);
        if (opened.Batch.Name.Length == 0)
        {
            opened.Batch.Name = File.Exists(path) && SheetNames.IsWorkbook(path)
                ? Path.GetFileNameWithoutExtension(path)
                : Path.GetFileName(folder);
        }

        opened.Batch.Sheets.Clear();
        opened.Batch.Sheets.AddRange(sheets.UsedFiles.Select(name => new RawFile { Name = name }));
        opened.files.AddRange(opened.Batch.Sheets.Select(sheet => (sheet, Path.Join(folder, sheet.Name))));
        opened.FindRuns(folder);
        opened.FindMethod(folder);
        return opened;
    }

    /// <summary>The folder that the runs are in, and the files that may hold sheets.</summary>
    /// <exception cref="IOException">The path does not exist, or is a file that holds no sheet.</exception>
    internal static (string Folder, IReadOnlyList<string> Sheets) Locate(string path)
    {
        if (!Path.Exists(path))
        {
            throw new DirectoryNotFoundException($"There is no folder '{path}'.");
        }

        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (File.Exists(full) && !SheetNames.MayHoldSheet(full))
        {
            throw new IOException($"'{path}' is neither a batch's folder nor a workbook.");
        }

        var folder = File.Exists(full) ? Path.GetDirectoryName(full) ?? full : full;
        return File.Exists(full) && SheetNames.IsWorkbook(full)
            ? (folder, [full])
            : (folder, [.. Directory.EnumerateFiles(folder).Where(SheetNames.MayHoldSheet).Order(StringComparer.Ordinal)]);
    }

    /// <summary>Every fault that can be seen before the peaks are known.</summary>
    public async Task<IReadOnlyList<Fault>> FaultsAsync(MethodChoice method, CancellationToken cancellationToken = default)
    {
        // With a whole sheet or column unread, the review would only find what follows from that.
        if (faults.Count > 0 && Batch.Injections.Count == 0)
        {
            return faults;
        }

        if (methodFault is not null && IsUnsaid(method))
        {
            return [.. faults, methodFault];
        }

        var request = new SubmitBatchRequest { Batch = Batch, Method = Chosen(method), ValidateOnly = true };
        var reviewed = await client.Batches.SubmitBatchAsync(request, cancellationToken: cancellationToken);
        var told = faults.Select(fault => fault.Source).OfType<Source>().ToHashSet();

        // Names and roles are judged against the solutions and factors, so a sheet that gave no rows would be blamed on them.
        var read = Batch.Injections.Select(row => row.Source).Concat(Batch.Retention.Select(row => row.Source))
            .Concat(Batch.Factors.Select(row => row.Source)).Select(source => source?.File).ToHashSet();
        var unread = Batch.Solutions.Count == 0 && told.Any(source => !read.Contains(source.File));
        bool Follows(Source source) => told.Contains(source) || (unread && source.Column is "name" or "role");
        return
        [
            .. faults.Concat(reviewed.Faults.Where(fault => fault.Source is null || !Follows(fault.Source)))
                .OrderBy(fault => fault.Source?.File, StringComparer.Ordinal).ThenBy(fault => fault.Source?.Row),
        ];
    }

    /// <summary>Checks the batch, uploads its files and submits it.</summary>
    /// <param name="progress">Hears how many files of how many have been sent.</param>
    /// <exception cref="RefusedException">With every fault. Nothing was stored.</exception>
    public async Task<SubmitBatchResponse> SubmitAsync(
        MethodChoice method, Action<int, int>? progress = null, CancellationToken cancellationToken = default)
    {
        RefusedException.ThrowIfAny(await FaultsAsync(method, cancellationToken));
        await UploadAsync(progress, cancellationToken);
        var request = new SubmitBatchRequest { Batch = Batch, Method = Chosen(method) };
        return await client.Batches.SubmitBatchAsync(request, cancellationToken: cancellationToken);
    }

    /// <summary>Makes these sheets the new revision of a batch on record. Returns whether anything changed.</summary>
    public async Task<bool> ReviseAsync(
        string batchId, string reason, Action<int, int>? progress = null, CancellationToken cancellationToken = default)
    {
        RefusedException.ThrowIfAny(faults);
        await UploadAsync(progress, cancellationToken);
        var request = new ReviseBatchRequest { BatchId = batchId, Batch = Batch, Reason = reason };
        return (await client.Batches.ReviseBatchAsync(request, cancellationToken: cancellationToken)).Changed;
    }

    /// <summary>The method that a batch's sheets name: by its name, or as a file in their folder.</summary>
    /// <exception cref="IOException">The file is missing, empty or too large.</exception>
    internal static MethodChoice MethodNamed(string named, string folder)
    {
        if (!SheetNames.IsMethodFile(named))
        {
            return named.Length > 0 ? new MethodChoice { Name = named } : new MethodChoice();
        }

        var path = RunFinder.Find(folder, named);
        var yaml = new FileInfo(path).Length <= LargestMethodBytes ? File.ReadAllText(path) : "";
        return string.IsNullOrWhiteSpace(yaml) || yaml.Contains('\uFFFD')
            ? throw new IOException($"'{named}' must hold a method, as at most {LargestMethodBytes >> 20} MiB of UTF-8 text.")
            : new MethodChoice { Yaml = yaml, File = Path.GetFileName(path) };
    }

    internal static SheetFile LoadSheet(string path) => new FileInfo(path).Length <= LargestSheetBytes
        ? new SheetFile { Name = Path.GetFileName(path), Content = UnsafeByteOperations.UnsafeWrap(File.ReadAllBytes(path)) }
        : throw new IOException(
            $"{Path.GetFileName(path)} is larger than the limit of {LargestSheetBytes >> 20} MiB for a sheet.");

    private static bool IsUnsaid(MethodChoice method) => method is { Name: "", Yaml: "" };

    private MethodChoice Chosen(MethodChoice method) => IsUnsaid(method) ? ownMethod : method;

    private void FindMethod(string folder)
    {
        try
        {
            ownMethod = MethodNamed(Batch.Method, folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            methodFault = Fault.Of($"The batch sheet names a method's file. {error.Message}");
        }
    }

    private void FindRuns(string folder)
    {
        foreach (var (row, file) in Batch.Injections.Where(row => row.Run is not null).Select(row => (row, row.Run.File)))
        {
            try
            {
                var path = RunFinder.Find(folder, file.Name);
                RunFolder.CheckSize(path, File.Exists(path) ? new FileInfo(path).Length : 0);
                files.Add((file, path));
            }
            catch (FileNotFoundException) when (row.Exclude.Length > 0)
            {
                // A run that failed may have left no file.
                row.Run = null;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                faults.Add(Fault.At(row.Source, "file", error.Message));
            }
        }
    }

    private Task UploadAsync(Action<int, int>? progress, CancellationToken cancellationToken)
    {
        var distinct = files.GroupBy(file => file.Path, file => file.File).ToList();
        var sent = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = UploadsAtOnce, CancellationToken = cancellationToken };
        return Parallel.ForEachAsync(distinct, options, async (uses, stop) =>
        {
            var content = UnsafeByteOperations.UnsafeWrap(RunFolder.Load(uses.Key));
            var request = new UploadRawFileRequest { Name = uses.First().Name, Content = content };
            var stored = await client.RawFiles.UploadRawFileAsync(request, cancellationToken: stop);
            foreach (var file in uses)
            {
                file.Sha256 = stored.File.Sha256;
            }

            progress?.Invoke(Interlocked.Increment(ref sent), distinct.Count);
        });
    }
}
