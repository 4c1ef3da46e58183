using System.Globalization;
using Congener.Common.V1;
using Grpc.Core;

namespace Congener.Sdk;

/// <summary>The input was refused, for every fault that could be seen in it.</summary>
public sealed class RefusedException(IReadOnlyList<Fault> faults)
    : Exception(string.Join(Environment.NewLine, faults.Select(fault => fault.Describe())))
{
    public IReadOnlyList<Fault> Faults => faults;

    internal static void ThrowIfAny(IReadOnlyList<Fault> faults)
    {
        if (faults.Count > 0)
        {
            throw new RefusedException(faults);
        }
    }

    /// <summary>The faults that a failed call carries, or else its message as the one fault.</summary>
    public static IReadOnlyList<Fault> FaultsOf(RpcException error) => error.GetRpcStatus()?.GetDetail<Refusal>() switch
    {
        null => [Fault.Of(error.Status.Detail)],
        { MoreFaults: 0 } refusal => refusal.Faults,
        var refusal =>
            [.. refusal.Faults, Fault.Of(string.Create(CultureInfo.InvariantCulture, $"And {refusal.MoreFaults} more."))],
    };
}
