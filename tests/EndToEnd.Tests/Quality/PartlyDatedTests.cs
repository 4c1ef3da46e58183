using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Quality;

/// <summary>A row with no date, among rows that have one, was not injected on the day that the batch is submitted.</summary>
public class PartlyDatedTests
{
    private const string Day = "2025-03-03", Later = "2025-05-05";

    [Theory]
    [InlineData(Day, Day, Day, Verdict.NotAssessed, Verdict.Pass)]
    [InlineData(Day, Day, Later, Verdict.Pass, Verdict.Fail)]
    [InlineData(Day, Day, "", Verdict.NotAssessed, Verdict.NotAssessed)]
    [InlineData(Day, "", "", Verdict.NotAssessed, Verdict.NotAssessed)]
    [InlineData("", Day, Later, Verdict.Pass, Verdict.NotAssessed)]
    public async Task A_missing_date_makes_no_second_day_and_no_age(
        string standard, string first, string second, Verdict betweenDays, Verdict calibrationDue)
    {
        var analysis = await AnalyzeAsync($"""
            D,standard,,{standard},1000,4
            D,standard,,{standard},1000,4
            Gin,sample,1,{first},1000,1.00
            Gin,sample,1,,1000,1.01
            Gin,sample,2,{second},1000,1.02
            Gin,sample,2,,1000,1.03
            """);

        Verdict Of(CheckKind kind) => Assert.Single(analysis.Checks, check => check.Kind == kind).Verdict;
        Assert.Equal((betweenDays, calibrationDue), (Of(CheckKind.IntermediatePrecision), Of(CheckKind.CalibrationDue)));
    }

    [Fact]
    public async Task An_undated_control_that_is_rejected_marks_the_dated_samples_after_it()
    {
        var analysis = await AnalyzeAsync($"""
            D,standard,,,1000,4
            D,standard,,,1000,4
            D,control,,,1000,4.4
            D,control,,,1000,4.4
            Gin,sample,,{Day},1000,1.00
            Gin,sample,,{Day},1000,1.01
            """);

        Assert.True(analysis.Results.Single(result => result.Name == "Gin").OutOfControl);
    }

    private static async Task<Analysis> AnalyzeAsync(string rows)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("solutions.csv", "name,component,amount,unit\nD,ethanol,40,%vol\nD,methanol,400,mg/L AA\n")
            .Write("sequence.csv", "name,role,determination,date,ethanol,methanol\n" + rows);
        return await lab.AnalyzeAsync(folder, "mi-001-2023");
    }
}
