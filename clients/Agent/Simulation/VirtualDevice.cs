using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Congener.Agent.Simulation;

/// <summary>
/// A simulated device that answers lines of text, on loopback or on any stream. Its state outlasts a connection.
/// </summary>
public abstract class VirtualDevice : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly List<Task> serving = [];

    private protected Lock Gate { get; } = new();

    /// <summary>Returns its address, such as "127.0.0.1:5025".</summary>
    /// <param name="port">0 takes a free one.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public string Listen(int port = 0)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            listener.Dispose();
            throw new IOException(
                FormattableString.Invariant($"The simulator cannot listen on port {port}: {error.Message}."), error);
        }

        Keep(AcceptAsync(listener));
        return listener.LocalEndpoint.ToString()!;
    }

    /// <summary>Answers on the stream until it ends, and then closes it.</summary>
    public void Serve(Stream stream) => Keep(Task.Run(() => AnswerAllAsync(stream)));

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        Task all;
        lock (serving)
        {
            all = Task.WhenAll(serving);
        }

        await all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        GC.SuppressFinalize(this);
    }

    /// <summary>The answer with its line end, or nothing. Called under <see cref="Gate"/>.</summary>
    /// <exception cref="IOException">To hang up.</exception>
    private protected abstract string Answer(string command);

    private void Keep(Task task)
    {
        lock (serving)
        {
            serving.RemoveAll(one => one.IsCompleted);
            serving.Add(task);
        }
    }

    private async Task AcceptAsync(TcpListener listener)
    {
        using (listener)
        {
            while (true)
            {
                var socket = await listener.AcceptSocketAsync(stop.Token);
                socket.NoDelay = true;
                Serve(new NetworkStream(socket, ownsSocket: true));
            }
        }
    }

    private async Task AnswerAllAsync(Stream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1);
        while (await reader.ReadLineAsync(stop.Token).AsTask().WaitAsync(stop.Token) is { } command)
        {
            byte[] answer;
            lock (Gate)
            {
                answer = Encoding.Latin1.GetBytes(command.Length > 0 ? Answer(command) : "");
            }

            // In pieces, as a real link may deliver it.
            foreach (var piece in answer.Chunk(1 + (answer.Length / 3)))
            {
                await stream.WriteAsync(piece, stop.Token);
                await Task.Yield();
            }
        }
    }
}
