using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>Sums such as fusel oil, in the method's unit.</summary>
internal static class Sums
{
    /// <summary>Null where none of its terms was measured, or not one that it is given only with.</summary>
    public static Result? Of(SumDefinition definition, IReadOnlyList<Result> results, MethodDefinition method)
    {
        var terms = results.Where(result => definition.Compounds.Contains(result.Compound)).ToList();
        bool IsMeasured(string compound) => terms.Exists(term => term.Compound == compound);

        if (terms.Count == 0 || !definition.OnlyWith.All(IsMeasured))
        {
            return null;
        }

        var sum = new Result
        {
            Compound = definition.Name,
            Unit = method.Unit,
            MissingTerms = { definition.TermsGiven(IsMeasured).Where(term => !IsMeasured(term)) },
        };
        sum.Doubt(terms.SelectMany(term => term.Doubts));
        if (terms.Find(term => !term.Equivalents.ContainsKey(method.Unit)) is { } lacking)
        {
            sum.Blocked = lacking.HasValue ? $"{lacking.Compound} cannot be given in {method.Unit}." : lacking.Blocked;
            return sum;
        }

        double Share(Result term, string unit) => definition.Weights.GetValueOrDefault(term.Compound, 1) * term.Equivalents[unit];
        double Scale(Result term) => term.Value > 0 ? Share(term, method.Unit) / term.Value : 0;

        foreach (var unit in ContentUnit.All.Where(unit => (!unit.ByVolume || unit.Name == method.Unit)
            && terms.TrueForAll(term => term.Equivalents.ContainsKey(unit.Name))))
        {
            sum.Equivalents[unit.Name] = terms.Sum(term => Share(term, unit.Name));
        }

        sum.Value = sum.Equivalents[method.Unit];
        if (terms.TrueForAll(term => term.Replicates.Count == terms[0].Replicates.Count))
        {
            sum.Replicates.AddRange(terms[0].Replicates.Select((_, i) => terms.Sum(term => term.Replicates[i] * Scale(term))));
        }

        var budgets = terms.Where(term => term.Budget is not null).Select(term => (term.Budget, Scale(term))).ToList();
        sum.Budget = budgets.Count > 0 ? Budget(budgets) : null;
        return sum;
    }

    // The terms share their ethanol peak and their standard. Taking each source as fully correlated can only overstate.
    private static UncertaintyBudget Budget(List<(UncertaintyBudget Budget, double Scale)> terms)
    {
        var budget = new Budgets();
        var shares = terms.SelectMany(term =>
            term.Budget.Shares.Select(share => (share.Source, Standard: share.Standard * term.Scale)));
        foreach (var source in shares.GroupBy(share => share.Source, share => share.Standard))
        {
            budget.Add(source.Key, source.Sum());
        }

        budget.Lack(terms.SelectMany(term => term.Budget.Lacks));

        // k is the terms', each by its weight in the sum.
        var standard = terms.Sum(term => term.Budget.Standard * term.Scale);
        return budget.Close(standard > 0 ? _ => terms.Sum(term => term.Budget.Expanded * term.Scale) / standard : null);
    }
}
