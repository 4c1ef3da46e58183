using Congener.Metrology.Alcoholometry;

namespace Congener.Metrology.Tests.Alcoholometry;

public class EthanolWaterTests
{
    [Theory]
    [InlineData(0, 998.201)]
    [InlineData(40, 948.045)]
    [InlineData(100, 789.239)]
    public void Densities_at_20_degrees_are_the_tabulated_ones(double abv, double density) =>
        Assert.Equal(density, EthanolWater.DensityAtAbvGPerL(abv), 0.0005);

    [Fact]
    public void Densities_match_the_reference_at_every_strength_and_temperature() =>
        Assert.All(ReferenceRow.Read("oiml_r22_check_values_computed"), row =>
        {
            Assert.Equal(row["mass_fraction"], EthanolWater.MassFraction(row["abv_percent_at_20C"]), 1e-8);
            Assert.Equal(row["density_kg_m3"], EthanolWater.DensityAtAbvGPerL(row["abv_percent_at_20C"], row["t_C"]), 1e-6);
        });

    [Fact]
    public void Strength_and_mass_fraction_are_inverses() => Assert.All(
        Enumerable.Range(0, 1001).Select(step => step / 10.0),
        abv => Assert.Equal(abv, EthanolWater.Abv(EthanolWater.MassFraction(abv)), 1e-9));

    [Theory]
    [InlineData(-0.1, 20)]
    [InlineData(100.1, 20)]
    [InlineData(double.NaN, 20)]
    [InlineData(40, 40.1)]
    [InlineData(40, -20.1)]
    public void Nothing_is_extrapolated(double abv, double temperatureC) =>
        Assert.Throws<BadInputException>(() => EthanolWater.DensityAtAbvGPerL(abv, temperatureC));
}
