using Congener.Compliance.V1;

namespace Congener.Compliance.Checks;

/// <summary>A failed control is repeated once. A second failure in a row needs its cause found and removed.</summary>
internal static class Repeats
{
    public static bool Counts(Check check) => check is
    {
        Verdict: Verdict.Pass or Verdict.Fail,
        Kind: CheckKind.Repeatability or CheckKind.IntermediatePrecision or CheckKind.Reproducibility or CheckKind.Trueness
            or CheckKind.Spike or CheckKind.DuplicateArea or CheckKind.DuplicateHeight or CheckKind.DuplicateRetention,
    };

    /// <param name="earlier">Determinations of the same material, oldest first.</param>
    public static void Apply(ResultAssessed result, IReadOnlyList<ResultAssessed> earlier)
    {
        foreach (var check in result.Checks.Where(Counts))
        {
            var before = earlier.SelectMany(other => other.Checks)
                .LastOrDefault(other => Counts(other) && other.Kind == check.Kind && other.Compound == check.Compound);
            if (check.Verdict == Verdict.Fail)
            {
                check.Remedy = before is { Verdict: Verdict.Fail } ? Remedy.FindCause : Remedy.Repeat;
            }
            else if (before is { Remedy: Remedy.Repeat })
            {
                before.Remedy = Remedy.Repeated;
            }
        }
    }
}
