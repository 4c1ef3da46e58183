using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Metrology;
using static Congener.EndToEnd.Tests.Quality.Days;

namespace Congener.EndToEnd.Tests.Quality;

public sealed class CalibrationStandingTests(TestStore store) : IClassFixture<TestStore>
{
    private const string Spirits = "spirits";

    [Fact]
    public async Task New_samples_pass_over_a_rejected_calibration_and_are_in_doubt_where_they_must_use_it()
    {
        using var lab = store.Lab();
        var first = await lab.MeasureAsync(Spirits, "2026-03-02", Standard());
        var second = await lab.MeasureAsync(Spirits, "2026-03-03", Standard(404));
        await SignAsync(lab, second, Meaning.Rejected);

        var passing = await lab.MeasureAsync(Spirits, "2026-03-04", Sample());
        using var naming = Folder("2026-03-04", Sample(51)).Write("batch.csv", $"calibration,{second.BatchId}");
        var named = await lab.AnalyzeAsync(naming);
        await SignAsync(lab, first, Meaning.Rejected);
        var forced = await lab.MeasureAsync(Spirits, "2026-03-04", Sample(52));

        Assert.Equal((first.BatchId, ""), (passing.CalibrationBatchId, passing.Doubts()));
        Assert.All([named, forced], doubted =>
            Assert.Equal((second.BatchId, DoubtCode.CalibrationRejected), (doubted.CalibrationBatchId, doubted.Doubts())));
        Assert.Equal(0, (await lab.RunAsync("replay", forced.BatchId)).Exit);
    }

    [Fact]
    public async Task A_later_rejection_reopens_its_dependents_and_holds_until_it_is_overruled()
    {
        using var lab = store.Lab();
        var source = await lab.MeasureAsync(Spirits, "2026-03-02", Standard(), Sample(name: "Vodak"));
        var (approved, justified, draft) = (await MeasureAsync(50), await MeasureAsync(51), await MeasureAsync(52));
        approved = await SignAsync(lab, approved, Meaning.Approved);
        await SignAsync(lab, source, Meaning.Reviewed);
        Assert.Equal(approved, await lab.NowAsync(approved));

        await SignAsync(lab, source, Meaning.Rejected);

        approved = await lab.NowAsync(approved);
        Assert.Equal(
            (DoubtCode.CalibrationRejected, SignOffState.Draft, 1),
            (approved.Doubts(), approved.SignOff.State, approved.SignOff.Approvals.Count));
        justified = await SignAsync(lab, justified, Meaning.Approved);
        await lab.ReviseAsync(source, "2026-03-02", Standard(), Sample());
        Assert.Equal(DoubtCode.CalibrationRejected, (await MeasureAsync(53)).Doubts());

        await SignAsync(lab, source, Meaning.Approved);

        Assert.Equal("", (await lab.NowAsync(draft)).Doubts());
        Assert.Equal(justified, await lab.NowAsync(justified));

        Task<Analysis> MeasureAsync(double found) => lab.MeasureAsync(Spirits, "2026-03-03", Sample(found));
    }

    [Fact]
    public async Task Mending_the_standards_ends_a_rejection()
    {
        using var lab = store.Lab();
        var source = await lab.MeasureAsync(Spirits, "2026-03-02", Standard(440));
        await SignAsync(lab, source, Meaning.Rejected);
        var dependent = await lab.MeasureAsync(Spirits, "2026-03-03", Sample());

        await lab.ReviseAsync(source, "2026-03-02", Standard());
        await store.SettleAsync();

        Assert.Equal((DoubtCode.CalibrationRejected, ""), (dependent.Doubts(), (await lab.NowAsync(dependent)).Doubts()));
    }

    [Fact]
    public async Task A_column_change_on_the_day_of_the_calibration_is_settled_by_giving_the_times()
    {
        using var lab = store.Lab();
        await lab.RunAsync("instrument", "save", "GC-1");
        var source = await lab.MeasureAsync(Spirits, "2026-03-02", Standard());
        (await lab.RunAsync("instrument", "log", "GC-1", "column-change", "--date", "2026-03-02", "--lot", "A7")).Done();
        var samples = await lab.MeasureAsync(Spirits, "2026-03-03", Sample());
        Assert.Equal(DoubtCode.ChangeOrderUnknown, samples.Doubts());

        string[] timed = ["instrument", "log", "GC-1", "column-change", "--date", "2026-03-02", "--time", "9:30"];
        var logged = (await lab.RunAsync([.. timed, "--format", "json"])).Json<LogInstrumentEventResponse>();
        Assert.Equal([("09:30", "A7")], logged.Instrument.Log.Select(entry => (entry.Time, entry.Lot)));
        Assert.False((await lab.RunAsync([.. timed, "--format", "json"])).Json<LogInstrumentEventResponse>().Changed);

        foreach (var (time, doubts) in new[] { ("08:00", DoubtCode.InstrumentChanged), ("11:00", "") })
        {
            await lab.ReviseAsync(source, $"2026-03-02 {time}", Standard());
            (await lab.RunAsync("reassess", samples.BatchId)).Done();
            Assert.Equal(doubts, (await lab.NowAsync(samples)).Doubts());
        }
    }

    [Fact]
    public async Task An_outdated_calibration_is_renewed_by_a_control_for_the_batches_after_it()
    {
        using var lab = store.Lab();
        await lab.MeasureAsync(Spirits, "2026-03-02", Standard());

        var stale = await lab.MeasureAsync(Spirits, "2026-06-01", Sample());
        var controlled = await lab.MeasureAsync(Spirits, "2026-06-02", Control(101), Sample());
        var later = await lab.MeasureAsync(Spirits, "2026-06-03", Sample());

        Assert.Equal((DoubtCode.CalibrationOutdated, "", ""), (stale.Doubts(), controlled.Doubts(), later.Doubts()));
        Assert.Equal(0, (await lab.RunAsync("replay", later.BatchId)).Exit);
    }

    [Fact]
    public async Task Batches_with_no_dates_stand_in_the_order_of_the_record()
    {
        using var lab = store.Lab();
        await lab.RunAsync("instrument", "save", "GC-1");
        var old = await lab.MeasureAsync(Spirits, "", Standard());
        (await lab.RunAsync("instrument", "log", "GC-1", "repair", "--date", LabDate.Format(DateTimeOffset.UtcNow))).Done();

        // It names the calibration and no instrument, and the calibration's instrument has the log.
        using var unnamed = Folder("", Sample()).Replace("sequence.csv", "GC-1", "")
            .Write("batch.csv", $"calibration,{old.BatchId}");
        Assert.Equal(DoubtCode.ChangeOrderUnknown, (await lab.AnalyzeAsync(unnamed)).Doubts());

        await lab.MeasureAsync(Spirits, "", Standard(404));
        Assert.Equal("", (await lab.MeasureAsync(Spirits, "", Sample())).Doubts());
    }

    private async Task<Analysis> SignAsync(TestLab lab, Analysis batch, Meaning meaning)
    {
        var request = ApprovalRequest.Of(batch.BatchId, (await lab.NowAsync(batch)).SignOff, "Known", reason: "Looked at");
        request.Meaning = meaning;
        await lab.Client.SignOffs.SignAsReviewerAsync(request, cancellationToken: TestLab.Cancel);
        await store.SettleAsync();
        return await lab.NowAsync(batch);
    }
}
