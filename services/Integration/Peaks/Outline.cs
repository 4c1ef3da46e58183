using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>A peak as drawn on the <see cref="Trace"/>, before it is measured.</summary>
internal sealed class Outline(Apex apex, Polyline baseline, PeakType type)
{
    public Apex Apex { get; } = apex;

    /// <summary>Runs from the peak's start to its end.</summary>
    public Polyline Baseline { get; set; } = baseline;

    public PeakType Type { get; set; } = type;

    /// <summary>Why the limits that could be drawn do not give the true area, or "".</summary>
    public string Defect { get; set; } = "";

    /// <summary>The peak whose limits enclose this one, and whose area therefore leaves it out.</summary>
    public Outline? Parent { get; set; }

    /// <summary>Its place among the measured peaks.</summary>
    public int Number { get; set; }

    public double Start => Baseline.Positions[0];

    public double End => Baseline.Positions[^1];
}
