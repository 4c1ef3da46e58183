using Congener.Calibration.Methods;
using Congener.Compliance.V1;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public class ReplayTests(TestStore store) : IClassFixture<TestStore>
{
    private const string VodkasMethanol = "Vodka, results, Vodka methanol, value";

    // The queued example has no runs until an instrument delivers them, so the hardware tests replay it.
    public static TheoryData<string> Examples =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("examples"), "sequence.*", SearchOption.AllDirectories)
            .Select(sheet => Path.GetRelativePath(Repository.PathOf("examples"), Path.GetDirectoryName(sheet) ?? ""))
            .Where(example => example != "queued"),
    ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_is_reproduced_under_each_method_that_takes_it(string example)
    {
        using var lab = store.Lab();
        var (folder, replayed) = (Repository.PathOf("examples", example), 0);
        foreach (var method in BuiltInMethods.Names.Concat(Directory.EnumerateFiles(folder, "*.yaml")))
        {
            var done = await lab.RunAsync("analyze", folder, "--method", method, "--format", "json");

            // Only a refusal of the sheets says that the method does not apply. Any other failure is the test's.
            if (done.Exit != 2)
            {
                var analysis = done.Json<Analysis>();
                var replay = await ReplayAsync(lab, analysis.BatchId, exit: 0);
                Assert.Equal(analysis.Results.Count + analysis.Sums.Count, replay.Results);
                Assert.True(replay.Sheets > 0 && replay.ComparedValues > 10 * replay.Results, $"{replay}");
                replayed++;
            }
        }

        Assert.NotEqual(0, replayed);
    }

    [Fact]
    public async Task Manual_edits_are_made_again_and_nothing_is_stored()
    {
        using var lab = store.Lab();
        var automatic = await lab.AnalyzeTracesAsync();
        var edited = await lab.EditMethanolAsync(automatic, "tail");
        await store.SettleAsync();
        var records = await store.SqlAsync("select count(*) from congener.chain");

        var replay = await ReplayAsync(lab, edited.BatchId, exit: 0);

        Assert.True(edited.Methanol() < automatic.Methanol());
        Assert.Equal((3, 8, 1), (replay.Sheets, replay.Runs, replay.Edits));
        Assert.Equal(records, await store.SqlAsync("select count(*) from congener.chain"));

        await store.TamperAsync(
            lab, "update mt_events set data = data #- '{edit,move,endMin}' where tenant_id = $lab and type like '%.PeaksEdited'");
        Assert.Contains(
            (await ReplayAsync(lab, edited.BatchId, exit: 1)).Differences,
            one => one is { Stage: "results", What: VodkasMethanol });
    }

    [Fact]
    public async Task A_batch_on_another_batchs_revised_calibration_is_reproduced_from_the_bytes_of_both()
    {
        using var lab = store.Lab();
        using var standards = new ScratchFolder().Write("solutions.csv", Lots.Solutions).Write("sequence.csv", Lots.Standard);
        using var samples = new ScratchFolder().Write("sequence.csv", Lots.Samples);
        var (first, second) = ((await lab.AnalyzeAsync(standards)).BatchId, (await lab.AnalyzeAsync(samples)).BatchId);
        await lab.RunAsync("batch", "revise", first, standards.Replace("solutions.csv", "100", "110"), "--reason", "typo");
        await Eventually.HoldsAsync(
            () => lab.Client.WaitForAnalysisAsync(second, cancellationToken: TestLab.Cancel), now => now.Methanol() > 201);

        Assert.Equal([second, first], (await ReplayAsync(lab, second, exit: 0)).BatchIds);

        await store.TamperAsync(lab, """
            update mt_events set data = jsonb_set(data, '{batch,solutions,1,amount}', '55')
            where tenant_id = $lab and type like '%.BatchRevised'
            """);
        var differences = (await ReplayAsync(lab, second, exit: 1)).Differences;
        Assert.Contains(
            differences, one => one.BatchId == first && one is { Stage: "sheets", Recorded: "55", Recomputed: "110" });
        Assert.Contains(differences, one => one.BatchId == second && one.Stage == "results");
    }

    [Theory]
    [InlineData("ResultQuantified", "{determination,results,0,value}", "200.001", "results", "200.001")]
    [InlineData("ResultAssessed", "{determination,results,0,reported}", "\"2.0\"", "report", "2.0")]
    [InlineData("CalibrationEstablished", "{calibration,factors,0,value}", "0.5", "calibration", "0.5")]
    [InlineData("PeaksIdentified", "{injections,1,compounds,0,area}", "7", "areas", "7")]
    public async Task A_recorded_value_that_does_not_follow_from_the_bytes_is_named(
        string type, string path, string value, string stage, string recorded)
    {
        using var lab = store.Lab();
        await lab.AnalyzeTypedAsync();

        await store.TamperAsync(lab, $"""
            update mt_events set data = jsonb_set(data, '{path}', '{value}')
            where tenant_id = $lab and type like '%.{type}' and coalesce(data -> 'determination' ->> 'name', 'Vodka') = 'Vodka'
            """);

        var difference = Assert.Single((await ReplayAsync(lab, "last", exit: 1)).Differences);
        Assert.Equal((stage, recorded), (difference.Stage, difference.Recorded));
    }

    [Fact]
    public async Task Wording_is_no_difference_and_a_field_that_the_record_lacks_is_one_only_in_its_own_release()
    {
        using var lab = store.Lab();
        await lab.AnalyzeTypedAsync();
        Task TamperAsync(string type, string data) => store.TamperAsync(
            lab, $"update mt_events set data = {data} where tenant_id = $lab and type like '%.{type}'");

        await TamperAsync("CalibrationEstablished", "jsonb_set(data, '{calibration,notes}', '[\"Worded otherwise.\"]')");
        await TamperAsync("ResultQuantified", "jsonb_set(data, '{determination,results,0,budget,lacks}', '[\"a source\"]')");
        await ReplayAsync(lab, "last", exit: 0);

        await TamperAsync("ResultQuantified", "data #- '{determination,results,0,equivalents}'");
        await ReplayAsync(lab, "last", exit: 1);
        await TamperAsync("BatchSubmitted", "jsonb_set(data, '{release}', '\"1.0.9\"')");
        await ReplayAsync(lab, "last", exit: 0);

        // The engine is the same, so the values must still be.
        await TamperAsync("ResultQuantified", "jsonb_set(data, '{determination,results,0,value}', '200.001')");
        await ReplayAsync(lab, "last", exit: 1);
    }

    [Fact]
    public async Task A_raw_file_that_was_swapped_or_lost_shows_with_what_follows_from_it()
    {
        using var lab = store.Lab();
        var runs = (await lab.AnalyzeTracesAsync()).Determinations.SelectMany(one => one.Provenance.Runs)
            .ToDictionary(run => run.Injection, run => run.Sha256);

        await store.TamperAsync(lab, $"""
            update raw_files set content = (select content from raw_files where lab = $lab and sha256 = '{runs[7]}')
            where lab = $lab and sha256 = '{runs[5]}';
            delete from raw_files where lab = $lab and sha256 = '{runs[8]}'
            """);

        var differences = (await ReplayAsync(lab, "last", exit: 1)).Differences;
        Assert.Equal(
            [runs[7], "not in the store"], differences.Where(one => one.Stage == "raw files").Select(one => one.Recomputed));
        Assert.Contains(differences, one => one.What == VodkasMethanol);
    }

    [Fact]
    public async Task A_blocked_sample_and_a_refused_batch_are_reproduced_as_they_are()
    {
        using var lab = store.Lab();
        using var blocked = ScratchFolder.CopyOfExample("raw-traces").Write("run-05.csv", "not a chromatogram");
        using var refused = ScratchFolder.CopyOfExample("raw-traces").Write("run-03.csv", "nor").Write("run-04.csv", "this");

        Assert.Equal(1, (await lab.RunAsync("analyze", blocked)).Exit);
        await ReplayAsync(lab, "last", exit: 0);
        Assert.Equal(2, (await lab.RunAsync("analyze", refused)).Exit);
        Assert.Contains("The batch was refused, and has no results.", (await ReplayAsync(lab, "last", exit: 0)).Notes);
    }

    [Fact]
    public async Task Checks_that_rest_on_earlier_batches_are_no_difference()
    {
        const string Ours = "name: ours\nextends: mi-001-2023\n";
        using var lab = store.Lab();
        foreach (var (day, area) in new[] { (1, "0.5"), (2, "0.9") })
        {
            // Vodka's replicates fail on both days. Gin's agree, so it is compared with the day before.
            string[] rows =
            [
                "S,standard,1", "S,control,1.4", "Vodka,sample,2", $"Vodka,sample,{area}",
                $"Gin,sample,{area}", $"Gin,sample,{area}1",
            ];
            using var folder = new ScratchFolder().Write("solutions.csv", Lots.Solutions).Write("sequence.csv",
                "name,role,methanol,ethanol,instrument,sample_id,date\n"
                + string.Concat(rows.Select(row => $"{row},1000,GC-1,{row[0]}-1,2026-06-0{day}\n")));
            var analysis = await lab.AnalyzeAsync(folder, Ours);

            Assert.Equal(day == 2, analysis.Checks.Any(
                check => check is { Kind: CheckKind.IntermediatePrecision, Name: "Gin", HasObserved: true }));
            await ReplayAsync(lab, analysis.BatchId, exit: 0);
        }
    }

    private static async Task<Replay> ReplayAsync(TestLab lab, string batch, int exit)
    {
        var outcome = await lab.RunAsync("replay", batch, "--format", "json");
        Assert.True(outcome.Exit == exit, outcome.Error + outcome.Out[..Math.Min(3000, outcome.Out.Length)]);
        return outcome.Json<Replay>();
    }
}
