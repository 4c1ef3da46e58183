using System.Globalization;
using System.Text.RegularExpressions;

namespace Congener.PrivatePostgres;

/// <summary>A folder that holds initdb, pg_ctl and postgres of one major version.</summary>
internal sealed partial record Binaries(string Folder, int Major)
{
    private const string Setting = "CONGENER_POSTGRES_BIN";
    private const int OldestMajor = 13;

    private static readonly string[] Programs = ["initdb", "pg_ctl", "postgres"];

    public string this[string program] => Tool.In(Windows.AsciiName(Folder), program);

    /// <summary>The folder named by the setting and no other; else the bundled binaries; else the machine's newest.</summary>
    /// <param name="major">That of the existing cluster, which no other version may open; null for a new cluster.</param>
    public static async Task<Binaries> FindAsync(
        ClusterFolder cluster, int? major, IProgress<string>? progress, CancellationToken cancellation)
    {
        bool Suits(int found) => major is null ? found >= OldestMajor : found == major;
        var needed = major is null ? $"PostgreSQL {OldestMajor} or later" : $"PostgreSQL {major}, which made this store";

        if (Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen)
        {
            var named = IsComplete(chosen) ? await AskVersionAsync(Path.GetFullPath(chosen), cancellation) : null;
            return named is not null && Suits(named.Major) ? named : throw new IOException(
                $"It needs {needed}, but {Setting} names {chosen}, which holds "
                + (named is null ? "no initdb, pg_ctl and postgres." : $"version {named.Major}."));
        }

        var bundleFault = "";
        try
        {
            if (Bundle.Beside(AppContext.BaseDirectory) is { } bundle && Suits(bundle.Major))
            {
                return new Binaries(await bundle.UnpackAsync(cluster, progress, cancellation), bundle.Major);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            bundleFault = $" The bundled copy could not be unpacked: {error.Message}";
        }

        var installed = major is null ? Versioned() : Bundle.Unpacked(cluster).Concat(Versioned());
        if (installed.Where(found => Suits(found.Major) && IsComplete(found.Folder)).MaxBy(found => found.Major) is { } newest)
        {
            return newest;
        }

        foreach (var folder in Tool.SearchPath().Where(IsComplete))
        {
            if (await AskVersionAsync(folder, cancellation) is var found && Suits(found.Major))
            {
                return found;
            }
        }

        throw new IOException(
            $"It needs {needed}, and none was found. Install it with `{InstallCommand(major)}`, "
            + $"or name its bin folder in {Setting}.{bundleFault}");
    }

    private static bool IsComplete(string folder) => Programs.All(program => File.Exists(Tool.In(folder, program)));

    /// <summary>Where Debian, Red Hat, Homebrew and the Windows installer put it, in a folder named after the version.</summary>
    private static IEnumerable<Binaries> Versioned()
    {
        (string Parent, string Prefix)[] places = OperatingSystem.IsWindows()
            ? [(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "PostgreSQL"), "")]
            :
            [
                ("/usr/lib/postgresql", ""),
                ("/usr", "pgsql-"),
                ("/opt/homebrew/opt", "postgresql@"),
                ("/usr/local/opt", "postgresql@"),
            ];
        foreach (var (parent, prefix) in places.Where(place => Directory.Exists(place.Parent)))
        {
            foreach (var folder in Directory.EnumerateDirectories(parent, prefix + "*"))
            {
                if (int.TryParse(Path.GetFileName(folder)[prefix.Length..], CultureInfo.InvariantCulture, out var major))
                {
                    yield return new Binaries(Path.Combine(folder, "bin"), major);
                }
            }
        }
    }

    private static async Task<Binaries> AskVersionAsync(string folder, CancellationToken cancellation)
    {
        var version = Version().Match(await Tool.RunAsync(Tool.Describe(Tool.In(folder, "pg_ctl"), "--version"), cancellation));
        return new Binaries(folder, version.Success ? int.Parse(version.Groups[1].Value, CultureInfo.InvariantCulture) : 0);
    }

    private static string InstallCommand(int? major) =>
        OperatingSystem.IsWindows() ? $"winget install PostgreSQL.PostgreSQL.{major ?? 17}"
        : OperatingSystem.IsMacOS() ? $"brew install postgresql@{major ?? 17}"
        : File.Exists("/etc/redhat-release") ? $"sudo dnf install postgresql{major}-server"
        : $"sudo apt-get install postgresql{(major is null ? "" : "-")}{major}";

    [GeneratedRegex(@"\(PostgreSQL\) ([0-9]{1,3})")]
    private static partial Regex Version();
}
