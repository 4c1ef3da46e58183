namespace Congener.Integration.Peaks;

/// <summary>Learns the width that the column gives a peak, along the run. Every other length is a multiple of it.</summary>
internal static class ColumnWidth
{
    // Clear peaks that judge the width at one of them.
    private const int Neighbours = 11;

    // Width gained per unit of time, as on an isothermal column of 6000 plates. What widens faster is a hump or an overload.
    private const double SteepestGrowth = 0.03;

    // In readings: nothing narrower has a shape.
    private const double Narrowest = 2;

    // In widths: the length that is assumed for a run with no peak.
    private const double UsualRun = 200;

    /// <summary>The width at half height against position, both in readings, from the first reading to the last.</summary>
    /// <param name="peaks">In order of time.</param>
    public static Polyline Along(List<ClearPeak> peaks, int readings)
    {
        if (peaks.Count == 0)
        {
            double usual = Math.Max(Narrowest + 1, readings / UsualRun);
            return Polyline.Straight(0, usual, readings, usual);
        }

        double[] positions = new double[peaks.Count + 2], widths = new double[positions.Length];
        double[] near = new double[Math.Min(Neighbours, peaks.Count)];
        for (int i = 0; i < peaks.Count; i++)
        {
            int first = Math.Clamp(i - (Neighbours / 2), 0, peaks.Count - near.Length);
            for (int j = 0; j < near.Length; j++)
            {
                near[j] = peaks[first + j].Width;
            }

            // The lower third: too small a width only costs some smoothing, where too large a one would blur narrow peaks.
            Array.Sort(near);
            positions[i + 1] = peaks[i].Top;
            widths[i + 1] = Math.Max(Narrowest, near[near.Length / 3]);
        }

        (widths[0], widths[^1], positions[^1]) = (widths[1], widths[^2], readings);
        for (int i = 1; i < widths.Length; i++)
        {
            widths[i] = Math.Min(widths[i], widths[i - 1] + (SteepestGrowth * (positions[i] - positions[i - 1])));
        }

        for (int i = widths.Length - 2; i >= 0; i--)
        {
            widths[i] = Math.Min(widths[i], widths[i + 1] + (SteepestGrowth * (positions[i + 1] - positions[i])));
        }

        return new Polyline(positions, widths);
    }
}
