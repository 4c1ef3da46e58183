using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Quantitation.V1;

namespace Congener.Documents.Tests.Wording;

public class ResultWordsTests
{
    private static Vocabulary English => Vocabulary.English;

    [Fact]
    public void A_budget_stands_beside_a_result_only_where_it_has_no_reported_uncertainty()
    {
        var old = new Result { Standing = Standing.Quantified, Value = 50, Budget = new() { Expanded = 1 } };
        var stated = new Result(old) { StatedUncertainty = 3 };
        var own = new Result(stated) { Uncertainty = 4, UncertaintyBasis = UncertaintyBasis.Lab };

        Assert.Equal(
            [(null, "", 1), (3, "method", null), (4, "lab", null)],
            new[] { old, stated, own }
                .Select(one => (one.ReportedUncertainty(), English.Basis(one), new Analysis().BudgetBeside(one)?.Expanded)));
        Assert.Null(new Analysis { Grounds = new() }.BudgetBeside(old));
    }

    [Fact]
    public void A_lower_bound_stands_beside_its_result_and_never_after_a_plus_minus()
    {
        var result = new Result
        {
            Standing = Standing.Quantified,
            Uncertainty = 1,
            UncertaintyBasis = UncertaintyBasis.LowerBound,
            Budget = new() { Expanded = 1, Lacks = { "the certificate" } },
        };

        Assert.Equal((null, result.Budget), (result.PlusMinus(), new Analysis { Grounds = new() }.BudgetBeside(result)));
        Assert.Equal(("50.0", ""), English.Found(new Check { Observed = 50, Uncertainty = 1, Limit = 100 }, result));
    }

    [Fact]
    public void The_legend_gives_the_coverage_factors_that_were_used()
    {
        static Result With(double factor) => new()
        {
            Standing = Standing.Quantified,
            Uncertainty = 1,
            UncertaintyBasis = UncertaintyBasis.Budget,
            Budget = new() { Expanded = 1, CoverageFactor = factor },
        };

        Assert.EndsWith("(k = 2,06 … 2,78).", Assert.Single(Vocabulary.Russian.Bases([With(2.776), With(2.06)])));
    }

    [Theory]
    [InlineData(1234.5, "1235 ± 64", "mg/L AA", 2000, "1235", "64")]
    [InlineData(1234.5, "1235 ± 64", "g/hL AA", 200, "123.5", "6.4")]
    [InlineData(1234.5, "1235 ± 64", "mg/L AA", 1235, "1234.5", "64.2")]
    public void A_limit_shows_the_reported_figures_unless_the_unit_differs_or_they_would_read_as_the_limit(
        double value, string reported, string unit, double bound, string found, string uncertainty)
    {
        var result = new Result { Standing = Standing.Quantified, Value = value, Reported = reported, Unit = "mg/L AA" };
        var scale = unit == result.Unit ? 1 : 10;
        var limit = new Check { Observed = value / scale, Uncertainty = 64.2 / scale, Limit = bound, Unit = unit };

        Assert.Equal((found, uncertainty), English.Found(limit, result));
    }

    [Theory]
    [InlineData("In doubt.", "In doubt (1).", "Под сомнением (1).")]
    [InlineData("In doubt: methanol.", "In doubt (1): methanol.", "Под сомнением (1): метанол.")]
    [InlineData("Not measured: acetal.", "In doubt (1). Not measured: acetal.", "Под сомнением (1). Не измерено: ацеталь.")]
    [InlineData("", "In doubt (1).", "Под сомнением (1).")]
    public void The_note_on_a_limit_says_once_that_its_result_is_in_doubt(string note, string english, string russian)
    {
        var result = new Result { Role = Acquisition.V1.Role.Sample, Doubts = { Doubt.Raise(DoubtCode.CarryOver) } };
        var (limit, doubts) = (new Check { Note = note }, DoubtList.Of(new Analysis { Results = { result } }));

        Assert.Equal(
            (english, russian), (English.Remark(limit, result, doubts), Vocabulary.Russian.Remark(limit, result, doubts)));
    }

    [Fact]
    public void A_result_below_the_limit_of_quantitation_is_no_number_in_any_unit()
    {
        var result = new Result { Standing = Standing.BelowQuantitation, Value = 0.3, Reported = "< 0.50", Unit = "mg/L AA" };

        Assert.False(result.ShowsFigures());
        Assert.Equal("below the LOQ", English.Remark(result));
        Assert.Equal(("< 0.50", ""), English.Found(new Check { Observed = 0.3, Unit = "mg/L AA" }, result));
        Assert.Equal(("< ПКО", ""), Vocabulary.Russian.Found(new Check { Observed = 0.03, Unit = "g/hL AA" }, result));
    }
}
