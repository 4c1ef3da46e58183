using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;
using static System.FormattableString;

namespace Congener.Compliance.Audit;

/// <summary>
/// The values of a batch that an auditor follows. What was typed is given in full, and what was computed to 7 digits.
/// </summary>
internal static class BatchFacts
{
    public static string Label(Batch batch, int injection) => batch.Injections.ElementAtOrDefault(injection - 1) is { } row
        ? Invariant($"injection {injection} ({row.Name})")
        : Invariant($"injection {injection}");

    public static IEnumerable<Fact> Sheets(Batch batch) =>
    [
        .. Facts.Of(batch, "", "injections", "solutions", "sheets", "source"),
        .. batch.Solutions.SelectMany(row => About(SubjectKind.Solution, row.Name, Weighing(row))),
        .. batch.Injections.SelectMany((row, index) => OfInjection(batch, index + 1, Facts.Of(row, "", "source", "id"))),
        .. batch.Sheets.Select(sheet => new Fact($"SHA-256 of {sheet.Name}", sheet.Sha256)),
    ];

    public static IEnumerable<Fact> Peaks(IEnumerable<Peak> peaks) => peaks.Select(peak => new Fact(
        Invariant($"peak at {peak.RetentionMin:F3} min"),
        (peak.Compound.Length > 0 ? peak.Compound + ", " : "")
            + Invariant($"area {Brief(peak.Area)}, {peak.StartMin:F3} to {peak.EndMin:F3} min")));

    public static IEnumerable<Fact> Areas(Batch batch, IEnumerable<IdentifiedInjection> injections) =>
        injections.SelectMany(injection => OfInjection(batch, injection.Injection,
        [
            .. injection.Blocked.Length > 0 ? [new Fact("blocked", injection.Blocked)] : Array.Empty<Fact>(),
            .. injection.Compounds.Select(
                peak => Measured($"area of {peak.Compound}", peak.Blocked.Length == 0, peak.Area, "", peak.Blocked)),
        ]));

    public static IEnumerable<Fact> Calibration(CalibrationRecord? record) => record is null ? [] :
    [
        .. record.Factors.Select(
            factor => Measured($"factor of {factor.Compound}", factor.HasValue, factor.Value, "", factor.Blocked)),
        .. record.Factors.Where(factor => factor.Intercept != 0)
            .Select(factor => new Fact($"intercept of {factor.Compound}", Brief(factor.Intercept))),
        .. record.Solutions.SelectMany(solution => About(SubjectKind.Solution, solution.Name, solution.Contents.Select(content =>
            Measured($"assigned {content.Compound} in {solution.Name}", content.HasValue, content.Value, content.Unit, "none")))),
    ];

    public static IEnumerable<Fact> Values(Determination? made) => made is null ? [] : About(
        SubjectKind.Result, made.Name,
        made.Results.Concat(made.Sums)
            .Select(result => Measured(result.Compound, result.HasValue, result.Value, result.Unit, result.Blocked)));

    public static IEnumerable<Fact> Assessed(ResultAssessed? assessed)
    {
        if (assessed is not { Determination: var made })
        {
            return [];
        }

        var reported = made.Results.Concat(made.Sums)
            .Select(result => new Fact(
                $"{result.Compound}, reported in {result.Unit}",
                result.Reported + (result.Doubts.Count > 0 ? ", in doubt" : "")));
        return About(SubjectKind.Result, made.Name, reported.Concat(Verdicts(assessed.Checks)));
    }

    public static IEnumerable<Fact> Outcome(BatchAssessed? assessed) =>
        [.. Facts.Of(assessed?.Summary, "", "batch_id"), .. Verdicts(assessed?.Checks ?? [])];

    private static IEnumerable<Fact> Weighing(SolutionComponent row)
    {
        var what = $"solution {row.Name}, {row.Component}";
        return Facts.Of(row, what, "name", "component", "amount", "unit", "source")
            .Prepend(new Fact(what, row.HasAmount ? Invariant($"{row.Amount} {row.Unit}") : "listed"));
    }

    private static IEnumerable<Fact> Verdicts(IEnumerable<Check> checks) => checks.Select(check =>
    {
        string[] parts = [$"check of {Facts.Words(check.Kind.ToString())}", check.Name, check.Compound];
        return new Fact(string.Join(", ", parts.Where(part => part.Length > 0)), Facts.Words(check.Verdict.ToString()));
    });

    // Known by its number, so that a renamed sample shows as one change.
    private static IEnumerable<Fact> OfInjection(Batch batch, int number, IEnumerable<Fact> facts) => About(
        SubjectKind.Result, batch.Injections.ElementAtOrDefault(number - 1)?.Name ?? "",
        facts.Select(fact =>
            fact with { Key = Invariant($"injection {number}, {fact.Key}"), What = $"{Label(batch, number)}, {fact.What}" }));

    private static IEnumerable<Fact> About(SubjectKind kind, string name, IEnumerable<Fact> facts)
    {
        var subject = new AuditSubject { Kind = kind, Name = name };
        return facts.Select(fact => fact with { About = subject });
    }

    private static Fact Measured(string what, bool known, double value, string unit, string otherwise) =>
        new(what, known ? $"{Brief(value)} {unit}".TrimEnd() : otherwise);

    private static string Brief(double value) => Rounding.Brief(value, 7);
}
