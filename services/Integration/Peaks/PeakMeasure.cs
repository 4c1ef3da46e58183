using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>Turns limits and a baseline into a peak's figures.</summary>
public static class PeakMeasure
{
    // The pharmacopoeias' noise h is the baseline's range over about 20 peak widths: six deviations of normal noise.
    private const double RangeInDeviations = 6;

    // The pharmacopoeias' factors for widths at half height: 8 ln 2 and √(2 ln 2), rounded as they print them.
    private const double PlatesFactor = 5.54, ResolutionFactor = 1.18;

    /// <summary>Measures everything above the baseline between two times, riders and spikes included.</summary>
    /// <param name="baseline">Points in order of time; null is a straight line between the signal at the limits.</param>
    /// <param name="noise">The baseline's standard deviation, as <see cref="PeakTable"/> gives it.</param>
    /// <exception cref="BadInputException">The limits or the baseline cannot be used.</exception>
    public static Peak Between(
        Signal signal, double startMin, double endMin, IReadOnlyList<BaselinePoint>? baseline, double noise)
    {
        using var readings = new Readings(signal);
        double firstS = signal.TimeS(0), slackS = signal.IntervalS / 2;
        double startS = Math.Max(startMin * 60, firstS), endS = Math.Min(endMin * 60, signal.EndS);
        if (!(startS < endS && startMin * 60 >= firstS - slackS && endMin * 60 <= signal.EndS + slackS))
        {
            throw new BadInputException(string.Create(
                CultureInfo.InvariantCulture,
                $"A peak cannot run from {startMin} to {endMin} min: it must end after it starts, within the run's "
                + $"{firstS / 60:0.###} to {signal.EndS / 60:0.###} min."));
        }

        Overloads.AddFlatTops(readings.Values, noise / readings.Unit, readings.Overloaded);
        var line = baseline is null or []
            ? Polyline.Straight(startS, readings.At(startS), endS, readings.At(endS))
            : ToPolyline(baseline, readings.Unit).Between(startS, endS);
        var peak = Measure(readings, line, startS, endS, noise / readings.Unit);
        peak.Type = PeakType.Resolved;
        return peak;
    }

    /// <summary>Sets each peak's resolution from the one before it. The peaks are in order of retention.</summary>
    public static void RefreshResolution(IReadOnlyList<Peak> peaks)
    {
        for (int i = 0; i < peaks.Count; i++)
        {
            peaks[i].ClearResolution();
            if (i > 0 && peaks[i].HasWidthS && peaks[i - 1].HasWidthS)
            {
                double apartS = (peaks[i].RetentionMin - peaks[i - 1].RetentionMin) * 60;
                peaks[i].Resolution = ResolutionFactor * apartS / (peaks[i].WidthS + peaks[i - 1].WidthS);
            }
        }
    }

    /// <summary>Measures from one end of a baseline, whose positions are in seconds, to the other.</summary>
    /// <param name="topFromS">With <paramref name="topToS"/>, where the top is sought.</param>
    internal static Peak Measure(Readings readings, Polyline baseline, double topFromS, double topToS, double noise)
    {
        double startS = baseline.Positions[0], endS = baseline.Positions[^1];
        var peak = new Peak { StartMin = startS / 60, EndMin = endS / 60 };
        for (int i = 0; i < baseline.Positions.Length; i++)
        {
            double level = baseline.Levels[i] * readings.Unit;
            peak.Baseline.Add(new BaselinePoint { TimeMin = baseline.Positions[i] / 60, Signal = level });
        }

        int first = readings.Before(startS), count = readings.Before(endS) + 2 - first;
        double[] times = ArrayPool<double>.Shared.Rent(count), heights = ArrayPool<double>.Shared.Rent(count);
        double area = Subtract(readings, baseline, first, times.AsSpan(0, count), heights);
        var shape = PeakShape.Of(times.AsSpan(0, count), heights.AsSpan(0, count), area, topFromS, topToS, noise);
        ArrayPool<double>.Shared.Return(times);
        ArrayPool<double>.Shared.Return(heights);

        (peak.Area, peak.Height, peak.RetentionMin) = (area * readings.Unit, shape.Height * readings.Unit, shape.TopS / 60);
        if (!double.IsFinite(peak.Area) || !double.IsFinite(peak.Height))
        {
            throw new BadInputException("The signal's values are too large for a peak's area to be a number.");
        }

        if (noise > 0 && shape.Height > 0)
        {
            peak.SignalToNoise = 2 * shape.Height / (RangeInDeviations * noise);
        }

        if (shape.WidthS > 0)
        {
            peak.WidthS = shape.WidthS;
            peak.Plates = PlatesFactor * (shape.TopS / shape.WidthS) * (shape.TopS / shape.WidthS);
        }

        if (shape.Tailing > 0)
        {
            peak.Tailing = shape.Tailing;
        }

        peak.Defect = Defect(readings, startS, endS);
        return peak;
    }

    private static string Defect(Readings readings, double startS, double endS)
    {
        foreach (var overload in readings.Overloaded)
        {
            if (readings.Signal.TimeS(overload.First) < endS && readings.Signal.TimeS(overload.Last) > startS)
            {
                return overload.Reason;
            }
        }

        return "";
    }

    /// <summary>Fills in the heights above the baseline, with the limits as first and last point, and sums trapezoids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Subtract(Readings readings, Polyline baseline, int first, Span<double> times, Span<double> heights)
    {
        var values = readings.Values;
        double[] corners = baseline.Positions, levels = baseline.Levels;
        (times[0], heights[0]) = (corners[0], readings.At(corners[0]) - levels[0]);
        double twice = 0;
        for (int i = 1, corner = 0; i < times.Length; i++)
        {
            bool inside = i < times.Length - 1;
            double timeS = times[i] = inside ? readings.Signal.TimeS(first + i) : corners[^1];
            while (corner < corners.Length - 2 && corners[corner + 1] < timeS)
            {
                corner++;
            }

            double share = (timeS - corners[corner]) / (corners[corner + 1] - corners[corner]);
            double level = levels[corner] + ((levels[corner + 1] - levels[corner]) * share);
            heights[i] = (inside ? values[first + i] : readings.At(timeS)) - level;
            twice += (heights[i] + heights[i - 1]) * (timeS - times[i - 1]);
        }

        return twice / 2;
    }

    private static Polyline ToPolyline(IReadOnlyList<BaselinePoint> points, double unit)
    {
        double[] times = new double[points.Count], levels = new double[points.Count];
        for (int i = 0; i < points.Count; i++)
        {
            (times[i], levels[i]) = (points[i].TimeMin * 60, points[i].Signal / unit);
            if (!double.IsFinite(times[i]) || !double.IsFinite(levels[i]) || (i > 0 && times[i] < times[i - 1]))
            {
                throw new BadInputException("A baseline's points must be numbers, in order of time.");
            }
        }

        return points.Count > 1 ? new Polyline(times, levels) : Polyline.Level(levels[0]);
    }
}
