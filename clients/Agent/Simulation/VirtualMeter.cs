using System.Diagnostics;
using System.Globalization;
using static System.FormattableString;

namespace Congener.Agent.Simulation;

/// <summary>A SCPI multimeter wired to a virtual chromatograph, which injects whenever the meter is armed.</summary>
public sealed class VirtualMeter(VirtualChromatograph chromatograph) : VirtualDevice
{
    private const int OverloadBit = 1, TimingBit = 4, OverflowBit = 16384;

    // What is measured between two polls when time does not count.
    private const int Stride = 900;

    private static readonly string[] Accepted =
    [
        "CONF:VOLT:DC", "SENS:VOLT:DC:ZERO:AUTO OFF", "TRIG:SLOP NEG", "TRIG:DEL 0", "TRIG:COUN 1",
    ];

    private readonly Queue<(VirtualInjection Injection, TaskCompletionSource Done)> tray = [];
    private readonly Queue<string> errors = [];
    private Setup setup = new();
    private Measurement? run;
    private bool armed, polled;
    private int doubts;

    /// <summary>Times real time, at least 1. With infinity it is as fast as it is read.</summary>
    public double Speed { get; init; } = double.PositiveInfinity;

    /// <summary>A 34461A has no sample timer, and a 34410A rounds its interval to 20 µs.</summary>
    public string Model { get; init; } = "34465A";

    /// <summary>Puts a vial on the tray. The task completes when its run is over, however that ended.</summary>
    public Task InjectAsync(VirtualInjection injection)
    {
        VirtualChromatograph.Check(injection.Liquid);
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (Gate)
        {
            tray.Enqueue((injection, done));
        }

        return done.Task;
    }

    private protected override string Answer(string command)
    {
        var words = command.ToUpperInvariant().Split(' ', 2, StringSplitOptions.TrimEntries);
        var number = words is [_, var text] && double.TryParse(text, CultureInfo.InvariantCulture, out var given)
            ? given
            : double.NaN;
        var answer = words switch
        {
            ["*IDN?"] => $"Congener,simulated {Model},SIMULATED,1.0",
            ["SYST:ERR?"] => errors.TryDequeue(out var error) ? error : "+0,\"No error\"",
            ["STAT:QUES:EVEN?"] => Invariant($"+{Interlocked.Exchange(ref doubts, 0)}"),
            ["SAMP:TIM?"] => Reading(setup.IntervalS),
            ["SAMP:TIM?", "MIN"] => Reading((setup.Cycles / 50) + 0.0002),
            ["R?", ..] => Fetch(number >= 1 ? (int)Math.Min(number, int.MaxValue) : int.MaxValue),
            _ => Obey(words, number),
        };
        return answer is null ? "" : answer + "\n";
    }

