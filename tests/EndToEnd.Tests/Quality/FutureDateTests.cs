using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Compatibility;
using Congener.Metrology;
using static Congener.EndToEnd.Tests.Quality.Days;

namespace Congener.EndToEnd.Tests.Quality;

public sealed class FutureDateTests
{
    private const string Mi = "mi-001-2023";

    // Tomorrow may be today in the lab's time zone, and raises no doubt then. It must hide nothing either.
    [Theory]
    [InlineData(1)]
    [InlineData(365)]
    public async Task A_rejected_control_that_is_dated_ahead_still_marks_what_follows_it(int days)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.MeasureAsync(Mi, InDays(days), Standard(), Control(80));

        Assert.True((await lab.MeasureAsync(Mi, InDays(0), Standard(), Sample())).Results[0].OutOfControl);

        await lab.MeasureAsync(Mi, InDays(0), Standard(), Control(100));
        Assert.Equal(0, (await lab.RunAsync("chart", "GC-1")).Exit);
        Assert.False((await lab.MeasureAsync(Mi, InDays(0), Standard(), Sample(51))).Results[0].OutOfControl);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(365)]
    public async Task A_good_control_that_is_dated_ahead_clears_no_later_rejection(int days)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.MeasureAsync(Mi, InDays(days), Standard(), Control(100));
        await lab.MeasureAsync(Mi, InDays(0), Standard(), Control(80));

        Assert.Equal(1, (await lab.RunAsync("chart", "GC-1")).Exit);
        Assert.True((await lab.MeasureAsync(Mi, InDays(days + 1), Standard(), Sample())).Results[0].OutOfControl);
    }

    [Fact]
    public async Task A_future_date_is_a_doubt_until_it_is_corrected_and_passes_from_standards_to_their_results()
    {
        using var lab = await TestLab.OpenAsync();
        var ahead = await lab.MeasureAsync("spirits", InDays(3), Standard(), Sample());
        var dependent = await lab.MeasureAsync("spirits", InDays(0), Sample());

        Assert.Equal((DoubtCode.DateInFuture, DoubtCode.CalibrationInFuture), (ahead.Doubts(), dependent.Doubts()));
        Assert.Equal(0, (await lab.RunAsync("replay", ahead.BatchId)).Exit);
        Assert.Equal(0, (await lab.RunAsync("replay", dependent.BatchId)).Exit);

        Assert.Equal("", (await lab.ReviseAsync(ahead, InDays(0), Standard(), Sample())).Doubts());
        await Eventually.HoldsAsync(() => lab.NowAsync(dependent), now => now.Doubts().Length == 0);
    }

    // Release 1.0.0 stored a control of GC-4 that is 12 standard deviations low, and dated 2099.
    [Fact]
    public async Task A_control_that_an_earlier_release_stored_with_a_future_date_counts_after_the_upgrade()
    {
        await using var upgraded = await UpgradedLab.RestoreAsync(
            "update mt_events set timestamp = '2026-03-04T12:00Z'; delete from read_model_state");
        using var folder = Folder("2026-03-05", Standard(), Sample()).Replace("sequence.csv", "GC-1", "GC-4");

        var analysis = await upgraded.Lab.AnalyzeAsync(folder, Mi);

        Assert.Equal((true, AnalysisState.Failed), (analysis.Results[0].OutOfControl, analysis.State));
    }

    private static string InDays(int days) => LabDate.Format(DateTimeOffset.UtcNow.AddDays(days));
}
