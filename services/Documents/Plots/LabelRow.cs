namespace Congener.Documents.Plots;

/// <summary>Places labels side by side, each as near to what it names as the others allow.</summary>
internal static class LabelRow
{
    /// <summary>Each label's place, or null for one that would push any further than <paramref name="reach"/>.</summary>
    /// <param name="wanted">The ideal places, the most important first.</param>
    public static double?[] Place(IReadOnlyList<double> wanted, double pitch, double reach, double left, double right)
    {
        var kept = new List<int>();
        var places = new double?[wanted.Count];
        for (var label = 0; label < wanted.Count && kept.Count * pitch <= right - left; label++)
        {
            List<int> trial = [.. kept.Append(label).OrderBy(i => wanted[i])];
            var spread = Spread([.. trial.Select(i => wanted[i])], pitch, left, right);
            if (trial.Select((i, n) => Math.Abs(spread[n] - wanted[i])).Max() <= reach)
            {
                kept = trial;
                for (var n = 0; n < kept.Count; n++)
                {
                    places[kept[n]] = spread[n];
                }
            }
        }

        return places;
    }

    // Labels that touch form a block, which is centred on their ideal places. That moves them the least.
    private static double[] Spread(double[] rising, double pitch, double left, double right)
    {
        var blocks = new List<(double Sum, int Count)>();
        double Start((double Sum, int Count) block) => Math.Max(
            left, Math.Min(right - ((block.Count - 1) * pitch), (block.Sum / block.Count) - ((block.Count - 1) * pitch / 2)));
        foreach (var place in rising)
        {
            blocks.Add((place, 1));
            while (blocks is [.., var before, var last] && Start(before) + (before.Count * pitch) > Start(last))
            {
                blocks.RemoveAt(blocks.Count - 1);
                blocks[^1] = (before.Sum + last.Sum, before.Count + last.Count);
            }
        }

        return [.. blocks.SelectMany(block => Enumerable.Range(0, block.Count).Select(n => Start(block) + (n * pitch)))];
    }
}
