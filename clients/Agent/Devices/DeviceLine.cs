using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;
using static System.FormattableString;

namespace Congener.Agent.Devices;

/// <summary>Lines of text to and from a device, however the link splits them.</summary>
internal sealed class DeviceLine : IDisposable
{
    private const int LongestLine = 256 << 10;

    // A balance that prints by itself must not fill the memory.
    private readonly Channel<string> lines =
        Channel.CreateBounded<string>(new BoundedChannelOptions(64) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Stream stream;
    private readonly IDisposable owner;
    private readonly string name;
    private readonly TimeSpan patience;
    private readonly TimeProvider clock;

    private DeviceLine(Stream stream, IDisposable owner, string name, TimeSpan patience, TimeProvider clock)
    {
        (this.stream, this.owner, this.name, this.patience, this.clock) = (stream, owner, name, patience, clock);
        _ = Task.Run(ListenAsync);
    }

    /// <summary>After a failure, a late answer could pass for the next one, so the line must be opened anew.</summary>
    public bool Broken { get; private set; }

    /// <param name="kind">Such as "meter".</param>
    /// <param name="patience">For the connection, and for each answer.</param>
    public static async Task<DeviceLine> OpenAsync(
        DeviceAddress address, string kind, TimeSpan patience, TimeProvider clock, CancellationToken cancel)
    {
        using var timeout = new CancellationTokenSource(patience, clock);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel, timeout.Token);
        try
        {
            var (stream, owner) = await address.OpenAsync(limit.Token);
            return new DeviceLine(stream, owner, $"The {kind} at {address}", patience, clock);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested
            && error is SocketException or IOException or UnauthorizedAccessException or ArgumentException
                or OperationCanceledException)
        {
            var cause = error is OperationCanceledException
                ? "it does not answer"
                : error.GetBaseException().Message.TrimEnd('.');
            throw new DeviceException($"The {kind} at {address} cannot be reached: {cause}.", error);
        }
    }

    /// <summary>A device's words, fit to stand in a message.</summary>
    public static string Quote(string answer) =>
        $"'{string.Concat(answer.Trim().Take(60).Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))}'";

    /// <summary>Whatever came before it is dropped, since that cannot be its answer.</summary>
    /// <param name="command">With its line end.</param>
    public Task SendAsync(string command, CancellationToken cancel)
    {
        while (lines.Reader.TryRead(out _))
        {
        }

        return GuardAsync(
            async limit =>
            {
                await stream.WriteAsync(Encoding.ASCII.GetBytes(command), limit);
                return "";
            },
            cancel);
    }

    /// <summary>The next line that is wanted, without its end.</summary>
    public Task<string> ReadAsync(Func<string, bool> wanted, CancellationToken cancel) => GuardAsync(
        async limit =>
        {
            while (true)
            {
                if (await lines.Reader.ReadAsync(limit) is var line && line.Trim().Length > 0 && wanted(line))
                {
                    return line;
                }
            }
        },
        cancel);

    public void Dispose() => owner.Dispose();

    private async Task<string> GuardAsync(Func<CancellationToken, Task<string>> work, CancellationToken cancel)
    {
        using var timeout = new CancellationTokenSource(patience, clock);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel, timeout.Token);
        try
        {
            return await work(limit.Token);
        }
        catch (Exception error)
            when (error is OperationCanceledException or ChannelClosedException or IOException or InvalidOperationException)
        {
            Broken = true;
            cancel.ThrowIfCancellationRequested();
            throw new DeviceException(
                error is OperationCanceledException ? Invariant($"{name} gave no answer within {patience.TotalSeconds:0.#} s.")
                : error.InnerException is InvalidDataException ? $"{name} sends a line that never ends."
                : $"{name} dropped the connection.",
                error);
        }
    }

    private async Task ListenAsync()
    {
        var (buffer, line) = (new byte[16 << 10], new StringBuilder());
        try
        {
            while (await stream.ReadAsync(buffer) is > 0 and var count)
            {
                var pieces = Encoding.Latin1.GetString(buffer, 0, count).Split('\n');
                foreach (var ending in pieces[..^1])
                {
                    lines.Writer.TryWrite(line.Append(ending).ToString().TrimEnd('\r'));
                    line.Clear();
                }

                if (line.Append(pieces[^1]).Length > LongestLine)
                {
                    throw new InvalidDataException();
                }
            }

            lines.Writer.Complete();
        }
        catch (Exception error)
        {
            lines.Writer.Complete(error is InvalidDataException ? error : null);
        }
    }
}
