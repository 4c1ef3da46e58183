using System.Collections.Concurrent;
using System.Net;
using Dapr.Client.Autogen.Grpc.v1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Congener.EndToEnd.Tests.Central;

/// <summary>Answers Dapr's PublishEvent on loopback in place of daprd, and keeps what it is given.</summary>
internal sealed class StandInSidecar : IAsyncDisposable
{
    // Before each gRPC message: a flag and its length.
    private const int FrameBytes = 5;

    private readonly WebApplication app;

    private StandInSidecar()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        app = builder.Build();
        app.Run(AnswerAsync);
    }

    public string Address => app.Urls.Single();

    public ConcurrentQueue<PublishEventRequest> Published { get; } = [];

    /// <summary>The gRPC status for a message; 0 takes it.</summary>
    public Func<PublishEventRequest, int> Status { get; set; } = _ => 0;

    public static async Task<StandInSidecar> StartAsync()
    {
        var sidecar = new StandInSidecar();
        await sidecar.app.StartAsync(TestLab.Cancel);
        return sidecar;
    }

    /// <summary>Calls the application as a sidecar does. Dapr's package has no client for that.</summary>
    public static async Task<T> CallAsync<T>(string address, string method, IMessage request, string token)
        where T : IMessage<T>, new()
    {
        using var channel = GrpcChannel.ForAddress(
            address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false }, DisposeHttpClient = true });
        var raw = Marshallers.Create<byte[]>(bytes => bytes, bytes => bytes);
        return new MessageParser<T>(() => new()).ParseFrom(await channel.CreateCallInvoker().AsyncUnaryCall(
            new Method<byte[], byte[]>(MethodType.Unary, "dapr.proto.runtime.v1.AppCallback", method, raw, raw),
            null,
            new CallOptions([new("dapr-api-token", token)], cancellationToken: TestLab.Cancel),
            request.ToByteArray()));
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext http)
    {
        Assert.Equal("/dapr.proto.runtime.v1.Dapr/PublishEvent", http.Request.Path);
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body);
        var request = PublishEventRequest.Parser.ParseFrom(body.ToArray().AsSpan(FrameBytes));
        var status = Status(request);
        http.Response.ContentType = "application/grpc";
        if (status == 0)
        {
            Published.Enqueue(request);
            await http.Response.Body.WriteAsync(new byte[FrameBytes]);
        }

        http.Response.AppendTrailer("grpc-status", FormattableString.Invariant($"{status}"));
    }
}
