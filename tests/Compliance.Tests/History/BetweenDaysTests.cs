using Congener.Compliance.History;
using Congener.Compliance.V1;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.History;

public class BetweenDaysTests
{
    private const string Next = "2026-03-03";

    [Theory]
    [InlineData(100, 1, 6.025, Pass)]
    [InlineData(100, 6.0248, 6.025, Pass)]
    [InlineData(100, 6.0249, 6.025, Fail)]
    [InlineData(20, 8.008, 8.008, Pass)]
    [InlineData(20, 8.009, 8.008, Fail)]
    public void Two_days_agree_within_the_critical_difference(double mean, double apart, double limit, Verdict verdict)
    {
        var (low, high) = (mean * (1 - (apart / 200)), mean * (1 + (apart / 200)));
        var check = new Bench(Bench.Mi).Sample(low, low).Sample(high, high).On(Next).Check(CheckKind.IntermediatePrecision);
        Assert.Equal(verdict, check.Verdict);
        Assert.Equal(limit, check.Limit, 5e-4);
    }

    [Theory]
    [InlineData(Bench.Day, "B", Pass)]
    [InlineData(Bench.Day, "a", NotAssessed)]
    [InlineData(Bench.Day, "", NotAssessed)]
    public void Another_operator_is_enough_and_a_plain_repeat_is_not(string date, string by, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(100, 100).On(Bench.Day, "A").Sample(101, 101).On(date, by);
        Assert.Equal(verdict, bench.Check(CheckKind.IntermediatePrecision).Verdict);
    }

    [Theory]
    [InlineData(10, "B", Pass)]
    [InlineData(28, "B", Pass)]
    [InlineData(28.01, "B", Fail)]
    [InlineData(10, "A", NotAssessed)]
    [InlineData(28.01, "A", Fail)]
    public void Reproducibility_takes_another_day_and_another_operator(double apart, string by, Verdict verdict)
    {
        var (low, high) = (1 - (apart / 200), 1 + (apart / 200));
        var bench = new Bench(Bench.Gost).Sample(low, low).On(Bench.Day, "A").Sample(high, high).On(Next, by);
        Assert.Equal(verdict, bench.Check(CheckKind.Reproducibility).Verdict);
        Assert.Empty(bench.Checks(CheckKind.IntermediatePrecision));
    }

    [Fact]
    public void A_result_that_was_not_accepted_is_not_compared() => Assert.Equal(
        NotAssessed, new Bench(Bench.Mi).Sample(90, 110).Sample(100, 100).On(Next)
            .Check(CheckKind.IntermediatePrecision).Verdict);

    [Theory]
    [InlineData("LOT-7", "lot-7", Fail)]
    [InlineData("LOT-7", "LOT-8", NotAssessed)]
    [InlineData("", "", NotAssessed)]
    public void Batches_are_joined_by_sample_id_and_never_by_name(string first, string second, Verdict verdict)
    {
        var earlier = Batch(1, 100, Bench.Day).With(made => made.SampleId = first);
        var later = Batch(2, 120, Next, earlier).With(made => made.SampleId = second);
        Assert.Equal(verdict, later.Check(CheckKind.IntermediatePrecision).Verdict);
    }

    [Fact]
    public void Injections_submitted_again_are_judged_as_the_first_time_and_are_no_second_failure()
    {
        var first = Batch(1, 100, Bench.Day);
        var second = Batch(2, 120, Next, first);
        var firstAgain = Batch(3, 100, "2026-03-09", first, second)
            .With(made => made.Provenance.Evidence = first.Last.Provenance.Evidence);
        var secondAgain = Batch(3, 120, "2026-03-09", first, second)
            .With(made => made.Provenance.Evidence = second.Last.Provenance.Evidence);
        Assert.Equal(NotAssessed, firstAgain.Check(CheckKind.IntermediatePrecision).Verdict);
        Assert.Equal(Remedy.Repeat, secondAgain.Check(CheckKind.IntermediatePrecision).Remedy);
        Assert.Equal(Remedy.FindCause, Batch(3, 140, "2026-03-09", first, second).Check(CheckKind.IntermediatePrecision).Remedy);
    }

    [Fact]
    public void A_spiked_portion_is_not_a_second_result_for_its_sample()
    {
        var spiked = Batch(2, 200, Next, Batch(1, 100, Bench.Day)).Rows(row => row.SpikeOf = "T");
        Assert.Equal(NotAssessed, spiked.Check(CheckKind.IntermediatePrecision).Verdict);
    }

    [Fact]
    public void A_result_from_before_the_method_changed_its_unit_is_not_compared()
    {
        var earlier = Batch(1, 100, Bench.Day).With(made => made.Results[0].Unit = "g/hL AA");

        Assert.Equal(NotAssessed, Batch(2, 100, Next, earlier).Check(CheckKind.IntermediatePrecision).Verdict);
    }

    private static Bench Batch(int submission, double value, string date, params Bench[] earlier)
    {
        var history = new LabHistory { SameSamples = [.. earlier.SelectMany(bench => bench.Assess().Results)] };
        return new Bench(Bench.Mi, submission) { History = history }
            .Sample(value, value).On(date).With(made => made.SampleId = "LOT-7");
    }
}
