using System.Text;
using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Sdk;
using Congener.Web.Drafts;
using Congener.Web.Wording;

namespace Congener.Web.Tests.Logic;

public class DraftTests
{
    [Theory]
    [InlineData("a\tb\r\nc\t\r\n", "a|b/c|")]
    [InlineData("a\n\nb", "a//b")]
    [InlineData("\"two\nlines\"\t\"say \"\"so\"\"\"", "two lines|say \"so\"")]
    [InlineData("\"Old\" Tom\t5\" tall", "\"Old\" Tom|5\" tall")]
    public void A_paste_is_read_as_spreadsheets_copy_it(string text, string cells) =>
        Assert.Equal(cells, string.Join('/', TabbedText.Read(text).Select(row => string.Join('|', row))));

    [Fact]
    public async Task Runs_dropped_without_a_sheet_get_a_row_each_in_counting_order()
    {
        using var lab = await TestLab.OpenAsync();
        using var draft = await DropAsync(
            lab, ("day/run-10.csv", "1"), ("day/run-2.csv", "1"), ("day/3.D/FID1A.ch", "1"), ("day/3.D/a.xls", "1"));

        Assert.Equal("day", draft.Name);
        Assert.Equal(
            ["file", "3.D", "run-2.csv", "run-10.csv", ""], Enumerable.Range(0, 5).Select(row => draft.Sheets.Sequence[row, 0]));
    }

    [Fact]
    public async Task An_OpenLab_result_folder_is_one_run_and_a_result_set_gives_only_its_runs()
    {
        using var files = new DroppedFiles();
        foreach (var path in "a.sirslt/a.dx a.sirslt/a.rx day.rslt/1.dx day.rslt/1.rx day.rslt/day.acaml gin.RAX".Split(' '))
        {
            await files.AddAsync(path, Stream.Null, 0, TestLab.Cancel);
        }

        string[] typed = ["a.sirslt", "a.sirslt/a.dx", "day.rslt", "day.rslt/1.dx"];
        Assert.Equal(["a.sirslt", "day.rslt/1.dx", "gin.RAX"], files.Runs);
        Assert.Equal(typed, typed.Select(files.Finder("")));
    }

    [Fact]
    public async Task A_sheet_finds_only_what_was_dropped_and_never_another_days_run()
    {
        using var lab = await TestLab.OpenAsync();
        string[] names = [Path.Join(Examples.RawTraces, "run-01.csv"), "../run.csv", "day2/run.csv", @"C:\Data\day1\RUN.csv"];
        var sequence = "file,name,role\n" + string.Concat(names.Select(name => $"{name},Gin,sample\n"));
        using var draft = await DropAsync(lab, ("sequence.csv", sequence), ("day1/run.csv", "1"));

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => draft.SubmitAsync(lab.Client));

        Assert.Equal(
            [(2, "file"), (3, "file"), (4, "file")], refusal.Faults.Select(fault => (fault.Source.Row, fault.Source.Column)));
    }

    [Fact]
    public async Task A_sheet_that_cannot_be_read_stays_a_fault_after_another_is_edited()
    {
        using var lab = await TestLab.OpenAsync();
        using var draft =
            await DropAsync(lab, ("sequence.csv", "name,role,ethanol\nGin,sample,1\n"), ("book.xlsx", "no workbook"));

        draft.Sheets.Edit();

        Assert.Contains(await draft.CheckAsync(lab.Client), fault => fault.Source?.File == "book.xlsx");
    }

    [Theory]
    [InlineData("vodka", "spirits")]
    [InlineData("patent-standards", "ea-036994")]
    [InlineData("brandy-internal", "internal-standard")]
    public async Task Sheets_written_back_from_the_grids_give_the_same_results(string example, string method)
    {
        using var lab = await TestLab.OpenAsync();
        var folder = Repository.PathOf("examples", example);
        using var draft = await DropAsync(
            lab, [.. Directory.GetFiles(folder).Select(file => (Path.GetFileName(file), File.ReadAllText(file)))]);

        draft.Method = method;
        draft.Sheets.Edit();
        var edited =
            await lab.Client.WaitForAnalysisAsync(await draft.SubmitAsync(lab.Client), cancellationToken: TestLab.Cancel);

        Assert.NotEmpty(edited.Results);
        Assert.Equal((await lab.AnalyzeAsync(folder, method)).Results, edited.Results);
    }

    [Theory]
    [InlineData("mi-001-2023", "mi-001-2023")]
    [InlineData("house.yaml", "house")]
    public async Task The_method_that_the_sheets_name_beats_the_pages_choice(string named, string pinned)
    {
        using var lab = await TestLab.OpenAsync();
        using var draft = await DropAsync(
            lab,
            ("sequence.csv", "name,role,ethanol,methanol\nGin,sample,1000000,100\n"),
            ("factors.csv", "compound,rrf\nmethanol,1.25\n"),
            ("batch.csv", $"method,{named}\n"),
            ("house.yaml", "name: house\nextends: spirits\n"));

        var analysis =
            await lab.Client.WaitForAnalysisAsync(await draft.SubmitAsync(lab.Client), cancellationToken: TestLab.Cancel);

        Assert.Equal((named, pinned), (draft.Stated.Method, analysis.Method));
    }

    [Theory]
    [InlineData("name,role,ethanol,methanol\nГ,smaple,1,2O\n,sample,-1,-\nГ,sample,1,2,3\n", "")]
    [InlineData("name,role,file,abv,date\nГ,sample,,140,31.31.2026\nС,standard,х.ж,0.4,\n", "")]
    [InlineData("name,role,ethanol,metanol,цвет\nГ,sample,1,1,1\n", "")]
    [InlineData("name,role,methanol\nС,standard,1\nД,control,1\n", "С,methanol,,фунт,99\nС,Б,1,g,\n,water,1,,\n")]
    [InlineData("name,role,ethanol,methanol\nС,standard,1,1\n", "С,С,1,g,\nС,methanol,1,mg/L AA,\nС,methanol,2,mg/L AA,\n")]
    public async Task The_faults_of_everyday_sheets_are_told_in_Russian(string sequence, string solutions)
    {
        using var lab = await TestLab.OpenAsync();
        using var draft = await DropAsync(
            lab, ("sequence.csv", sequence), ("solutions.csv", "name,component,amount,unit,purity\n" + solutions));

        var told = (await draft.CheckAsync(lab.Client)).Select(fault => Words.Russian.Recorded(fault.Message)).ToList();

        // Names of columns, roles and units stay as they are typed; two English words in a row are a sentence.
        Assert.NotEmpty(told);
        Assert.Empty(told.FindAll(text => Regex.IsMatch(text, "[A-Za-z]{2} (?!total|AA)[A-Za-z]+")));
    }

    [Theory]
    [InlineData("../run.csv")]
    [InlineData("/run.csv")]
    [InlineData(@"C:\run.csv")]
    public async Task A_name_that_leaves_the_drafts_folder_is_refused(string path)
    {
        using var files = new DroppedFiles();

        await Assert.ThrowsAsync<BadInputException>(() => files.AddAsync(path, Stream.Null, 0, TestLab.Cancel));
    }

    private static async Task<Draft> DropAsync(TestLab lab, params (string Path, string Text)[] files)
    {
        var draft = new Draft();
        foreach (var (path, text) in files)
        {
            using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
            await draft.AddAsync(path, content, content.Length, TestLab.Cancel);
        }

        await draft.TakeDroppedAsync(lab.Client);
        return draft;
    }
}
