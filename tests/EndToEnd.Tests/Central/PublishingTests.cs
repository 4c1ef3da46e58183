using System.Net;
using System.Net.Sockets;
using Congener.Central.V1;
using Congener.CentralQc;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Identity;
using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Steps;
using Congener.Standalone;
using Dapr.AppCallback.Autogen.Grpc.v1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Events;
using Handling = Dapr.AppCallback.Autogen.Grpc.v1.TopicEventResponse.Types.TopicEventResponseStatus;

namespace Congener.EndToEnd.Tests.Central;

[Trait("Category", "Records")]
public sealed class PublishingTests
{
    [Fact]
    public async Task What_was_approved_before_publishing_or_while_the_centre_hung_arrives_and_assessment_goes_on()
    {
        using var office = await TestLab.OpenAsync();
        var (north, store) = (await office.EnrolAsync("north"), await TestPostgres.NewDatabaseAsync());
        var approved = new List<ResultApproved>();
        await using (var off = await StartAsync(store))
        {
            using var lab = new TestLab(off.Address, Caller.HomeLab);
            approved.Add(await lab.ApproveAsync(ScratchFolder.CopyOfExample("methanol"), "mi-001-2023"));
        }

        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await using (var cut = await StartAsync(
            store, $"publish-to=http://{silent.LocalEndpoint}", $"publish-keys={north.Key.Secret}"))
        {
            using var held = await silent.AcceptSocketAsync(TestLab.Cancel);
            using var lab = new TestLab(cut.Address, Caller.HomeLab);
            approved.Add(await lab.ApproveAsync(Centre.Batch(2, 2)));
        }

        Assert.Empty(await office.ReceivedAsync(0));
        await using var joined = await StartAsync(store, $"publish-to={office.Server}", $"publish-keys={north.Key.Secret}");
        using var again = new TestLab(joined.Address, Caller.HomeLab);
        approved.Add(await again.ApproveAsync(Centre.Batch(3, 3)));

        Assert.Equal(
            approved.Select(one => (north.Code, one.BatchId, one.Approval.Signature.Sha256)).Order(),
            (await office.ReceivedAsync(3)).Select(one => (one.Lab, one.BatchId, one.Sha256)).Order());
        var chart = Assert.Single((await office.ViewAsync<ListLabChartsResponse>("charts", "--method", "mi-001-2023")).Charts)
            .Chart;
        var scores = approved[0].Content.Analysis.Checks
            .Where(check => check is { Kind: CheckKind.ControlChart, Role: Acquisition.V1.Role.Control })
            .Select(check => check.Observed);
        Assert.Equal(2, chart.Points.Count);
        Assert.Equal(scores.Order(), chart.Points.Select(point => point.Score).Order());
    }

    [Fact]
    public async Task A_tenant_of_the_store_needs_no_key_and_one_that_is_not_enrolled_gets_nothing_in_or_out()
    {
        await using var host = await StartAsync(await TestPostgres.NewDatabaseAsync(), "publish-centre=hq");
        using TestLab office = new(host.Address, "hq"), north = new(host.Address, "north"),
        stranger = new(host.Address, "stranger");
        Assert.Equal(0, (await office.RunAsync("central", "enrol", "north", "--in-store")).Exit);

        await stranger.ApproveAsync(Centre.Batch(5, 5));
        var approved = await north.ApproveAsync(Centre.Batch(2, 2));

        Assert.Equal(approved.BatchId, Assert.Single(await office.ReceivedAsync(1)).BatchId);
        var own = await north.As("vera", UserRole.Viewer)
            .ViewAsync<CompareLabsResponse>("compare", "--centre", "hq", "--from", "2026-01-01");
        Assert.Equal(200, Assert.Single(own.Summaries, one => one.Compound == "methanol").Median, 1e-6);
        (await stranger.RunAsync("central", "compare", "--centre", "hq")).Refused("no centre at which your lab is enrolled");
        (await office.As("vera", UserRole.Viewer).RunAsync("central", "compare"))
            .Refused("no centre at which your lab is enrolled");
    }

