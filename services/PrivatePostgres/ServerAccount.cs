using System.Diagnostics;

namespace Congener.PrivatePostgres;

/// <summary>Runs PostgreSQL's programs on one folder: as the caller, or for root, whom they refuse, as another user.</summary>
/// <remarks>
/// That user may be unable to pass the folder's parents, such as /root. On Linux it inherits the open folder and
/// names it /proc/self/fd/N, which needs no right to the parents, no privilege and no change to them.
/// </remarks>
internal sealed class ServerAccount : IDisposable
{
    private readonly string? user;
    private readonly int? descriptor;

    private ServerAccount(string folder, string? user)
    {
        this.user = user;
        descriptor = user is not null && OperatingSystem.IsLinux() ? Unix.OpenInheritable(folder) : null;
        Folder = descriptor is null ? Windows.AsciiName(folder) : $"/proc/self/fd/{descriptor}";
    }

    /// <summary>The folder as the programs must name it.</summary>
    public string Folder { get; }

    /// <summary>Root acts as the folder's owner, and first gives away a folder that is its own or has no known owner.</summary>
    public static async Task<ServerAccount> ForAsync(string folder, CancellationToken cancellation)
    {
        // PostgreSQL insists on this mode, which a copy may have lost.
        Unix.SetMode(folder, Unix.PrivateFolder);
        if (!Unix.IsRoot)
        {
            return new ServerAccount(folder, null);
        }

        string[] ownerFormat = OperatingSystem.IsLinux() ? ["-c", "%U"] : ["-f", "%Su"];
        var owner = await Tool.RunAsync(Tool.Describe("stat", ["-L", .. ownerFormat, folder]), cancellation);
        if (owner is "root" or "UNKNOWN" || owner.All(char.IsAsciiDigit))
        {
            owner = File.ReadLines("/etc/passwd").Any(line => line.StartsWith("postgres:", StringComparison.Ordinal))
                ? "postgres"
                : "nobody";
            await Tool.RunAsync(Tool.Describe("chown", "-R", owner, folder + "/"), cancellation);
        }

        return new ServerAccount(folder, owner);
    }

    public ProcessStartInfo Describe(string program, params IEnumerable<string> arguments)
    {
        var start = Tool.Describe(program, arguments);
        start.UserName = user;
        if (descriptor is null)
        {
            start.WorkingDirectory = Folder;
        }

        return start;
    }

    /// <summary>A name for a file in the folder that is safe in the shell command which pg_ctl composes.</summary>
    public string PlainName(string file) => descriptor is null ? file : Path.Combine(Folder, file);

    public void Dispose()
    {
        if (descriptor is { } open)
        {
            _ = Unix.Close(open);
        }
    }
}
