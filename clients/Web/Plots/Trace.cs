namespace Congener.Web.Plots;

/// <summary>A detector's signal against time in minutes, which can be thinned to what a screen can show.</summary>
public sealed class Trace(SignalData signal)
{
    public int Count => signal.Values.Count;

    public double Start => Count > 0 ? TimeAt(0) : 0;

    public double End => Count > 0 ? TimeAt(Count - 1) : 0;

    /// <summary>The first reading at or after this time, or the last.</summary>
    public double ValueAt(double time) => signal.Values[Math.Min(IndexAt(time), Count - 1)];

    /// <summary>
    /// The lowest and the highest reading in each column of pixels, at their own times, so that no peak is lost however narrow.
    /// The readings just outside the window come too, so that the line reaches its edges.
    /// </summary>
    public Series Window(double from, double to, int columns)
    {
        var (first, end) = (Math.Max(IndexAt(from), 1), Math.Min(IndexAt(to), Count - 1));
        List<int> kept = Count > 0 ? [first - 1] : [];
        for (var column = 1; column <= columns; column++)
        {
            var next = column == columns ? end : Math.Min(end, IndexAt(from + ((to - from) * column / columns)));
            KeepExtremes(kept, first, next);
            first = Math.Max(first, next);
        }

        if (end >= first)
        {
            kept.Add(end);
        }

        return new Series("", Pen.Line, [.. kept.Select(TimeAt)], [.. kept.Select(index => signal.Values[index])]);
    }

    private void KeepExtremes(List<int> kept, int first, int end)
    {
        if (first >= end)
        {
            return;
        }

        var values = signal.Values;
        var (lowest, highest, low, high) = (first, first, values[first], values[first]);
        for (var index = first + 1; index < end; index++)
        {
            var value = values[index];
            if (value < low)
            {
                (lowest, low) = (index, value);
            }
            else if (value > high)
            {
                (highest, high) = (index, value);
            }
        }

        kept.Add(Math.Min(lowest, highest));
        if (lowest != highest)
        {
            kept.Add(Math.Max(lowest, highest));
        }
    }

    private double TimeAt(int index) =>
        (signal.TimesS.Count > 0 ? signal.TimesS[index] : signal.StartS + (index * signal.IntervalS)) / 60;

    // Of the first reading at or after the time; Count where there is none.
    private int IndexAt(double time)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = TimeAt(middle) < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