    private static string Reading(double value) =>
        value.ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);

    private string? Obey(string[] words, double number)
    {
        var stepS = Model == "34410A" ? 20e-6 : 1e-6;
        switch (words)
        {
            case ["*RST" or "ABOR"]:
                run?.Done.SetResult();
                (run, armed, setup) = (null, false, words[0] == "*RST" ? new Setup() : setup);
                break;
            case ["*CLS"]:
                errors.Clear();
                doubts = 0;
                break;
            case ["INIT"] when run is null:
                (armed, polled) = (setup is { External: true, Timed: true }, false);
                StartIf(early: true);
                break;
            case ["TRIG:SOUR", "EXT"]:
                setup.External = true;
                break;
            case ["SAMP:SOUR", "TIM"] when Model != "34461A":
                setup.Timed = true;
                break;
            case ["SAMP:TIM", _] when number is >= 1e-4 and <= 3600:
                setup.IntervalS = Math.Round(number / stepS) * stepS;
                break;
            case ["SAMP:COUN", _] when number is >= 1 and <= 2e6:
                setup.Count = (int)number;
                break;
            case ["SENS:VOLT:DC:RANG", _] when number > 0:
                setup.RangeV = number;
                break;
            case ["SENS:VOLT:DC:NPLC", _] when number > 0:
                setup.Cycles = number;
                break;
            case var _ when !Accepted.Contains(string.Join(' ', words)) && errors.Count < 20:
                errors.Enqueue("-113,\"Undefined header\"");
                break;
        }

        return null;
    }

    private void StartIf(bool early)
    {
        if (armed && tray.TryPeek(out var next) && next.Injection.Fault == RunFault.EarlyStart == early)
        {
            var missed = early ? setup.Count / 20 : 0;
            var values = chromatograph.Run(next.Injection, setup.IntervalS, setup.Count + missed)[missed..];
            (run, armed) = (new Measurement(tray.Dequeue().Injection, values, next.Done), false);
        }
    }

    private string? Fetch(int most)
    {
        if (polled)
        {
            StartIf(early: false);
        }

        polled = true;
        if (run is null)
        {
            return "#10";
        }

        var fault = Measure(run);
        var count = Math.Min(most, run.Measured - run.Read);
        var readings = run.Millivolts.Skip(run.Read).Take(count).Select((value, i) =>
            fault == RunFault.NoValue && i == 0 ? 9.91e37 : Volts(value));
        var block = string.Join(',', readings.Select(Reading));
        var length = block.Length.ToString(CultureInfo.InvariantCulture);
        run.Read += count;
        return fault switch
        {
            RunFault.DroppedLink => throw new IOException("The simulated link was dropped."),
            RunFault.Silence => null,
            _ => Invariant($"#{length.Length}{length}{(fault == RunFault.Garbled ? block[1..] : block)}"),
        };
    }

    private double Volts(double millivolts)
    {
        var overloaded = Math.Abs(millivolts) > 1200 * setup.RangeV;
        doubts |= overloaded ? OverloadBit : 0;
        return overloaded ? Math.CopySign(9.9e37, millivolts) : millivolts / 1000;
    }

    // Brings the run up to now, and returns its fault if that strikes in this poll.
    private RunFault Measure(Measurement now)
    {
        var (all, injection) = (now.Millivolts.Length, now.Injection);
        var due = double.IsFinite(Speed) ? 1 + (now.Clock.Elapsed.TotalSeconds * Speed / setup.IntervalS) : now.Measured + Stride;
        var limit = now.Read < all / 2 ? (injection is { Fault: RunFault.None, Linger.IsCompleted: true } ? all : all / 2)
            : injection.Fault == RunFault.Stall ? now.Measured
            : !injection.Linger.IsCompleted ? Math.Min(all, now.Measured + 1)
            : all;
        now.Measured = Math.Max(now.Measured, (int)Math.Min(due, limit));
        var fault = now.Read >= all / 2 && now.Measured > now.Read && !now.Struck ? injection.Fault : RunFault.None;
        now.Struck |= fault != RunFault.None;
        doubts |= fault == RunFault.Timing ? TimingBit : 0;

        // A full memory drops its oldest readings, and only a status bit tells.
        var memory = fault == RunFault.Overflow ? all / 8 : 50_000;
        now.Measured = fault == RunFault.Overflow ? Math.Min(all, now.Measured + (all / 4)) : now.Measured;
        if (now.Measured - now.Read > memory)
        {
            now.Read = now.Measured - memory;
            doubts |= OverflowBit;
        }

        return fault;
    }

    private sealed class Setup
    {
        public bool External { get; set; }

        public bool Timed { get; set; }

        public double IntervalS { get; set; } = 1;

        public int Count { get; set; } = 1;

        public double RangeV { get; set; } = 10;

        public double Cycles { get; set; } = 10;
    }

    private sealed record Measurement(VirtualInjection Injection, double[] Millivolts, TaskCompletionSource Done)
    {
        public Stopwatch Clock { get; } = Stopwatch.StartNew();

        public int Measured { get; set; }

        public int Read { get; set; }

        public bool Struck { get; set; }
    }
}
