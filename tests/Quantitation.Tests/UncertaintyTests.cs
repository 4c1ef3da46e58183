using Congener.Calibration.V1;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Congener.Quantitation.Tests;

/// <summary>The budgets against simulations that share no arithmetic with the product.</summary>
public class UncertaintyTests
{
    private const int Trials = 40_000;
    private const double Scatter = 0.02;

    // Replicates agree exactly, so every injection has the method's stated deviation.
    private const string Figures = """
        ranges: [{from: 0, repeatability_sd_percent: 2}]
        uncertainty: {weighing_mg: 1, volume_percent: 0.8, purity: 0.004, abv: 0.3, density_g_per_ml: 0.001}
        """;

    private readonly Normal normal = new(0, 1, new Random(36994));

    [Theory]
    [InlineData("{converge: true}", 60)]
    [InlineData("{steps: 2}", 2)]
    [InlineData("{steps: 1}", 1)]
    public void With_a_large_blank_the_budgets_agree_with_a_Monte_Carlo(string correction, int steps)
    {
        // The blank gives 40 % of the standard's response.
        var batch = new TypedBatch(
            $"name: ours\nextends: spirits\nblank_correction: {correction}\n{Figures}",
            "name,role,ethanol,methanol / WES,blank,1e6,160 / WES,blank,1e6,160 / S,standard,1e6,400 / S,standard,1e6,400 / "
                + "Gin,sample,1e6,300 / Gin,sample,1e6,300",
            "WES,ethanol,40,%vol,,0.94805 / A,WES,90000,mg / A,methanol,100,mg,0.99 / S,A,9000,mg / S,WES,81000,mg");
        var record = batch.Calibrate();

        var trials = Enumerable.Range(0, Trials).Select(_ => OneBatchOnABlank(steps)).ToList();

        Agrees(trials.Select(trial => trial.Sample), batch.Result("Gin").Budget);
        Agrees(trials.Select(trial => trial.Standard), record.Solution("S").Content().Uncertainty);
        Agrees(trials.Select(trial => trial.Blank), record.Solution("WES").Content().Uncertainty);
        Close(trials.Average(trial => trial.Sample), batch.Result("Gin").Value, 0.002);

        // Taking the standard's content and its injections as independent misses by more than the test allows.
        var content = record.Solution("S").Content();
        var independent = double.Hypot(content.Uncertainty.Standard / content.Value, Scatter);
        var simulated = trials.Select(trial => trial.Sample).ToList();
        Assert.InRange(independent / (simulated.StandardDeviation() / simulated.Mean()), 0.7, 0.93);
    }

    [Fact]
    public void With_an_added_standard_the_budget_agrees_with_a_Monte_Carlo()
    {
        const string Standard = "S,standard,,1,0.025,100,900,200 / ";
        const string Gin = "Gin,sample,45,2,0.04,50,1000,80 / ";
        var batch = new TypedBatch(
            $"name: ours\nextends: internal-standard\n{Figures}",
            "name,role,abv,dilution,istd_mass_g,volume_ml,pentan-3-ol,methanol / " + Standard + Standard + Standard + Gin + Gin,
            "WES,ethanol,40,%vol / S,methanol,100,mg,0.99 / S,WES,1000,mL total");

        var trials = Enumerable.Range(0, Trials).Select(_ =>
        {
            var level = Draw(100, 1) * Draw(0.99, 0.004) / Draw(1000, 8) / (Draw(25, 1) / Draw(100, 0.8));
            var factor = Enumerable.Range(0, 3).Average(_ => level / Injected(200.0 / 900));
            var dilution = Draw(2, 0.016) / Draw(1, 0.008);
            var response = (Injected(0.08) + Injected(0.08)) / 2;
            return factor * response * (1000 * Draw(40, 1) / Draw(50, 0.4)) * dilution * 100 / Draw(45, 0.3);
        });

        Agrees(trials, batch.Result("Gin").Budget);
    }

    [Fact]
    public void With_an_intercept_its_covariance_with_the_slope_is_carried()
    {
        var batch = new TypedBatch(
            $"name: ours\nextends: external-standard\nunit: mg/L\ncalibration: {{weighting: equal, intercept: true}}\n{Figures}",
            "name,role,methanol / L,standard,100 / M,standard,150 / H,standard,200 / Gin,sample,140",
            "L,methanol,102,mg/L,,,2 / M,methanol,152,mg/L,,,2 / H,methanol,202,mg/L,,,2");

        var trials = Enumerable.Range(0, Trials).Select(_ =>
        {
            // The certificates of one set err together.
            var error = Draw(0, 2);
            double[] x = [Injected(100), Injected(150), Injected(200)], y = [102 + error, 152 + error, 202 + error];
            return y.Mean() + (x.Covariance(y) / x.Variance() * (Injected(140) - x.Mean()));
        });

        Agrees(trials, batch.Result("Gin").Budget);
    }

    [Fact]
    public void What_has_no_figure_is_named_and_not_taken_as_zero_in_silence() => Assert.Equal(
        ["the stated content of S", "the standard's scatter", "the sample's repeatability"],
        new TypedBatch("spirits", "name,role,ethanol,methanol / S,standard,1e6,200 / Gin,sample,1e6,80", "S,methanol,250,mg/L AA")
            .Result("Gin").Budget.Lacks);

    private static void Agrees(IEnumerable<double> trials, UncertaintyBudget budget)
    {
        var simulated = trials.StandardDeviation();
        TestContext.Current.TestOutputHelper?.WriteLine(Text($"Budget over simulation: {budget.Standard / simulated:F3}"));
        Close(simulated, budget.Standard, 0.05);
        Assert.InRange(budget.Expanded / budget.Standard, 1.999, 2.05);
        Assert.Empty(budget.Lacks);
    }

    private (double Blank, double Standard, double Sample) OneBatchOnABlank(int steps)
    {
        var ethanol = Draw(40, 0.3) / 100 * 0.78927 / Draw(0.94805, 0.001);
        var (spirit, methanol, stock) = (Draw(90_000, 1), Draw(100, 1), Draw(9000, 1));
        var share = stock / (spirit + methanol);
        var added = Rho * share * methanol * Draw(0.99, 0.004) / (ethanol * ((share * spirit) + Draw(81_000, 1)));
        var perResponse = ((1 / Injected(400)) + (1 / Injected(400))) / 2;
        var (blankResponse, blank) = ((Injected(160) + Injected(160)) / 2, 0.0);
        for (var step = 0; step < steps; step++)
        {
            blank = (added + blank) * perResponse * blankResponse;
        }

        return (blank, added + blank, (added + blank) * perResponse * (Injected(300) + Injected(300)) / 2);
    }

    private double Injected(double response) => Draw(response, Scatter * response);

    private double Draw(double mean, double deviation) => mean + (deviation * normal.Sample());
}
