using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Congener.Platform.Operation;

/// <summary>
/// Ends a host in order: it stops being ready, serves on while the load balancer notices, and then ends its streams, which
/// would never end by themselves. The server then lets single calls finish.
/// </summary>
internal sealed class Shutdown(OperationSettings settings, IHostApplicationLifetime lifetime)
    : IHostedLifecycleService, IDisposable
{
    /// <summary>What steps under way get to finish, and then calls under way.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource drained = new();
    private volatile bool begun;

    public bool HasBegun => begun || lifetime.ApplicationStopping.IsCancellationRequested;

    public bool IsDrained => drained.IsCancellationRequested;

    public async Task PassAsync(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.Type is null or MethodType.Unary)
        {
            await next(http);
            return;
        }

        var aborted = http.RequestAborted;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(aborted, drained.Token);
        http.RequestAborted = either.Token;
        try
        {
            await next(http);
        }
        finally
        {
            http.RequestAborted = aborted;
        }
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        begun = true;
        await Task.Delay(settings.Drain, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await drained.CancelAsync();
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => drained.Dispose();
}

/// <summary>Tells the caller of a stream that was ended to come back, to another replica.</summary>
internal sealed class ShutdownInterceptor(Shutdown shutdown) : Interceptor
{
    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        WatchAsync(continuation(request, responseStream, context));

    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        var call = continuation(requestStream, context);
        await WatchAsync(call);
        return await call;
    }

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        WatchAsync(continuation(requestStream, responseStream, context));

    private async Task WatchAsync(Task call)
    {
        try
        {
            await call;
        }
        catch (Exception) when (shutdown.IsDrained)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, "The service is shutting down."));
        }
    }
}
