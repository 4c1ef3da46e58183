using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// Places the perpendicular between two fused peaks. At the valley it gives each the other's overlapping foot, which is a fair
/// trade only between equals. So both flanks are modelled, and the line is moved to where the trade is even.
/// </summary>
internal static class DropLine
{
    private const int Terms = 6;

    // A ratio of heights, as at the solvent's foot. A front is steeper than a tail, so less will do before the larger peak.
    private const double Unequal = 1000, UnequalAtFront = 20;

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
        bool shallow = depth > 0.5 * smaller, atFoot = Math.Max(before, after) > Unequal * smaller;
        bool atFront = after > UnequalAtFront * before && depth < 0.8 * before;
        if (depth < Math.Max(4 * trace.Noise, 0.001 * smaller) || (shallow && !atFoot && !atFront))
        {
            return valley;
        }

        int first = FlankEnd(trace, valley, left.At, baseline, depth), last = FlankEnd(trace, valley, right.At, baseline, depth);
        (first, last) = !shallow ? (first, last) : before < after ? (left.Left, last) : (first, right.Right);
        if (valley - first < 2 || last - valley < 2 || last - first < 8 || last - first > 3 * (left.Width + right.Width))
        {
            return valley;
        }

        // Heights are in depths of the valley, and distances from it in lengths of the window.
        double[] heights = new double[last - first + 1];
        for (int i = 0; i < heights.Length; i++)
        {
            heights[i] = (trace.Bunched[first + i] - baseline.At(first + i)) / depth;
        }

        double[]? flanks = FitFlanks(heights, valley - first, 3 * trace.Noise / depth);
        if (flanks is null)
        {
            return valley;
        }

        double owed = 0;
        for (int i = 0; i < 4 * heights.Length; i++)
        {
            double x = (i + 0.5) / heights.Length;
            owed += depth * (Flank(flanks, 0, x) - Flank(flanks, 3, -x));
        }

        return shallow && !atFoot && Lopsided(trace, baseline, left, valley, owed)
            ? valley
            : Shift(trace, baseline, valley, owed > 0 ? right.At : left.At, Math.Abs(owed));
    }

    /// <summary>A back far larger than the peak's front shows that the fit gave it the slow front of the next peak.</summary>
    private static bool Lopsided(Trace trace, Polyline baseline, Apex peak, int valley, double owed)
    {
        double top = trace.Smooth[peak.At], height = top - baseline.At(peak.At), back = owed - (height / 2);
        for (int i = peak.At; i <= valley; i++)
        {
            back += trace.Smooth[i] - baseline.At(i);
        }

        // Half a Gaussian holds 1.06 heights times its half-width, and a tail adds up to a third.
        return back > 1.4 * height * (peak.At - Extremes.Crossing(trace.Smooth, peak.At, 0, top - (height / 2)));
    }

    /// <summary>
    /// The shoulder gets too little at the least slope and too much at the sharpest bend, so it is parted midway.
    /// </summary>
    private static double BesideShoulder(Trace trace, int leastSlope, int apex)
    {
        double[] smooth = trace.Smooth;
        int lag = Math.Max(1, (int)(trace.Width / 6)), direction = Math.Sign(apex - leastSlope), hollow = leastSlope;
        double sharpest = 0;
        for (int i = leastSlope; i != apex && Math.Abs(i - leastSlope) < trace.Width; i += direction)
        {
            double bend = i >= lag && i + lag < trace.Count ? smooth[i - lag] + smooth[i + lag] - (2 * smooth[i]) : 0;
            (hollow, sharpest) = bend > sharpest ? (i, bend) : (hollow, sharpest);
        }

        return (leastSlope + hollow) / 2.0;
    }

    private static int FlankEnd(Trace trace, int valley, int apex, Polyline baseline, double depth)
    {
        double height = trace.Smooth[apex] - baseline.At(apex);
        double level = Math.Min(30 * depth, depth + (0.6 * (height - depth)));
        int end = valley;
        while (end != apex && (trace.Smooth[end] - baseline.At(end) < level || Math.Abs(end - valley) < 4))
        {
            end += Math.Sign(apex - valley);
        }

        return end;
    }

    /// <summary>From the valley towards an apex, the position that encloses an area; the valley if none does.</summary>
    private static double Shift(Trace trace, Polyline baseline, int valley, int apex, double area)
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

        return valley;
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
        double damping = 1e-3, misfit = Misfit(heights, valley, noise, best, matrix, step);
        for (int round = 0; round < 40 && damping < 1e4; round++)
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
                damping *= 5;
                continue;
            }

            bool settled = misfit - trialMisfit < 1e-3 * misfit;
            (best, matrix, step, misfit, damping) = (trial, damped, trialStep, trialMisfit, damping / 5);
            if (settled)
            {
                break;
            }
        }

        bool diesAway = Flank(best, 0, 3) < 0.01 && Flank(best, 3, -3) < 0.01 && best[1] < 0 && best[4] > 0;
        return diesAway && misfit < 1.5 * heights.Length ? best : null;
    }

    /// <summary>The sum of squared misses, each against the noise plus 1 % of the height, and its normal equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Misfit(double[] heights, int valley, double noise, double[] p, double[] matrix, double[] step)
    {
        Array.Clear(matrix);
        double[] slopes = new double[Terms];
        double sum = 0;
        for (int i = 0; i < heights.Length; i++)
        {
            double x = (double)(i - valley) / heights.Length, weight = 1 / (noise + (0.01 * Math.Abs(heights[i])));
            for (int at = 0; at < Terms; at += 3)
            {
                slopes[at] = weight * Flank(p, at, x);
                (slopes[at + 1], slopes[at + 2]) = (slopes[at] * x, -2 * p[at + 2] * x * x * slopes[at]);
            }

            double miss = (weight * heights[i]) - slopes[0] - slopes[3];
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
