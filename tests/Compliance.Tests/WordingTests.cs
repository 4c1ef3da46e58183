using Congener.Acquisition.V1;
using Congener.Compliance.Analyses;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Tests;

public class WordingTests
{
    [Theory]
    [InlineData(0, "< 8.00", Standing.BelowRange)]
    [InlineData(7.999, "< 8.00", Standing.BelowRange)]
    [InlineData(8, "8.00 ± 0.59", Standing.Quantified)]
    [InlineData(9.996, "10.0 ± 0.7", Standing.Quantified)]
    [InlineData(23.65, "23.7 ± 1.8", Standing.Quantified)]
    [InlineData(40, "40.0 ± 3.0", Standing.Quantified)]
    [InlineData(40.01, "40.0 ± 2.1", Standing.Quantified)]
    [InlineData(99.96, "100 ± 5", Standing.Quantified)]
    [InlineData(1234.5, "1235 ± 64", Standing.Quantified)]
    [InlineData(4000, "4000 ± 208", Standing.Quantified)]
    [InlineData(4000.1, "> 4000", Standing.AboveRange)]
    public void MI_rounds_to_three_digits_then_whole_numbers_and_takes_its_row_by_the_unrounded_mean(
        double value, string reported, Standing standing)
    {
        var result = new Bench(Bench.Mi).Sample(value, value).Result();
        Assert.Equal((reported, standing, value), (result.Reported, result.Standing, result.Value));
    }

    [Theory]
    [InlineData(0.5, "0.50 ± 0.10")]
    [InlineData(0.0623, "0.062 ± 0.012")]
    [InlineData(0.4985, "0.50 ± 0.10")]
    [InlineData(2.5, "2.50 ± 0.50")]
    [InlineData(0.029, "< 0.03")]
    [InlineData(3.01, "> 3.0")]
    public void GOST_bound_is_a_share_of_the_result_and_not_the_0_018_misprinted_in_8_4(double value, string reported) =>
        Assert.Equal(reported, new Bench(Bench.Gost).Sample(value, value).Result().Reported);

    [Theory]
    [InlineData("external-standard", 2.675, "2.68")]
    [InlineData("external-standard", 4995.7, "5000")]
    [InlineData("spirits", 2.675, "2.68 ± 0.29")]
    [InlineData("spirits", 4995.7, "5000 ± 550")]
    [InlineData("spirits", 93.6, "94 ± 10")]
    [InlineData("spirits", 0, "not detected")]
    public void A_method_with_no_figures_gives_three_digits_or_two_of_U(string method, double value, string reported) =>
        Assert.Equal(reported, new Bench(method).Sample(value, value).Result().Reported);

    [Theory]
    [InlineData("spirits", 0.5, 1.21, "< 1.3")]
    [InlineData("spirits", 0, 1.21, "not detected")]
    [InlineData("spirits", 1.21, 1.21, "1.21 ± 0.13")]
    [InlineData(Bench.Mi, 0.5, 1.21, "< 8.00")]
    [InlineData(Bench.Mi, 0, 20, "< 20")] // Too noisy to show "< 8.00".
    [InlineData(Bench.Mi, 12, 20, "< 20")]
    public void Below_the_limit_of_quantitation_no_figure_is_stated(string method, double value, double limit, string reported) =>
        Assert.Equal(
            reported,
            new Bench(method).Sample(value, value).With(made => made.Results[0].QuantitationLimit = limit).Result().Reported);

    [Theory]
    [InlineData("spirits")]
    [InlineData(Bench.Mi)]
    public void Not_detected_is_no_warning(string method) => Assert.DoesNotContain(
        new Bench(method).Sample(0, 0).Assess().Results[0].Checks, check => check.Verdict is Verdict.Warning or Verdict.Fail);

    [Fact]
    public void Replicates_that_disagree_keep_their_value_and_are_not_accepted()
    {
        var result = new Bench(Bench.Mi).Sample(90, 110).Result();
        Assert.Equal(("not accepted", 100, false), (result.Reported, result.Value, result.HasStatedUncertainty));
    }

    [Fact]
    public void A_blank_is_not_held_to_the_range() =>
        Assert.Equal("4.45", new Bench(Bench.Mi).Add(Role.Blank, "WES", 4.445, 4.445).Result().Reported);

