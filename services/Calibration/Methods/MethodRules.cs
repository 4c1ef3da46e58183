using System.Collections;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Units;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Congener.Calibration.Methods;

internal sealed record MethodFault(string Key, string Cause);

/// <summary>What a method must satisfy beyond its schema.</summary>
internal static class MethodRules
{
    private const int MostSteps = 100;
    private const int LongestKeepingMonths = 1200;

    /// <summary>Of the file alone, before anything is inherited.</summary>
    public static IEnumerable<MethodFault> OfFile(MethodDefinition own)
    {
        if (own.Name.Length is 0 or > 60 || own.Name.Any(char.IsControl))
        {
            yield return new("name", "The method needs a name of at most 60 characters.");
        }

        foreach (var twice in own.Compounds.GroupBy(compound => Spelling.Key(compound.Name)).Where(same => same.Count() > 1))
        {
            yield return new("compounds", $"'{twice.First().Name}' is listed twice.");
        }

        if (own.Extends.Length == 0 && own.Compounds.Any(compound => compound.After.Length > 0))
        {
            yield return new("after", "This method extends none, so list its compounds in order of elution.");
        }
    }

    public static IEnumerable<MethodFault> Of(MethodDefinition method) =>
        OfReference(method).Concat(OfCompounds(method)).Concat(OfSums(method)).Concat(OfSolutions(method))
            .Concat(OfRanges(method.Ranges)).Concat(OfNumbers(method, "")).Concat(OfTimedEvents(method))
            .Concat(OfSafeguards(method.SafeguardsInForce)).Distinct();

    private static IEnumerable<MethodFault> OfReference(MethodDefinition method)
    {
        if (method.Reference == Reference.Unspecified)
        {
            yield return new("reference", "Say what areas are divided by: ethanol, added or none.");
        }
        else if (method.Reference == Reference.Added && method.Compound(method.ReferenceCompound) is null)
        {
            yield return new("reference_compound", "Name the internal standard, and list it among the compounds.");
        }

        if (method.BlankCorrection.Steps > MostSteps)
        {
            yield return new("steps", "For more than 100 steps, write 'converge: true'.");
        }

        if (method.Reporting.SignificantDigits + method.Reporting.UncertaintyDigits is < 1 or > 10)
        {
            yield return new("reporting", "Results are rounded to between 1 and 10 digits.");
        }
    }

    private static IEnumerable<MethodFault> OfCompounds(MethodDefinition method)
    {
        if (!method.Analytes.Any())
        {
            yield return new("compounds", "The method reports no compound.");
        }

        foreach (var compound in method.Compounds)
        {
            if (Spelling.Key(compound.Name).Length == 0)
            {
                yield return new("compounds", "A compound has no name.");
            }

            if (compound is { HasDensityGPerMl: true, DensityGPerMl: < 0.5 or > 4 }
                or { HasResultDensityGPerMl: true, ResultDensityGPerMl: < 0.5 or > 4 })
            {
                yield return new("density_g_per_ml", $"The density of {compound.Name} should be in g/mL, between 0.5 and 4.");
            }

            foreach (var fault in OfRanges(compound.Ranges))
            {
                yield return fault;
            }
        }

        foreach (var name in method.Compounds.Select(compound => compound.Name))
        {
            var typed = method.UnitOf(name);
            if (ContentUnit.Find(typed) is not { } unit)
            {
                yield return new(
                    "unit", $"Unknown unit '{typed}'. Known: {string.Join(", ", ContentUnit.All.Select(known => known.Name))}.");
            }
            else if (unit.ByVolume && method.DensityOf(name) is null)
            {
                yield return new("density_g_per_ml", $"{name} needs a density to be given in {unit.Name}.");
            }
        }
    }

    private static IEnumerable<MethodFault> OfRanges(RepeatedField<MeasuringRange> ranges)
    {
        for (var i = 0; i < ranges.Count; i++)
        {
            var range = ranges[i];
            if ((range.HasTo && range.To <= range.From) || (i > 0 && !(ranges[i - 1].HasTo && ranges[i - 1].To == range.From)))
            {
                yield return new("ranges", "Ranges must rise, each starting where the one before ends.");
            }

            if (range.HasIntermediateSdPercent && range.IntermediateSdPercent < range.RepeatabilitySdPercent)
            {
                yield return new("ranges", "The intermediate deviation cannot be less than the repeatability deviation.");
            }
        }
    }

