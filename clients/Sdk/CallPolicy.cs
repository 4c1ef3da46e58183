using Google.Rpc;
using Grpc.Core;

namespace Congener.Sdk;

/// <summary>How long a call may take, and how often it is tried.</summary>
public sealed record CallPolicy
{
    /// <summary>For a call with one answer and no deadline of its own, all attempts together. Streams have none.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>With 1, nothing is repeated.</summary>
    public int Attempts { get; init; } = 4;

    /// <summary>Each pause is twice the one before, up to <see cref="LongestPause"/>.</summary>
    public TimeSpan FirstPause { get; init; } = TimeSpan.FromMilliseconds(250);

    public TimeSpan LongestPause { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long to wait after so many failures in a row; null where waiting would not help.</summary>
    internal TimeSpan? PauseAfter(RpcException error, int failures)
    {
        // Clients that failed together must not all come back together.
        var seconds = Math.Min(FirstPause.TotalSeconds * Math.Pow(2, failures - 1), LongestPause.TotalSeconds);
        var pause = TimeSpan.FromSeconds(seconds * (1 - (Random.Shared.NextDouble() / 4)));
        return error.StatusCode switch
        {
            StatusCode.Unavailable => pause,

            // A limit on the rate says when to come back. A message that is too large does not.
            StatusCode.ResourceExhausted when error.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay is { } asked =>
                asked.ToTimeSpan() + pause,
            _ => null,
        };
    }
}
