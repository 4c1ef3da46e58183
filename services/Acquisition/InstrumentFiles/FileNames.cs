namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Parts of paths that were written on any system.</summary>
internal static class FileNames
{
    public static string Name(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    public static string Stem(string path) => Path.GetFileNameWithoutExtension(Name(path));

    public static string Folder(string path) => path[..^Name(path).Length].TrimEnd('/', '\\');
}
