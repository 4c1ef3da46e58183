using Congener.EndToEnd.Tests.CommandLine;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>The committed record of what releases have promised.</summary>
internal static class Baseline
{
    public static string Folder { get; } = Repository.PathOf("tests", "EndToEnd.Tests", "Compatibility", "Fixtures");

    /// <summary>Whether this run adds to the record. No run takes anything from it.</summary>
    public static bool Growing => Promise.Updating;

    /// <summary>Of every release, such as "1.0.0", that has a file of this name.</summary>
    public static IEnumerable<string> Releases(string file) => Directory.GetDirectories(Folder)
        .Where(release => Path.Exists(Path.Join(release, file))).Select(release => Path.GetFileName(release)).Order();

    public static string PathOf(string release, string file) => Path.Join(Folder, release, file);

    /// <summary>Asserts that every line of the file is still true, and that every name has its line.</summary>
    public static void Holds(string file, IEnumerable<string> names) => Promise.KeepIn(Path.Join(Folder, file), names);
}
