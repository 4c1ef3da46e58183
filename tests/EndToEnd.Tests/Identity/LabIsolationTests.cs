using System.Collections.Concurrent;
using System.Text;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Platform.Identity;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class LabIsolationTests
{
    // Two answers alike in all else still differ in their times and their random ids.
    private const int SlackBytes = 48;

    private static readonly Lazy<Task<(TestLab Lab, Probes Probes)>> Filled = new(FillAsync);

    [Fact]
    public async Task No_rpc_shows_anything_of_another_lab()
    {
        var (lab, probes) = await Filled.Value;
        var leaks = new ConcurrentQueue<string>();

        await ProbeAsync(async (rpc, probe) =>
        {
            var answer = await rpc.CallAsync(Outsider(lab), probe.Request(), mayBeEndless: true);
            Assert.NotEqual(StatusCode.Unauthenticated, answer.Code);
            if (Shown(answer, probe, lab, probes) is { } shown)
            {
                leaks.Enqueue($"{rpc} with {probe} showed '{shown}'");
            }

            // Numbers, pictures and compressed files hold no marker, but they are more than an unknown id would get.
            if (probe.Fillings.Count > 0 && answer.Code is not (StatusCode.NotFound or StatusCode.DeadlineExceeded))
            {
                var other = await rpc.CallAsync(Outsider(lab), probe.Unknown().Request(), mayBeEndless: true);
                if (other.Code != StatusCode.DeadlineExceeded
                    && (other.Code != answer.Code || Math.Abs(other.Bytes.Length - answer.Bytes.Length) > SlackBytes))
                {
                    leaks.Enqueue($"{rpc} tells {probe} ({answer.Code}) from an unknown one ({other.Code})");
                }
            }
        });

        Assert.True(leaks.IsEmpty, string.Join(Environment.NewLine, leaks));
    }

    [Fact]
    public async Task The_same_requests_show_the_lab_to_its_own_viewer_who_can_change_nothing()
    {
        var (lab, probes) = await Filled.Value;
        var viewer = lab.As("onlooker", UserRole.Viewer).Client;
        var reached = new ConcurrentDictionary<string, bool>();

        await ProbeAsync(async (rpc, probe) =>
        {
            if (rpc.Access?.Least == UserRole.Viewer
                && await rpc.CallAsync(viewer, probe.Request(), mayBeEndless: true) is { Code: StatusCode.OK } answer
                && (Shown(answer, probe, lab, probes) is not null
                    || (probe.Fillings.Count > 0 && answer.Bytes.Length > 10 * SlackBytes)))
            {
                reached[rpc.Method.Name] = true;
            }
        });

        string[] expected =
        [
            "ListBatches", "GetBatch", "GetAnalysis", "GetCalibration", "GetDeterminations", "DownloadRawFile", "GetSignal",
            "ListMethods", "GetMethod", "ListInstruments", "GetInstrument", "GetSignedContent",
        ];
        Assert.Empty(expected.Except(reached.Keys));
        Assert.DoesNotContain(
            "onlooker", (await (await SharedStore.OpenAsync()).EventsAsync(lab.Name)).Select(stored => stored.User));
    }

    [Fact]
    public async Task Neither_a_header_nor_an_edited_key_chooses_the_lab()
    {
        using var ours = await TestLab.OpenAsync();
        using var theirs = await TestLab.OpenAsync();
        var anna = await ours.AddUserAsync("anna", UserRole.Admin);
        await theirs.AddUserAsync("anna", UserRole.Admin);

        var me = await anna.Client.Users.WhoAmIAsync(
            new(), new Metadata { { "congener-lab", theirs.Name } }, cancellationToken: TestLab.Cancel);
        var edited = await anna.WithKey(anna.Key.Replace(ours.Name, theirs.Name, StringComparison.Ordinal)).RunAsync("whoami");
        var flag = await anna.RunAsync("whoami", "--lab", theirs.Name);

        Assert.Equal(ours.Name, me.Lab);
        Assert.Equal((2, "The key is not known here."), (edited.Exit, edited.Error.Trim()));
        Assert.Equal((2, ""), (flag.Exit, flag.Out));
        Assert.Contains("the lab is the key's", flag.Error, StringComparison.Ordinal);
    }

    // A new lab for each call, so that what one request stores cannot come back in answer to another.
    private static CongenerClient Outsider(TestLab lab) =>
        lab.Client.As(
            Passes.For(new Caller($"lab-{Guid.NewGuid():N}", "outsider") { Roles = [UserRole.Admin, UserRole.Instrument] }));

    private static string? Shown(Answer answer, Probe sent, TestLab lab, Probes probes)
    {
        var text = sent.Fillings.Aggregate(
            Encoding.Latin1.GetString(answer.Bytes) + answer.Detail,
            (rest, echoed) => rest.Replace(echoed.Value, "", StringComparison.OrdinalIgnoreCase));
        return probes.Ids.Append(lab.Name).Append(Probes.Marker + "-")
            .FirstOrDefault(token => text.Contains(token, StringComparison.Ordinal));
    }

    private static async Task ProbeAsync(Func<Rpc, Probe, Task> send)
    {
        var (lab, probes) = await Filled.Value;
        var calls = (
            from rpc in await Rpc.ServedAsync(lab.Client)
            let type = rpc.Request
            where type is not null
            from probe in probes.For(type)
            select (Rpc: rpc, Probe: probe)).ToList();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{calls.Count} requests to {calls.DistinctBy(call => call.Rpc).Count()} RPCs");

        // Streams mostly wait, so more of them go at once.
        await Task.WhenAll(calls.GroupBy(call => call.Rpc.Method.ServerStreaming).Select(kind => Parallel.ForEachAsync(
            kind,
            new ParallelOptions { MaxDegreeOfParallelism = kind.Key ? 16 : 3 },
            async (call, _) => await send(call.Rpc, call.Probe))));
    }

    private static async Task<(TestLab, Probes)> FillAsync()
    {
        var store = await SharedStore.OpenAsync();
        var lab = new TestLab(store.Server);
        var (user, cancel) = (await lab.AddUserAsync("zqx-user", UserRole.Admin, "zqx-full name"), CancellationToken.None);
        await user.Client.Methods.SaveMethodAsync(
            new() { Yaml = "name: zqx-method\ntitle: zqx-method title\nextends: spirits\n" }, cancellationToken: cancel);
        await user.Client.Instruments.SaveInstrumentAsync(
            new() { Instrument = new Instrument { Name = "zqx-instrument", Serial = "zqx-serial 1" } },
            cancellationToken: cancel);

        using var folder = ScratchFolder.CopyOfExample("raw-traces");
        folder.Write("sequence.csv", """
            file,name,role,instrument,sample_id
            run-01.csv,WES,blank,zqx-instrument,
            run-03.csv,zqx-solution,standard,zqx-instrument,
            run-05.csv,zqx-vodka,sample,zqx-instrument,zqx-sample
            run-06.csv,zqx-vodka,sample,zqx-instrument,zqx-sample
            """).Replace("solutions.csv", "\nC,", "\nzqx-solution,");
        var analysis = await user.AnalyzeAsync(folder, "zqx-method");
        Assert.Contains(analysis.Results, result => result.Name == "zqx-vodka");
        await user.Client.SignOffs.SignAsAuthorAsync(
            new() { BatchId = analysis.BatchId, Sha256 = analysis.SignOff.Sha256, Reason = "zqx-signed so" },
            cancellationToken: cancel);
        return (lab, new Probes(lab.Name, (await store.EventsAsync(lab.Name)).Select(stored => stored.Json)));
    }
}
