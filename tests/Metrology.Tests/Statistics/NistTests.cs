using Congener.Metrology.Statistics;

namespace Congener.Metrology.Tests.Statistics;

public class NistTests
{
    [Theory]
    [InlineData("Norris", true)]
    [InlineData("NoInt1", false)]
    [InlineData("NoInt2", false)]
    public void Lines_match_the_certified_values(string dataset, bool intercept)
    {
        var (x, y) = Points(dataset);
        var line = LineFit.Fit(x, y, intercept: intercept);

        AssertCertified(dataset, 1e-11, new()
        {
            ["B0"] = line.Intercept,
            ["sd_B0"] = line.InterceptStandardError,
            ["B1"] = line.Slope,
            ["sd_B1"] = line.SlopeStandardError,
            ["residual_sd"] = line.ResidualSd,
            ["R2"] = intercept ? line.RSquared : line.UncentredRSquared,
        });
    }

    [Fact]
    public void The_Pontius_parabola_matches_the_certified_values()
    {
        var (x, y) = Points("Pontius");
        var fit = PolynomialFit.Fit(x, y, 2);
        var found = new Dictionary<string, double?> { ["residual_sd"] = fit.ResidualSd, ["R2"] = fit.RSquared };
        for (var power = 0; power <= 2; power++)
        {
            found[$"B{power}"] = fit.Coefficients[power];
            found[$"sd_B{power}"] = fit.StandardError(power);
        }

        AssertCertified("Pontius", 1e-10, found);
    }

    [Fact]
    public void Mandels_F_is_the_squared_t_of_the_certified_quadratic_term()
    {
        var (x, y) = Points("Pontius");
        var certified = Certified("Pontius");
        var test = MandelLinearity.Test(x, y);

        Assert.Equal(Math.Pow(certified["B2"] / certified["sd_B2"], 2), test.F, 1e-5);
        Assert.False(test.IsLinear);
    }

    // The silver data share seven leading digits, which leaves a double about nine for their differences.
    [Theory]
    [InlineData("SiRstv", 1e-12)]
    [InlineData("AtmWtAg", 1e-9)]
    public void Analyses_of_variance_match_the_certified_values(string dataset, double tolerance)
    {
        var anova = Anova.OneWay(Data(dataset).GroupBy(row => row["group"], row => row["value"]));

        AssertCertified(dataset, tolerance, new()
        {
            ["SS_between"] = anova.SumOfSquaresBetween,
            ["MS_between"] = anova.MeanSquareBetween,
            ["SS_within"] = anova.SumOfSquaresWithin,
            ["MS_within"] = anova.MeanSquareWithin,
            ["F"] = anova.F,
            ["R2"] = anova.SumOfSquaresBetween / (anova.SumOfSquaresBetween + anova.SumOfSquaresWithin),
            ["residual_sd"] = anova.RepeatabilitySd,
        });
    }

    private static ReferenceRow[] Data(string dataset) => ReferenceRow.Read("nist_" + dataset.ToLowerInvariant());

    private static (double[] X, double[] Y) Points(string dataset) =>
        ([.. Data(dataset).Select(row => row["x"])], [.. Data(dataset).Select(row => row["y"])]);

    private static Dictionary<string, double> Certified(string dataset) => ReferenceRow.Read("nist_certified")
        .Where(row => row.Text("dataset") == dataset).ToDictionary(row => row.Text("statistic"), row => row["certified"]);

    private static void AssertCertified(string dataset, double relative, Dictionary<string, double?> found)
    {
        var certified = Certified(dataset);
        Assert.NotEmpty(certified);
        Assert.All(certified, pair => Assert.Equal(pair.Value, found[pair.Key]!.Value, Math.Abs(pair.Value) * relative));
    }
}