    private static IEnumerable<MethodFault> OfSums(MethodDefinition method)
    {
        foreach (var sum in method.Sums)
        {
            if (sum.Name.Length == 0 || sum.Compounds.Count == 0 || method.Compound(sum.Name) is not null)
            {
                yield return new("sums", "A sum needs compounds, and a name that no compound has.");
            }

            foreach (var stranger in sum.Compounds.Where(term => method.Compound(term) is null)
                .Union(sum.Weights.Keys.Concat(sum.IfMeasured).Concat(sum.OnlyWith).Except(sum.Compounds)))
            {
                yield return new("sums", $"'{stranger}' in {sum.Name} is not one of its compounds, or not one of the method's.");
            }

            // A file that changes a compound's unit is not refused for a term that it inherits and may never measure.
            var certain = sum.OnlyWith.Count > 0 ? [] : sum.Compounds.Except(sum.IfMeasured);
            if (certain.Select(method.UnitOf).Distinct().Count() > 1
                || sum.Compounds.Distinct().Count() < sum.Compounds.Count)
            {
                yield return new("sums", $"The terms of {sum.Name} must differ, and have one unit.");
            }
        }
    }

    private static IEnumerable<MethodFault> OfSolutions(MethodDefinition method)
    {
        var earlier = new HashSet<string>();
        foreach (var solution in method.Solutions)
        {
            if (solution.MadeFrom.Length > 0 && !earlier.Contains(solution.MadeFrom))
            {
                yield return new(
                    "solutions", $"{solution.Name} is made from '{solution.MadeFrom}', which is not listed before it.");
            }

            var named = solution.Contents.Keys.Concat(solution.MassesMg.Keys.Except([SolutionWindow.Spirit, solution.MadeFrom]));
            foreach (var stranger in named.Where(name => method.Compound(name) is null))
            {
                yield return new("solutions", $"'{stranger}' in {solution.Name} is not one of the method's compounds.");
            }

            if (solution.Name.Length == 0 || !earlier.Add(solution.Name))
            {
                yield return new("solutions", "Each solution needs a name of its own.");
            }

            if (solution is { HasTotalG: true, HasTotalMl: true })
            {
                yield return new("solutions", $"Give {solution.Name} either total_g or total_ml.");
            }

            if (Math.Max(solution.KeepsMonths, solution.ControlKeepsMonths) > LongestKeepingMonths)
            {
                yield return new("keeps_months", "A solution cannot keep for more than 1200 months.");
            }
        }
    }

    private static IEnumerable<MethodFault> OfSafeguards(Safeguards safeguards) =>
        Safeguards.Descriptor.Fields.InDeclarationOrder()
        .Where(field => field.Name.EndsWith("_times", StringComparison.Ordinal) && field.Accessor.GetValue(safeguards) is <= 1.0)
        .Select(field => new MethodFault(field.Name, "This is a number of times, and must be above 1."));

    private static IEnumerable<MethodFault> OfTimedEvents(MethodDefinition method) => method.Integration
        .Where(timed => timed.Action == TimedAction.Unspecified || (timed.HasToMin && timed.ToMin <= timed.FromMin))
        .Select(_ => new MethodFault("integration", "A timed event needs an action, and to_min after from_min."));

    // No figure of a method is negative, but for a temperature, and no window is upside down.
    private static IEnumerable<MethodFault> OfNumbers(object? value, string key) => value switch
    {
        < 0.0 or < 0 => [new(key, "This cannot be negative.")],
        Rule { HasMin: true, HasMax: true } rule when rule.Min > rule.Max => [new(key, "min is above max.")],
        Window { HasMin: true, HasMax: true } window when window.Min > window.Max => [new(key, "min is above max.")],
        Rule when key is "temperature_c" or "storage_temperature_c" => [],
        IMessage message => message.Descriptor.Fields.InDeclarationOrder()
            .SelectMany(field => OfNumbers(field.Accessor.GetValue(message), message is Rule or Window ? key : field.Name)),
        IDictionary entries => entries.Values.Cast<object>().SelectMany(entry => OfNumbers(entry, key)),
        IList items => items.Cast<object>().SelectMany(item => OfNumbers(item, key)),
        _ => [],
    };
}
