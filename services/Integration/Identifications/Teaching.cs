using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Identifications;

/// <summary>Reads retention times off a standard whose peaks match its compounds in number and order of elution.</summary>
internal static class Teaching
{
    // The spirit of a standard has impurities of its own. They do not count if the compounds stand this far above them.
    private const double AboveImpurities = 5;

    // A peak this much smaller than all the rest is more likely an impurity standing in for a compound that is missing.
    private const double OddlySmall = 50;

    /// <summary>Empty if the standard can teach nothing.</summary>
    public static IReadOnlyList<ExpectedTime> From(RunPeaks standard, MethodDefinition method)
    {
        if (standard.Held.Count == 0)
        {
            return [];
        }

        // A recipe may leave out the internal standard, and the spirit that a certificate takes for granted.
        var compounds = With(standard.Held, method.Reference == Reference.None ? "" : method.ReferenceCompound, method);
        var solvent = standard.BySize is [var first, var second, ..]
            && standard.Peaks[first].Area > 20 * standard.Peaks[second].Area;
        compounds = solvent && method.Reference != Reference.Added ? With(compounds, Compound.Ethanol, method) : compounds;

        var ranked = standard.BySize.Where(peak => standard.Named(peak) is not "").ToList();
        var areas = ranked.ConvertAll(peak => standard.Peaks[peak].Area);
        var count = compounds.Count;
        if (areas.Count < count
            || (areas.Count > count && areas[count - 1] < AboveImpurities * areas[count])
            || (count > 2 && areas[count - 2] > OddlySmall * areas[count - 1]))
        {
            return [];
        }

        var pairs = compounds.Zip(ranked.Take(count).Order(), (compound, peak) => (Compound: compound, Peak: peak)).ToList();
        var ethanolIsLargest = method.Reference == Reference.Ethanol || (solvent && compounds.Contains(Compound.Ethanol));
        return (ethanolIsLargest && !pairs.Contains((Compound.Ethanol, ranked[0])))
            || pairs.Exists(pair => (standard.Named(pair.Peak) ?? pair.Compound) != pair.Compound)
            ? []
            : pairs.ConvertAll(pair => new ExpectedTime(pair.Compound, standard.Time(pair.Peak)));
    }

    private static IReadOnlyList<string> With(IReadOnlyList<string> compounds, string extra, MethodDefinition method)
    {
        if (extra.Length == 0 || compounds.Contains(extra))
        {
            return compounds;
        }

        HashSet<string> all = [.. compounds, extra];
        IEnumerable<string>[] orders =
            [method.Compounds.Where(one => !one.Unplaced).Select(one => one.Name), CompoundCatalogue.All.Select(one => one.Name)];
        return orders.Select(order => order.Where(all.Contains).ToList()).FirstOrDefault(order => order.Count == all.Count)
            ?? compounds;
    }
}
