using System.CommandLine;
using System.Text;
using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Standalone;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Templates;

internal static class InitVerb
{
    private static readonly Argument<string> Target = new("PATH")
    {
        Description = "A folder that holds no sheets yet, or a new workbook if it ends in .xlsx.",
    };

    private static readonly Option<string> Method = MethodOption.Create("spirits");

    private static readonly Option<bool> Files = new("--files")
    {
        Description = "The rows name the instrument's files, in place of typed areas.",
    };

    private static readonly Option<bool> Certified = new("--certified")
    {
        Description = "The standard is bought, with stated contents, in place of one that you make.",
    };

    private static readonly Option<string[]> Compounds = new("--compound")
    {
        Description = "Once for each compound to measure. The default is the method's usual ones.",
        HelpName = "NAME",
    };

    public static Command Define() => Verb.Define(
        "init",
        "Write the sheets of a new batch, to fill in. Never overwrites a file.",
        "init today.xlsx --method mi-001-2023",
        [Target, Method, Files, Certified, Compounds],
        RunAsync);

    private static async Task<ExitStatus> RunAsync(Call call)
    {
        var path = call.Get(Target);
        var isWorkbook = IsWorkbook(path);
        var folder = isWorkbook ? Path.GetDirectoryName(path) ?? "" : path;
        var choice = MethodOption.Choose(call.Get(Method));
        var method = await FindAsync(call, choice);
        var template = new BatchTemplate(method, call.Get(Compounds) ?? [], call.Get(Files), call.Get(Certified));

        // A method's file goes with the sheets, so that the batch can be moved.
        var methodFile = choice.Yaml.Length == 0 ? null : choice.File + (SheetNames.IsMethodFile(choice.File) ? "" : ".yaml");
        var sheets = template.Sheets(methodFile ?? method.Name);
        List<(string Path, byte[] Bytes)> files = isWorkbook
            ? [(path, TemplateWorkbook.Of(sheets))]
            : [.. sheets.Select(sheet => (Path.Join(folder, sheet.Name + ".csv"), Bytes(sheet.ToCsv())))];
        if (methodFile is not null && Path.Join(folder, methodFile) is var copy
            && !(File.Exists(copy) && MethodOption.ReadYaml(copy) == choice.Yaml))
        {
            files.Add((copy, Encoding.UTF8.GetBytes(choice.Yaml)));
        }

        NewFiles.Write(files);
        var listed = Value.ForList([.. files.Select(file => Value.ForString(file.Path))]);
        call.Print(
            new Struct { Fields = { ["method"] = Value.ForString(method.Name), ["files"] = listed } },
            new TextTable("", "file").Add(files, file => [file.Path]));
        call.Say($"Fill in the sequence and the solutions as their first lines say. Then: congener analyze {Words.Quoted(path)}");
        return ExitStatus.Done;
    }

    private static bool IsWorkbook(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (string.IsNullOrWhiteSpace(path) || extension is ".xls" or ".xlsm" or ".ods" or ".csv" or ".tsv"
            || (extension == ".xlsx" && !SheetNames.IsWorkbook(path)))
        {
            throw new BadInputException($"'{path}' will not do. Name a folder, or a workbook such as today.xlsx.");
        }

        // A sheet under another of its names would not be overwritten, but would be given twice.
        return extension == ".xlsx"
            || (Directory.Exists(path) && Directory.EnumerateFiles(path).FirstOrDefault(SheetNames.MayHoldSheet) is { } sheet
                ? throw NewFiles.Taken(sheet)
                : false);
    }

    // Only a method that the lab saved, or a file that extends one, needs the store.
    private static async Task<MethodDefinition> FindAsync(Call call, MethodChoice choice)
    {
        var written = choice.Yaml.Length > 0 ? MethodFile.Parse(choice.Yaml, choice.File) : null;
        var name = (written?.Extends ?? (choice.Name.Length > 0 ? choice.Name : BuiltInMethods.Default)).ToLowerInvariant();
        var builtIn = BuiltInMethods.Names.Contains(name) ? BuiltInMethods.Get(name) : null;
        if (written is not null && (builtIn is not null || name.Length == 0))
        {
            return MethodFile.Complete(written, builtIn, choice.File);
        }

        return builtIn ?? await SavedAsync(call, choice, name);
    }

    private static async Task<MethodDefinition> SavedAsync(Call call, MethodChoice choice, string name)
    {
        var known = BuiltInMethods.Names;
        var client = call.Server is not null || StoreHost.IsIn(Connection.DataFolderOf(call))
            ? await call.ConnectAsync()
            : throw new BadInputException(
                $"Unknown method '{name}'.{Spelling.Suggest(name, known)} Known: {string.Join(", ", known)}.");
        return (await client.Methods.GetMethodAsync(new() { Method = choice }, cancellationToken: call.Cancel)).Method;
    }

    // Without a byte-order mark, Excel takes anything but ASCII for the machine's own code page.
    private static byte[] Bytes(string csv) => Encoding.UTF8.GetBytes(Ascii.IsValid(csv) ? csv : '\uFEFF' + csv);
}
