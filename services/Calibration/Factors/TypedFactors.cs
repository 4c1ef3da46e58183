using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;

namespace Congener.Calibration.Factors;

/// <summary>Factors that a lab already has.</summary>
public static class TypedFactors
{
    /// <summary>Checks the rows, spells their compounds as results do, and turns absolute factors into relative ones.</summary>
    public static List<Factor> Read(IReadOnlyList<TypedFactor> rows, MethodDefinition method, List<Fault> faults)
    {
        var names = new CompoundNames(method);
        var seen = new HashSet<string>();
        foreach (var row in rows)
        {
            var check = new RowCheck(row.Source, faults);
            row.Compound = check.Compound("compound", row.Compound, names);
            check.That(names.Find(row.Compound) is null || seen.Add(row.Compound), "compound",
                $"{row.Compound} has two factors.");
            check.That(row.HasRrf || row.HasRf, "rrf", "The factor is missing.");
            check.Positive("rrf", row.HasRrf, row.Rrf);
            check.Positive("rf", row.HasRf, row.Rf);
            check.NotNegative("uncertainty", row.HasUncertainty, row.Uncertainty);
            check.That(!row.HasRrf || method.Reference != Reference.None, "rrf",
                "An external standard takes absolute factors, in a column rf.");
            check.That(!row.HasRrf || row.Compound != method.ReferenceCompound || row.Rrf == 1, "rrf",
                $"These factors are not relative to {method.ReferenceCompound}, or its own would be 1.");
        }

        var reference = rows.FirstOrDefault(row => row.Compound == method.ReferenceCompound && row.HasRf);
        if (method.Reference != Reference.None && reference is null && rows.FirstOrDefault(row => row.HasRf) is { } absolute)
        {
            faults.Add(Fault.At(
                absolute.Source, "rf", $"Absolute factors need a row with the rf of {method.ReferenceCompound}."));
        }

        return [.. rows.Where(row => method.Analytes.Any(analyte => analyte.Name == row.Compound))
            .Select(row => ToFactor(row, reference))];
    }

    private static Factor ToFactor(TypedFactor row, TypedFactor? reference)
    {
        var typed = row.HasRrf ? row.Rrf : row.Rf;
        var divisor = row.HasRf ? reference : null;
        var factor = new Factor { Compound = row.Compound, Typed = true, Value = typed / (divisor?.Rf ?? 1) };
        if (row.HasUncertainty)
        {
            factor.StandardUncertainty =
                factor.Value * double.Hypot(row.Uncertainty / typed, (divisor?.Uncertainty / divisor?.Rf) ?? 0);
            factor.Variances.Add(new FactorVariance
            {
                Source = UncertaintySource.Certificate,
                OfValue = factor.StandardUncertainty * factor.StandardUncertainty,
            });
        }
        else
        {
            factor.UncertaintyLacks.Add("the typed factor");
        }

        return factor;
    }
}
