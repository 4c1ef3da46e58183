using Congener.Central.V1;
using Congener.Metrology.Interlab;

namespace Congener.CentralQc.Rounds;

/// <summary>Mandel's statistics and the tests of Cochran and Grubbs, in one pass over the labs that count.</summary>
internal static class ConsistencyTests
{
    public static void Apply(RoundLevel level, List<LabResult> labs)
    {
        var cells = labs.ConvertAll(lab => LabCell.Of(lab.Values));
        if (OutlierTests.Cochran(cells) is { } cochran)
        {
            var (count, size) = (cells.Count(cell => cell.Count > 1), LabCell.UsualCount(cells));
            Add(OutlierTestKind.Cochran, cochran, Limits(alpha => CriticalValues.Cochran(count, size, alpha)));
            level.MandelKLimits = Limits(alpha => CriticalValues.MandelK(count, size, alpha));
            foreach (var (lab, k) in labs.Zip(Mandel.K(cells)))
            {
                lab.With(k, (one, value) => (one.MandelK, one.MandelKVerdict) = (value, Judge(value, level.MandelKLimits)));
            }
        }

        if (OutlierTests.Grubbs(cells, high: false) is not { } low || OutlierTests.Grubbs(cells, high: true) is not { } high)
        {
            return;
        }

        level.MandelHLimits = Limits(alpha => CriticalValues.MandelH(cells.Count, alpha));
        foreach (var (lab, h) in labs.Zip(Mandel.H(cells)))
        {
            lab.With(h, (one, value) => (one.MandelH, one.MandelHVerdict) = (value, Judge(Math.Abs(value), level.MandelHLimits)));
        }

        var single = Limits(alpha => CriticalValues.Grubbs(cells.Count, alpha));
        Add(OutlierTestKind.GrubbsLow, low, single);
        Add(OutlierTestKind.GrubbsHigh, high, single);

        // One outlier would make its neighbour look like a second.
        if (Math.Max(low.Statistic, high.Statistic) <= single.Outlier && cells.Count <= GrubbsPairDistribution.MostLabs
            && OutlierTests.GrubbsPair(cells, high: false) is { } twoLow
            && OutlierTests.GrubbsPair(cells, high: true) is { } twoHigh)
        {
            var pair = Limits(alpha => GrubbsPairDistribution.Critical(cells.Count, alpha));
            Add(OutlierTestKind.GrubbsTwoLow, twoLow, pair, side: -1);
            Add(OutlierTestKind.GrubbsTwoHigh, twoHigh, pair, side: -1);
        }

        void Add(OutlierTestKind kind, Suspicion found, CriticalPair limits, int side = 1) => level.Tests.Add(new OutlierTest
        {
            Kind = kind,
            Labs = { found.Cells.Select(place => labs[place].Lab) },
            Statistic = found.Statistic,
            Limits = limits,
            Verdict = Judge(found.Statistic, limits, side),
        });
    }

    private static CriticalPair Limits(Func<double, double> at) =>
        new() { Straggler = at(CriticalValues.Straggler), Outlier = at(CriticalValues.Outlier) };

    private static Consistency Judge(double statistic, CriticalPair limits, int side = 1) =>
        side * statistic > side * limits.Outlier ? Consistency.Outlier
        : side * statistic > side * limits.Straggler ? Consistency.Straggler
        : Consistency.Consistent;
}
