using System.Diagnostics;
using Congener.Agent.Devices;
using static System.FormattableString;

namespace Congener.Agent.Balances;

/// <summary>
/// A balance that gives stable weights in a unit of mass, or a <see cref="DeviceException"/>. One call at a time.
/// </summary>
public sealed class Balance(DeviceAddress address, BalanceProtocol protocol) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private DeviceLine? line;

    /// <summary>How long a reading may take to become stable.</summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For the connection, and for each answer. A balance may itself wait for stability before it answers.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(45);

    /// <summary>Empty until it has been reached.</summary>
    public string Serial { get; private set; } = "";

    /// <summary>Connects now. Every other call does so when it has to, also after the link has failed.</summary>
    public Task ConnectAsync(CancellationToken cancel) => LineAsync(cancel);

    public Task<Weight> WeighAsync(CancellationToken cancel) =>
        UntilAsync(open => protocol.ReadAsync(open, cancel), "The reading did not become stable", cancel);

    /// <summary>Returns what the balance shows once it has come to zero: a digit or two at most, or up to 0.5 mg.</summary>
    public Task<Weight> TareAsync(CancellationToken cancel) => UntilAsync(
        async open =>
        {
            await protocol.TareAsync(open, cancel);
            return await protocol.ReadAsync(open, cancel) is { } shown && Math.Abs(shown.Mg) <= Math.Max(0.5m, 2 * shown.DigitMg)
                ? shown
                : null;
        },
        "The balance did not come to a stable zero",
        cancel);

    public void Dispose() => line?.Dispose();

    private async Task<Weight> UntilAsync(Func<DeviceLine, Task<Weight?>> attempt, string failure, CancellationToken cancel)
    {
        var open = await LineAsync(cancel);
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Pause, cancel))
        {
            if (await attempt(open) is { } weight)
            {
                return weight;
            }

            if (waited.Elapsed > Settle)
            {
                throw new DeviceException(Invariant($"{failure} within {Settle.TotalSeconds:0.#} s. Close the draught shield."));
            }
        }
    }

    private async Task<DeviceLine> LineAsync(CancellationToken cancel)
    {
        if (line is { Broken: false })
        {
            return line;
        }

        line?.Dispose();
        line = null;
        var opened = await DeviceLine.OpenAsync(address, "balance", Patience, TimeProvider.System, cancel);
        try
        {
            var serial = DeviceLine.Quote(await protocol.SerialAsync(opened, cancel))[1..^1];
            Serial = Serial.Length == 0 || Serial == serial
                ? serial
                : throw new DeviceException($"The balance at {address} is now {serial}, and this weighing began on {Serial}.");
            return line = opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }
}
