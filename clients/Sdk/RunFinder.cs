namespace Congener.Sdk;

/// <summary>Finds the file that a sheet names, which may have been written on Windows or before the folder was moved.</summary>
internal static class RunFinder
{
    /// <summary>
    /// The longest ending of the path that exists in the folder, in any letter case; else the path itself, if it is a full one.
    /// </summary>
    /// <exception cref="IOException">There is none, or several differ only in letter case.</exception>
    public static string Find(string folder, string typed)
    {
        // Windows Explorer's "Copy as path" adds the quotes.
        var bare = typed.Trim().Trim('"');
        var parts = bare.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

        // "day2/run-01.csv" must not fall back on another day's "run-01.csv"; only a full path has a beginning to drop.
        var isFull = bare is ['/' or '\\', ..] or [_, ':', ..];
        if (isFull && Path.IsPathFullyQualified(bare) && Path.Exists(bare))
        {
            return bare;
        }

        return Enumerable.Range(0, isFull ? parts.Length : Math.Min(1, parts.Length))
            .Select(dropped => parts.Skip(dropped).Aggregate((string?)folder, Child))
            .FirstOrDefault(path => path is not null)
            ?? throw new FileNotFoundException($"The file '{typed}' is not in the batch's folder.");
    }

    private static string? Child(string? parent, string name)
    {
        if (parent is null || !Directory.Exists(parent) || name.Contains('\0') || name is [_, ':'])
        {
            return null;
        }

        if (Path.Exists(Path.Join(parent, name)))
        {
            return Path.Join(parent, name);
        }

        var alike = Directory.EnumerateFileSystemEntries(parent)
            .Where(entry => Path.GetFileName(entry).Normalize().Equals(name.Normalize(), StringComparison.OrdinalIgnoreCase))
            .ToList();
        return alike.Count < 2
            ? alike.FirstOrDefault()
            : throw new IOException($"Several files differ from '{name}' only in letter case.");
    }
}
