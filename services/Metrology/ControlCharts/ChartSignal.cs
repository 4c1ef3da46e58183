namespace Congener.Metrology.ControlCharts;

public enum Severity
{
    Warning,
    Rejection,
}

/// <summary>A rule that a point breaks, by the name that labs know it by, such as <c>1-3s</c>.</summary>
public sealed record ChartSignal(Severity Severity, string Rule);

/// <summary>A plotted value and the rules that it breaks, alone or with the points before it.</summary>
public sealed record ChartPoint(double Value, IReadOnlyList<ChartSignal> Signals);
