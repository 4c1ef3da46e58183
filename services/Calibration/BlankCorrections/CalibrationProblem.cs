using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.BlankCorrections;

/// <summary>One compound in the injections of one blank.</summary>
/// <param name="Disagree">An injection is odd, in this compound or another.</param>
public sealed record BlankResponses(IReadOnlyList<Observation> Injections, bool Disagree)
{
    public double[] All { get; } = [.. Injections.Select(seen => seen.Response)];

    /// <summary>The mean; of injections that disagree, the median, which one dirty injection does not move.</summary>
    public double Typical => Disagree ? Descriptive.Median(All) : All.Average();
}

/// <summary>What is known of one compound before the iteration.</summary>
/// <param name="Standards">The injections of those standards that were made to hold it.</param>
/// <param name="Blanks">Its responses in each blank, by the blank's name.</param>
/// <param name="Given">A factor that stands in for standards.</param>
public sealed record CompoundEvidence(
    string Compound, IReadOnlyList<Observation> Standards, IReadOnlyDictionary<string, BlankResponses> Blanks, Factor? Given);

/// <summary>Everything that the factors and the assigned contents follow from.</summary>
public sealed record CalibrationProblem(MethodDefinition Method, RecipeBook Book, IReadOnlyList<CompoundEvidence> Compounds);
