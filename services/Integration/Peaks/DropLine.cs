using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// Places the perpendicular between two fused peaks. At the valley it gives each the other's overlapping foot, which is a fair
/// trade only between equals. So both flanks are modelled, and the line is moved to where the trade is even.
/// </summary>
internal static class DropLine
{
    // Each flank has three terms, from these places on: its logarithm at the valley, its slope and its bend.
    private const int Falling = 0, Rising = 3, Terms = 6;

    // A ratio of heights, as at the solvent's foot. A front is steeper than a tail, so less will do before the larger peak.
    private const double Unequal = 1000, UnequalAtFront = 20;

    // Of the smaller peak's height: a higher valley is shallow, and hides too much of the flanks. At a front it may be higher.
    private const double Shallow = 0.5, ShallowAtFront = 0.8;

    // In deviations of the noise, and of the smaller peak's height: a lower valley holds nothing worth trading.
    private const double LeastValley = 4, LeastValleyShare = 0.001;

    // A flank is fitted up to this many depths of the valley, or this share of the way to its top, where it starts to round off.
    private const double HighestFlank = 30, FlankShare = 0.6;

    // Points that a flank should have, and that it must have; the two together must have twice the first.
    private const int FlankPoints = 4, FewestPoints = 2;

    // In the two peaks' widths together: flanks that reach further are a tail, which has another shape.
    private const double LongestFlanks = 3;

    // A flank may miss a point by this many deviations of the smooth trace, plus this share of the point's height.
    private const double MissInNoise = 3, MissShare = 0.01;

    // The most that the squared misses may average.
    private const double MostMisfit = 1.5;

    // In lengths of the window: at the first a flank is down to this share of the valley, and up to the second it is summed.
    private const int DeadAt = 3, SummedTo = 4;
    private const double Dead = 0.01;

    // In heights times the half-width of the front: half a Gaussian holds 1.06, and a tail adds up to a third.
    private const double LargestBack = 1.4;

    // In peak widths: the lag at which the hollow beside a shoulder is sharpest.
    private const double HollowLag = 1.0 / 6;

    // The fit's damping: at first, the factor by which it changes, and where the fit gives up.
    private const double FirstDamping = 1e-3, DampingStep = 5, MostDamping = 1e4;

    // The fit ends after this many rounds, or once a round gains less than this share.
    private const int MostRounds = 40;
    private const double Settled = 1e-3;

    /// <summary>The lowest point between two peaks, or where the slope is least if one is a shoulder.</summary>
    public static int Valley(Trace trace, Apex left, Apex right)
    {
        double[] smooth = trace.Smooth;
        int lowest = Extremes.Lowest(smooth, left.At, right.At);
        if (lowest > left.At && lowest < right.At)
        {
            return lowest;
        }

        return lowest == right.At ? Math.Max(left.At + 1, right.Left) : Math.Min(right.At - 1, left.Right);
    }

