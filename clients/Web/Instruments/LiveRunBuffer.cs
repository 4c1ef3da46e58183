using Congener.Web.Plots;

namespace Congener.Web.Instruments;

/// <summary>The readings so far of an instrument's latest run.</summary>
public sealed class LiveRunBuffer
{
    private const int Columns = 1000;

    private SignalData signal = new();

    public LiveRun? Run { get; private set; }

    /// <summary>Thinned for drawing, over the run's planned length.</summary>
    /// <param name="magnification">Above 1 the tallest peaks are cut off, so that the congeners show beside ethanol.</param>
    public Series[] Series(int magnification)
    {
        var trace = new Trace(signal);
        var (shown, planned) = (trace.Window(0, trace.End, Columns), (Run?.PlannedPoints ?? 0) * signal.IntervalS / 60);
        if (shown.Y.Length == 0)
        {
            return [shown];
        }

        var ceiling = double.Lerp(shown.Y.Min(), shown.Y.Max(), 1.0 / magnification);
        var cut = shown with { Y = Array.ConvertAll(shown.Y, value => Math.Min(value, ceiling)) };
        return [new("", Pen.Line, [Math.Max(planned, trace.End)], [cut.Y[0]]), cut];
    }

    /// <summary>A watch that was taken up again repeats the readings, which are then passed over.</summary>
    public void Apply(SignalFrame frame)
    {
        if (frame.Status?.Run?.RunId != Run?.RunId)
        {
            signal = new SignalData { IntervalS = frame.Status?.Run?.IntervalS ?? 0 };
        }

        Run = frame.Status?.Run;
        signal.Values.AddRange(frame.Values.Skip(signal.Values.Count - frame.FirstPoint));
    }
}
