using Congener.LiveRuns;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>The file of Congener's own digitizer and simulator.</summary>
internal static class RecordedRun
{
    public static Recording Read(ReadOnlySpan<byte> bytes)
    {
        RunFile run;
        try
        {
            run = RunFile.Read(bytes);
        }
        catch (FormatException damage)
        {
            throw new BadInputException(damage.Message, damage);
        }

        if (!run.Complete)
        {
            throw new BadInputException("the run is cut short: its last line is missing, or counts other readings.");
        }

        return new Recording
        {
            Format = "Congener run",
            Signal = Signals.Even(0, run.IntervalS, [.. run.Values]),
            SignalUnit = RunFile.SignalUnit,
            SampleName = run.SampleName,
            InjectedAt = run.Started,
            Instrument = run.Source,
        };
    }

    /// <summary>What a file says of itself. Other formats say nothing, and a damaged run is refused when it is read.</summary>
    public static (IReadOnlyList<string> Marks, bool Simulated) Stamp(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return RunFile.Recognises(bytes) && RunFile.Read(bytes) is var run ? (run.Marks, run.Simulated) : ([], false);
        }
        catch (FormatException)
        {
            return ([], false);
        }
    }
}