    public static double Between(Trace trace, Apex left, Apex right, Polyline baseline)
    {
        int valley = Valley(trace, left, right);
        if (Extremes.Lowest(trace.Smooth, left.At, right.At) != valley)
        {
            return BesideShoulder(trace, valley, trace.Smooth[left.At] > trace.Smooth[right.At] ? left.At : right.At);
        }

        double depth = trace.Smooth[valley] - baseline.At(valley);
        double before = trace.Smooth[left.At] - baseline.At(left.At), after = trace.Smooth[right.At] - baseline.At(right.At);
        double smaller = Math.Min(before, after);

        // Two flanks cannot be told apart in a shallow valley, unless one is far the steeper.
        bool shallow = depth > Shallow * smaller, atFoot = Math.Max(before, after) > Unequal * smaller;
        bool atFront = after > UnequalAtFront * before && depth < ShallowAtFront * before;
        double noise = trace.NoiseAt(valley);
        if (depth < Math.Max(LeastValley * noise, LeastValleyShare * smaller) || (shallow && !atFoot && !atFront))
        {
            return valley;
        }

        int first = FlankEnd(trace, valley, left.At, baseline, depth), last = FlankEnd(trace, valley, right.At, baseline, depth);
        (first, last) = !shallow ? (first, last) : before < after ? (left.Left, last) : (first, right.Right);
        if (Math.Min(valley - first, last - valley) < FewestPoints || last - first < 2 * FlankPoints
            || last - first > LongestFlanks * (left.Width + right.Width))
        {
            return valley;
        }

        // Heights are in depths of the valley, and distances from it in lengths of the window.
        double[] heights = new double[last - first + 1];
        for (int i = 0; i < heights.Length; i++)
        {
            heights[i] = (trace.Bunched[first + i] - baseline.At(first + i)) / depth;
        }

        double[]? flanks = FitFlanks(heights, valley - first, MissInNoise * noise / depth);
        if (flanks is null)
        {
            return valley;
        }

        double owed = 0;
        for (int i = 0; i < SummedTo * heights.Length; i++)
        {
            double x = (i + 0.5) / heights.Length;
            owed += depth * (Flank(flanks, Falling, x) - Flank(flanks, Rising, -x));
        }

        return shallow && !atFoot && Lopsided(trace, baseline, left, valley, owed)
            ? valley
            : Shift(trace, baseline, valley, owed > 0 ? right.At : left.At, Math.Abs(owed)) ?? valley;
    }

    /// <summary>A back far larger than the peak's front shows that the fit gave it the slow front of the next peak.</summary>
    private static bool Lopsided(Trace trace, Polyline baseline, Apex peak, int valley, double owed)
    {
        double top = trace.Smooth[peak.At], height = top - baseline.At(peak.At), back = owed - (height / 2);
        for (int i = peak.At; i <= valley; i++)
        {
            back += trace.Smooth[i] - baseline.At(i);
        }

        return back > LargestBack * height * (peak.At - Extremes.Crossing(trace.Smooth, peak.At, 0, top - (height / 2)));
    }

    /// <summary>
    /// The shoulder gets too little at the least slope and too much at the sharpest bend, so it is parted midway.
    /// </summary>
    private static double BesideShoulder(Trace trace, int leastSlope, int apex)
    {
        double[] smooth = trace.Smooth;
        double width = trace.WidthAt(leastSlope), sharpest = 0;
        int lag = Math.Max(1, (int)(HollowLag * width)), direction = Math.Sign(apex - leastSlope), hollow = leastSlope;
        for (int i = leastSlope; i != apex && Math.Abs(i - leastSlope) < width; i += direction)
        {
            double bend = i >= lag && i + lag < trace.Count ? smooth[i - lag] + smooth[i + lag] - (2 * smooth[i]) : 0;
            (hollow, sharpest) = bend > sharpest ? (i, bend) : (hollow, sharpest);
        }

        return (leastSlope + hollow) / 2.0;
    }

    private static int FlankEnd(Trace trace, int valley, int apex, Polyline baseline, double depth)
    {
        double height = trace.Smooth[apex] - baseline.At(apex);
        double level = Math.Min(HighestFlank * depth, depth + (FlankShare * (height - depth)));
        int end = valley;
        while (end != apex && (trace.Smooth[end] - baseline.At(end) < level || Math.Abs(end - valley) < FlankPoints))
        {
            end += Math.Sign(apex - valley);
        }

        return end;
    }

    /// <summary>From the valley towards an apex, the position that encloses an area; null if none does.</summary>
    public static double? Shift(Trace trace, Polyline baseline, int valley, int apex, double area)
    {
        int direction = Math.Sign(apex - valley);
        for (int i = valley; i + direction != apex; i += direction)
        {
            double here = trace.Bunched[i] - baseline.At(i), next = trace.Bunched[i + direction] - baseline.At(i + direction);
            if (area < (here + next) / 2)
            {
                return i + (direction * 2 * area / (here + Math.Sqrt((here * here) + (2 * area * (next - here)))));
            }

            area -= (here + next) / 2;
        }

        return null;
    }

