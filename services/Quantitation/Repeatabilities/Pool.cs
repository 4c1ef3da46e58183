namespace Congener.Quantitation.Repeatabilities;

/// <summary>Relative variances, each weighted by its degrees of freedom.</summary>
internal readonly record struct Pool(double Squares, int Freedom)
{
    /// <summary>The pooled standard deviation, over the mean. 0 for an empty pool.</summary>
    public double Relative => Freedom > 0 ? Math.Sqrt(Math.Max(0, Squares) / Freedom) : 0;

    public static Pool operator +(Pool one, Pool other) => new(one.Squares + other.Squares, one.Freedom + other.Freedom);

    public static Pool operator -(Pool whole, Pool part) => new(whole.Squares - part.Squares, whole.Freedom - part.Freedom);

    public static Pool Of(double relative, int freedom) => new(relative * relative * freedom, freedom);

    public static Pool Of(IEnumerable<Series> series) =>
        series.Aggregate(default(Pool), (pool, one) => pool + Of(one.Relative, one.Freedom));

    /// <summary>The same deviation, counting for at most so many degrees of freedom.</summary>
    public Pool AtMost(int freedom) => Freedom > freedom ? Of(Relative, freedom) : this;
}

/// <summary>Gives the pool of all series from a size of peak upward, without adding them up for each result.</summary>
internal sealed class PoolsBySize
{
    private readonly double[] responses;
    private readonly Pool[] fromHere;

    public PoolsBySize(IEnumerable<Series> series)
    {
        var rising = series.OrderBy(one => one.Response).ToList();
        responses = [.. rising.Select(one => one.Response)];
        fromHere = new Pool[rising.Count + 1];
        for (var i = rising.Count - 1; i >= 0; i--)
        {
            fromHere[i] = fromHere[i + 1] + Pool.Of(rising[i].Relative, rising[i].Freedom);
        }
    }

    public Pool From(double response) =>
        fromHere[Array.BinarySearch(responses, response) is var place and < 0 ? ~place : Array.IndexOf(responses, response)];
}
