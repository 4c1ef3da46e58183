using System.Diagnostics;
using Congener.Acquisition.V1;
using Congener.Agent.Devices;
using Congener.Agent.Spooling;
using Congener.LiveRuns;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.Agent.Digitizers;

/// <summary>
/// Takes one run from a meter that has started. Whatever goes wrong marks the run, and what was recorded is kept.
/// </summary>
internal sealed class Recorder(ScpiMeter meter, DigitizerSettings settings, RunJournal journal, LiveSignal live)
{
    /// <summary>Between polls. The smallest memory, 1000 readings, lasts a second at the highest rate.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    // A reply this long shows that the meter is ahead, so the next poll follows at once.
    private const int Backlog = 500;

    private const string Overflow = "the meter's memory overflowed and lost readings",
        Overload = "the signal went past the meter's range",
        Timing = "the meter could not keep to its sampling interval",
        Missing = "the meter gave a reading no value";

    private readonly HashSet<string> marked = [];
    private double lastMv;

    /// <param name="early">The first readings were there as soon as the meter was armed.</param>
    /// <exception cref="DeviceException">The link failed. The run is marked and ended all the same.</exception>
    public async Task RecordAsync(RunFile run, double[] first, bool early, CancellationToken stop)
    {
        live.Change(status => (status.State, status.Detail, status.Simulated, status.Run) = (LinkState.Running, "", run.Simulated,
            new LiveRun
            {
                RunId = run.Id,
                StartTime = run.Started.ToTimestamp(),
                IntervalS = run.IntervalS,
                SignalUnit = RunFile.SignalUnit,
                PlannedPoints = meter.Points,
            }));
        try
        {
            if (early)
            {
                Mark("the start came before the meter was armed, so the recording began late", 0);
            }

            await StreamAsync(first, stop);
        }
        catch (Exception error) when (error is DeviceException or OperationCanceledException)
        {
            Mark(error is DeviceException ? "the link to the meter failed" : "the agent was stopped", journal.Points,
                error is DeviceException ? $" ({error.Message.TrimEnd('.')})" : "");
            journal.End();
            throw;
        }

        journal.End();
        live.Change(status => status.State = LinkState.Ready);
    }

    private async Task StreamAsync(double[] volts, CancellationToken stop)
    {
        var quiet = Stopwatch.StartNew();
        while (true)
        {
            var before = journal.Points;
            Keep(volts);
            var doubts = await meter.DoubtsAsync(stop);
            foreach (var (doubt, mark) in (ReadOnlySpan<(Doubts, string)>)
                [(Doubts.Overflow, Overflow), (Doubts.Overload, Overload), (Doubts.Timing, Timing)])
            {
                if (doubts.HasFlag(doubt))
                {
                    Mark(mark, before);
                }
            }

            if (journal.Points >= meter.Points)
            {
                return;
            }

            await Task.Delay(volts.Length >= Backlog ? TimeSpan.Zero : Pause, stop);
            var silence = quiet.Elapsed;
            volts = await meter.FetchAsync(stop);
            if (volts.Length > 0)
            {
                quiet.Restart();
            }
            else if (silence > settings.Quiet)
            {
                // After an overflow the count is never reached, and that is said already.
                if (!marked.Contains(Overflow))
                {
                    Mark("the meter stopped giving readings", journal.Points);
                }

                return;
            }
        }
    }

    // A meter's codes are no readings: an overload is kept as the end of the range, and no value as the reading before.
    private void Keep(double[] volts)
    {
        var millivolts = new double[volts.Length];
        for (var i = 0; i < volts.Length; i++)
        {
            var size = Math.Abs(volts[i]);
            if (size > ScpiMeter.Overloaded)
            {
                Mark(size > ScpiMeter.NoValue ? Missing : Overload, journal.Points + i);
            }

            millivolts[i] = lastMv = size > ScpiMeter.NoValue ? lastMv
                : size > ScpiMeter.Overloaded ? Math.CopySign(1200 * settings.RangeV, volts[i])
                : 1000 * volts[i];
        }

        journal.Add(millivolts);
        live.Change(_ => { }, millivolts);
    }

    private void Mark(string fault, int point, string cause = "")
    {
        if (marked.Add(fault))
        {
            var mark = Invariant($"{fault} at {point * meter.IntervalS / 60:0.00} min{cause}");
            journal.Mark(mark);
            live.Change(status => status.Run.Marks.Add(mark));
        }
    }
}