    [Fact]
    public async Task Over_dapr_an_outage_a_refused_message_duplicates_and_any_order_end_in_the_same_records()
    {
        var store = await SharedStore.OpenAsync();
        using var office = new TestLab(store.Server);
        var (north, relay) = (await office.EnrolAsync("north"), await office.AddUserAsync("sidecar", UserRole.Member));
        await using var centre = await StartAsync(store.ConnectionString, [CentralQcHost.Module], "subscribe-pubsub=broker");
        await using var sidecar = await StandInSidecar.StartAsync();
        var attempts = 0;
        sidecar.Status = _ => Interlocked.Increment(ref attempts) > 0 ? (int)StatusCode.Unavailable : 0;
        await using var host = await StartAsync(
            await TestPostgres.NewDatabaseAsync(), "publish-pubsub=broker", $"dapr-endpoint={sidecar.Address}",
            $"publish-keys={north.Key.Secret}");
        using var lab = new TestLab(host.Address, Caller.HomeLab);
        await lab.AmendAsync(await lab.ApproveAsync(Centre.Batch(2, 2)), Centre.Batch(4, 4));
        await Eventually.HoldsAsync(() => Task.FromResult(attempts), count => count > 1);

        // The first approval is too large for the broker, and the amendment goes past it.
        sidecar.Status = message =>
            PublicationIn(message.Data).Approved.Approval.Number == 1 ? (int)StatusCode.ResourceExhausted : 0;
        await Eventually.HoldsAsync(() => Task.FromResult(sidecar.Published.Count), count => count > 0);
        sidecar.Status = _ => 0;
        await Eventually.HoldsAsync(() => Task.FromResult(sidecar.Published.Count), count => count > 1);

        var topic = (await StandInSidecar.CallAsync<ListTopicSubscriptionsResponse>(
            centre.Address, "ListTopicSubscriptions", new Empty(), relay.Key)).Subscriptions.Single();
        Assert.Equal([2, 1], sidecar.Published.Select(message => PublicationIn(message.Data).Approved.Approval.Number));
        Assert.All(sidecar.Published, message =>
            Assert.Equal((topic.PubsubName, topic.Topic), (message.PubsubName, message.Topic)));
        Assert.DoesNotContain(
            sidecar.Published, message => message.ToString().Contains(north.Key.Secret, StringComparison.Ordinal)
            || message.Data.ToStringUtf8().Contains(north.Key.Secret, StringComparison.Ordinal));
        var handled = await Task.WhenAll(
            sidecar.Published.Concat(sidecar.Published).Select(message => RelayAsync(message.Data.ToStringUtf8())));
        Assert.All(handled, outcome => Assert.Equal(Handling.Success, outcome));

        // Another lab signs with its own key and names this one's.
        var publication = PublicationIn(sidecar.Published.First().Data);
        publication.Approved.Approval.Number = 3;
        var forged = DeliverySeal.Seal(publication, (await office.EnrolAsync("south")).Key);
        string[] refused =
            [new Delivery(forged) { KeyId = north.Key.Id }.ToString(), new Delivery(forged) { KeyId = "" }.ToString(), "{", "[]"];
        await Assert.AllAsync(refused, async data => Assert.Equal(Handling.Drop, await RelayAsync(data)));
        await office.RunAsync("central", "suspend", "south", "--reason", "audit");
        Assert.Equal(Handling.Retry, await RelayAsync(forged.ToString()));

        Assert.Equal([(north.Code, 2)], (await office.ReceivedAsync(1)).Select(one => (one.Lab, one.Approval)));
        Assert.Equal(
            2, (await store.EventsAsync(office.Name)).Count(stored => stored.Type == ApprovalReceived.Descriptor.FullName));
        var anonymous = await Assert.ThrowsAsync<RpcException>(() => RelayAsync("{}", token: ""));
        Assert.Equal(StatusCode.Unauthenticated, anonymous.StatusCode);
        (await relay.RunAsync("central", "compare")).Refused("not enrolled");

        async Task<Handling> RelayAsync(string data, string? token = null)
        {
            var message = new TopicEventRequest { Data = ByteString.CopyFromUtf8(data) };
            var answer = StandInSidecar.CallAsync<TopicEventResponse>(
                centre.Address, "OnTopicEvent", message, token ?? relay.Key);
            return (await answer).Status;
        }
    }

    [Fact]
    public async Task However_much_outside_work_hangs_a_batch_is_assessed()
    {
        var hanging = new ServiceModule("hanging", 0).Step<HangingStep>();
        await using var host = await StartAsync(await TestPostgres.NewDatabaseAsync(), [.. StandaloneHost.Modules, hanging]);
        using var lab = new TestLab(host.Address);
        await host.Services.GetRequiredService<Backlog>()
            .AddAsync<HangingStep>(lab.Name, "abcdefghijklmnop".Select(char.ToString), TestLab.Cancel);

        var analysis = await lab.AnalyzeTypedAsync().WaitAsync(TimeSpan.FromMinutes(3), TestLab.Cancel);

        Assert.Equal(200, analysis.Methanol(), 1e-6);
    }

    [Theory]
    [InlineData("publish-to=http://127.0.0.1:1", "needs publish-keys or publish-centre")]
    [InlineData("publish-to=centre", "starts with https://")]
    [InlineData("publish-pubsub=broker publish-centre=hq", "only a key tells labs apart")]
    [InlineData("publish-keys=KEY", "needs publish-to or publish-pubsub")]
    [InlineData("publish-keys=a=KEY,b=KEY publish-pubsub=broker", "twice")]
    [InlineData("publish-keys=KEYx publish-pubsub=broker", "not a whole key")]
    public void Settings_that_could_not_deliver_are_refused_without_showing_a_key(string settings, string cause)
    {
        var key = KeyText.New("hq").Secret;

        var error = Assert.Throws<BadInputException>(
            () => Read(settings.Replace("KEY", key, StringComparison.Ordinal).Split(' ')));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(key, error.Message, StringComparison.Ordinal);
    }

    private static Publication PublicationIn(ByteString data) =>
        Publication.Parser.ParseFrom(Delivery.Parser.ParseJson(data.ToStringUtf8()).Publication);

    private static ExchangeSettings Read(string[] settings) =>
        ExchangeSettings.Read(
            settings.Select(one => one.Split('=', 2)).ToDictionary(one => one[0], one => one[1]).GetValueOrDefault);

    private static Task<ServiceHost> StartAsync(string store, params string[] settings) =>
        StartAsync(store, StandaloneHost.Modules, settings);

    private static Task<ServiceHost> StartAsync(string store, IReadOnlyList<ServiceModule> modules, params string[] settings) =>
        ServiceHost.StartAsync(
            new HostSettings(
                store, new IPEndPoint(IPAddress.Loopback, 0))
            { LogLevel = LogEventLevel.Error, Exchange = Read(settings) },
            modules,
            TestLab.Cancel);

    private sealed class HangingStep : Step
    {
        public override bool CallsOutside => true;

        public override Task RunAsync(Work work, CancellationToken cancel) => Task.Delay(Timeout.Infinite, cancel);

        public override Task FailAsync(Work work, string cause, CancellationToken cancel) =>
            throw new InvalidOperationException(cause);
    }
}