    // Between an exponential and a Gaussian: the logarithm is a parabola that bends down, or a line.
    private static double Flank(double[] p, int at, double x) =>
        PortableMath.Exp(p[at] + (x * (p[at + 1] - (p[at + 2] * p[at + 2] * x))));

    /// <summary>A falling and a rising flank; null unless they explain the valley.</summary>
    private static double[]? FitFlanks(double[] heights, int valley, double noise)
    {
        double left = PortableMath.Log(2 * Math.Max(1, heights[0])) * heights.Length / valley;
        double right = PortableMath.Log(2 * Math.Max(1, heights[^1])) * heights.Length / (heights.Length - 1 - valley);

        // The first guess shares the valley evenly. In the second the steeper flank has little of it, as a far larger peak's has.
        return Refine(heights, valley, noise, [-0.7, -1.2 * left, 1, -0.7, 1.2 * right, 1])
            ?? Refine(heights, valley, noise, left < right
                ? [-0.15, -left, 1, -2, 1.8 * right, Math.Sqrt(right)]
                : [-2, -1.8 * left, Math.Sqrt(left), -0.15, right, 1]);
    }

    /// <summary>Levenberg-Marquardt steps from a guess.</summary>
    private static double[]? Refine(double[] heights, int valley, double noise, double[] best)
    {
        double[] matrix = new double[Terms * Terms], step = new double[Terms];
        double damping = FirstDamping, misfit = Misfit(heights, valley, noise, best, matrix, step);
        for (int round = 0; round < MostRounds && damping < MostDamping; round++)
        {
            double[] damped = (double[])matrix.Clone(), trial = (double[])step.Clone();
            for (int k = 0; k < Terms; k++)
            {
                damped[k * (Terms + 1)] += damping * (matrix[k * (Terms + 1)] + 1);
            }

            if (!PortableMath.Solve(damped, trial))
            {
                return null;
            }

            for (int k = 0; k < Terms; k++)
            {
                trial[k] += best[k];
            }

            double[] trialStep = new double[Terms];
            double trialMisfit = Misfit(heights, valley, noise, trial, damped, trialStep);
            if (!(trialMisfit < misfit))
            {
                damping *= DampingStep;
                continue;
            }

            bool settled = misfit - trialMisfit < Settled * misfit;
            (best, matrix, step, misfit, damping) = (trial, damped, trialStep, trialMisfit, damping / DampingStep);
            if (settled)
            {
                break;
            }
        }

        bool diesAway = Flank(best, Falling, DeadAt) < Dead && Flank(best, Rising, -DeadAt) < Dead
            && best[Falling + 1] < 0 && best[Rising + 1] > 0;
        return diesAway && misfit < MostMisfit * heights.Length ? best : null;
    }

    /// <summary>The sum of squared misses, each against the noise plus a share of the height, and its normal equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Misfit(double[] heights, int valley, double noise, double[] p, double[] matrix, double[] step)
    {
        Array.Clear(matrix);
        double[] slopes = new double[Terms];
        double sum = 0;
        for (int i = 0; i < heights.Length; i++)
        {
            double x = (double)(i - valley) / heights.Length, weight = 1 / (noise + (MissShare * Math.Abs(heights[i])));
            for (int at = 0; at < Terms; at += Rising)
            {
                slopes[at] = weight * Flank(p, at, x);
                (slopes[at + 1], slopes[at + 2]) = (slopes[at] * x, -2 * p[at + 2] * x * x * slopes[at]);
            }

            double miss = (weight * heights[i]) - slopes[Falling] - slopes[Rising];
            sum += miss * miss;
            for (int row = 0; row < Terms; row++)
            {
                step[row] += slopes[row] * miss;
                for (int column = 0; column < Terms; column++)
                {
                    matrix[(row * Terms) + column] += slopes[row] * slopes[column];
                }
            }
        }

        return sum;
    }
}
