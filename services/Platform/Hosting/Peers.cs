using Congener.Sdk;

namespace Congener.Platform.Hosting;

/// <summary>How a service calls the others: through the same client as anyone else, even within one process.</summary>
public sealed class Peers(Func<string> addresses) : IDisposable
{
    private readonly Lazy<CongenerClient> client = new(() => new CongenerClient(addresses()));

    public CongenerClient For(string lab) => client.Value.As(new CongenerIdentity { Lab = lab, User = "congener" });

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }
}
