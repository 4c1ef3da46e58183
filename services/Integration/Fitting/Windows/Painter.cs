using System.Runtime.CompilerServices;
using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Windows;

/// <summary>Evenly spaced times. Their count is a multiple of <see cref="Lanes.Width"/>.</summary>
internal readonly record struct Times(double StartS, double StepS, int Count)
{
    public double EndS => At(Count - 1);

    public double At(double place) => StartS + (place * StepS);

    public double Place(double timeS) => (timeS - StartS) / StepS;
}

/// <summary>Works out a part's heights, and how they change with its parameters. For one thread only.</summary>
internal sealed class Painter
{
    // A part is drawn down to this height, and as if it had at least the second; both in noises.
    private const double Faintest = 0.005, LeastHeight = 100;

    // Bounds on a log height and on how far overload may squeeze a slice, for a trial step that goes wild.
    private const double Nothing = -200, HighestLog = 5, LeastStretch = 0.05;

    private readonly double[] logs = new double[ShapeAxis.Count], moved = new double[ShapeAxis.Count];
    private readonly double[] stretches = new double[ShapeAxis.Count];
    private double[] heights = [], falls = [], shares = [];
    private int[] cells = [];

    public double[] Heights(Part part, Times times, double noise)
    {
        var sum = new double[times.Count];
        Add(part, Array.ConvertAll(part.Parameters, parameter => parameter.Value), times, noise, sum, []);
        return sum;
    }

