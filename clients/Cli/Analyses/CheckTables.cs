using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Cli.Analyses;

internal static class CheckTables
{
    /// <summary>A line for each kind of check.</summary>
    public static TextTable Summary(Analysis analysis) =>
        new TextTable("Checks", "check", "passed", "FAILED", "warnings", "inconclusive", "not assessed", "observed").Add(
            analysis.Checks.GroupBy(check => check.Kind).OrderBy(kind => kind.Key),
            kind =>
            [
                Words.Of(kind.Key), Count(kind, Verdict.Pass), Count(kind, Verdict.Fail), Count(kind, Verdict.Warning),
                Count(kind, Verdict.Inconclusive), Count(kind, Verdict.NotAssessed), Spans(kind),
            ]);

    public static TextTable Each(string title, IEnumerable<Check> checks) =>
        new TextTable(title, "verdict", "check", "name", "compound", "observed", "limit", "unit", "clause", "note").Add(
            checks.OrderBy(check => check.Verdict != Verdict.Fail),
            check =>
            [
                check.Verdict == Verdict.Fail ? "FAIL" : Words.Of(check.Verdict), Words.Of(check.Kind),
                ResultWords.Title(check.Name, check.Determination), check.Compound,
                Observed(check), Limit(check), check.Unit, check.Clause,
                $"{check.Note} {Vocabulary.English.Advise(check.Remedy)}".Trim(),
            ]);

    public static Cell Observed(Check check) => Cell.Of(check.HasObserved, check.Observed, check.ObservedDigits());

    public static Cell Limit(Check check) => Cell.Of(check.HasLimit, check.Limit, check.LimitDigits());

    private static Cell Count(IEnumerable<Check> checks, Verdict verdict) =>
        checks.Count(check => check.Verdict == verdict) is > 0 and var count ? count : "";

    // The span of the observed values, for each unit.
    private static string Spans(IEnumerable<Check> checks) => string.Join(
        "; ",
        checks.Where(check => check.HasObserved).GroupBy(check => check.Unit, check => check.Observed).Select(values =>
            $"{Span(values.Min(), values.Max(), CheckWords.LeastDigits(values.Key))} {values.Key}".TrimEnd()));

    private static string Span(double least, double most, int digits) =>
        string.Join(" to ", new[] { least, most }.Select(value => Rounding.Brief(value, digits)).Distinct());
}
