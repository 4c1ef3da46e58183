using Congener.Metrology;

namespace Congener.Web.Drafts;

/// <summary>
/// What a person dropped, in a temporary folder. A sheet's file name is looked up among these alone, never on the server's disk.
/// </summary>
public sealed class DroppedFiles : IDisposable
{
    private const int MostFiles = 20_000;
    private const long MostBytes = 2L << 30;
    private const string ResultSet = ".rslt";

    private readonly Lock gate = new();
    private readonly Lazy<DirectoryInfo> folder = new(() => Directory.CreateTempSubdirectory("congener-draft-"));
    private readonly SortedDictionary<string, long> sizes = new(NaturalOrder.Instance);

    /// <summary>With forward slashes, in the order in which a person would count them.</summary>
    public IReadOnlyList<string> Paths
    {
        get
        {
            lock (gate)
            {
                return [.. sizes.Keys];
            }
        }
    }

    /// <summary>Files and one-run folders that are neither sheets nor methods. Of a result set, the runs alone.</summary>
    public IEnumerable<string> Runs => Paths.Select(RunOf).Distinct()
        .Where(path => !SheetNames.MayHoldSheet(path) && !IsMethod(path))
        .Where(path => FolderOf(path, ResultSet) is null || path.EndsWith(".dx", StringComparison.OrdinalIgnoreCase));

    public static bool IsMethod(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";

    /// <exception cref="BadInputException">The path leaves the folder, or a limit is passed.</exception>
    public async Task AddAsync(string path, Stream content, long length, CancellationToken cancel)
    {
        var parts = path.Split('/');
        if (parts.Any(part => part.TrimEnd('.', ' ').Length == 0 || part.AsSpan().ContainsAny('\\', ':', '\0')))
        {
            throw new BadInputException("The name cannot be used for a file.");
        }

        if (parts[^1] is ['.', ..] or "Thumbs.db" or "desktop.ini")
        {
            return;
        }

        lock (gate)
        {
            if (length > RunFolder.LargestBytes || sizes.Count >= MostFiles || sizes.Values.Sum() + length > MostBytes)
            {
                throw new BadInputException("A file may have 64 MiB, and a batch 20,000 files and 2 GiB.");
            }
        }

        // A transfer that breaks off must not leave half a run under the run's name.
        var (arriving, target) = (Path.Join(folder.Value.FullName, Guid.NewGuid().ToString("N")), OnDisk(path));
        await using (var file = File.Create(arriving))
        {
            await content.CopyToAsync(file, cancel);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.Move(arriving, target, overwrite: true);
        lock (gate)
        {
            sizes[path] = length;
        }
    }

    /// <summary>
    /// The dropped file or folder that a sheet means; null where there is none. It lies beside the sheet, or else is the only
    /// one whose path ends so. A full path from another machine may lose its beginning.
    /// </summary>
    /// <param name="beside">The sheet's folder, with its last slash.</param>
    public Func<string, string?> Finder(string beside)
    {
        var byName = Paths.SelectMany(path => new[] { path, RunOf(path), FolderOf(path, ResultSet) ?? path }).Distinct()
            .ToLookup(path => path.Split('/')[^1], StringComparer.OrdinalIgnoreCase);
        return typed =>
        {
            var name = typed.Trim().Trim('"').Replace('\\', '/');
            var parts = name.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(part => part != ".").ToArray();
            var tries = name is ['/', ..] or [_, ':', ..] ? parts.Length : Math.Min(1, parts.Length);
            return Enumerable.Range(0, tries).Select(dropped => Only(byName[parts[^1]], string.Join('/', parts[dropped..])))
                .FirstOrDefault(path => path is not null);
        };

        string? Only(IEnumerable<string> paths, string ending) => paths.FirstOrDefault(path => path == beside + ending)
            ?? (paths.Where(path => ("/" + path).EndsWith("/" + ending, StringComparison.OrdinalIgnoreCase)).ToList() is [var one]
                ? one
                : null);
    }

    /// <param name="path">One of the dropped files, or a folder of them.</param>
    public byte[] Load(string path) => RunFolder.Load(OnDisk(path));

    public void Dispose()
    {
        if (folder.IsValueCreated && Directory.Exists(folder.Value.FullName))
        {
            folder.Value.Delete(recursive: true);
        }
    }

    private static string RunOf(string path) => FolderOf(path, ".d") ?? FolderOf(path, ".sirslt") ?? path;

    private static string? FolderOf(string path, string extension) =>
        path.IndexOf(extension + "/", StringComparison.OrdinalIgnoreCase) is >= 0 and var at
            ? path[..(at + extension.Length)]
            : null;

    private string OnDisk(string path) => Path.Join(folder.Value.FullName, "files", path);
}
