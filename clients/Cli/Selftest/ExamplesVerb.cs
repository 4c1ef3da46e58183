using System.CommandLine;
using System.Text.RegularExpressions;
using Congener.Cli.Common;
using Congener.Metrology;

namespace Congener.Cli.Selftest;

/// <summary>The examples travel beside the program, in a folder that is hard to find and may be read-only.</summary>
internal static partial class ExamplesVerb
{
    private const string All = "all";

    public static string BuiltIn => Path.Join(AppContext.BaseDirectory, "examples");

    public static Command Define()
    {
        var name = new Argument<string>("NAME")
        {
            Description = $"An example to copy, or {All}. Without it they are listed.",
            DefaultValueFactory = _ => "",
        };
        var folder = new Argument<string>("FOLDER")
        {
            Description = $"Where to. The default is examples/NAME, or examples for {All}.",
            DefaultValueFactory = _ => "",
        };
        const string Summary = "List the built-in examples, or copy them out to run and to change. Needs no store.";
        return Verb.Define("examples", Summary, "examples raw-traces my-batch", [name, folder], call =>
            Task.FromResult(call.Get(name) is { Length: > 0 } chosen ? Copy(call, chosen, call.Get(folder)) : List(call)));
    }

    private static List<(string Name, string Method, string Shows)> Catalogue() =>
    [
        .. Row().Matches(Markup().Replace(File.ReadAllText(Path.Join(BuiltIn, "README.md")), ""))
            .Where(row => Directory.Exists(Path.Join(BuiltIn, row.Groups[1].Value)))
            .Select(row => (row.Groups[1].Value, row.Groups[2].Value.Trim(), row.Groups[3].Value)),
    ];

    private static ExitStatus List(Call call)
    {
        var examples = Catalogue();
        return call.Print(
            PlainJson.Of(new { Examples = examples.Select(example => new { example.Name, example.Method, example.Shows }) }),
            new TextTable("", "name", "method", "shows").Add(examples, example => [example.Name, example.Method, example.Shows]));
    }

    private static ExitStatus Copy(Call call, string name, string folder)
    {
        List<string> known = [All, .. Catalogue().Select(example => example.Name)];
        if (!known.Contains(name))
        {
            throw new BadInputException(
                $"There is no example '{name}'.{Spelling.Suggest(name, known)} 'congener examples' lists them.");
        }

        var part = name == All ? "" : name;
        var (source, target) = (Path.Join(BuiltIn, part), folder.Length > 0 ? folder : Path.Join("examples", part));
        var files = Directory.GetFiles(source, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => (Content: File.ReadAllBytes(path), Path: Path.Join(target, Path.GetRelativePath(source, path))))
            .ToList();
        var own = files.Find(file => File.Exists(file.Path) && !File.ReadAllBytes(file.Path).SequenceEqual(file.Content)).Path;
        if (own is not null)
        {
            throw new BadInputException($"'{own}' exists and is not the example's. Nothing was copied; name another folder.");
        }

        // A plain copy of a read-only file would be read-only too.
        foreach (var (content, path) in files.Where(file => !File.Exists(file.Path)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, content);
        }

        return call.Print(
            PlainJson.Of(new { Folder = target, Files = files.Select(file => file.Path) }),
            new TextTable("", "folder", "files").Add(target, files.Count));
    }

    [GeneratedRegex(@"^\| ([\w-]+) \|([^|]*)\| (.+) \|\r?$", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"`|\[|\]\([^)]*\)")]
    private static partial Regex Markup();
}
