using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Congener.Metrology;

namespace Congener.Cli.Selftest;

/// <summary>A file's SHA-256, under its path from a folder with forward slashes.</summary>
internal sealed record FileHash(string File, string Sha256)
{
    /// <summary>In the order of the paths' bytes.</summary>
    public static IReadOnlyList<FileHash> Of(string folder, IEnumerable<string> paths) =>
    [
        .. paths.Select(Path.GetFullPath).Distinct().Where(System.IO.File.Exists).Select(path =>
        {
            using var content = System.IO.File.OpenRead(path);
            var name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
            return new FileHash(name, Convert.ToHexStringLower(SHA256.HashData(content)));
        }).OrderBy(hash => hash.File, StringComparer.Ordinal),
    ];

    /// <summary>As sha256sum prints it.</summary>
    public override string ToString() => $"{Sha256}  {File}";
}

/// <summary>The program that is running, and what it runs on.</summary>
/// <param name="Sha256">Of the lines that sha256sum prints for all the program's code, its libraries included.</param>
/// <param name="Files">Congener's own code and the bundled PostgreSQL.</param>
internal sealed record Installation(
    string Version,
    string Folder,
    string Sha256,
    IReadOnlyList<FileHash> Files,
    string Machine,
    string User,
    string System,
    string Runtime,
    string RuntimeFolder,
    string Postgres,
    string PostgresFolder)
{
    private static readonly string[] Code = [".dll", ".so", ".dylib", ".tgz"];

    public static Installation Describe(string postgres, string postgresFolder)
    {
        var folder = Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory);
        var files = Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        var code = FileHash.Of(folder, files.Where(path => Code.Contains(Path.GetExtension(path))));
        return new Installation(
            Engine.Version,
            folder,
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(code.Select(hash => $"{hash}\n"))))),
            [.. code.Where(hash => hash.File.StartsWith("congener", StringComparison.OrdinalIgnoreCase)
                || hash.File.StartsWith("postgres/", StringComparison.Ordinal))],
            Environment.MachineName,
            Environment.UserName,
            $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}",
            RuntimeInformation.FrameworkDescription,
            Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory()),
            postgres,
            postgresFolder);
    }
}
