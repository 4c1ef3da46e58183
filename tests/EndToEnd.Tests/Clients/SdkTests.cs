using System.Collections.Concurrent;
using System.Net;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Identity;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.EndToEnd.Tests.Clients;

public sealed class SdkTests
{
    private static readonly CallPolicy Quick = new() { FirstPause = TimeSpan.FromMilliseconds(1), Attempts = 3 };

    [Fact]
    public async Task Pages_are_read_as_one_list()
    {
        using var lab = await TestLab.OpenAsync();
        string[] names = ["GC-1", "GC-2", "GC-3"];
        foreach (var name in names)
        {
            await lab.Client.Instruments.SaveInstrumentAsync(
                new() { Instrument = new() { Name = name } }, cancellationToken: TestLab.Cancel);
        }

        var request = new ListInstrumentsRequest { PageSize = 2 };
        var all = Pages.AllAsync(lab.Client.Instruments.ListInstrumentsAsync, request, page => page.Instruments, TestLab.Cancel);

        Assert.Equal(names, await all.Select(instrument => instrument.Name).ToListAsync(TestLab.Cancel));
        Assert.Empty(request.PageToken);
    }

    [Fact]
    public async Task After_an_outage_only_a_safe_call_is_repeated_and_each_time_with_a_fresh_credential()
    {
        await using var server = await FailingServer.StartAsync(Code.Unavailable);
        var issued = 0;
        using var client = new CongenerClient(server.Address, new CongenerIdentity(() => $"token{++issued}"), policy: Quick);

        await SharedStore.RefusalAsync(client.Batches.SubmitBatchAsync(new(), cancellationToken: TestLab.Cancel));
        await SharedStore.RefusalAsync(client.Batches.ReviseBatchAsync(new(), cancellationToken: TestLab.Cancel));
        await SharedStore.RefusalAsync(client.Users.ReplaceKeyAsync(new(), cancellationToken: TestLab.Cancel));
        Assert.Throws<RpcException>(() => client.Batches.GetBatch(new(), cancellationToken: TestLab.Cancel));
        await Assert.ThrowsAsync<RpcException>(() => client.WaitForAnalysisAsync("1", cancellationToken: TestLab.Cancel));

        Assert.Equal(
            [("SubmitBatch", 3), ("ReviseBatch", 1), ("ReplaceKey", 1), ("GetBatch", 3), ("WatchAnalysis", 3)],
            server.Heard.CountBy(rpc => rpc).Select(count => (count.Key, count.Value)));
        Assert.Equal(server.Heard.Count, issued);
    }

    [Theory]
    [InlineData(Code.InvalidArgument, false, 1)]
    [InlineData(Code.ResourceExhausted, false, 1)]
    [InlineData(Code.ResourceExhausted, true, 3)]
    public async Task A_refusal_is_repeated_only_if_it_says_when(Code code, bool saysWhen, int calls)
    {
        await using var server = await FailingServer.StartAsync(code, saysWhen);
        using var client = new CongenerClient(server.Address, policy: Quick);

        var refusal = await SharedStore.RefusalAsync(client.Batches.ReviseBatchAsync(new(), cancellationToken: TestLab.Cancel));

        Assert.Equal(((int)code, calls), ((int)refusal.StatusCode, server.Heard.Count));
    }

    [Fact]
    public async Task A_server_that_never_answers_meets_the_deadline()
    {
        await using var server = await FailingServer.StartAsync(null);
        using var client = new CongenerClient(server.Address, policy: Quick with { Timeout = TimeSpan.FromMilliseconds(200) });

        var refusal = await SharedStore.RefusalAsync(client.Batches.GetBatchAsync(new(), cancellationToken: TestLab.Cancel));

        Assert.Equal(StatusCode.DeadlineExceeded, refusal.StatusCode);
    }

    [Fact]
    public async Task The_feed_outlasts_the_attempts_of_a_call_and_goes_on_from_its_cursor()
    {
        await using var server = await FailingServer.StartAsync(Code.Unavailable);
        using var client = new CongenerClient(server.Address, policy: Quick);
        var outages = 0;

        var entry = await client
            .FollowResultsAsync("7", onOutage: _ => server.Mended = ++outages == 2, cancellationToken: TestLab.Cancel)
            .FirstAsync(TestLab.Cancel);

        Assert.Equal(("after 7", 7), (entry.Cursor, server.Heard.Count));
    }

    /// <summary>Answers every RPC with one status, or not at all. Once mended, it has a feed.</summary>
    private sealed class FailingServer(WebApplication app) : IAsyncDisposable
    {
        public ConcurrentQueue<string> Heard { get; } = [];

        public bool Mended { get; set; }

        public string Address => app.Urls.Single();

        public static async Task<FailingServer> StartAsync(Code? code, bool saysWhen = false)
        {
            var builder = WebApplication.CreateEmptyBuilder(new());
            builder.WebHost.UseKestrelCore()
                .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
            builder.Services.AddGrpc();
            var app = builder.Build();
            var server = new FailingServer(app);
            app.Use(async (http, next) =>
            {
                server.Heard.Enqueue(Path.GetFileName(http.Request.Path.ToString()));
                if (server.Mended || code is null)
                {
                    await (server.Mended ? next(http) : Task.Delay(Timeout.Infinite, http.RequestAborted));
                    return;
                }

                var status = new Google.Rpc.Status { Code = (int)code };
                status.Details.AddRange(saysWhen ? [Any.Pack(new RetryInfo { RetryDelay = new Duration() })] : []);
                http.Response.ContentType = "application/grpc";
                http.Response.Headers.GrpcStatus = $"{status.Code}";
                http.Response.Headers["grpc-status-details-bin"] =
                    Google.Protobuf.MessageExtensions.ToByteString(status).ToBase64();
            });
            app.MapGrpcService<OneEntry>();
            await app.StartAsync(TestLab.Cancel);
            return server;
        }

        public ValueTask DisposeAsync() => app.DisposeAsync();
    }

    public sealed class OneEntry : FeedService.FeedServiceBase
    {
        public override Task<ReadFeedResponse> ReadFeed(ReadFeedRequest request, ServerCallContext context) =>
            Task.FromResult(new ReadFeedResponse { Entries = { new FeedEntry { Cursor = $"after {request.Cursor}" } } });
    }
}
