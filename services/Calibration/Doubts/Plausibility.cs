using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Doubts;

/// <summary>Whether a flame detector can give a factor. One that it cannot comes from a wrong content, unit or peak.</summary>
internal sealed class Plausibility(IReadOnlyList<Factor> factors, MethodDefinition method)
{
    public static readonly string[] Codes =
        [DoubtCode.FactorImplausible, DoubtCode.FactorImpossible, DoubtCode.FactorsImplausible];

    // Of fewer factors, the median does not tell which one is odd.
    private const int FewestToCompare = 3;

    private readonly double times = method.SafeguardsInForce.FactorTimes;

    // Ethanol's factor on the method's scale: by the reference where that is known, else by the other compounds.
    private readonly double? ofEthanol = 1 / UsualFactors.Of(method.ReferenceCompound) ?? ByTheOthers(factors);

    /// <summary>A slip that shows in a third of a sheet's factors, and in two at least, is taken to be in all.</summary>
    public IEnumerable<Doubt> Of(Factor factor)
    {
        var alike = factors.Where(other => other.HasValue && other.Typed == factor.Typed).ToList();
        var odd = alike.Count(other => ByItself(other).Length > 0);
        return ByItself(factor) is [var own] ? [own]
            : factor.HasValue && odd >= 2 && 3 * odd >= alike.Count
                ? [Doubt.Raise(DoubtCode.FactorsImplausible).With("compound", factor.Compound).With("count", odd)]
            : [];
    }

    private Doubt[] ByItself(Factor factor)
    {
        if (ofEthanol is not { } scale || !factor.HasValue)
        {
            return [];
        }

        var usual = UsualFactors.Of(factor.Compound);
        var relative = factor.Value / scale;
        if (relative >= (usual ?? UsualFactors.Least) / times && relative <= (usual ?? UsualFactors.Most) * times)
        {
            return [];
        }

        var doubt = usual is { } known
            ? Doubt.Raise(DoubtCode.FactorImplausible).With("usual", known * scale)
            : Doubt.Raise(DoubtCode.FactorImpossible);
        doubt.Injections.AddRange(factor.Points.Select(point => point.Injection));
        return [doubt.With("compound", factor.Compound).With("factor", factor.Value)];
    }

    private static double? ByTheOthers(IReadOnlyList<Factor> factors) =>
        factors.Where(factor => factor.HasValue).Select(factor => factor.Value / UsualFactors.Of(factor.Compound))
            .OfType<double>().ToList() is { Count: >= FewestToCompare } scales
            ? Descriptive.Median(scales)
            : null;
}
