using System.Net;
using System.Net.Sockets;

namespace Congener.Tests.Support;

/// <summary>A lasting loopback address in front of a service that comes and goes, and a link that can be cut or held.</summary>
public sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly HashSet<Socket> open = [];
    private volatile TaskCompletionSource flowing = new();
    private volatile int port;

    public Relay()
    {
        flowing.SetResult();
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}";
        _ = AcceptAsync();
    }

    public string Address { get; }

    /// <summary>Where new connections go: a URL on loopback.</summary>
    public void LeadTo(string address) => port = new Uri(address).Port;

    /// <summary>Breaks the connections, and turns new ones away until it leads somewhere again.</summary>
    public void Cut()
    {
        port = 0;
        lock (open)
        {
            foreach (var socket in open)
            {
                socket.Dispose();
            }
        }
    }

    /// <summary>Lets nothing reach the service until <see cref="Release"/>, so that calls hang.</summary>
    public void Hold() => flowing = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Release() => flowing.TrySetResult();

    public void Dispose()
    {
        listener.Dispose();
        Cut();
        Release();
    }

    // Ends with an exception when the listener is closed.
    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await listener.AcceptSocketAsync());
        }
    }

    private async Task CarryAsync(Socket accepted)
    {
        using var caller = accepted;
        using var service = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        lock (open)
        {
            caller.NoDelay = true;
            open.Add(caller);
        }

        try
        {
            if (port is > 0 and var target)
            {
                await service.ConnectAsync(IPAddress.Loopback, target);
                await Task.WhenAny(CopyAsync(caller, service, canHold: true), CopyAsync(service, caller, canHold: false));
            }
        }
        finally
        {
            lock (open)
            {
                open.Remove(caller);
            }
        }
    }

    private async Task CopyAsync(Socket from, Socket to, bool canHold)
    {
        var buffer = new byte[1 << 16];
        await using var output = new NetworkStream(to);
        while (await from.ReceiveAsync(buffer) is > 0 and var count)
        {
            await (canHold ? flowing.Task : Task.CompletedTask);
            await output.WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
