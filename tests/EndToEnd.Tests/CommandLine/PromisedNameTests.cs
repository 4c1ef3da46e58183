using System.CommandLine;
using System.CommandLine.Completions;
using System.Text.RegularExpressions;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.V1;

namespace Congener.EndToEnd.Tests.CommandLine;

public partial class PromisedNameTests
{
    // In an order in which each finds what it shows.
    private static readonly string[] CsvCommands =
    [
        "analyze @raw-traces", "batch show last", "batch list", "calibration list", "calibration show last", "peak list last 1",
        "trace last Vodka methanol", "replay last", "review list", "review show last", "sequence list", "sequence show last",
        "inbox list", "standard list", "audit trail", "audit verify", "due", "instrument save GC-1", "instrument list",
        "instrument show GC-1", "instrument log GC-1", "instrument status", "lab show", "method list", "method show spirits",
        "specification list", "specification show brandy", "whoami", "user add anna --role viewer", "user list",
        "key create anna", "key list", "standard plan --method mi-001-2023 --abv 40", "standard check @vodka",
        "compare @vodka-external", "validate @vodka", "interlab @interlab/round.csv", "peaks @raw-traces/run-01.csv",
        "uncertainty", "proficiency list", "detector show GC-1",
        "apply -f @lab --dry-run", "central labs", "central received", "central compare", "central failures",
        "central calibrations", "central charts", "central factors", "central round list",
    ];

    [Fact]
    public void The_command_line_is_as_promised() =>
        Promise.Keep("command-line", Verbs.All().SelectMany(verb => Facts(verb.Path, verb.Command)));

    [Fact]
    public void The_sheets_columns_are_as_promised()
    {
        var columns =
            from kind in Enum.GetValues<SheetKind>()
            let layout = Layouts.Of(kind)
            from column in layout.Columns
            let name = $"{kind.ToString().ToLowerInvariant()} {column.Name}"
            from fact in Facts(name, column).Append($"{name}: {Need(layout.Required.Contains(column))}")
            select fact;
        var ofCompounds = CompoundHeadings.Quantities.SelectMany(column => Facts($"sequence {column.Name} COMPOUND", column));
        var anywhere = new[] { Column.Note, Column.Ignored }.SelectMany(column => Facts($"any {column.Name}", column));

        Promise.Keep("sheet-columns", columns.Concat(ofCompounds).Concat(anywhere));
    }

    [Fact]
    public async Task The_columns_of_csv_output_are_as_promised()
    {
        using var lab = await TestLab.OpenAsync();
        var facts = new List<string>();
        foreach (var command in CsvCommands)
        {
            var args = command.Split(' ')
                .Select(word => word is ['@', .. var example] ? Repository.PathOf($"examples/{example}") : word);
            var outcome = await lab.RunAsync([.. args, "--format", "csv"]);
            var verb = Verbs.All().Select(one => one.Path)
                .Last(path => $"congener {command} ".StartsWith(path + ' ', StringComparison.Ordinal));
            Assert.True(outcome.Exit < 2, $"{verb}: {outcome.Error}");
            var header = outcome.Out.Split('\r', '\n')[0];
            Assert.Matches("^[a-z][a-z0-9_]*(,[a-z][a-z0-9_]*)*$", header);
            Assert.Distinct(header.Split(','));
            facts.AddRange(header.Split(',').Select((column, place) => $"{verb}: column {place + 1:00} is {column}"));
        }

        Promise.Keep("csv-columns", facts);
    }

    [Fact]
    public void A_removal_is_told_from_an_addition()
    {
        var told = Promise.Difference("names.txt", ["kept", "old"], ["kept", "new"]);

        Assert.Matches("^REMOVED.*names.txt:\n  old\nAdded.*UPDATE_BASELINES=1:\n  new\n$", told);
        Assert.Empty(Promise.Difference("names.txt", ["kept"], ["kept"]));
    }

    private static string Need(bool required) => required ? "required" : "optional";

    private static IEnumerable<string> Facts(string name, Column column) =>
        column.Keys.Select(key => $"{name}: headed {key}")
            .Concat(column.UnitNames.Split(" or ", StringSplitOptions.RemoveEmptyEntries).Select(unit => $"{name}: in {unit}"));

    private static IEnumerable<string> Facts(string path, Command command) =>
    [
        path,
        .. command.Aliases.Select(alias => $"{path}: alias {alias}"),
        .. command.Arguments.SelectMany((argument, place) => Facts(
            $"{path} {place + 1}={argument.Name}", argument, argument.Arity, argument.ValueType,
            argument.Arity.MinimumNumberOfValues > 0 && !argument.HasDefaultValue,
            argument.HasDefaultValue ? argument.GetDefaultValue() : null)),
        .. command.Options.SelectMany(option => option.Aliases.Select(alias => $"{path} {option.Name}: alias {alias}")),
        .. command.Options.SelectMany(option => Facts(
            $"{path} {option.Name}", option, option.Arity, option.ValueType, option.Required,
            option.HasDefaultValue ? option.GetDefaultValue() : null)),
    ];

    private static IEnumerable<string> Facts(
        string name, Symbol symbol, ArgumentArity arity, Type type, bool required, object? usual)
    {
        var isSwitch = type == typeof(bool) || arity.MaximumNumberOfValues == 0;
        yield return $"{name}: {Need(required)}, {(isSwitch ? "a switch" : type.IsArray ? "several values" : "one value")}";
        var (description, words) = (symbol.Description ?? "", isSwitch ? [] : symbol.GetCompletions(CompletionContext.Empty));
        foreach (var word in words)
        {
            yield return $"{name}: may be {word.Label.ToLowerInvariant()}";
        }

        // Most defaults are the services', and the help is where they are stated.
        var stated = usual is null or "" or Array or bool ? StatedDefault().Match(description).Groups[1].Value : usual.ToString();
        if (stated is { Length: > 0 })
        {
            yield return $"{name}: by default {stated}";
        }

        foreach (var variable in Variable().Matches(description).Select(match => match.Value))
        {
            yield return $"{name}: variable {variable}";
        }
    }

    [GeneratedRegex(@"The default is (\S+)\.( |$)")]
    private static partial Regex StatedDefault();

    [GeneratedRegex("CONGENER_[A-Z_]+")]
    private static partial Regex Variable();
}
