using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>What became of a determination's peaks: which were fitted, and which are blocked.</summary>
public static class PeakWords
{
    /// <summary>The compounds whose area was fitted in any of its injections, in order of elution; empty if none was.</summary>
    public static string Fitted(
        this Vocabulary words, Analysis analysis, Determination determination, MethodDefinition? method = null) => string.Join(
        ", ",
        determination.Injections.SelectMany(number => analysis.Injections.ElementAtOrDefault(number - 1)?.Compounds ?? [])
            .Where(found => found.Peak is { Fitted: true }).OrderBy(found => found.Peak.RetentionMin)
            .Select(found => words.Compound(found.Compound, method)).Distinct());

    /// <summary>For each determination and cause: a result, and the compounds, unless it blocks all of several.</summary>
    public static IEnumerable<(Result First, string Compounds)> Blocked(
        this Vocabulary words, IEnumerable<Result> results, MethodDefinition? method = null) =>
        from determination in results.GroupBy(result => (result.Name, result.Role, result.Determination))
        from cause in determination.Where(result => result.Blocked.Length > 0).GroupBy(result => result.Blocked)
        let whole = cause.Count() == determination.Count() && cause.Count() > 1
        select (cause.First(), whole ? "" : string.Join(", ", cause.Select(result => words.Compound(result.Compound, method))));
}
