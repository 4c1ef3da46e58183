namespace Congener.Methods.V1;

public partial class MethodDefinition
{
    /// <summary>The compounds that get a result, in order of elution.</summary>
    internal IEnumerable<MethodCompound> Analytes =>
        Compounds.Where(compound => compound.HasReported ? compound.Reported : compound.Name != ReferenceCompound);

    internal bool CorrectsBlank => BlankCorrection is { Converge: true } or { Steps: > 0 };

    internal MethodCompound? Compound(string name) => Compounds.FirstOrDefault(compound => compound.Name == name);

    /// <summary>The method's own solution of that name, in any letter case or alphabet. NAME@BATCH is NAME.</summary>
    internal SolutionWindow? Prescribed(string name) =>
        Solutions.FirstOrDefault(solution => solution.Name == name)
        ?? Solutions.FirstOrDefault(solution => SolutionWindow.Names(name, solution.Name));

    internal string UnitOf(string compound) => Compound(compound) is { Unit.Length: > 0 } own ? own.Unit : Unit;

    internal IReadOnlyList<MeasuringRange> RangesOf(string compound) =>
        Compound(compound) is { Ranges.Count: > 0 } own ? own.Ranges : Ranges;

    internal bool IsOutside(string compound, double value) => RangesOf(compound).Count > 0 && RangeAt(compound, value) is null;

    /// <summary>The range that holds the value, bounds included; a shared bound belongs to the lower one.</summary>
    internal MeasuringRange? RangeAt(string compound, double value)
    {
        // A mean that is on a bound but for the last bits of a double is on it.
        var slack = Math.Abs(value) * 1e-12;
        return RangesOf(compound)
            .FirstOrDefault(range => value + slack >= range.From && (!range.HasTo || value - slack <= range.To));
    }
}

public partial class UncertaintyDefaults
{
    /// <summary>
    /// The relative standard uncertainties of a row's dose of internal standard: from its weighings, and from the volume of
    /// sample. Null where there is no figure.
    /// </summary>
    internal (double? OfMasses, double? OfVolume) OfDose(Acquisition.V1.Injection row)
    {
        double? OfMass(double grams) => HasWeighingMg ? WeighingMg / (1000 * grams) : null;

        var ofStandard = OfMass(row.HasIstdMassG ? row.IstdMassG : row.IstdSolutionG);
        if (!row.HasSampleG)
        {
            return (ofStandard, HasVolumePercent ? VolumePercent / 100 : null);
        }

        return (ofStandard is { } known ? double.Hypot(known, OfMass(row.SampleG) ?? 0) : null,
            HasDensityGPerMl ? DensityGPerMl / row.DensityGPerMl : null);
    }
}

public partial class SumDefinition
{
    /// <summary>Without the terms that count only if they were measured, and were not.</summary>
    internal IEnumerable<string> TermsGiven(Func<string, bool> isMeasured) =>
        Compounds.Where(term => isMeasured(term) || !IfMeasured.Contains(term));
}

public partial class SolutionWindow
{
    /// <summary>The key of the spirit among the masses.</summary>
    internal const string Spirit = "spirit";

    /// <summary>The name that stands for every solution that the method does not list.</summary>
    internal const string AnyName = "*";

    /// <summary>Whether a component counts towards the mass under that key. The spirit is any solution but the stock.</summary>
    internal bool Weighs(string key, string component, bool isSolution) => key == Spirit
        ? isSolution && !Names(component, MadeFrom)
        : component == key || (isSolution && Names(component, key));

    /// <summary>Whether a typed name, with or without its @BATCH, is that of the method's solution.</summary>
    internal static bool Names(string typed, string solution) => InLatin(typed.Split('@')[0]) == InLatin(solution);

    // МИ 001-2023 prints its solutions A to E in these Cyrillic letters, and a Russian keyboard types them.
    private static string InLatin(string name) => string.Concat(
        name.ToUpperInvariant().Select(letter => "АВСДЕ".IndexOf(letter) is >= 0 and var at ? "ABCDE"[at] : letter));
}

public partial class MeasuringRange
{
    /// <summary>The repeatability deviation as a fraction. A stated limit is 2.8 of them.</summary>
    internal double? RelativeRepeatability =>
        HasRepeatabilitySdPercent ? RepeatabilitySdPercent / 100
        : HasRepeatabilityLimitPercent ? RepeatabilityLimitPercent / 280 : null;
}
