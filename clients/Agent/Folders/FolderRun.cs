using System.Globalization;
using Congener.Common.V1;

namespace Congener.Agent.Folders;

/// <summary>A file or <c>.D</c> folder as one look at the watched folder found it.</summary>
/// <param name="Origin">Its path within the watched folder.</param>
/// <param name="Signature">Changes with the name, size or date of any file in it.</param>
internal sealed record FolderRun(string Path, string Origin, string Signature, DateTime WrittenUtc)
{
    private const FileAttributes Skipped = FileAttributes.ReparsePoint | FileAttributes.Hidden;

    private static readonly string[] Extensions =
    [
        ".cdf", ".aia", ".nc", ".ch", ".dx", ".gcd", ".csv", ".tsv", ".txt", ".asc", ".arw", ".chr", ".xy", ".zip",
        ".rax", ".dat", ".jdx", ".jcm", ".jcamp",
    ];

    /// <summary>Every run under the folder.</summary>
    /// <param name="patterns">Such as "*.cdf". With none, every name that an instrument file usually has.</param>
    /// <param name="spool">A folder to leave out.</param>
    public static List<FolderRun> Find(string root, IReadOnlyList<string> patterns, string spool)
    {
        var runs = new List<FolderRun>();
        var folders = new Stack<DirectoryInfo>([new DirectoryInfo(root)]);
        while (folders.TryPop(out var folder))
        {
            foreach (var entry in EntriesOf(folder, root).Where(entry => entry.Name is not ['~', ..] && entry.FullName != spool))
            {
                var extension = entry.Extension.ToLowerInvariant();
                if (entry is DirectoryInfo inner && extension != ".d")
                {
                    // A data system keeps its methods and sequences in such folders.
                    if (extension is not (".m" or ".s"))
                    {
                        folders.Push(inner);
                    }
                }
                else if (Wanted(entry, extension, patterns) && Look(entry, root) is { } run)
                {
                    runs.Add(run);
                }
            }
        }

        return runs;
    }

    /// <summary>Any program may call its files <c>.dat</c>. EZChrom's start as every OLE compound file does.</summary>
    public bool IsOtherProgramsData()
    {
        if (!Path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        try
        {
            using var file = File.OpenHandle(Path, share: FileShare.ReadWrite | FileShare.Delete);
            Span<byte> start = stackalloc byte[4];
            return start[..RandomAccess.Read(file, start, 0)] is not [0xD0, 0xCF, 0x11, 0xE0];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It may be a run that is still being written.
            return false;
        }
    }

    /// <summary>The same run as it is now; null if it has gone.</summary>
    public FolderRun? Again(string root) => Look(Directory.Exists(Path) ? new DirectoryInfo(Path) : new FileInfo(Path), root);

    private static bool Wanted(FileSystemInfo entry, string extension, IReadOnlyList<string> patterns) => patterns.Count > 0
        ? patterns.Any(pattern => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern, entry.Name))
        : entry is DirectoryInfo || Extensions.Contains(extension);

    private static FileSystemInfo[] EntriesOf(DirectoryInfo folder, string root)
    {
        try
        {
            return folder.GetFileSystemInfos("*", new EnumerationOptions
            {
                AttributesToSkip = Skipped,
                IgnoreInaccessible = folder.FullName != root,
            });
        }
        catch (DirectoryNotFoundException) when (folder.FullName != root)
        {
            return [];
        }
    }

    // A folder with no file in it yet is not a run.
    private static FolderRun? Look(FileSystemInfo entry, string root)
    {
        try
        {
            var files = entry is DirectoryInfo folder
                ? folder.GetFiles("*", new EnumerationOptions { AttributesToSkip = Skipped, RecurseSubdirectories = true })
                : [(FileInfo)entry];
            var parts = files.Select(file => string.Create(
                CultureInfo.InvariantCulture,
                $"{System.IO.Path.GetRelativePath(root, file.FullName)} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
            return files.Length == 0 ? null : new FolderRun(
                entry.FullName,
                System.IO.Path.GetRelativePath(root, entry.FullName).Replace('\\', '/'),
                Fingerprint.Of([.. parts.Order(StringComparer.Ordinal)]),
                files.Max(file => file.LastWriteTimeUtc));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
