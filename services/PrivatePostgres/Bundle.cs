using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Congener.PrivatePostgres;

/// <summary>The PostgreSQL archive that build/Postgres.targets puts beside the tool.</summary>
/// <remarks>
/// It travels packed because a NuGet package keeps neither links nor execute bits. It is unpacked outside the tool's
/// folder and stays there, so a later release that bundles a newer major version can still open an old store.
/// </remarks>
internal sealed record Bundle(string Archive, int Major)
{
    private const string KeptFolder = "congener-postgres";

    private static readonly string Prefix = "embedded-postgres-"
        + (OperatingSystem.IsWindows() ? "windows" : OperatingSystem.IsMacOS() ? "darwin" : "linux")
        + $"-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}-";

    /// <summary>Null where there is none for this platform. The Linux binaries need glibc.</summary>
    public static Bundle? Beside(string toolFolder) =>
        RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            ? null
            : Releases(Path.Combine(toolFolder, "postgres"), ".tgz")
                .Select(release => new Bundle(release.Path, release.Major)).MaxBy(bundle => bundle.Major);

    /// <summary>What this release and earlier ones have unpacked.</summary>
    public static IEnumerable<Binaries> Unpacked(ClusterFolder cluster) => Places(cluster)
        .SelectMany(place => Releases(place, ""))
        .Select(release => new Binaries(Path.Combine(release.Path, "bin"), release.Major));

    /// <summary>Returns the bin folder, unpacking it the first time.</summary>
    public async Task<string> UnpackAsync(ClusterFolder cluster, IProgress<string>? progress, CancellationToken cancellation)
    {
        var targets = Places(cluster).Select(place => Path.Combine(place, Path.GetFileNameWithoutExtension(Archive))).ToList();
        foreach (var target in targets.TakeWhile(_ => !targets.Any(Directory.Exists)))
        {
            try
            {
                progress?.Report("Unpacking PostgreSQL");
                await ExtractAsync(target, cancellation);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException
                && (Directory.Exists(target) || target != targets[^1]))
            {
                // Another command was quicker, or the next place will do.
            }
        }

        return Path.Combine(targets.First(Directory.Exists), "bin");
    }

    // For root the server runs as another user, who must reach the binaries but not be able to change them.
    private static IEnumerable<string> Places(ClusterFolder cluster) =>
        (Unix.IsRoot ? ["/var/lib"] : new[] { DataFolder.OfUser, cluster.Home })
        .OfType<string>().Select(parent => Path.Combine(parent, KeptFolder));

    private static IEnumerable<(string Path, int Major)> Releases(string folder, string extension)
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, $"{Prefix}*{extension}") : [])
        {
            if (int.TryParse(Path.GetFileName(path)[Prefix.Length..].Split('.')[0], CultureInfo.InvariantCulture, out var major))
            {
                yield return (path, major);
            }
        }
    }

    private async Task ExtractAsync(string target, CancellationToken cancellation)
    {
        var place = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        Unix.SetMode(place.FullName, Unix.Public);
        var staging = place.CreateSubdirectory($"unpacking-{Guid.NewGuid():N}");
        try
        {
            await using var archive = new GZipStream(File.OpenRead(Archive), CompressionMode.Decompress);
            await TarFile.ExtractToDirectoryAsync(archive, staging.FullName, overwriteFiles: false, cancellation);
            var package = Path.Combine(staging.FullName, "package");
            var native = Path.Combine(package, "native");
            foreach (var path in Directory.GetFileSystemEntries(native, "*", SearchOption.AllDirectories).Append(native))
            {
                Unix.SetMode(path, Unix.Public);
            }

            RestoreLinks(package);
            await Windows.PatientlyAsync(() => Directory.Move(native, target), cancellation);
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }

    // An npm package cannot hold links, so it lists them.
    private static void RestoreLinks(string package)
    {
        var list = Path.Combine(package, "native", "pg-symlinks.json");
        using var links = JsonDocument.Parse(File.Exists(list) ? File.ReadAllText(list) : "[]");
        foreach (var link in links.RootElement.EnumerateArray())
        {
            var name = Path.Combine(package, link.GetProperty("target").GetString()!);
            var file = Path.Combine(package, link.GetProperty("source").GetString()!);
            File.CreateSymbolicLink(name, Path.GetRelativePath(Path.GetDirectoryName(name)!, file));
        }
    }
}
