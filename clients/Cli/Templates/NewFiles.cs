using Congener.Metrology;

namespace Congener.Cli.Templates;

internal static class NewFiles
{
    public static BadInputException Taken(string path) =>
        new($"'{path}' exists already, so nothing was written. Name a new place.");

    /// <summary>Writes all of them or none, and replaces nothing.</summary>
    public static void Write(IReadOnlyList<(string Path, byte[] Bytes)> files)
    {
        if (files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw Taken(taken);
        }

        var made = new List<string>();
        try
        {
            foreach (var (path, bytes) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                using var file = new FileStream(path, FileMode.CreateNew);
                made.Add(path);
                file.Write(bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            made.ForEach(File.Delete);
            throw new BadInputException($"Nothing was written: {error.Message}", error);
        }
    }
}
