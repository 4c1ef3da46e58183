namespace Congener.Integration.Peaks;

/// <summary>A baseline: straight lines through two or more points, continued past its ends.</summary>
internal sealed class Polyline(double[] positions, double[] levels)
{
    public double[] Positions { get; } = positions;

    public double[] Levels { get; } = levels;

    public static Polyline Straight(double from, double fromLevel, double to, double toLevel) =>
        new([from, to], [fromLevel, toLevel]);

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