    /// <summary>Adds a part to a sum.</summary>
    /// <param name="values">Stand in for those of its parameters.</param>
    /// <param name="slopes">Empty, or a row of times for each parameter. Only the returned places are written.</param>
    /// <returns>The places that it reaches, in whole lanes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int From, int To) Add(
        Part part, ReadOnlySpan<double> values, Times times, double noise, Span<double> sum, Span<double> slopes)
    {
        double size = values[Part.SizeAt], timeS = values[Part.TimeAt], widthS = PortableMath.Exp(values[Part.WidthAt]);
        var (first, last) = part.Profile.Above(PortableMath.Log(Faintest / Math.Max(size / widthS / noise, LeastHeight)));
        Move(part.Distortion, values, first, last);
        var from = Lanes.RoundDown((int)Math.Clamp(times.Place(timeS + (moved[first] * widthS)) + 1, 0, times.Count));
        var to = Lanes.RoundUp((int)Math.Clamp(times.Place(timeS + (moved[last] * widthS)) + 1, 0, times.Count));
        if (from >= to || first >= last)
        {
            return (0, 0);
        }

        if (heights.Length < times.Count)
        {
            (heights, falls, shares) = (new double[times.Count], new double[times.Count], new double[times.Count]);
            cells = new int[times.Count];
        }

        double firstX = (times.StartS - timeS) / widthS, stepX = times.StepS / widthS;
        Locate(part.Distortion is not null, first, last, firstX, stepX, from, to);
        Interpolate(part.Profile, values, from, to);
        Lanes.Exp(heights.AsSpan(from..to));
        var perWidth = 1 / widthS;
        for (var i = from; i < to; i++)
        {
            heights[i] *= perWidth;
        }

        if (part.Distortion is not null)
        {
            Stretch(from, to);
        }

        Lanes.AddScaled(sum[from..to], heights.AsSpan(from..to), size);
        if (!slopes.IsEmpty)
        {
            var count = times.Count;
            for (var i = from; i < to; i++)
            {
                slopes[(Part.SizeAt * count) + i] = heights[i];
                heights[i] *= size;
                slopes[(Part.TimeAt * count) + i] = heights[i] * falls[i] * perWidth;
                slopes[(Part.WidthAt * count) + i] = heights[i] * ((falls[i] * (firstX + (i * stepX))) - 1);
            }

            ShapeSlopes(part, slopes, count, from, to);
        }

        return (from, to);
    }

    // Where each slice of the profile stands, and how many times wider it has become.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Distortion? distortion, ReadOnlySpan<double> values, int first, int last)
    {
        if (distortion is null)
        {
            (moved[first], moved[last]) = (ShapeAxis.X(first), ShapeAxis.X(last));
            return;
        }

        double delay = values[^2], sharpening = values[^1];
        for (var place = first; place <= last; place++)
        {
            var x = ShapeAxis.X(place) + (delay * distortion.Delay[place]) + (sharpening * distortion.Sharpening[place]);
            var stretch = 1 + (delay * distortion.DelaySlope[place]) + (sharpening * distortion.SharpeningSlope[place]);
            moved[place] = place == first ? x : Math.Max(x, moved[place - 1] + (LeastStretch * ShapeAxis.Step));
            stretches[place] = Math.Max(stretch, LeastStretch);
        }
    }

    // Each time's cell of the table, and its share of the way through. A time outside the part gets the share -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(bool overloaded, int first, int last, double firstX, double stepX, int from, int to)
    {
        var cell = first;
        for (var i = from; i < to; i++)
        {
            var x = firstX + (i * stepX);
            if (!(x >= moved[first] && x < moved[last]))
            {
                shares[i] = -1;
            }
            else if (overloaded)
            {
                while (moved[cell + 1] <= x)
                {
                    cell++;
                }

                shares[i] = (x - moved[cell]) / (moved[cell + 1] - moved[cell]);
            }
            else
            {
                var place = (x - ShapeAxis.First) / ShapeAxis.Step;
                cell = Math.Min((int)place, last - 1);
                shares[i] = place - cell;
            }

            cells[i] = cell;
        }
    }

    // The cubic through four log heights gives the log height, and how fast it falls with x.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(Profile profile, ReadOnlySpan<double> values, int from, int to)
    {
        var needed = (cells[from] - 1)..(cells[to - 1] + 3);
        profile.LogHeights.AsSpan(needed).CopyTo(logs.AsSpan(needed));
        for (var mode = 0; mode < profile.Modes.Length; mode++)
        {
            Lanes.AddScaled(logs.AsSpan(needed), profile.Modes[mode].AsSpan(needed), values[Part.ModesAt + mode]);
        }

        for (var i = from; i < to; i++)
        {
            var (cell, share) = (cells[i], shares[i]);
            double before = logs[cell - 1], here = logs[cell], next = logs[cell + 1], after = logs[cell + 2];
            var square = (0.5 * (before + next)) - here;
            var cube = ((after - before) * (1.0 / 6)) + (0.5 * (here - next));
            var line = next - here - square - cube;
            var log = here + (share * (line + (share * (square + (share * cube)))));
            heights[i] = share < 0 ? Nothing : log < HighestLog ? log : HighestLog;
            falls[i] = -(line + (share * ((2 * square) + (3 * share * cube)))) / ShapeAxis.Step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stretch(int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var (perStretch, cell) = (1 / Math.Max(At(stretches, i), LeastStretch), cells[i]);
            heights[i] *= perStretch;
            falls[i] = (falls[i] + ((stretches[cell + 1] - stretches[cell]) / ShapeAxis.Step * perStretch)) * perStretch;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShapeSlopes(Part part, Span<double> slopes, int count, int from, int to)
    {
        for (var mode = 0; mode < part.Profile.Modes.Length; mode++)
        {
            var table = part.Profile.Modes[mode];
            var row = slopes.Slice((Part.ModesAt + mode) * count, count);
            for (var i = from; i < to; i++)
            {
                row[i] = heights[i] * At(table, i);
            }
        }

        if (part.Distortion is { } distortion)
        {
            var rows = slopes[((part.Parameters.Length - 2) * count)..];
            for (var i = from; i < to; i++)
            {
                var perStretch = 1 / Math.Max(At(stretches, i), LeastStretch);
                rows[i] = heights[i] * ((At(distortion.Delay, i) * falls[i]) - (At(distortion.DelaySlope, i) * perStretch));
                rows[count + i] =
                    heights[i] * ((At(distortion.Sharpening, i) * falls[i]) - (At(distortion.SharpeningSlope, i) * perStretch));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(double[] table, int i) => table[cells[i]] + (shares[i] * (table[cells[i] + 1] - table[cells[i]]));
}
