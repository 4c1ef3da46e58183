using System.Net.Http.Headers;
using System.Text;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Google.Protobuf;
using Grpc.Core;
using static System.FormattableString;

namespace Congener.EndToEnd.Tests.Quality;

/// <summary>Methanol on certified solutions. Each day has two controls, which read 0 and 4 % high, and one sample.</summary>
public class LabUncertaintyTests
{
    private const string Solutions = """
        name,component,amount,unit,uncertainty
        D,ethanol,40,%vol,
        D,methanol,400,mg/L AA,2
        QC,ethanol,40,%vol,
        QC,methanol,100,mg/L AA,1
        """;

    private const string Round = "proficiency record 2026-1 Methanol --method spirits --date 2026-03-02 --assigned 80";

    [Fact]
    public async Task Ten_days_give_a_U_that_later_batches_use_and_nothing_later_changes()
    {
        using var lab = await TestLab.OpenAsync();
        for (var day = 1; day < 10; day++)
        {
            await DayAsync(lab, day);
        }

        Assert.Matches(
            @"(?s)none yet.*Controls: 18 of the 20 needed\. \(spirits: methanol\)", (await lab.RunAsync("uncertainty")).Out);
        var tenth = await DayAsync(lab, 10);
        var learnt = await ShownAsync(lab);
        Assert.Equal(6.759, learnt.ExpandedPercent, 0.001);
        Assert.Equal((20, 10, 10, 20), (learnt.Controls, learnt.Days, learnt.Pairs, learnt.ControlsInside));

        // The same injections again count once, and are not judged by themselves.
        var again = await DayAsync(lab, 10, sample: "Renamed");
        Assert.Equal((20, 10), ((await ShownAsync(lab)).Controls, (await ShownAsync(lab)).Pairs));
        Assert.Null(await AppliedAsync(lab, again));

        var next = await DayAsync(lab, 11, high: 130);
        Assert.Equal(6.759, await AppliedAsync(lab, next) ?? 0, 0.001);
        var after = await ShownAsync(lab);
        Assert.Equal((22, 2, 1), (after.Controls, after.ControlsForetold, after.ForetoldInside));
        Assert.True(after.ExpandedPercent > 12);

        (await lab.SignAsync("rejected", "--reason", "The control's vial was open.")).Done();
        Assert.Equal(learnt.ExpandedPercent, (await ShownAsync(lab)).ExpandedPercent, 1e-9);

        await RunAsync(lab, Round + " --result 88 --assigned-uncertainty 1.6");
        Assert.Equal(double.Hypot(10, 1), (await ShownAsync(lab)).BiasUncertaintyPercent, 1e-9);
        var twelfth = await DayAsync(lab, 12);
        Assert.True(await AppliedAsync(lab, twelfth) > 20);
        var sample = (await lab.RunAsync("batch", "show", twelfth, "--format", "json")).Json<Analysis>().Results[0];
        Assert.Equal(UncertaintyBasis.Lab, sample.UncertaintyBasis);
        Assert.Equal(await AppliedAsync(lab, twelfth) ?? 0, 100 * sample.Uncertainty / sample.Value, 1e-9);
        foreach (var earlier in new[] { tenth, next })
        {
            Assert.Contains("unchanged", (await lab.RunAsync("reassess", earlier)).Error, StringComparison.Ordinal);
            Assert.Empty((await lab.RunAsync("replay", earlier, "--format", "json")).Json<Replay>().Differences);
        }

        var evidence = (await lab.RunAsync("uncertainty", "--evidence", "--format", "csv")).Out;
        Assert.Equal(22 + 11 + 1, evidence.Trim().Split('\n').Length - 1);
        Assert.DoesNotContain(next, evidence, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_wrong_entry_is_withdrawn_and_recorded_anew_and_all_survives_a_restore()
    {
        using var disk = new ScratchFolder();
        await using var old = await TestStore.RunningAsync();
        using var lab = old.Lab("north");
        var (analyst, wrong) = (lab.As("anna", UserRole.Analyst), Round + " --result 98 --sd-percent 10 --labs 25 --robust");
        (await RunAsync(lab.As("vera", UserRole.Viewer), wrong)).Refused("needs the role analyst");

        var entry = (await RunAsync(analyst, wrong)).Json<RecordProficiencyResultResponse>().Entry;
        Assert.Equal(("methanol", 2.5, "anna"), (entry.Result.Compound, entry.ReferencePercent, entry.RecordedBy));
        Assert.False((await RunAsync(analyst, wrong)).Json<RecordProficiencyResultResponse>().Changed);
        var right = wrong.Replace("98", "89", StringComparison.Ordinal);
        (await RunAsync(analyst, right)).Refused($"Withdraw the entry {entry.EntryId} first");

        var withdraw = $"proficiency withdraw {entry.EntryId} --reason Mistyped";
        (await RunAsync(analyst, withdraw)).Refused("needs the role reviewer");
        Assert.Equal(
            "Mistyped", (await RunAsync(lab, withdraw)).Json<WithdrawProficiencyResultResponse>().Entry.WithdrawalReason);
        Assert.Empty((await RunAsync(lab, "uncertainty")).Json<GetLabUncertaintyResponse>().Uncertainties);
        (await RunAsync(analyst, right)).Done();
        Assert.Equal(11.25, (await ShownAsync(lab)).Biases.Single().BiasPercent, 1e-9);
        Assert.Contains("Proficiency result withdrawn", (await lab.RunAsync("audit", "trail")).Out, StringComparison.Ordinal);

        await DayAsync(lab, 1);
        (await old.RunAsync("backup", disk.PathOf("lab.backup"))).Done();
        await using var fresh = await TestStore.EmptyAsync();
        (await fresh.RunAsync("restore", disk.PathOf("lab.backup"))).Done();
        await fresh.StartAsync();
        using var restored = fresh.Lab("north");
        Assert.Equal((await RunAsync(lab, "proficiency list")).Out, (await RunAsync(restored, "proficiency list")).Out);
        Assert.Equal(await ShownAsync(lab), await ShownAsync(restored));
    }

    [Fact]
    public async Task A_result_is_recorded_and_the_view_is_read_over_rest()
    {
        using var lab = await TestLab.OpenAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", lab.Key);
        var root = await TestLab.RestAddressAsync() + "/compliance/v1";
        using var body = new StringContent(
            """
            {"result": {"round": "7", "date": "2026-03-02", "method": "spirits", "compound": "метанол",
                        "value": 84, "assigned": 80, "assignedUncertainty": 1.6}}
            """,
            Encoding.UTF8,
            "application/json");

        (await http.PostAsync(new Uri($"{root}/proficiency-results"), body, TestLab.Cancel)).EnsureSuccessStatusCode();

        var shown = JsonParser.Default.Parse<GetLabUncertaintyResponse>(
            await http.GetStringAsync(new Uri($"{root}/uncertainty?compound=methanol"), TestLab.Cancel)).Uncertainties.Single();
        Assert.Equal(double.Hypot(5, 1), shown.BiasUncertaintyPercent, 1e-9);
        Assert.False(shown.HasExpandedPercent);
    }

    [Theory]
    [InlineData(Round + " --result 83", "Give either")]
    [InlineData(Round + " --result 83 --assigned-uncertainty 2 --labs 12", "Give either")]
    [InlineData(Round + " --result 83 --sd-percent 10", "2 labs or more")]
    [InlineData(Round + " --result 8,3 --assigned-uncertainty 2", "--result takes a number")]
    [InlineData(Round + " --result 830 --assigned-uncertainty 2", "one unit")]
    [InlineData(Round + " --result 0 --assigned-uncertainty 2", "above zero")]
    [InlineData(Round + " --result 83 --assigned-uncertainty 90", "below the assigned value")]
    [InlineData("proficiency record 1 metanol --method spirits --date 2026-03-02 --assigned 8 --result 8", "mean 'methanol'")]
    [InlineData("proficiency record 1 methanol --method spirit --date 2026-03-02 --assigned 8 --result 8", "mean 'spirits'")]
    [InlineData("proficiency record 1 methanol --method spirits --date 2999-03-02 --assigned 8 --result 8", "in the future")]
    [InlineData("proficiency withdraw 0123 --reason Wrong", "no proficiency entry '0123'")]
    [InlineData("uncertainty --method spirits", "no evidence under the method")]
    [InlineData("uncertainty --compound methanol", "no control, duplicate")]
    public async Task Bad_input_names_its_cause(string command, string cause)
    {
        using var lab = await TestLab.OpenAsync();

        (await RunAsync(lab, command)).Refused(cause);
    }

    private static Task<Outcome> RunAsync(TestLab lab, string command) =>
        lab.RunAsync([.. command.Split(' '), "--format", "json"]);

    private static async Task<LabUncertainty> ShownAsync(TestLab lab) =>
        Assert.Single((await RunAsync(lab, "uncertainty")).Json<GetLabUncertaintyResponse>().Uncertainties);

    // The percentage on the batch's record, at the controls' content.
    private static async Task<double?> AppliedAsync(TestLab lab, string batchId)
    {
        using var call = lab.Client.Audit.ExportBatchEvents(new() { BatchId = batchId }, cancellationToken: TestLab.Cancel);
        var events = await call.ResponseStream.ReadAllAsync(TestLab.Cancel).ToListAsync(TestLab.Cancel);
        return events.Select(one => Recorded.Of(one.Event)?.Event).OfType<BatchAssessed>().Last()
            .OwnUncertainties.LastOrDefault()?.ExpandedPercent;
    }

    private static async Task<string> DayAsync(TestLab lab, int day, double high = 104, string sample = "Vodka")
    {
        (string Start, double Found)[] rows =
        [
            ("D,standard,", 400), ("D,standard,", 400), ("QC,control,1", 100), ($"{sample},sample,", 49.5),
            ($"{sample},sample,", 50.5), ("QC,control,2", high),
        ];

        // No two injections have the same load.
        var lines = rows.Select((row, i) => (row.Start, row.Found, Load: 1 + (((10 * day) + i) / 10_000.0)))
            .Select(row => Invariant($"{row.Start},2026-03-{day:00},{789_270 * row.Load:R},{row.Found * row.Load:R}"));
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions)
            .Write("sequence.csv", string.Join('\n', lines.Prepend("name,role,determination,date,ethanol,methanol")));
        return (await lab.AnalyzeAsync(folder)).BatchId;
    }
}
