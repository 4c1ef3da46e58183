using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Platform.Yaml;
using Congener.Sdk;

namespace Congener.Compliance.Specifications;

/// <summary>Turns a specification as written into a complete, checked one.</summary>
public static class SpecificationFile
{
    private const int LongestName = 100, MostLimits = 200;

    private static readonly Lazy<List<Specification>> Shipped = new(ReadBuiltIn);

    public static IReadOnlyList<Specification> BuiltIn => Shipped.Value;

    public static Specification? Named(this IEnumerable<Specification> specifications, string name) =>
        specifications.FirstOrDefault(one => Spelling.Key(one.Name) == Spelling.Key(name));

    /// <param name="parent">The specification that it extends, if any.</param>
    /// <exception cref="RefusedException">With every fault.</exception>
    public static Specification Complete(Specification written, Specification? parent, string file)
    {
        var whole = written.Clone();
        var own = whole.Limits.Select(Spelt).ToList();
        var faults = own.GroupBy(limit => Spelling.Key(limit.Name)).Where(same => same.Count() > 1)
            .Select(same => (Key: "limits", Cause: $"'{same.First().Name}' stands twice. Give its min and max together."))
            .ToList();
        whole.Limits.Clear();
        whole.Limits.AddRange(own.Select(limit => Merged(limit, parent?.Limits.FirstOrDefault(old => IsNamesake(old, limit)))));
        if (parent is not null)
        {
            Inherit(whole, parent);
        }

        whole.DecisionRule = whole.DecisionRule == DecisionRule.Unspecified ? DecisionRule.GuardBand : whole.DecisionRule;
        faults.AddRange(Faults(whole));
        RefusedException.ThrowIfAny([.. faults.Select(fault => Fault.At(new Source { File = file }, fault.Key, fault.Cause))]);
        (whole.Extends, whole.Revision, whole.BuiltIn) = ("", "", false);
        whole.Revision = Fingerprint.Of(whole);
        return whole;
    }

    private static bool IsNamesake(SpecificationLimit one, SpecificationLimit other) =>
        Spelling.Key(one.Name) == Spelling.Key(other.Name);

    private static void Inherit(Specification whole, Specification parent)
    {
        whole.Limits.AddRange(
            [.. parent.Limits.Where(old => !whole.Limits.Any(limit => IsNamesake(old, limit))).Select(old => old.Clone())]);

        // Limits that were changed must not pass for the source's own.
        var unchanged = whole.Limits.All(parent.Limits.Contains);
        whole.Source = whole.Source.Length > 0
            ? whole.Source
            : unchanged ? parent.Source : $"{parent.Source}, changed by the lab";
        whole.Note = whole.Note.Length == 0 && unchanged ? parent.Note : whole.Note;
        if (whole.DecisionRule == DecisionRule.Unspecified)
        {
            whole.DecisionRule = parent.DecisionRule;
            if (!whole.HasGuardFactor && parent.HasGuardFactor)
            {
                whole.GuardFactor = parent.GuardFactor;
            }
        }
    }

    private static SpecificationLimit Spelt(SpecificationLimit written)
    {
        static string Spell(string name) => CompoundCatalogue.Find(name)?.Name ?? name;

        var limit = written.Clone();
        limit.Name = written.Compounds.Count == 0 ? Spell(written.Name) : written.Name;
        limit.Unit = ContentUnit.Find(written.Unit)?.Name ?? written.Unit;
        limit.Compounds.Clear();
        limit.Compounds.AddRange(written.Compounds.Select(Spell));
        limit.Weights.Clear();
        foreach (var (compound, weight) in written.Weights)
        {
            limit.Weights[Spell(compound)] = weight;
        }

        return limit;
    }

    // A limit in another unit, or of other terms, inherits nothing: the old bound would not mean the same.
    private static SpecificationLimit Merged(SpecificationLimit limit, SpecificationLimit? inherited)
    {
        if (inherited is null || limit.Compounds.Count > 0)
        {
            return limit;
        }

        var merged = inherited.Clone();
        if (limit.Unit.Length > 0 && limit.Unit != inherited.Unit)
        {
            merged.ClearMin();
            merged.ClearMax();
        }

        merged.MergeFrom(limit);
        return merged;
    }

    private static IEnumerable<(string Key, string Cause)> Faults(Specification whole)
    {
        (bool Holds, string Key, string Cause)[] rules =
        [
            (Spelling.Key(whole.Name).Length > 0 && whole.Name.Length <= LongestName && !whole.Name.Any(char.IsControl),
                "name", $"A specification needs a name of at most {LongestName} characters, on one line."),
            (whole.Limits.Count is > 0 and <= MostLimits, "limits", $"A specification has 1 to {MostLimits} limits."),
            (!whole.HasGuardFactor || whole.GuardFactor is > 0 and <= 10, "guard_factor", "It must be above 0 and at most 10."),
            (!whole.HasGuardFactor || whole.DecisionRule == DecisionRule.GuardBand,
                "guard_factor", "Simple acceptance has no guard band."),
            .. whole.Limits.SelectMany(limit => Rules(limit).Select(rule => (rule.Holds, $"limits, {limit.Name}", rule.Cause))),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => (rule.Key, rule.Cause));
    }

    private static (bool Holds, string Cause)[] Rules(SpecificationLimit limit) =>
    [
        (Spelling.Key(limit.Name).Length > 0, "A limit needs the name of a compound or a sum."),
        (limit.HasMin || limit.HasMax, "It needs a min or a max."),
        (limit.Min >= 0 && limit.Max >= 0 && double.IsFinite(limit.Min + limit.Max), "A limit is a number of zero or more."),
        (!limit.HasMin || !limit.HasMax || limit.Min <= limit.Max, "Its min is above its max."),
        (ContentUnit.Find(limit.Unit) is not null, (limit.Unit.Length > 0 ? $"Unknown unit '{limit.Unit}'." : "It needs a unit.")
            + $" Known: {string.Join(", ", ContentUnit.All.Select(unit => unit.Name))}."),
        (limit.Compounds.DistinctBy(Spelling.Key).Count() == limit.Compounds.Count, "A compound stands twice in the sum."),
        (limit.Weights.All(weight => limit.Compounds.Contains(weight.Key) && weight.Value > 0 && double.IsFinite(weight.Value)),
            "A weight is a number above zero, for one of the sum's compounds."),
    ];

    private static List<Specification> ReadBuiltIn()
    {
        const string file = "specifications.yaml";
        using var reader = new StreamReader(typeof(SpecificationFile).Assembly.GetManifestResourceStream(file)
            ?? throw new InvalidOperationException($"{file} is not embedded."));
        var all = new List<Specification>();
        foreach (var written in ProtoYaml.Parse<ListSpecificationsResponse>(reader.ReadToEnd(), file).Specifications)
        {
            all.Add(Complete(written, all.Named(written.Extends), file));
            all[^1].BuiltIn = true;
        }

        return all;
    }
}
