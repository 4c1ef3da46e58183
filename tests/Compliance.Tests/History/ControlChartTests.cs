using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.History;

public class ControlChartTests
{
    // Of a mean of two at 100 mg/L AA under МИ: √(2.5² − 1.8² / 2).
    private static readonly double Sd = Math.Sqrt(4.63);

    [Theory]
    [InlineData(new[] { 1.0 }, Pass, "")]
    [InlineData(new[] { 2.0 }, Pass, "")]
    [InlineData(new[] { 3.0 }, Warning, "")]
    [InlineData(new[] { -3.01 }, Fail, "1-3s")]
    [InlineData(new[] { 2.1, 2.1 }, Fail, "2-2s")]
    [InlineData(new[] { 2.1, -2.1 }, Warning, "")] // R-4s holds within a run only.
    [InlineData(new[] { 1.1, 1.1, 1.1, 1.1 }, Fail, "4-1s")]
    [InlineData(new[] { .1, .1, .1, .1, .1, .1, .1, .1, .1, .1 }, Fail, "10x")]
    [InlineData(new[] { 1.9, 1.9, 0.9, 1.9, 1.9 }, Fail, "CUSUM high")]
    [InlineData(new[] { 9.0, 0.6 }, Pass, "")] // The sums start afresh after a rejection.
    public void A_control_is_judged_with_those_of_earlier_batches(double[] scores, Verdict verdict, string rejections)
    {
        var last = Series(scores)[^1];
        Assert.Equal(verdict, last.Check(CheckKind.ControlChart).Verdict);
        Assert.Equal(scores[^1], last.Check(CheckKind.ControlChart).Observed, 1e-9);
        Assert.Equal(rejections, string.Join(", ", last.Assess().Results[0].ControlPoints[0].Rejections));
    }

    [Fact]
    public void Two_levels_on_opposite_sides_in_one_run_break_R_4s()
    {
        var bench = new Bench(Bench.Mi).Control("low", 100, 105, 105).Control("high", 1000, 950, 950);
        Assert.Equal(["R-4s"], bench.Assess().Results[1].ControlPoints[0].Rejections);
    }

    [Theory]
    [InlineData(2.834, Pass)]
    [InlineData(3.686, Warning)]
    [InlineData(3.69, Fail)]
    public void The_range_chart_has_the_limits_of_duplicates(double range, Verdict verdict) => Assert.Equal(
        verdict, new Bench(Bench.Mi).Control(100, 100 - (0.9 * range), 100 + (0.9 * range))
            .Check(CheckKind.ControlChart).Verdict);

    [Fact]
    public void Samples_are_marked_from_a_rejected_control_until_it_is_repeated_in_control()
    {
        var bench = new Bench(Bench.Mi).Sample(50, 50).Control(100, 110, 110).Sample(50, 50)
            .Control("other", 200, 200, 200).Sample(50, 50)
            .Control(100, 100, 100).Sample(50, 50);
        var samples = bench.Assess().Results.Where(result => result.Determination.Role == Role.Sample).ToList();
        Assert.Equal([false, true, true, false], samples.Select(sample => sample.Determination.Results[0].OutOfControl));
        Assert.Equal([false, true, true, false], samples.Select(sample => sample.Checks.Any(check => check.Verdict == Fail)));
    }

    [Theory]
    [InlineData(new[] { 4.0 }, true)]
    [InlineData(new[] { 4.0, 0 }, false)]
    public void The_state_carries_into_a_batch_with_no_control(double[] scores, bool marked) =>
        Assert.Equal(marked, After(Series(scores)).Sample(50, 50).Result().OutOfControl);

    [Fact]
    public void A_control_that_is_submitted_twice_is_one_point()
    {
        var first = Series([2.1]);
        var again = After(first).Control(100, 105, 105)
            .With(made => made.Provenance.Evidence = first[0].Last.Provenance.Evidence);
        Assert.Equal(Warning, again.Check(CheckKind.ControlChart).Verdict);
    }

    [Fact]
    public void A_method_with_no_precision_figures_charts_the_bias_and_judges_nothing()
    {
        var bench = new Bench("spirits").Control(100, 150, 150).Sample(50, 50);
        Assert.Equal((NotAssessed, false), (bench.Check(CheckKind.ControlChart).Verdict, bench.Result().OutOfControl));
        Assert.Equal(50, bench.Assess().Results[0].ControlPoints[0].BiasPercent, 1e-9);
    }

    [Theory]
    [InlineData(1.01, false, Pass)]
    [InlineData(1.05, false, Pass)]
    [InlineData(0.949, false, Fail)]
    [InlineData(0.949, true, NotAssessed)]
    public void A_factor_drifts_from_the_mean_of_those_on_the_same_column(double factor, bool newColumn, Verdict verdict)
    {
        static DutyDone Made(string date, double value) =>
            new() { Duty = CheckKind.CalibrationDue, Date = date, Evidence = date, Factors = { ["methanol"] = value } };

        var log = new LogEntry { Occurrence = newColumn ? Occurrence.ColumnChange : Occurrence.ReagentLot, Date = "2026-02-20" };
        var bench = new Bench("{name: ours, extends: spirits, checks: {factor_drift: {max: 5}}}")
        {
            History = new() { Duties = [Made("2026-01-01", 0.9), Made("2026-02-01", 1.1)], Instrument = new() { Log = { log } } },
        };
        bench.Calibration.Factors[0].Value = factor;
        Assert.Equal(verdict, bench.Check(CheckKind.FactorDrift).Verdict);
    }

    private static Bench After(List<Bench> earlier) => new(Bench.Mi, earlier.Count + 1)
    {
        History = new() { Controls = [.. earlier.SelectMany(bench => bench.Assess().Results)] },
    };

    private static List<Bench> Series(double[] scores)
    {
        var batches = new List<Bench>();
        foreach (var score in scores)
        {
            batches.Add(After(batches).Control(100, 100 + (score * Sd), 100 + (score * Sd)));
        }

        return batches;
    }
}
