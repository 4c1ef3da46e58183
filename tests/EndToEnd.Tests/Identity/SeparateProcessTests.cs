using System.Net;
using Congener.Calibration;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Sdk;
using Grpc.Core;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class SeparateProcessTests
{
    private const string Address = @"http://127\.0\.0\.1:\d+";

    [Fact]
    public async Task Services_trust_each_other_through_their_store_and_no_process_without_it()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        using var authority = new LabAuthority();
        var settings = new HostSettings(store, new IPEndPoint(IPAddress.Loopback, 0))
        {
            Security = authority.Issue(),
            LogLevel = LogEventLevel.Error,
        };
        await using var calibration = await ServiceHost.StartAsync(settings, [CalibrationHost.Module], TestLab.Cancel);
        await using var acquisition = new RunningProgram(
            "Congener.Acquisition.dll",
            "--store", store, "--listen", "0", "--peers", calibration.Address, "--ca", authority.File);
        var server = await acquisition.PrintedAsync("(?<=Serving .* on \")" + Address);
        using var stranger = new CongenerClient(server, Passes.For(Caller.Service("lab")));

        var refusal = await SharedStore.RefusalAsync(stranger.Batches.GetBatchAsync(new(), cancellationToken: TestLab.Cancel));
        using var lab = await TestLab.JoinAsync(server, store);
        var folder = await BatchFolder.OpenAsync(lab.Client, Repository.PathOf("examples", "vodka"), TestLab.Cancel);
        var submitted = await folder.SubmitAsync(new MethodChoice(), cancellationToken: TestLab.Cancel);

        Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
        Assert.NotEmpty(submitted.BatchId);
    }

    [Fact]
    public async Task Serve_prints_a_first_key_once_logs_no_secret_and_admits_no_other_process_without_one()
    {
        using var data = new ScratchFolder();
        string[] serve = ["serve", "--data", data, "--listen", "0", "--format", "csv"];
        var osUser = Caller.Owner("lab").User;
        await using var first = new RunningProgram("congener.dll", serve);
        var key = await first.PrintedAsync(@"cgk_\w+");
        using var neighbour = new TestLab(await first.PrintedAsync(Address), "lab");
        var admin = neighbour.WithKey(key);

        var anna = await admin.AddUserAsync("anna", UserRole.Viewer);
        Outcome[] refused =
        [
            await TestLab.RunToolAsync("whoami", "--server", neighbour.Server),
            await neighbour.RunAsync("whoami"),
            await admin.WithKey(key + "0").RunAsync("whoami"),
            await anna.RunAsync("user", "list"),
        ];

        var me = await admin.RunAsync("whoami", "--format", "csv");
        Assert.Contains($"lab,{osUser},{osUser},admin,api key", me.Out, StringComparison.Ordinal);
        Assert.All(refused, outcome => Assert.Equal((2, ""), (outcome.Exit, outcome.Out)));
        await first.PrintedAsync("Refused .*ListUsers");
        Assert.All(
            [key, anna.Key, neighbour.Key], secret => Assert.DoesNotContain(secret[^40..], first.Log, StringComparison.Ordinal));

        // On the folder itself no key is needed, though one may be given.
        var owner = (await TestLab.RunToolAsync("whoami", "--data", data, "--lab", "north", "--format", "json"))
            .Json<WhoAmIResponse>();
        var guest = (await TestLab.RunToolAsync("whoami", "--data", data, "--key", anna.Key, "--format", "json"))
            .Json<WhoAmIResponse>();
        Assert.Equal(("north", osUser, Proof.StoreAccess), (owner.Lab, owner.User.Name, owner.Proof));
        Assert.Equal("anna", guest.User.Name);

        await using var second = new RunningProgram("congener.dll", serve);
        await second.PrintedAsync(Address + ",,");
        Assert.DoesNotContain(KeyText.Prefix, second.Out + second.Log, StringComparison.Ordinal);
    }
}
