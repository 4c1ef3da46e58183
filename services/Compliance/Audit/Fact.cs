using Congener.Compliance.V1;

namespace Congener.Compliance.Audit;

/// <summary>One value of a record, in words.</summary>
/// <param name="Key">The same for the same value in another revision.</param>
public sealed record Fact(string Key, string Text)
{
    /// <summary>What a reader calls it.</summary>
    public string What { get; init; } = Key;

    public double? Number { get; init; }

    /// <summary>A zero or a "no" that nobody set. It is news only against another value.</summary>
    public bool IsDefault { get; init; }

    /// <summary>The sample or solution that it is about, if any.</summary>
    public AuditSubject? About { get; init; }

    /// <summary>The facts that differ, new ones first in their own order. One side of a pair may be absent.</summary>
    /// <param name="tolerance">The relative difference at which numbers are still the same.</param>
    public static IEnumerable<(Fact? Old, Fact? New)> Differences(
        IEnumerable<Fact> old, IEnumerable<Fact> fresh, double tolerance = 0)
    {
        var (before, after) = (old.ToLookup(fact => fact.Key), fresh.ToLookup(fact => fact.Key));
        return after.Concat(before).Select(same => same.Key).Distinct()
            .SelectMany(key => Enumerable.Range(0, Math.Max(before[key].Count(), after[key].Count()))
                .Select(place => (Old: before[key].ElementAtOrDefault(place), New: after[key].ElementAtOrDefault(place))))
            .Where(pair => pair switch
            {
                (null, { IsDefault: true }) or ({ IsDefault: true }, null) => false,
                ({ Number: { } was }, { Number: { } now }) when double.IsFinite(was - now) =>
                    Math.Abs(was - now) > tolerance * Math.Max(Math.Abs(was), Math.Abs(now)),
                _ => pair.Old?.Text != pair.New?.Text,
            });
    }
}
