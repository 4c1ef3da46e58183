namespace Congener.Integration.Identifications;

/// <summary>When a compound elutes, before any drift.</summary>
internal sealed record ExpectedTime(string Compound, double Minutes)
{
    /// <summary>The half-window that the lab set, min.</summary>
    public double? WindowMin { get; init; }

    /// <summary>A standard of this batch showed the peak here, so a narrower window will do.</summary>
    public bool Confirmed { get; init; }

    /// <summary>Taken from a run in which nothing else was recognised, so finding it says nothing of the other times.</summary>
    public bool Isolated { get; init; }
}
