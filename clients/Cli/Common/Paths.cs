using Congener.Metrology;

namespace Congener.Cli.Common;

internal static class Paths
{
    private const int MostCompared = 2000;

    /// <summary>" Did you mean 'x'?" for the nearest name beside a path that does not exist, or nothing.</summary>
    public static string Suggest(string path)
    {
        var trimmed = Path.TrimEndingDirectorySeparator(path);
        var folder = Path.GetDirectoryName(trimmed) is { Length: > 0 } named ? named : ".";
        var beside = Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()) : [];
        return Spelling.Suggest(Path.GetFileName(trimmed), beside.Take(MostCompared).Select(entry => Path.GetFileName(entry)));
    }
}
