using System.IO.Compression;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Sdk;

/// <summary>Makes one file of a run's folder, such as a <c>.D</c>, to be sent, stored and hashed like any other.</summary>
public static class RunFolder
{
    /// <summary>The most that a server takes as one instrument file.</summary>
    internal const int LargestBytes = 64 << 20;

    private static readonly DateTimeOffset FixedTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string[] SystemLitter = ["Thumbs.db", "desktop.ini", ".DS_Store"];

    /// <summary>Whether the path is a folder, or a <c>.ch</c> file with the vendor's results beside it.</summary>
    internal static bool NeedsPacking(string path) => Directory.Exists(path)
        || (path.EndsWith(".ch", StringComparison.OrdinalIgnoreCase) && File.Exists(path) && ResultsBeside(path).Any());

    /// <summary>What to send for any instrument file or folder: <see cref="Pack"/> where needed, else the file's bytes.</summary>
    /// <exception cref="IOException">It cannot be read, or is larger than <see cref="LargestBytes"/>.</exception>
    public static byte[] Load(string path)
    {
        if (NeedsPacking(path))
        {
            return Pack(path);
        }

        CheckSize(path, new FileInfo(path).Length);
        return File.ReadAllBytes(path);
    }

    /// <summary>
    /// A zip of the whole folder, or of one <c>.ch</c> file and the results beside it. The same content gives the same bytes,
    /// whatever the folder's name, the files' dates and the operating system.
    /// </summary>
    /// <exception cref="IOException">It cannot be read, or is larger than <see cref="LargestBytes"/>.</exception>
    internal static byte[] Pack(string path)
    {
        var isFolder = Directory.Exists(path);
        var root = isFolder ? path : FolderOf(path);
        var members = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var size = 0L;
        foreach (var file in isFolder ? FilesIn(path) : ResultsBeside(path).Append(path))
        {
            var name = Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/');

            // Each member costs two headers that hold its name.
            size += new FileInfo(file).Length + 100 + (4 * name.Length);
            CheckSize(path, size);
            members[name] = file;
        }

        using var packed = new MemoryStream((int)size + 100);
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, file) in members)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                (entry.LastWriteTime, entry.ExternalAttributes) = (FixedTime, 0);
                using var target = entry.Open();
                using var source = File.OpenRead(file);
                source.CopyTo(target);
            }
        }

        return WithoutSystemMarks(packed.ToArray(), members.Count);
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    // Links are left out, because they can lead out of the folder or round in a circle.
    private static IEnumerable<string> FilesIn(string folder) => Directory
        .EnumerateFiles(folder, "*", new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            AttributesToSkip = FileAttributes.ReparsePoint,
        })
        .Where(file => !SystemLitter.Contains(Path.GetFileName(file), StringComparer.OrdinalIgnoreCase));

    private static IEnumerable<string> ResultsBeside(string file) => Directory.EnumerateFiles(FolderOf(file)).Where(other =>
        Path.GetFileName(other).ToUpperInvariant() is var name
        && (name is "RESULT.XML" or "REPORT.TXT" || Path.GetExtension(name) is ".ACAML" or ".ACAM_"
            || (name.StartsWith("REPORT", StringComparison.Ordinal) && Path.GetExtension(name) == ".CSV")));

    internal static void CheckSize(string path, long bytes)
    {
        if (bytes > LargestBytes)
        {
            throw new IOException($"{path} is larger than the limit of {LargestBytes >> 20} MiB for one run.");
        }
    }

    // Each record of the zip's directory names the system that wrote it, in its sixth byte.
    private static byte[] WithoutSystemMarks(byte[] zip, int members)
    {
        const int RecordBytes = 46, NameLengthAt = 28, DirectoryOffsetFromEnd = 6;
        var at = ReadInt32LittleEndian(zip.AsSpan(zip.Length - DirectoryOffsetFromEnd));
        for (var i = 0; i < members; i++)
        {
            zip[at + 5] = 0;
            at += RecordBytes + ReadUInt16LittleEndian(zip.AsSpan(at + NameLengthAt))
                + ReadUInt16LittleEndian(zip.AsSpan(at + NameLengthAt + 2));
        }

        return zip;
    }
}
