using System.Globalization;
using System.IO.Ports;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Congener.Metrology;

namespace Congener.Agent.Devices;

/// <summary>Where a device is: "host:port", or a serial port such as "COM3" or "/dev/ttyUSB0,9600,8N1".</summary>
public sealed partial class DeviceAddress
{
    private readonly string text;
    private readonly Func<CancellationToken, Task<(Stream, IDisposable)>> open;

    private DeviceAddress(string text, Func<CancellationToken, Task<(Stream, IDisposable)>> open) =>
        (this.text, this.open) = (text, open);

    /// <param name="usualPort">For a host alone.</param>
    /// <param name="usualFraming">For a serial port alone, such as "8N1". The usual speed is 9600 baud.</param>
    /// <exception cref="BadInputException">It is neither.</exception>
    public static DeviceAddress Parse(string text, int? usualPort = null, string usualFraming = "8N1")
    {
        if (SerialPattern().Match(text) is { Success: true, Groups: var parts })
        {
            var baud = parts["baud"].Success ? int.Parse(parts["baud"].Value, CultureInfo.InvariantCulture) : 9600;
            var framing = parts["framing"].Success ? parts["framing"].Value.ToUpperInvariant() : usualFraming;
            return new DeviceAddress(text, _ => Task.FromResult(OpenSerial(parts["port"].Value, baud, framing)));
        }

        return Uri.TryCreate("tcp://" + text, UriKind.Absolute, out var uri) && uri is { PathAndQuery: "/", Host.Length: > 0 }
            && !text.Contains(',', StringComparison.Ordinal) && (uri.Port > 0 ? uri.Port : usualPort) is { } port
            ? new DeviceAddress(text, cancel => OpenSocketAsync(uri.IdnHost, port, cancel))
            : throw new BadInputException($"'{text}' is not a device's address, such as 192.168.0.7:5025 or COM3,9600,8N1.");
    }

    public override string ToString() => text;

    internal Task<(Stream Stream, IDisposable Owner)> OpenAsync(CancellationToken cancel) => open(cancel);

    private static (Stream, IDisposable) OpenSerial(string name, int baud, string framing)
    {
        var parity = framing[1] switch { 'O' => Parity.Odd, 'E' => Parity.Even, _ => Parity.None };
        var port = new SerialPort(name, baud, parity, framing[0] - '0', framing[2] == '2' ? StopBits.Two : StopBits.One);
        try
        {
            port.Open();
            return (port.BaseStream, port);
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }

    private static async Task<(Stream, IDisposable)> OpenSocketAsync(string host, int port, CancellationToken cancel)
    {
        var socket = new TcpClient { NoDelay = true };
        try
        {
            await socket.ConnectAsync(host, port, cancel);
            return (socket.GetStream(), socket);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    [GeneratedRegex(
        @"^(?<port>COM[0-9]+|/[^,]+)(,(?<baud>[1-9][0-9]{1,6}))?(,(?<framing>[78][NOE][12]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex SerialPattern();
}
