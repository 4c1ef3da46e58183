using Congener.Platform.Identity;
using Congener.Sdk;

namespace Congener.Platform.Hosting;

/// <summary>How a service calls the others: through the same client as anyone else, even within one process.</summary>
public sealed class Peers(Func<string> addresses, ServerTrust? trust) : IDisposable
{
    private readonly Lazy<CongenerClient> client = new(() => new CongenerClient(addresses(), trust: trust));

    /// <summary>It may call the RPCs that admit the service role, for this lab alone.</summary>
    public CongenerClient For(string lab) => client.Value.As(Passes.For(Caller.Service(lab)));

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }
}
