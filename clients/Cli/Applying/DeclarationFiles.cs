using System.Text.RegularExpressions;
using Congener.Acquisition.Text;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Rendering;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Yaml;
using Congener.Sdk;
using Google.Protobuf;

namespace Congener.Cli.Applying;

/// <summary>Reads the documents of files and folders, and gathers their faults.</summary>
internal sealed partial class DeclarationFiles
{
    private const int LargestFileBytes = 4 << 20;

    public DeclarationFiles(IEnumerable<string> paths)
    {
        foreach (var file in paths.SelectMany(FilesOf).DistinctBy(Path.GetFullPath))
        {
            try
            {
                ReadFile(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
            {
                Faults.Add(Fault.At(new Source { File = file }, "", error.Message));
            }
        }
    }

    public List<Declaration> Declarations { get; } = [];

    public List<Fault> Faults { get; } = [];

    // A mounted ConfigMap has each file once more, in a folder whose name starts with a dot.
    private static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.EnumerateFileSystemEntries(path)
            .Where(entry => Path.GetFileName(entry) is not ['.', ..]
                && (Directory.Exists(entry) || Path.GetExtension(entry).ToLowerInvariant() is ".yaml" or ".yml"))
            .Order(StringComparer.Ordinal).SelectMany(FilesOf)
        : [path];

    private static byte[] Load(string path, int largest) => new FileInfo(path) switch
    {
        { Exists: false } => throw new IOException($"There is no file '{path}'."),
        var file when file.Length > largest =>
            throw new IOException($"'{path}' is larger than the limit of {largest >> 10} KiB."),
        _ => File.ReadAllBytes(path),
    };

    // What is not declared is declared empty, so every field is sent.
    private static LabSettings Whole(LabSettings settings)
    {
        foreach (var field in LabSettings.Descriptor.Fields.InDeclarationOrder())
        {
            field.Accessor.SetValue(settings, field.Accessor.GetValue(settings));
        }

        return settings;
    }

    /// <summary>
    /// Takes one of the envelope's keys out of the document. Its line stays as a comment, so that no line moves.
    /// </summary>
    private static string Take(string[] lines, string key)
    {
        var at = Array.FindIndex(lines, line => Envelope().Match(line).Groups["key"].Value == key);
        if (at < 0)
        {
            return "";
        }

        var value = Envelope().Match(lines[at]).Groups["value"].Value;
        lines[at] = $"# {lines[at]}";
        return value;
    }

    [GeneratedRegex("""^(?<key>\w+)\s*:\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s"'#].*?))\s*(\s#.*)?$""")]
    private static partial Regex Envelope();

    [GeneratedRegex(@"^(---|\.\.\.)\s*(\s#.*)?$")]
    private static partial Regex Separator();

    private void ReadFile(string file)
    {
        var lines = TextDecoding.Decode(Load(file, LargestFileBytes)).ReplaceLineEndings("\n").Split('\n');
        var first = 0;
        foreach (var end in Enumerable.Range(0, lines.Length + 1)
            .Where(at => at == lines.Length || Separator().IsMatch(lines[at])))
        {
            var start = new Source { File = file, Row = first };
            try
            {
                if (lines[first..end].Any(line => line.TrimStart() is not ("" or ['#', ..])))
                {
                    Declarations.Add(Read(lines[first..end], start));
                }
            }
            catch (RefusedException refused)
            {
                Faults.AddRange(refused.Faults.Select(fault => Declaration.Placed(start, fault)));
            }
            catch (IOException error)
            {
                Faults.Add(Declaration.Placed(start, Fault.At(null, "logo", error.Message)));
            }

            first = end + 1;
        }
    }

    private static Declaration Read(string[] lines, Source start)
    {
        var (named, lab) = (Take(lines, "kind"), Take(lines, "lab"));
        var kind = Enum.GetValues<Kind>().Cast<Kind?>().FirstOrDefault(one => Spelling.Key($"{one}") == Spelling.Key(named))
            ?? throw Refusal("kind", "Each document needs a line 'kind:' with lab, instrument, method or specification.");
        var logo = kind == Kind.Lab ? Take(lines, "logo") : "";
        var yaml = string.Join('\n', lines);
        IMessage written = kind switch
        {
            Kind.Lab =>
                Whole(lines.All(line => line.TrimStart() is "" or ['#', ..]) ? new() : ProtoYaml.Parse<LabSettings>(yaml, "")),
            Kind.Instrument => ProtoYaml.Parse<Instrument>(yaml, ""),
            Kind.Method => ProtoYaml.Parse<MethodDefinition>(yaml, ""),
            _ => ProtoYaml.Parse<Specification>(yaml, ""),
        };
        if (written is LabSettings settings && logo.Length > 0)
        {
            settings.Logo =
                ByteString.CopyFrom(Load(Path.Combine(Path.GetDirectoryName(start.File) ?? "", logo), Logo.LargestBytes));
        }

        return written is Instrument { Log.Count: > 0 }
            ? throw Refusal("log", "A file cannot set the log. Add entries with 'congener instrument log'.")
            : new Declaration(kind, start, yaml, written) { Lab = lab.ToLowerInvariant() };
    }

    private static RefusedException Refusal(string key, string message) => new([Fault.At(null, key, message)]);
}
