namespace Congener.Metrology.Uncertainty;

/// <summary>An expanded uncertainty that has a relative size of its own over each span of contents.</summary>
/// <param name="Spans">Rising. Each holds from its content up to the next; its percentage is null where there is none.</param>
public sealed record LearntUncertainty(IReadOnlyList<(double From, double? Percent)> Spans)
{
    /// <summary>The same at every content.</summary>
    public LearntUncertainty(double percent)
        : this([(0, percent)])
    {
    }

    /// <summary>In the value's unit. Null where the evidence does not reach.</summary>
    public double? At(double value) =>
        Math.Abs(value) * Spans.LastOrDefault(span => span.From <= Math.Abs(value)).Percent / 100;
}
