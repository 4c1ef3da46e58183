using System.CommandLine;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>Files that a verb writes beside its result, in a format that their names choose.</summary>
internal static class OutputFiles
{
    /// <summary>A name of another kind is refused with the rest of the command line, and so before any work.</summary>
    public static Option<string> Option(string name, string description, string first, string second) => new(name)
    {
        Description = description,
        HelpName = "FILE",
        CustomParser = given =>
        {
            var path = given.Tokens[0].Value;
            if (!Is(path, first) && !Is(path, second))
            {
                given.AddError($"{name} writes {first} or {second}, and '{path}' ends in neither.");
            }

            return path;
        },
    };

    public static bool Is(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    public static void Save(string path, byte[] bytes)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllBytes(path, bytes);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be written: {fault.Message}", fault);
        }
    }
}
