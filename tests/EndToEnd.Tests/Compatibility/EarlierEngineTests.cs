using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;
using static Congener.EndToEnd.Tests.Compatibility.UpgradedLab;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>What becomes of the records of release 1.0.0 when people go on working with them.</summary>
[Trait("Category", "Records")]
public sealed class EarlierEngineTests
{
    // As if that engine had measured a standard's methanol a little otherwise than today's does.
    private const string OtherArea = $$"""
        update mt_events set data = jsonb_set(data, '{injections,0,compounds,0,area}', '60.2')
        where stream_id = 'identification/{{Calibrating}}' and version = 1
        """;

    [Fact]
    public async Task Mending_a_name_leaves_the_dependents_approved_and_a_change_of_evidence_does_not()
    {
        await using var lab = await RestoreAsync(OtherArea);
        var (gin, rum) = (await lab.ReadAsync(Samples), await lab.ReadAsync(Borrower));
        Assert.All([gin, rum], before => Assert.Equal(SignOffState.Approved, before.SignOff.State));

        await lab.ReviseAsync(Calibrating, "sequence.csv", "Vodak", "Vodka");

        var mended = await lab.ReadAsync(Calibrating);
        Assert.Equal((SignOffState.Draft, 1), (mended.SignOff.State, mended.SignOff.Approvals.Count));
        Assert.All(mended.Determinations, made => Assert.Equal(Engine.Revision, made.Provenance.EngineRevision));
        Assert.Equal(49.6, mended.Methanol(), tolerance: 1.5);
        Assert.Equal((gin, rum), (await lab.ReadAsync(Samples), await lab.ReadAsync(Borrower)));

        await lab.ReviseAsync(Calibrating, "solutions.csv", "100", "110");

        var (newGin, newRum) = (await lab.ReadAsync(Samples), await lab.ReadAsync(Borrower));
        Assert.All(
            [newGin.SignOff, newRum.SignOff], now => Assert.Equal((SignOffState.Draft, 1), (now.State, now.Approvals.Count)));
        Assert.Equal(1.1, newGin.Methanol("Gin") / gin.Methanol("Gin"), 3);
        Assert.Equal(1.1, newRum.Methanol("Rum") / rum.Methanol("Rum"), 3);
    }

    [Fact]
    public async Task A_first_revision_that_changes_the_evidence_reopens_only_what_rests_on_it()
    {
        await using var lab = await RestoreAsync();
        var (gin, rum) = (await lab.ReadAsync(Samples), await lab.ReadAsync(Borrower));

        // The standard's peak enters the factor, and not the solution that the other batch took.
        var edit = await lab.Lab.RunAsync("peak", "move", Calibrating, "1", "methanol", "--end", "1.65", "--reason", "The tail");

        Assert.True(edit.Exit == 0, edit.Error);
        var reworked = await lab.ReadAsync(Samples);
        Assert.Equal(SignOffState.Draft, reworked.SignOff.State);
        Assert.True(reworked.Methanol("Gin") > 1.005 * gin.Methanol("Gin"));
        Assert.Equal(rum, await lab.ReadAsync(Borrower));
    }

    [Fact]
    public async Task A_new_batch_takes_the_calibration_as_todays_engine_makes_it_and_leaves_its_source_alone()
    {
        await using var lab = await RestoreAsync();
        using var folder = new ScratchFolder().Write(
            "sequence.csv", "name,role,instrument,date,ethanol,methanol\nVodka,sample,GC-1,2026-03-04,1000,2\n");
        var source = await lab.ReadAsync(Calibrating);

        var made = await lab.Lab.AnalyzeAsync(folder);

        var taken = await lab.Lab.Client.Calibrations.GetCalibrationAsync(
            new() { BatchId = made.BatchId }, cancellationToken: TestLab.Cancel);
        Assert.Equal((Calibrating, Engine.Revision), (taken.Calibration.BatchId, taken.Calibration.EngineRevision));
        Assert.Equal(source.Factors[0].Value, made.Factors[0].Value, 9);
        Assert.Equal(source, await lab.ReadAsync(Calibrating));
        Assert.Equal(0, (await lab.Lab.RunAsync("replay", made.BatchId)).Exit);
    }

