using System.Globalization;
using Congener.Metrology;
using CsvHelper;
using CsvHelper.Configuration;

namespace Congener.Cli.Selftest;

/// <summary>A batch, or a round's sheet, with answers that were had without Congener.</summary>
/// <param name="Name">Its path in the folder of examples.</param>
/// <param name="Method">Empty for a round.</param>
internal sealed record WorkedExample(string Name, string Method, IReadOnlyList<Answer> Answers)
{
    public const string AnswersFile = "answers.csv";

    private static readonly string[] Columns =
        ["example", "method", "quantity", "name", "compound", "check", "expected", "tolerance", "origin"];

    /// <summary>The command line that works it, from the folder of examples.</summary>
    public string[] Command(string folder) => Method.Length == 0
        ? ["interlab", Path.Join(folder, Name)]
        : ["analyze", Path.Join(folder, Name), "--method", HasMethodFile ? Path.Join(folder, Method) : Method];

    /// <summary>The files that it is worked from.</summary>
    public IEnumerable<string> Inputs(string folder) =>
    [
        .. Path.Join(folder, Name) is var path && Directory.Exists(path)
            ? Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories)
            : [path],
        .. HasMethodFile ? [Path.Join(folder, Method)] : Array.Empty<string>(),
    ];

    private bool HasMethodFile => Path.GetExtension(Method).ToLowerInvariant() is ".yaml" or ".yml";

    /// <exception cref="BadInputException">With the line at fault.</exception>
    public static IReadOnlyList<WorkedExample> ReadAll(string folder)
    {
        var path = Path.Join(folder, AnswersFile);
        if (!File.Exists(path))
        {
            throw new BadInputException($"There is no {AnswersFile} in '{folder}'.");
        }

        var settings = new CsvConfiguration(CultureInfo.InvariantCulture) { TrimOptions = TrimOptions.Trim, BadDataFound = null };
        using var sheet = new CsvParser(new StreamReader(path), settings);
        if (!sheet.Read() || !Columns.SequenceEqual(sheet.Record!))
        {
            throw new BadInputException($"{AnswersFile} must begin with the line {string.Join(',', Columns)}");
        }

        var rows = new List<(string Name, string Method, Answer Answer)>();
        while (sheet.Read())
        {
            if (sheet.Record!.Any(cell => cell.Length > 0))
            {
                rows.Add(Read(sheet.Record!, folder, fault => new($"{AnswersFile}, line {sheet.RawRow}: {fault}")));
            }
        }

        return rows.Count == 0
            ? throw new BadInputException($"{AnswersFile} has no answers.")
            : [.. rows.GroupBy(row => (row.Name, row.Method), row => row.Answer)
                .Select(answers => new WorkedExample(answers.Key.Name, answers.Key.Method, [.. answers]))];
    }

    private static (string, string, Answer) Read(string[] cells, string folder, Func<string, BadInputException> fault)
    {
        if (cells is not [var example, var method, var word, var name, var compound, var check, var value, var within, var from])
        {
            throw fault($"it has {cells.Length} cells and not {Columns.Length}.");
        }

        if (example.Length == 0 || !Path.Exists(Path.Join(folder, example)))
        {
            throw fault($"there is no example '{example}' beside it.");
        }

        var quantity = Quantity.All.FirstOrDefault(known => known.Word == word)
            ?? throw fault($"the quantity '{word}' is none of {string.Join(", ", Quantity.All.Select(known => known.Word))}.");
        if (within.Length > 0 && (Answer.Number(within) is not >= 0 || Answer.Number(value) is null))
        {
            throw fault($"'{value}' within '{within}' is not a number with a tolerance, such as 2.68 within 0.005.");
        }

        return value.Length == 0
            ? throw fault("no value is expected.")
            : (example, method, new Answer(quantity, name, compound, check, value, Answer.Number(within), from));
    }
}
