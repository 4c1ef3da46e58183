using Congener.Calibration.Tests.Standards;
using Congener.Calibration.V1;

namespace Congener.Calibration.Tests;

/// <summary>Each formula as it should read, worked by hand on the example batches.</summary>
public class MisprintTests
{
    // From examples/methanol: mass fractions and masses in mg, and the mean ratios of areas.
    private const double EthanolInWes = 0.3994 * 0.78927 / 0.94814;
    private const double MassOfA = 90_089 + 157.7;
    private const double EthanolInD = (EthanolInWes * 90_089 / MassOfA * 8492) + (EthanolInWes * 81_360);
    private const double BlankRatio = ((0.0228667 / 4957.43) + (0.022295 / 4830.84)) / 2;
    private const double InverseRatioOfD = ((5259.76 / 2.16373) + (4528.73 / 1.86422)) / 2;

    private static readonly Approximation[] Steps =
        [.. Example("methanol", "mi-001-2023").Calibrate().BlankCorrections.Single().Approximations];

    [Fact]
    public void Patent_formula_4_divides_the_blanks_term_by_the_density_of_ethanol()
    {
        var record = Example("patent-standards", "ea-036994").Calibrate();

        var ethanolMg = 900_000 * 0.4 * 0.78927 / 0.94805;
        var blank = Rho * 96.2228 / ethanolMg * 0.219105 / 3.16;
        Close(Rho * (96.2228 + (blank * ethanolMg / Rho)) / ethanolMg, record.Held("C"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void MI_B4_and_B9_take_methanols_area_over_ethanols(int step)
    {
        Close(Steps[step - 1].Standards["D"] / Rho * InverseRatioOfD, Steps[step - 1].Factor);
        Close(Steps[step - 1].Factor * Rho * BlankRatio, Steps[step].Blanks["WES"]);
    }

    [Fact]
    public void MI_B5_and_B10_give_the_mass_fraction_as_content_times_ethanols_fraction_over_its_density()
    {
        var spirit = Example("methanol", "mi-001-2023").Calibrate().Solution("WES");

        Close(Steps[2].Blanks["WES"] * EthanolInWes / Rho, spirit.MgPerL["methanol"] / 0.94814e6);
    }

    [Fact]
    public void MI_B6_has_ethanols_fractions_in_the_denominator()
    {
        var inWes = Steps[1].Blanks["WES"] * EthanolInWes / Rho;
        var inA = ((0.9999 * 157.7) + (inWes * 90_089)) / MassOfA;

        Close(Rho * ((inA * 8492) + (inWes * 81_360)) / EthanolInD, Steps[1].Standards["D"]);
    }

    [Fact]
    public void MI_note_to_B1_starts_from_a_spirit_with_no_methanol_and_all_its_ethanol()
    {
        Assert.Equal(0, Steps[0].Blanks["WES"]);
        Close(Rho * (0.9999 * 157.7 / MassOfA * 8492) / EthanolInD, Steps[0].Standards["D"]);
    }

    [Theory]
    [InlineData("C", 835, 85_000)]
    [InlineData("D", 410, 90_000)]
    [InlineData("E", 85.5, 85_000)]
    [InlineData("F", 40.75, 83_000)]
    public void MI_table_3_holds_in_its_concentrations_and_the_masses_follow_from_them(
        string name, double content, double totalMg)
    {
        var plan = PlannerTests.Plan("mi-001-2023", "spirit: {abv: 40, blank: {methanol: 5}}");

        var solution = plan.Solutions.Single(one => one.Name == name);
        Close(content, solution.Expected.Content().Value, 1e-4);
        Close(totalMg * (content - 5) / (4250 - 5), solution.Portions.Single(portion => portion.Component == "A").Amount, 2e-3);
    }

    [Fact]
    public void GOST_formula_5_takes_the_volume_of_the_pure_component()
    {
        var record = Example("wine", "gost-r-51822-combined").Calibrate();

        Close(99.84 * 0.785 / (50 * 0.786), record.Solution("M10").Content("ethanol").Level);
        Close(9.984, record.Held("M10", "ethanol"));
    }
}