    [Fact]
    public void A_blocked_sample_fails_the_batch_with_its_reason()
    {
        var bench = new Bench("spirits").Sample(5, 5).With(made => made.Results[0].ClearValue());
        bench.Last.Results[0].Blocked = "There is no ethanol peak.";
        var check = bench.Check(CheckKind.UsableInjection);
        Assert.Equal((Verdict.Fail, "There is no ethanol peak."), (check.Verdict, check.Note));
        Assert.Equal(("blocked", AnalysisState.Failed), (bench.Result().Reported, bench.Assess().Batch.Summary.State));
    }

    [Theory]
    [InlineData(10, false, "10.0 ± 1.1")]
    [InlineData(10, true, "≥ 10.0")]
    [InlineData(12, false, "not accepted")]
    public void A_sum_is_no_surer_than_its_terms(double second, bool incomplete, string reported)
    {
        var bench = new Bench("{name: ours, extends: spirits, checks: {repeatability: {max: 5}}}") { Compound = "isobutanol" };
        bench.Sample(10, second).Last.Sums.Add(new Result { Compound = "fusel oil", Value = 10 });
        bench.Last.Sums[0].MissingTerms.Add(incomplete ? ["1-butanol"] : []);
        Assert.Equal(reported, bench.Assess().Results[0].Determination.Sums[0].Reported);
    }

    [Theory]
    [InlineData(false, "not detected")]
    [InlineData(true, "≥ 0")]
    public void A_sum_is_not_detected_only_if_every_term_was_looked_for(bool incomplete, string reported)
    {
        var bench = new Bench("{name: ours, extends: spirits}") { Compound = "isobutanol" };
        bench.Sample(0, 0).Last.Sums.Add(new Result { Compound = "fusel oil", Value = 0 });
        bench.Last.Sums[0].MissingTerms.Add(incomplete ? ["1-butanol"] : []);
        Assert.Equal(reported, bench.Assess().Results[0].Determination.Sums[0].Reported);
    }

    [Fact]
    public void Notes_tell_of_exclusions_edits_and_a_file_used_twice()
    {
        var run = new Run { Id = "r", File = new() { Name = "a.cdf" } };
        var batch = new Batch
        {
            Injections =
            {
                new Injection { Name = "A", Run = run },
                new Injection { Name = "B", Run = run },
                new Injection { Name = "C", Exclude = "air" },
            },
        };
        Assert.Equal(
            [
                "Injection 3 (C) is excluded: air.",
                "Injections 1 (A), 2 (B) are one and the same file, a.cdf.",
                "The peaks of injection 1 (A) were edited by hand: split.",
                "The peaks of injection 2 (B) were edited by hand: split.",
            ],
            AnalysisNotes.Of(batch, [new PeaksEdited { RunId = "r", Reason = "split" }]));
    }

    [Fact]
    public void A_sum_with_a_term_above_its_range_is_a_bound()
    {
        var bench = new Bench("{name: ours, extends: spirits, ranges: [{from: 1, to: 1000}]}") { Compound = "isobutanol" };
        bench.Sample(2500, 2500).And("1-butanol", 20, 20).Last.Sums.Add(new Result { Compound = "fusel oil", Value = 2520 });

        var sum = bench.Assess().Results[0].Determination.Sums[0];

        Assert.Equal(("> 1020", Standing.AboveRange), (sum.Reported, sum.Standing));
    }

    [Fact]
    public void A_small_uncertainty_is_not_rounded_to_zero() => Assert.Equal(
        "150.0 ± 0.3",
        new Bench("{name: ours, extends: spirits, ranges: [{from: 1, uncertainty_percent: 0.2}]}").Sample(150, 150)
            .Result().Reported);

    [Fact]
    public void A_strength_that_looks_like_a_fraction_is_noted()
    {
        var notes = AnalysisNotes.Of(new Batch { Injections = { new Injection { Name = "Gin", Abv = 0.4 } } }, []).ToList();

        Assert.StartsWith("The strength of 'Gin' is taken as 0.4 %vol.", Assert.Single(notes));
        RussianNotes.AssertTranslated(notes);
    }
}
