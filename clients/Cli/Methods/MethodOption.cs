using System.CommandLine;
using Congener.Acquisition.Text;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Cli.Methods;

/// <summary>A method on the command line: a name, or a file.</summary>
internal static class MethodOption
{
    private const int LargestBytes = 1 << 20;

    public static Option<string> Create(string usual = "the one that the batch sheet names, else spirits") => new("--method")
    {
        Description = $"A name from 'congener method list', or a YAML file. The default is {usual}.",
        HelpName = "NAME|FILE",
    };

    public static MethodChoice Choose(string? given) =>
        given is null ? new MethodChoice()
        : File.Exists(given) || SheetNames.IsMethodFile(given) || given.AsSpan().ContainsAny('/', '\\')
            ? new MethodChoice { Yaml = ReadYaml(given), File = Path.GetFileName(given) }
        : new MethodChoice { Name = given };

    public static string ReadYaml(string path) => new FileInfo(path) switch
    {
        { Exists: false } => throw new BadInputException($"There is no file '{path}'.{Paths.Suggest(path)}"),
        { Length: > LargestBytes } => throw new BadInputException($"{path} is larger than the limit of 1 MiB."),
        _ => TextDecoding.Decode(File.ReadAllBytes(path)) is var text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw new BadInputException($"{path} is empty."),
    };
}
