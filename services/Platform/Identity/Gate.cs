using System.Globalization;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Platform.Store;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Serilog;

namespace Congener.Platform.Identity;

/// <summary>Admits or refuses every request to a host, before its body is read. Only health needs no credentials.</summary>
internal sealed class Gate(Credentials credentials, Notifications notifications, ILogger log)
{
    private const string Bearer = "Bearer ";

    // For what is not announced: an expiry, or a notification that was lost.
    private static readonly TimeSpan Recheck = TimeSpan.FromSeconds(15);

    public async Task PassAsync(HttpContext http, RequestDelegate next)
    {
        var method = http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method;
        if (method?.ServiceName == "grpc.health.v1.Health")
        {
            await next(http);
            return;
        }

        var credential = CredentialOf(http.Request.Headers);
        var access = method is null ? null : AccessRules.Of(method, http.GetEndpoint()?.Metadata.GetMetadata<Access>());
        var (caller, refusal) = await JudgeAsync(credential, method, access, http.RequestAborted);
        if (caller is null)
        {
            log.Warning(
                "Refused {Method} from {Address}: {Cause}", method?.FullName, http.Connection.RemoteIpAddress, refusal.Detail);
            await RefuseAsync(http, refusal);
            return;
        }

        http.Features.Set(caller);
        if (method?.Type == MethodType.Unary || caller.Proof == Proof.StoreAccess)
        {
            await next(http);
            return;
        }

        using var ended = new CancellationTokenSource();
        var watch = WatchAsync(http, caller, () => JudgeAsync(credential, method, access, ended.Token), ended.Token);
        try
        {
            await next(http);
        }
        finally
        {
            await ended.CancelAsync();
            await watch.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // A Dapr sidecar can send a credential in a header of its own only.
    private static string CredentialOf(IHeaderDictionary headers) =>
        headers.Authorization is [{ } value] && value.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? value[Bearer.Length..].Trim()
            : headers["dapr-api-token"].ToString();

    private static Task RefuseAsync(HttpContext http, Status refusal)
    {
        if (http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true)
        {
            http.Response.ContentType = "application/grpc";
            http.Response.Headers.GrpcStatus = ((int)refusal.StatusCode).ToString(CultureInfo.InvariantCulture);
            http.Response.Headers.GrpcMessage = Uri.EscapeDataString(refusal.Detail);
            return Task.CompletedTask;
        }

        http.Response.Headers.WWWAuthenticate = Bearer.Trim();
        http.Response.StatusCode = refusal.StatusCode switch
        {
            StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
            StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
            StatusCode.Unimplemented => StatusCodes.Status404NotFound,
            _ => StatusCodes.Status503ServiceUnavailable,
        };
        return http.Response.WriteAsJsonAsync(new { code = (int)refusal.StatusCode, message = refusal.Detail });
    }

    private async Task<(Caller? Admitted, Status Refusal)> JudgeAsync(
        string credential, IMethod? method, Access? access, CancellationToken cancel)
    {
        try
        {
            var caller = await credentials.IdentifyAsync(credential, cancel);
            return method is null || access is null ? (null, new Status(StatusCode.Unimplemented, "This host has no such RPC."))
                : caller.Roles.Any(access.Admits) ? (caller, Status.DefaultSuccess)
                : (null, new Status(StatusCode.PermissionDenied, AccessRules.Refusal(method, access, caller)));
        }
        catch (NotAuthenticatedException error)
        {
            return (null, new Status(StatusCode.Unauthenticated, error.Message));
        }
        catch (RpcException error)
        {
            return (null, error.Status);
        }
        catch (Exception error) when (Sql.IsOutage(error))
        {
            return (null, new Status(StatusCode.Unavailable, "The store is out of reach."));
        }
    }

    // A stream may stay open for hours, and must not outlive its caller's right to it. An outage is no reason to cut it.
    private async Task WatchAsync(HttpContext http, Caller caller, Func<Task<(Caller?, Status)>> judge, CancellationToken ended)
    {
        // Due at first, for a change made before the watching began.
        var due = 1;
        var stream = UserIndex.Stream(caller.User);
        using var timer = new Timer(_ => Volatile.Write(ref due, 1), null, Recheck, Recheck);
        using var news = notifications.WatchStreams(
            caller.Lab, changed => changed == stream && Interlocked.Exchange(ref due, 1) == 0);
        while (true)
        {
            await news.WaitAsync(ended);
            if (Interlocked.Exchange(ref due, 0) == 1
                && await judge() is (null, { StatusCode: not StatusCode.Unavailable } refusal))
            {
                log.Warning("Cut off a stream of {User} in {Lab}: {Cause}", caller.User, caller.Lab, refusal.Detail);
                http.Abort();
                return;
            }
        }
    }
}
