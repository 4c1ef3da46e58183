using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Compliance.Checks;

/// <summary>How every check compares what was observed with its limits. A value on a limit is within it.</summary>
internal static class Judging
{
    public const string NoLimit = "The method gives no limit.";

    // (10.3 − 10) / 0.1 is 3.000000000000007 in binary arithmetic.
    private const double Slack = 1e-9;

    public static bool Above(double value, double limit) =>
        value > limit + (double.IsFinite(limit) ? Slack * Math.Abs(limit) : 0);

    public static bool Below(double value, double limit) => Above(-value, -limit);

    /// <summary>The range of the values in percent of their mean; absent where that is not above zero.</summary>
    public static double? Spread(IReadOnlyCollection<double> values) =>
        values.Count > 1 && Descriptive.Mean(values) is > 0 and var mean ? 100 * Descriptive.Range(values) / mean : null;

    public static Check Open(CheckKind kind, string? clause, string unit = "", string compound = "", string name = "") => new()
    {
        Kind = kind,
        Clause = clause ?? "",
        Unit = unit,
        Compound = compound,
        Name = name,
        Verdict = Verdict.NotAssessed,
    };

    /// <summary>Against the rule's own limits.</summary>
    public static Check Judge(this Check check, double? observed, Rule? rule) => check.Judge(
        observed, rule is { HasMin: true } ? rule.Min : null, rule.Most(), rule?.WarnOnly ?? false);

    public static Check Judge(this Check check, double? observed, Window? window, bool warnOnly) => check.Judge(
        observed, window is { HasMin: true } ? window.Min : null, window is { HasMax: true } ? window.Max : null, warnOnly);

    /// <summary>Without an observed value or without a limit, the check is not assessed.</summary>
    public static Check Judge(this Check check, double? observed, double? min, double? max, bool warnOnly)
    {
        if (min is { } least)
        {
            check.Min = check.Limit = least;
        }

        if (max is { } most)
        {
            check.Max = most;
            check.Limit = min is { } other && observed - other < most - observed ? other : most;
        }

        if (observed is not { } value || !double.IsFinite(value))
        {
            return check.Unassessed("The batch does not give what it needs.");
        }

        check.Observed = value;
        return check.HasLimit
            ? check.Decide((check.HasMin && Below(value, check.Min)) || (check.HasMax && Above(value, check.Max)), warnOnly)
            : check.Unassessed(NoLimit);
    }

    public static Check Decide(this Check check, bool missed, bool warnOnly)
    {
        check.Verdict = !missed ? Verdict.Pass : warnOnly ? Verdict.Warning : Verdict.Fail;
        return check;
    }

    public static Check Unassessed(this Check check, string why)
    {
        (check.Verdict, check.Note) = (Verdict.NotAssessed, why);
        return check;
    }

    /// <summary>Takes back the verdict, whatever it was, where there is a reason to.</summary>
    public static Check Unless(this Check check, bool condition, string why) => condition ? check.Unassessed(why) : check;

    /// <summary>Takes back a pass that the input is too thin to support. A failure stands.</summary>
    public static Check NoPassIf(this Check check, bool condition, string why) =>
        check.Unless(condition && check.Verdict == Verdict.Pass, why);

    public static Check Noting(this Check check, string note)
    {
        check.Note = $"{note} {check.Note}".Trim();
        return check;
    }

    /// <summary>The check that misses by most, else one that is not assessed, else the one nearest to its limit.</summary>
    public static Check Worst(IEnumerable<Check> checks) => checks
        .OrderByDescending(check => check.Missed()).ThenBy(check => check.Verdict == Verdict.Pass)
        .ThenByDescending(check => Math.Abs(check.Observed - check.Limit) * (check.Missed() ? 1 : -1)).First();

    public static bool Missed(this Check check) => check.Verdict is Verdict.Fail or Verdict.Warning;
}
