using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.V1;

namespace Congener.Integration.Fitting.Learning;

/// <summary>One compound as it was fitted in one injection of a standard.</summary>
/// <param name="Covariance">Of the part's modes, row after row.</param>
/// <param name="IsIsolated">No other compound is near enough to hide its flanks.</param>
internal sealed record Sighting(SurveyedRun Run, Lesson Lesson, Fit Fit, Part Part, double[] Covariance, bool IsIsolated)
{
    // Shares of a peak: the most that a standard's impurities hide in one, and the most that may lie beyond the area's end.
    private const double MostImpure = 0.05, MostLost = 0.1;

    public double[] LogHeights { get; } = Part.LogHeights();

    /// <summary>The table's area over the fitted one.</summary>
    public double? SummedShare => Lesson.Peak?.Area / (Part.Area * Run.Trace.Unit);

    /// <summary>It is a whole peak of the table, with nothing else between that one's limits.</summary>
    public bool IsClean => IsIsolated && Lesson.Peak is { Type: PeakType.Resolved, Manual: false } && !Within.Any();

    /// <summary>It stands alone, and yet the fit leaves much of it to other parts, as with a shoulder or a plateau.</summary>
    public bool IsIrregular => IsIsolated && Lesson.Peak is { Type: not PeakType.Shoulder, Manual: false, Defect: "" }
        && (SummedShare > 1 + MostLost || Within.Where(IsNear).Sum(other => other.Size) > MostImpure * Part.Size);

    private IEnumerable<Part> Within =>
        Fit.Without(Part).Where(other => other.Kind != PartKind.Flank && Lesson.Peak?.Holds(other.TimeS / 60) == true);

    private bool IsNear(Part other) => Math.Abs(other.TimeS - Part.TimeS) < ShapeAxis.AreaEnd * Part.WidthS;
}
