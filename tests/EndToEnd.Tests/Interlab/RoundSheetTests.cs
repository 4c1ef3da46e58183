using ClosedXML.Excel;
using Congener.Central.V1;

namespace Congener.EndToEnd.Tests.Interlab;

public sealed class RoundSheetTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("lab,level,value\nA,x,9.9\nA,x,10.1\nB,x,10.3\nB,x,10.5")]
    [InlineData("Раунд 1\n\nЛаборатория;Уровень;Результат\nA;x;9,9\na;X.;10,1\nB;x;10,3\nB;x;10,5\nC;x;\n")]
    [InlineData("Participant\tAnalyte\tReplicate\tResult (mg/L)\nA\tx\t1\t9.9\nA\tx\t2\t10.1\nB\tx\t1\t10.3\nB\tx\t2\t10.5 mg/L")]
    [InlineData(
        "lab,level,value,exclude,reason\nA,x,9.9,no,\nA,x,10.1,,\nA,x,101,yes,slip\nB,x,10.3,,\nB,x,10.5,,\nC,x,<5,too low,")]
    public async Task Sheets_as_people_write_them_give_the_same_round(string text) =>
        AssertTwoLabs(await RunAsync(text, "--format", "json"));

    [Fact]
    public async Task A_workbooks_tab_is_found_by_its_headings()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "The spring round";
        object[][] rows = [["lab", "level", "value"], ["A", 1, 9.9], ["A", 1, 10.1], ["B", 1, 10.3], ["B", 1, 10.5]];
        book.AddWorksheet("Results").Cell(2, 2).InsertData(rows);
        book.SaveAs(folder.PathOf("round.xlsx"));

        AssertTwoLabs(await TestLab.RunToolAsync("interlab", folder.PathOf("round.xlsx"), "--format", "json"));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("lab,value\nA,1\nB,2", "the column 'level' is missing")]
    [InlineData("lab,level,value\nA,x,1\nA,x,2", "two labs or more")]
    [InlineData("lab,level,value\nA,x,1\n,x,2", "row 3, lab: the lab is missing")]
    [InlineData("lab,level,value\nA,x,1\nB,x,NaN", "row 3, value: 'NaN' is not a number")]
    [InlineData("lab,level,value\nA,x,1\nB,x,1e200", "too large")]
    [InlineData("lab,level,value\nA,x,1\nB,x,<0.5", "cannot go into a mean")]
    [InlineData("lab,level,value\nA,x,1.5\nB,x,1,6", "A comma in a number splits it")]
    [InlineData("lab,level,value,exclude\nA,x,1,\nB,x,2,yes", "an exclusion needs its reason")]
    [InlineData("lab,level,value,unit\nA,x,1,mg/L\nB,x,2,g/L", "Convert it")]
    [InlineData("lab,level,value,u\nA,x,1,0.1\nB,x,2,0.1", "say which uncertainty")]
    [InlineData("lab,level,value,U\nA,x,1,5%\nB,x,2,5%", "not in per cent")]
    [InlineData("lab,level,value,assigned\nA,x,1,1.5\nB,x,2,1.6", "can have only one")]
    [InlineData("lab,level,value,sigma_pt\nA,x,1,0\nB,x,2,", "not above zero")]
    public async Task A_sheet_that_could_mislead_is_refused_with_the_cause(string text, string cause) =>
        (await RunAsync(text)).Refused(cause);

    [Fact]
    public async Task A_score_on_a_limit_is_judged_as_on_paper()
    {
        var outcome = await RunAsync(
            "lab,level,value,assigned,sigma_pt\nA,x,10.2,10,0.1\nB,x,9.75,,\nC,x,10.3,,", "--format", "json");

        Assert.Equal(
            [Performance.Acceptable, Performance.Warning, Performance.Action],
            outcome.Json<Round>().Levels.Single().Labs.Select(lab => lab.Performance));
    }

    [Theory]
    [InlineData("en", "Outlier tests")]
    [InlineData("ru", "Проверка на выбросы")]
    public async Task The_report_has_the_tests_the_exclusion_and_four_plots_for_each_level(string language, string caption)
    {
        var outcome = await TestLab.RunToolAsync(
            "interlab", Repository.PathOf("examples", "interlab", "round.csv"), "--report", folder.PathOf("r.html"), "--lang",
            language);

        var page = File.ReadAllText(folder.PathOf("r.html"));
        Assert.Equal((0, 8), (outcome.Exit, page.Split("<figure").Length - 1));
        Assert.Contains(caption, page, StringComparison.Ordinal);
        Assert.Contains("reported per litre of drink", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Levels_with_no_spread_one_lab_or_no_result_are_reported_with_what_they_lack()
    {
        var outcome = await RunAsync(
            "lab,level,value,exclude\nA,x,0,\nA,x,0,\nB,x,0,\nC,x,0,\nA,y,1,\nB,z,n.d.,lost", "--format", "json", "--report",
            folder.PathOf("r.pdf"));

        var levels = outcome.Json<Round>().Levels;
        Assert.Equal(
            [(true, true), (true, false), (false, false)], levels.Select(level => (level.HasMean, level.HasReproducibilitySd)));
        Assert.All(levels, level => Assert.NotEmpty(level.Notes));
        Assert.DoesNotContain(levels.SelectMany(level => level.Labs), lab => lab.HasZ || lab.HasMandelH);
    }

    [Fact]
    public async Task A_workbook_has_a_sheet_for_each_level_whatever_it_is_called()
    {
        var stem = "[w/w]: 'methanol' in the spring round";
        await RunAsync($"lab,level,value\nA,{stem} 1,1\nB,{stem} 2,2", "--report", folder.PathOf("r.xlsx"));

        using var book = new XLWorkbook(folder.PathOf("r.xlsx"));
        Assert.Equal(2, book.Worksheets.Count(sheet => sheet.Name.Contains("methanol", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_report_never_replaces_the_sheet() =>
        (await RunAsync("lab,level,value\nA,x,1\nB,x,2", "--report", folder.PathOf("round.csv"))).Refused("would replace");

    public void Dispose() => folder.Dispose();

    private static void AssertTwoLabs(Outcome outcome)
    {
        var level = outcome.Json<Round>().Levels.Single();
        Assert.Equal((2, 4), (level.LabCount, level.ResultCount));
        Assert.Equal(10.2, level.Mean, 1e-12);
        Assert.Equal(0.3, level.ReproducibilitySd, 1e-12);
    }

    private Task<Outcome> RunAsync(string text, params string[] args) =>
        TestLab.RunToolAsync(["interlab", folder.Write("round.csv", text).PathOf("round.csv"), .. args]);
}
