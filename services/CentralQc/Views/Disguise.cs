using Congener.Central.V1;
using Congener.CentralQc.Members;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.CentralQc.Views;

/// <summary>Takes away what would tell a lab who another one is. The views are worked from what is left.</summary>
internal static class Disguise
{
    /// <summary>Changes the digests.</summary>
    public static List<Digest> For(Audience audience, List<Digest> digests)
    {
        // The name of a lab's own method is as good as the lab's.
        var known = digests.Where(digest => audience.Knows(digest.Receipt.Lab)).Select(digest => digest.Receipt.Method)
            .ToHashSet();
        var shown = digests.FindAll(digest => known.Contains(digest.Receipt.Method));
        foreach (var lab in shown.Where(digest => !audience.Knows(digest.Receipt.Lab)).GroupBy(digest => digest.Receipt.Lab))
        {
            foreach (var (place, instrument) in lab.GroupBy(digest => Spelling.Key(digest.Receipt.Instrument)).Index().ToList())
            {
                foreach (var digest in instrument)
                {
                    (digest.Receipt.Instrument, digest.Receipt.BatchId) = (Invariant($"instrument {place + 1}"), "");
                    foreach (var point in digest.Controls)
                    {
                        point.BatchId = "";
                    }
                }
            }
        }

        return shown;
    }

    /// <summary>The office may have named the lab in its reason. Changes the round.</summary>
    public static Round For(Audience audience, Round round)
    {
        foreach (var left in round.Levels.SelectMany(level => level.Exclusions)
            .Where(left => left.User.Length > 0 && !audience.Knows(left.Lab)))
        {
            left.Reason = "by the centre's decision";
        }

        return round;
    }
}
