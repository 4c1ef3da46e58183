using Congener.LiveRuns;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>The file of Congener's own digitizer and simulator.</summary>
internal static class RecordedRun
{
    public const string Format = "Congener run";

    public static Recording Read(ReadOnlySpan<byte> bytes)
    {
        RunFile run;
        try
        {
            run = RunFile.Read(bytes);
        }
        catch (FormatException damage)
        {
            throw new BadInputException($"{damage.Message} If another program saved it again, use the original file.", damage);
        }

        if (!run.Complete)
        {
            throw new BadInputException("the run is cut short: its last line is missing, or counts other readings.");
        }

        return new Recording
        {
            Format = Format,
            Signal = Signals.Even(0, run.IntervalS, [.. run.Values]),
            SignalUnit = RunFile.SignalUnit,
            SampleName = run.SampleName,
            InjectionTimes = [run.Started],
            Caveats = [.. run.Simulated ? ["simulated"] : Array.Empty<string>(), .. run.Marks],
            Instrument = run.Source,
        };
    }

    /// <summary>Also where a spreadsheet has quoted the header, or a paste has cut its first lines off.</summary>
    public static bool ShowsIn(ReadOnlySpan<byte> start) =>
        start.IndexOf("# Congener run"u8) >= 0 || start.IndexOf("# simulated: "u8) >= 0;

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
