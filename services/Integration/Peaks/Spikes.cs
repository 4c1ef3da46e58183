using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>Removes electrical spikes: jumps, up or down, that are narrower than anything the column can give.</summary>
internal static class Spikes
{
    // Of the width of the column's sharpest peak. Neighbouring peaks do not differ by nearly so much.
    private const double WidestShare = 0.25;

    // What lasts longer than both of these stays a peak, since the run's other peaks may all be overloaded.
    private const double LongestS = 0.5, MostReadings = 3.5;

    // In deviations of the noise: the least jump, which noise makes less than once in a million readings.
    private const double LeastJump = 6;

    // However narrow, a peak bends the trace beside it. A spike is this many times that bend, less what noise explains.
    private const double OverBend = 3, BendOfNoise = 4;

    // Where noise is louder than usual, a spike is also this many times the bends around it, but for this share of them.
    private const double OverAround = 4, MayBeLarger = 0.25;

    // In deviations of the noise: a foot goes on while it bends by more, which is about what noise does.
    private const double LeastFoot = 2;

    // Looks that cannot all miss a spike's top.
    private const int LooksPerWidth = 4;

    // In its own widths, from its top: how far a spike's feet are followed.
    private const int LongestFoot = 4;

    /// <summary>Takes the spikes out of a list of peaks, and returns the width of the widest possible one, in readings.</summary>
    public static double TakeFrom(List<ClearPeak> peaks, double intervalS)
    {
        // A spike has little area, so the larger peaks say what the column can do. Only the largest may be overloaded.
        var bySize = new List<ClearPeak>(peaks);
        bySize.Sort((a, b) => (b.Height * b.Width).CompareTo(a.Height * a.Width) is not 0 and int order ? order : a.Top - b.Top);
        double longest = Math.Max(MostReadings, LongestS / intervalS), widest = longest;
        if ((bySize.Find(peak => peak.Width > MostReadings) ?? bySize.FirstOrDefault()) is { } largest)
        {
            widest = Math.Min(widest, WidestShare * largest.EdgeWidth);
        }

        foreach (var peak in bySize)
        {
            if (peak.Width <= widest)
            {
                peaks.Remove(peak);
            }
            else
            {
                widest = Math.Min(widest, WidestShare * peak.FootWidth);
            }
        }

        return widest;
    }

    /// <summary>Bridges the spikes of more than one reading, up to a width in readings.</summary>
    public static void RemoveUpTo(Span<double> values, double noise, double widest)
    {
        for (int width = 1; width < (int)widest;)
        {
            width = Math.Min(2 * width, (int)widest);
            Remove(values, noise, width);
        }
    }

    /// <summary>Bridges the spikes that are over within <paramref name="width"/> readings of their top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Remove(Span<double> values, double noise, int width)
    {
        double least = LeastJump * noise;
        for (int i = 2 * width, stride = 1 + (width / LooksPerWidth); i < values.Length - (2 * width); i += stride)
        {
            double before = values[i - width], after = values[i + width], jump = values[i] - ((before + after) / 2);
            if (Math.Abs(jump) <= least)
            {
                continue;
            }

            double slope = (after - before) / 2;
            double bend = Math.Abs(before - values[i - (2 * width)] - slope) + Math.Abs(values[i + (2 * width)] - after - slope);
            if (Math.Abs(jump) > OverBend * (bend - (BendOfNoise * noise))
                && BaselineNoise.ShareBentMore(values, i, width, width, Math.Abs(jump) / OverAround) <= MayBeLarger)
            {
                double foot = Math.Sign(jump) * LeastFoot * noise;
                Bridge(values, Foot(values, i, -width, foot), Foot(values, i, width, foot), width, noise);
            }
        }
    }

    /// <summary>The first reading beside a spike that is in line with those beyond it.</summary>
    private static int Foot(ReadOnlySpan<double> values, int top, int step, double least)
    {
        int foot = top + step;
        while (Math.Abs(step) > 1 && foot != top + (LongestFoot * step) && (uint)(foot + (2 * step)) < values.Length
            && Bend(values, foot, step / 2) / least > 1)
        {
            foot += Math.Sign(step);
        }

        // The last of a foot is lost in the noise.
        return foot != top + step && (uint)(foot + (2 * step)) < values.Length ? foot + (step / 2) : foot;
    }

    private static double Bend(ReadOnlySpan<double> values, int from, int step) =>
        values[from] - (2 * values[from + step]) + values[from + (2 * step)];

    // A cubic that keeps the slopes on both sides, so that a spike on a peak leaves the peak round. Noise gets a line.
    private static void Bridge(Span<double> values, int from, int to, int lag, double noise)
    {
        double length = to - from, slope = (values[to] - values[from]) / length;
        double leaving = (((values[from] - values[from - lag]) / lag) - slope) / (length + lag);
        double arriving = (slope - ((values[to + lag] - values[to]) / lag)) / (length + lag);
        bool straight = Math.Abs(leaving + arriving) * lag * (length + lag) < 2 * BendOfNoise * noise;
        for (int i = 1; i < length; i++)
        {
            double bow = straight ? 0 : leaving + ((arriving - leaving) * (i + lag) / (length + (2 * lag)));
            values[from + i] = values[from] + (slope * i) + (bow * i * (length - i));
        }
    }
}
