using System.CommandLine;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Cli.Methods;

/// <summary>A method on the command line: a name, or a file.</summary>
internal static class MethodOption
{
    private const int LargestBytes = 1 << 20;

    public static Option<string> Create() => new("--method")
    {
        Description = "A method's name (see 'congener method list') or a YAML file. The default is spirits.",
        HelpName = "NAME|FILE",
    };

    public static MethodChoice Choose(string? given) =>
        given is null ? new MethodChoice()
        : File.Exists(given) || Path.GetExtension(given).ToLowerInvariant() is ".yaml" or ".yml"
            || given.AsSpan().ContainsAny('/', '\\')
            ? new MethodChoice { Yaml = ReadYaml(given), File = Path.GetFileName(given) }
        : new MethodChoice { Name = given };

    public static string ReadYaml(string path) => new FileInfo(path) switch
    {
        { Exists: false } => throw new BadInputException($"There is no file '{path}'."),
        { Length: > LargestBytes } => throw new BadInputException($"{path} is larger than the limit of 1 MiB."),
        _ => File.ReadAllText(path) is var text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw new BadInputException($"{path} is empty."),
    };
}
