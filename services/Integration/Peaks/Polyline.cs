using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>A baseline, or a figure along the run: straight lines through two or more points, continued past its ends.</summary>
internal sealed class Polyline(double[] positions, double[] levels)
{
    public double[] Positions { get; } = positions;

    public double[] Levels { get; } = levels;

    public static Polyline Straight(double from, double fromLevel, double to, double toLevel) =>
        new([from, to], [fromLevel, toLevel]);

    public static Polyline Level(double level) => Straight(0, level, 1, level);

    /// <summary>The last point, or for a negative direction the first.</summary>
    public (double At, double Level) Tip(int direction) =>
        direction > 0 ? (Positions[^1], Levels[^1]) : (Positions[0], Levels[0]);

    public double At(double position)
    {
        int i = 0;
        while (i < Positions.Length - 2 && Positions[i + 1] < position)
        {
            i++;
        }

        double length = Positions[i + 1] - Positions[i];
        return length > 0 ? Levels[i] + ((Levels[i + 1] - Levels[i]) * (position - Positions[i]) / length) : Levels[i];
    }

    /// <summary>A line of lengths against positions, in another unit.</summary>
    public Polyline Scaled(double factor)
    {
        double[] positions = new double[Positions.Length], levels = new double[Positions.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            (positions[i], levels[i]) = (Positions[i] * factor, Levels[i] * factor);
        }

        return new Polyline(positions, levels);
    }

    /// <summary>Writes the levels at positions 0, 1, 2 and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> levels)
    {
        for (int piece = 0, i = 0; piece < Positions.Length - 1; piece++)
        {
            double from = Positions[piece], to = Positions[piece + 1], level = Levels[piece];
            double slope = to > from ? (Levels[piece + 1] - level) / (to - from) : 0;
            for (int end = piece == Positions.Length - 2 ? levels.Length : (int)Math.Min(levels.Length, to + 1); i < end; i++)
            {
                levels[i] = level + (slope * (i - from));
            }
        }
    }

    /// <summary>The same line, from one position to another.</summary>
    public Polyline Between(double from, double to)
    {
        int first = 1, end = Positions.Length - 1;
        while (first < end && Positions[first] <= from)
        {
            first++;
        }

        while (end > first && Positions[end - 1] >= to)
        {
            end--;
        }

        double[] positions = new double[end - first + 2], levels = new double[positions.Length];
        Array.Copy(Positions, first, positions, 1, end - first);
        Array.Copy(Levels, first, levels, 1, end - first);
        (positions[0], levels[0], positions[^1], levels[^1]) = (from, At(from), to, At(to));
        return new Polyline(positions, levels);
    }
}
