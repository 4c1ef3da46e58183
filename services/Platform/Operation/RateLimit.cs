using System.Globalization;
using System.Threading.RateLimiting;
using Congener.Compliance.V1;
using Congener.Platform.Identity;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Microsoft.AspNetCore.Http;

namespace Congener.Platform.Operation;

/// <summary>
/// Turns a user's calls away, before their bodies are read, once they come too fast. The services and the store's owner
/// have no limit, so work that was accepted is never slowed.
/// </summary>
internal sealed class RateLimit(OperationSettings settings) : IDisposable
{
    // A batch's files come all at once.
    private const int BurstSeconds = 10;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly Lazy<PartitionedRateLimiter<Caller>> buckets = new(() => Buckets(settings.CallsPerSecond));

    public Task PassAsync(HttpContext http, RequestDelegate next)
    {
        if (settings.CallsPerSecond == 0 || http.Features.Get<Caller>() is not { Proof: not Proof.StoreAccess } caller)
        {
            return next(http);
        }

        using var token = buckets.Value.AttemptAcquire(caller);
        return token.IsAcquired ? next(http) : RefuseAsync(http, caller);
    }

    public void Dispose()
    {
        if (buckets.IsValueCreated)
        {
            buckets.Value.Dispose();
        }
    }

    private static PartitionedRateLimiter<Caller> Buckets(int callsPerSecond) =>
        PartitionedRateLimiter.Create((Caller caller) => RateLimitPartition.GetTokenBucketLimiter(
            (caller.Lab, caller.User),
            _ => new()
            {
                TokenLimit = callsPerSecond * BurstSeconds,
                TokensPerPeriod = callsPerSecond,
                ReplenishmentPeriod = Period,
            }));

    private Task RefuseAsync(HttpContext http, Caller caller)
    {
        Telemetry.LimitedCalls.Add(1);
        var status = new Status
        {
            Code = (int)Code.ResourceExhausted,
            Message = $"{caller.User} has gone over the limit of {settings.CallsPerSecond} calls a second. Try again shortly.",
            Details = { Any.Pack(new RetryInfo { RetryDelay = Period.ToDuration() }) },
        };
        var headers = http.Response.Headers;
        if (http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true)
        {
            http.Response.ContentType = "application/grpc";
            headers.GrpcStatus = status.Code.ToString(CultureInfo.InvariantCulture);
            headers.GrpcMessage = Uri.EscapeDataString(status.Message);
            headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
            return Task.CompletedTask;
        }

        http.Response.StatusCode = StatusCodes.Status429TooManyRequests;
        headers.RetryAfter = Period.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        return http.Response.WriteAsJsonAsync(new { code = status.Code, message = status.Message });
    }
}
