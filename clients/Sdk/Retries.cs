using System.Collections.Frozen;
using Congener.Common.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;
using static Google.Protobuf.Reflection.MethodOptions.Types;

namespace Congener.Sdk;

/// <summary>Gives a call its deadline, and repeats it after an outage if doing it twice is the same as doing it once.</summary>
internal sealed class Retries(CallPolicy policy) : Interceptor
{
    // Read at the first failure, so that it costs a short command nothing.
    private static readonly Lazy<FrozenSet<string>> Declared = new(() => Contract.Rpcs
        .Where(method => method.GetOptions()?.IdempotencyLevel is IdempotencyLevel.Idempotent or IdempotencyLevel.NoSideEffects)
        .Select(Contract.PathOf)
        .ToFrozenSet());

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        BlockingUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        context = WithDeadline(context);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return continuation(request, context);
            }
            catch (RpcException error) when (PauseAfter(error, attempt, context.Method, context.Options) is { } pause)
            {
                context.Options.CancellationToken.WaitHandle.WaitOne(pause);
            }
        }
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        context = WithDeadline(context);
        var (call, disposed) = (continuation(request, context), false);
        var response = AnswerAsync();
        return new(response, HeadersAsync(), () => call.GetStatus(), () => call.GetTrailers(), Dispose);

        async Task<TResponse> AnswerAsync()
        {
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    return await call.ResponseAsync.ConfigureAwait(false);
                }
                catch (RpcException error) when (PauseAfter(error, attempt, context.Method, context.Options) is { } pause)
                {
                    // Once cancelled, the next attempt fails at once with gRPC's own status for that.
                    await Task.Delay(pause, context.Options.CancellationToken)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    if (Volatile.Read(ref disposed))
                    {
                        throw;
                    }

                    call.Dispose();
                    call = continuation(request, context);
                }
            }
        }

        async Task<Metadata> HeadersAsync()
        {
            await ((Task)response).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return response.IsCompletedSuccessfully ? await call.ResponseHeadersAsync.ConfigureAwait(false) : [];
        }

        void Dispose()
        {
            Volatile.Write(ref disposed, true);
            call.Dispose();
        }
    }

    private static bool IsSafe(IMethod method) =>
        method.Name.StartsWith("Get", StringComparison.Ordinal)
        || method.Name.StartsWith("List", StringComparison.Ordinal)
        || Declared.Value.Contains(method.FullName);

    private ClientInterceptorContext<TRequest, TResponse> WithDeadline<TRequest, TResponse>(
        ClientInterceptorContext<TRequest, TResponse> context)
        where TRequest : class
        where TResponse : class =>
        context.Options.Deadline is null && policy.Timeout != Timeout.InfiniteTimeSpan
            ? new(context.Method, context.Host, context.Options.WithDeadline(DateTime.UtcNow + policy.Timeout))
            : context;

    // A call that was turned away for its rate was never begun, so any RPC may come back then.
    private TimeSpan? PauseAfter(RpcException error, int attempt, IMethod method, CallOptions options) =>
        attempt < policy.Attempts
        && policy.PauseAfter(error, attempt) is { } pause
        && (error.StatusCode == StatusCode.ResourceExhausted || IsSafe(method))
        && !(DateTime.UtcNow + pause >= options.Deadline)
            ? pause
            : null;
}
