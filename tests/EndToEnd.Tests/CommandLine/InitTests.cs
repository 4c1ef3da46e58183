using ClosedXML.Excel;
using Congener.Calibration.Methods;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.CommandLine;

public sealed class InitTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Methods => [.. BuiltInMethods.Names];

    private static string OwnMethod => Repository.PathOf("examples/own-method/method.yaml");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_workbook_is_refused_until_its_shaded_cells_are_filled_in(string method)
    {
        using var lab = await TestLab.OpenAsync();
        var path = await InitAsync("today.xlsx", "--method", method);

        var unfilled = await lab.RunAsync("analyze", path);
        FillIn(path);
        var analysis = (await lab.RunAsync("analyze", path, "--format", "json")).Json<Analysis>();

        unfilled.Refused("neither a file nor areas. Fill in");
        unfilled.Refused("The amount is missing. Fill it in");
        Assert.Equal((method, "today"), (analysis.Method, analysis.Name));
        var results = analysis.Results.Where(result => result.Name == "Sample 1").ToList();
        Assert.Equal(
            BuiltInMethods.Get(method).Analytes.Where(one => !one.Occasional).Select(one => one.Name).Order(),
            results.Select(result => result.Compound).Order());
        Assert.All(results, result => Assert.True(result.Value > 0, result.Blocked));
    }

    [Theory]
    [InlineData("methanol", "mi-001-2023",
        "WES,blank D,standard G,linearity F,linearity E,linearity C,linearity B,linearity A,linearity")]
    [InlineData("wine", "gost-r-51822-combined", "M5,standard M8,standard M10,standard M16,standard")]
    public async Task The_rows_are_those_of_the_methods_worked_example(string example, string method, string injected)
    {
        var folder = await InitAsync("today", "--method", method);

        var (worked, made) = (Rows(Repository.PathOf($"examples/{example}"), "solutions"), Rows(folder, "solutions"));

        Assert.Equal(worked.Select(Portion).Order(), made.Select(Portion).Order());
        Assert.Equal(
            [.. injected.Split(' '), "Sample 1,sample"], Rows(folder, "sequence").Select(row => $"{row[0]},{row[1]}").Distinct());
        static string Portion(string[] row) => $"{row[0]} {row[1]} {row[3]}";
    }

    [Fact]
    public async Task A_certified_standard_typed_into_a_folder_gives_the_ratio_of_the_areas()
    {
        using var lab = await TestLab.OpenAsync();
        await InitAsync(".", "--certified", "--compound", "Метанол");
        scratch.Replace("sequence.csv", "standard,,", "standard,20,1000").Replace("sequence.csv", "sample,,", "sample,10,2000")
            .Replace("solutions.csv", "ethanol,,%vol", "ethanol,40,%vol").Replace("solutions.csv", "methanol,,", "methanol,200,");

        (await lab.RunAsync("analyze", scratch)).Refused("The unit is missing");
        scratch.Replace("solutions.csv", "methanol,200,", "methanol,200,mg/L AA");
        var analysis = (await lab.RunAsync("analyze", scratch, "--format", "json")).Json<Analysis>();

        Assert.Equal(50, Assert.Single(analysis.Results, result => result.Name == "Sample 1").Value, 1e-9);
    }

    [Fact]
    public async Task Sheets_for_instrument_files_give_the_results_of_the_same_batch_typed_by_hand()
    {
        using var lab = await TestLab.OpenAsync();
        var example = Repository.PathOf("examples/raw-traces");
        await InitAsync(".", "--files");
        (await lab.RunAsync("analyze", scratch)).Refused("The injection has neither a file nor areas.");
        foreach (var run in Directory.EnumerateFiles(example, "run-*"))
        {
            File.Copy(run, scratch.PathOf(Path.GetFileName(run)));
        }

        File.Copy(Path.Join(example, "solutions.csv"), scratch.PathOf("solutions.csv"), overwrite: true);
        var top = File.ReadLines(scratch.PathOf("sequence.csv"))
            .TakeWhile(line => !line.StartsWith("WES", StringComparison.Ordinal));
        var rows = Rows(example, "sequence").Select(row => $"{row[1]},{row[2]},{row[0]}");
        scratch.Write("sequence.csv", string.Join('\n', top.Concat(rows)));

        var filled = (await lab.RunAsync("analyze", scratch, "--format", "json")).Json<Analysis>();

        Assert.Equal(Values(await lab.AnalyzeAsync(example)), Values(filled));
        static IEnumerable<double> Values(Analysis analysis) => analysis.Results.Select(result => result.Value);
    }

    [Fact]
    public async Task The_purity_of_ethanol_cannot_be_overlooked()
    {
        using var lab = await TestLab.OpenAsync();
        var folder = await InitAsync("wine", "--method", "gost-r-51822-combined");

        (await lab.RunAsync("analyze", folder)).Refused("the purity is not filled in");
    }

    [Fact]
    public async Task A_labs_method_file_goes_with_the_sheets_and_the_flag_overrides_it()
    {
        using var lab = await TestLab.OpenAsync();
        var path = await InitAsync("today.xlsx", "--method", OwnMethod);
        await InitAsync("tomorrow.xlsx", "--method", OwnMethod);
        FillIn(path);

        var analysis = (await lab.RunAsync("analyze", path, "--format", "json")).Json<Analysis>();
        var replayed = await lab.RunAsync("replay", "last");
        var checkedWeighings = await lab.RunAsync("standard", "check", path);
        File.Delete(scratch.PathOf("method.yaml"));
        var overridden = await lab.RunAsync("analyze", path, "--method", "spirits");

        Assert.Equal(("fruit-spirits", 0), (analysis.Method, replayed.Exit));
        Assert.Contains(analysis.Results, result => result is { Compound: "allyl alcohol", Value: > 0 });
        Assert.Contains("SOP 7", checkedWeighings.Out);
        overridden.Refused("It is worked by spirits");
        overridden.Refused("allyl alcohol");
        (await lab.RunAsync("analyze", path)).Refused("'method.yaml' is not in the batch's folder");
    }

    [Fact]
    public async Task A_saved_method_is_fetched_and_a_revision_cannot_change_the_method()
    {
        using var lab = await TestLab.OpenAsync();
        using var vodka = ScratchFolder.CopyOfExample("vodka");
        await lab.RunAsync("method", "save", OwnMethod);
        await lab.AnalyzeAsync(vodka);

        Assert.Equal(0, (await lab.RunAsync("init", scratch, "--method", "fruit-spirits")).Exit);
        File.Copy(scratch.PathOf("batch.csv"), vodka.PathOf("batch.csv"));

        Assert.Contains("method,fruit-spirits", File.ReadAllLines(vodka.PathOf("batch.csv")));
        (await lab.RunAsync("batch", "revise", "last", vodka, "--reason", "another method")).Refused("a revision keeps spirits");
    }

    [Theory]
    [InlineData("today.xlsx", "today.xlsx")]
    [InlineData("solutions.csv", ".")]
    [InlineData("Последовательность.txt", ".")]
    [InlineData("method.yaml", ".")]
    [InlineData("method.yaml", "today.xlsx")]
    public async Task Nothing_is_overwritten(string existing, string target)
    {
        scratch.Write(existing, "kept");

        (await TestLab.RunToolAsync("init", scratch.PathOf(target), "--method", OwnMethod)).Refused("exists already");

        Assert.Equal("kept", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch))));
    }

    [Theory]
    [InlineData("today.xls", "will not do")]
    [InlineData("today --method spirts", "Did you mean 'spirits'?")]
    [InlineData("today --method mi-001-2023 --compound acetone", "It measures methanol.")]
    [InlineData("today --compound ethanol", "Name a compound to measure")]
    public async Task A_refusal_leaves_neither_sheets_nor_a_store(string words, string cause)
    {
        var args = words.Split(' ');

        var outcome = await TestLab.RunToolAsync(["init", scratch.PathOf(args[0]), .. args[1..], "--data", scratch.PathOf("s")]);

        outcome.Refused(cause);
        Assert.Empty(Directory.GetFileSystemEntries(scratch));
    }

    private static List<string[]> Rows(string folder, string sheet) =>
    [
        .. File.ReadLines(Path.Join(folder, sheet + ".csv")).Where(line => !line.TrimStart('"').StartsWith('#')).Skip(1)
            .Select(line => line.Split(',')),
    ];

    // As a chemist would: the shaded cells and no others.
    private static void FillIn(string path)
    {
        using var book = new XLWorkbook(path);
        foreach (var tab in book.Worksheets)
        {
            var headings = tab.RowsUsed().First(row => !row.Cell(1).GetString().StartsWith('#'));
            foreach (var cell in tab.CellsUsed(XLCellsUsedOptions.All, IsShaded).ToList())
            {
                var (row, heading) = (cell.WorksheetRow(), headings.Cell(cell.Address.ColumnNumber).GetString());
                cell.Value = (heading, row.Cell(2).GetString(), row.Cell(4).GetString()) switch
                {
                    ("amount", _, "%vol") or ("abv", _, _) => 40,
                    ("amount", "WES", _) => 90_000,
                    ("amount", _, "mg") => 160,
                    ("amount" or "volume_ml", _, _) => 20,
                    ("purity" or "istd_mass_g", _, _) => 0.96,
                    ("ethanol", _, _) => 5000,
                    (_, "blank", _) => 0,
                    _ => 2,
                };
            }
        }

        book.Save();
        static bool IsShaded(IXLCell cell) => cell.Style.Fill.PatternType == XLFillPatternValues.Solid;
    }

    private async Task<string> InitAsync(string name, params string[] options)
    {
        var (path, store) = (scratch.PathOf(name), scratch.PathOf("store"));
        var outcome = await TestLab.RunToolAsync(["init", path, .. options, "--data", store]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.False(Path.Exists(store));
        return path;
    }
}
