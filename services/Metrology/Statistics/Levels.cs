namespace Congener.Metrology.Statistics;

/// <summary>The levels of a calibration line.</summary>
public static class Levels
{
    /// <summary>So many show whether a line is straight.</summary>
    public const int FewestForLinearity = 3;

    // A solution that is made anew, or diluted together with its internal standard, is the same level.
    private const double Same = 1.05;

    /// <summary>The points in rising order, grouped so that each level starts over 5 % above the one before.</summary>
    public static List<List<T>> Of<T>(IEnumerable<T> points, Func<T, double> content)
    {
        var levels = new List<List<T>>();
        foreach (var point in points.OrderBy(content))
        {
            if (levels.Count == 0 || content(point) > Same * content(levels[^1][0]))
            {
                levels.Add([]);
            }

            levels[^1].Add(point);
        }

        return levels;
    }
}
