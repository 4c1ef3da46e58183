using Congener.Central.V1;
using Congener.Compliance.V1;

namespace Congener.CentralQc.Views;

/// <summary>How often each lab's checks failed in the batches that it approved.</summary>
public static class FailureRates
{
    public static IEnumerable<FailureRate> Of(IReadOnlyList<Digest> digests) =>
        from lab in digests.GroupBy(digest => digest.Receipt.Lab).OrderBy(lab => lab.Key, StringComparer.Ordinal)
        from kind in lab.SelectMany(digest => digest.Checks).Select(tally => tally.Kind).Append(CheckKind.Unspecified).Distinct()
            .Order()
        select Rate(lab, kind);

    private static FailureRate Rate(IGrouping<string, Digest> lab, CheckKind kind)
    {
        var rate = new FailureRate { Lab = lab.Key, Kind = kind };
        var all = kind == CheckKind.Unspecified;
        foreach (var digest in lab)
        {
            var tallies = digest.Checks.Where(tally => all ? tally.Kind != CheckKind.Conformity : tally.Kind == kind).ToList();
            if (all || tallies.Count > 0)
            {
                rate.Assessed += tallies.Sum(tally => tally.Assessed);
                rate.Warned += tallies.Sum(tally => tally.Warned);
                rate.Failed += tallies.Sum(tally => tally.Failed);
                rate.Batches++;
                rate.FailedBatches += tallies.Exists(tally => tally.Failed > 0) ? 1 : 0;
                rate.AmendedBatches += digest.Receipt.Approval > 1 ? 1 : 0;
            }
        }

        return rate.With(
            rate.Assessed > 0 ? 100.0 * rate.Failed / rate.Assessed : null, (one, percent) => one.FailedPercent = percent);
    }
}