    [Fact]
    public async Task Todays_safeguards_hold_for_new_samples_on_an_earlier_engines_calibration()
    {
        await using var lab = await RestoreAsync();
        using var folder = new ScratchFolder().Write(
            "sequence.csv", $"name,role,instrument,date,ethanol,methanol\nVodka,sample,{Scattered},2026-03-04,1000,2\n");

        var made = await lab.Lab.AnalyzeAsync(folder);

        Assert.Contains(made.Results[0].Doubts, doubt => doubt.Code == DoubtCode.StandardsDisagree);
    }

    [Fact]
    public async Task Replay_shows_a_move_within_the_recorded_uncertainty_and_fails_on_one_beyond_it()
    {
        await using var lab = await RestoreAsync();
        var rum = (await lab.ReadAsync(Borrower)).Results[0];
        async Task<Outcome> ReplayMovedAsync(double uncertainties)
        {
            var moved = rum.Value + (uncertainties * rum.Budget.Expanded);
            await lab.Store.TamperAsync(lab.Lab, FormattableString.Invariant($$"""
                update mt_events set data = jsonb_set(data, '{determination,results,0,value}', '{{moved}}')
                where stream_id = 'assessment/{{Borrower}}' and data -> 'determination' ->> 'name' = 'Rum'
                """));
            return await lab.Lab.RunAsync("replay", Borrower, "--format", "json");
        }

        var (within, beyond) = (await ReplayMovedAsync(0.9), await ReplayMovedAsync(1.1));

        Assert.Equal((0, 1), (within.Exit, beyond.Exit));
        Assert.Equal((1, Engine.Revision), (within.Json<Replay>().RecordedEngine, within.Json<Replay>().ReplayingEngine));
        Assert.Contains(within.Json<Replay>().Changes, one => one is { What: "Rum methanol, value", Recomputed: "200.005" });
        Assert.Equal("Rum methanol, value", Assert.Single(beyond.Json<Replay>().Differences).What);
    }

    [Fact]
    public async Task Replay_makes_an_edit_on_the_same_peak_where_the_earlier_engine_numbered_it_otherwise()
    {
        // That engine is given one peak more, before all the others.
        await using var lab = await RestoreAsync($$"""
            update mt_events set data = jsonb_insert(data, '{peaks,0}', '{"retentionMin": 0.3, "startMin": 0.2, "endMin": 0.4}')
            where stream_id like 'peaks/{{Calibrating}}/%';
            update mt_events set data = jsonb_set(data, '{edit,move,peak}', to_jsonb((data #>> '{edit,move,peak}')::int + 1))
            where type like '%.PeaksEdited'
            """);

        var replay = (await lab.Lab.RunAsync("replay", Calibrating, "--format", "json")).Json<Replay>();

        Assert.Equal((true, 1), (replay.Reproduced, replay.Edits));
        Assert.DoesNotContain(replay.Changes, change => change.Stage == "peaks");
    }

    [Fact]
    public async Task Replay_still_fails_on_a_lost_file_and_on_a_number_that_the_sheets_do_not_hold()
    {
        await using var lab = await RestoreAsync($$"""
            update mt_events set data = jsonb_set(data, '{batch,solutions,1,amount}', '100.1')
            where stream_id = 'batch/{{Calibrating}}' and version = 1;
            delete from raw_files where sha256 in (
                select data #>> '{batch,injections,0,run,file,sha256}' from mt_events where stream_id = 'batch/{{Samples}}')
            """);

        var replay = (await lab.Lab.RunAsync("replay", Samples, "--format", "json")).Json<Replay>();

        Assert.Contains(replay.Differences, one => one is { Stage: "sheets", Recorded: "100.1", Recomputed: "100" });
        Assert.Contains(replay.Differences, one => one is { Stage: "raw files", Recomputed: "not in the store" });
    }
}
