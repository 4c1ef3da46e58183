using System.Globalization;
using Congener.Agent.Devices;
using static System.FormattableString;

namespace Congener.Agent.Digitizers;

/// <summary>Bits of a meter's Questionable Data register.</summary>
[Flags]
internal enum Doubts
{
    None = 0,
    Overload = 1,
    Timing = 4,
    Overflow = 16384,
}

/// <summary>A multimeter with a sample timer and a trigger input, such as Keysight's 34465A, 34470A and 34410A.</summary>
internal sealed class ScpiMeter(DeviceLine line, string identity, TimeProvider clock) : IDisposable
{
    /// <summary>An overload is ±9.9E37, and no value 9.91E37.</summary>
    public const double Overloaded = 9.8e37, NoValue = 9.905e37;

    private const int MostPerReply = 5000;

    // Integration times that all three models have, in cycles of 50 Hz mains; at 60 Hz they are shorter.
    private static readonly double[] Cycles = [10, 1, 0.2, 0.06, 0.02];

    // The meter is asked several times a second, so this long without an answer means that the computer stood still.
    private static readonly TimeSpan Lapse = TimeSpan.FromMinutes(1);

    private DateTimeOffset lastHeard = clock.GetUtcNow();
    private DateTimeOffset? lapseEnd;

    public string Identity => identity;

    /// <summary>As the meter has rounded it.</summary>
    public double IntervalS { get; private set; }

    /// <summary>In one run.</summary>
    public int Points { get; private set; }

    /// <summary>Connects, and sets the meter up for runs of these settings.</summary>
    /// <exception cref="DeviceException">It is out of reach, or cannot sample so.</exception>
    public static async Task<ScpiMeter> OpenAsync(DeviceAddress address, DigitizerSettings settings, CancellationToken cancel)
    {
        var line = await DeviceLine.OpenAsync(address, "meter", settings.Patience, settings.Clock, cancel);
        try
        {
            await line.SendAsync("*IDN?\n", cancel);
            var identity = DeviceLine.Quote(await line.ReadAsync(_ => true, cancel)).Trim('\'');
            var meter = new ScpiMeter(line, identity, settings.Clock);
            await meter.SetUpAsync(settings, cancel);
            return meter;
        }
        catch
        {
            line.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The readings of a reply to <c>R?</c>: "#", a digit d, d digits of byte count, then numbers between commas.
    /// </summary>
    public static double[] ParseBlock(string reply)
    {
        var start = reply is ['#', >= '1' and <= '9', ..] ? 2 + (reply[1] - '0') : int.MaxValue;
        return reply.Length >= start
            && int.TryParse(reply.AsSpan(2..start), NumberStyles.None, CultureInfo.InvariantCulture, out var bytes)
            && bytes == reply.Length - start
            ? bytes == 0 ? [] : Array.ConvertAll(reply[start..].Split(','), Number)
            : throw new DeviceException($"The meter's readings are garbled: {DeviceLine.Quote(reply)}.");
    }

    /// <summary>From now on the start line begins a run.</summary>
    public async Task ArmAsync(CancellationToken cancel)
    {
        await line.SendAsync("ABOR\n*CLS\n", cancel);
        await SetAsync("INIT", cancel);
    }

    /// <summary>Takes the oldest readings out of the meter's memory, in volts. There may be none.</summary>
    public async Task<double[]> FetchAsync(CancellationToken cancel) =>
        ParseBlock(await AskAsync(Invariant($"R? {MostPerReply}"), cancel));

    /// <summary>What has gone wrong since the last time of asking. An overflow shows nowhere else.</summary>
    public async Task<Doubts> DoubtsAsync(CancellationToken cancel) =>
        (Doubts)(int)Number(await AskAsync("STAT:QUES:EVEN?", cancel));

    /// <summary>When the meter was last taken up again after a lapse, if there was one since the last time of asking.</summary>
    public DateTimeOffset? TakeLapse()
    {
        var end = lapseEnd;
        lapseEnd = null;
        return end;
    }

    /// <summary>As far as the line still allows.</summary>
    public async Task StopAsync() =>
        await line.SendAsync("ABOR\n", CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public void Dispose() => line.Dispose();

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new DeviceException($"The meter sent {DeviceLine.Quote(text)} in place of a number.");

    private async Task SetUpAsync(DigitizerSettings settings, CancellationToken cancel)
    {
        var wantedS = 1 / settings.RateHz;
        var cycles = Cycles.FirstOrDefault(count => count / 50 <= 0.8 * wantedS, Cycles[^1]);
        await line.SendAsync("*RST\n*CLS\n", cancel);
        string[] commands =
        [
            "CONF:VOLT:DC", Invariant($"SENS:VOLT:DC:RANG {settings.RangeV}"), Invariant($"SENS:VOLT:DC:NPLC {cycles}"),
            "SENS:VOLT:DC:ZERO:AUTO OFF", "TRIG:SOUR EXT", "TRIG:SLOP NEG", "TRIG:DEL 0", "TRIG:COUN 1",
        ];
        foreach (var command in commands)
        {
            await SetAsync(command, cancel);
        }

        await SetAsync("SAMP:SOUR TIM", cancel, " Without a sample timer its readings have no known times. A 34465A has one.");
        if (Number(await AskAsync("SAMP:TIM? MIN", cancel)) is var shortestS && shortestS > wantedS)
        {
            throw new DeviceException(
                Invariant($"The meter cannot sample at {settings.RateHz} Hz. It allows {1 / shortestS:0} Hz."));
        }

        await SetAsync(Invariant($"SAMP:TIM {wantedS:0.#########}"), cancel);
        IntervalS = Number(await AskAsync("SAMP:TIM?", cancel));
        if (Math.Abs((IntervalS / wantedS) - 1) > 0.05)
        {
            throw new DeviceException(Invariant($"The meter set an interval of {IntervalS} s in place of {wantedS} s."));
        }

        Points = (int)Math.Round(settings.RunMin * 60 / IntervalS);
        await SetAsync(Invariant($"SAMP:COUN {Points}"), cancel);
    }

    // A meter ignores a command that it lacks, and says so only when asked.
    private async Task SetAsync(string command, CancellationToken cancel, string meaning = "")
    {
        var error = await AskAsync(command + "\nSYST:ERR?", cancel);
        if (error.Split(',')[0].Trim() is not ("0" or "+0"))
        {
            throw new DeviceException($"The meter {identity} refuses {command}: {DeviceLine.Quote(error)}.{meaning}");
        }
    }

    private async Task<string> AskAsync(string query, CancellationToken cancel)
    {
        await line.SendAsync(query + "\n", cancel);
        var answer = await line.ReadAsync(_ => true, cancel);
        var now = clock.GetUtcNow();
        (lapseEnd, lastHeard) = (now - lastHeard > Lapse ? now : lapseEnd, now);
        return answer;
    }
}
