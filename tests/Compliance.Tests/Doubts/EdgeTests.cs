using Congener.Calibration.Tests;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;
using static Congener.Compliance.Tests.Doubts.LabDay;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>Safeguards just within and just beyond their limits, in both directions, and the budget's small terms.</summary>
public class EdgeTests
{
    private const string Standards = "D standard 400 400 / ";

    [Theory]
    [InlineData("D standard 240 240 / V sample 30 30", "")] // 1.67 times the usual factor.
    [InlineData("D standard 230 230 / V sample 30 30", "factor_implausible")]
    [InlineData("D standard 380 400 425 / V sample 60 61", "")] // Three injections may span 11.8 %.
    [InlineData("D standard 375 400 425 / V sample 60 61", "standards_disagree")]
    [InlineData(Standards + "G standard 200 200 / E standard 85 85 / V sample 60 61", "standard_off_line")]
    [InlineData(Standards + "F linearity 13 13 / V sample 12 12", "level_off")]
    [InlineData(Standards + "QC control 106 106 / V sample 60 60", "")]
    [InlineData(Standards + "QC control 108 108 / V sample 60 60", "control_off")]
    [InlineData(Standards + "QC control 92 92 / V sample 60 60", "control_off")]
    [InlineData(Standards + "Gin sample 500 / Water wash 0 / Rum sample 9000 / V sample 20", "carry_over")]
    public void A_safeguard_lies_where_the_method_says(string vials, string doubt) =>
        Assert.Equal(doubt, new LabDay(Vodkas(vials)).Doubts("V"));

    [Theory]
    [InlineData(10, "")]
    [InlineData(14, "blanks_disagree")]
    public void Blanks_may_differ_by_three_percent_of_the_standard(int second, string doubt)
    {
        var sequence = $"""
            name,role,ethanol,methanol
            WES,blank,{Ethanol},4 / WES,blank,{Ethanol},{second} / C,standard,{Ethanol},254 / V,sample,{Ethanol},600
            """;

        var day = new LabDay(new TypedBatch("spirits", sequence, "WES,ethanol,40,%vol / C,WES,95000,mg / C,methanol,10,mg"));

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Theory]
    [InlineData("2026-03-02", "carry_over")]
    [InlineData("2026-03-01", "")]
    public void Nothing_is_carried_over_from_another_day(string date, string doubt)
    {
        var sequence = $"""
            name,role,date,ethanol,methanol
            D,standard,{date},{Ethanol},400 / Rum,sample,{date},{Ethanol},9000 / V,sample,2026-03-02,{Ethanol},20
            """;

        Assert.Equal(doubt, new LabDay(Vodkas("D standard 400") with { Sequence = sequence }).Doubts("V"));
    }

    [Theory]
    [InlineData(9000, "")]
    [InlineData(11_000, "unknown_peak")]
    [InlineData(900_000, "unknown_peak")]
    [InlineData(1_100_000, "mostly_unknown")]
    public void An_unknown_peak_counts_from_one_percent_of_ethanol_and_is_an_alarm_above_it(double area, string doubt)
    {
        var day = new LabDay(
            Vodkas(Standards + "V sample 2000 2000"),
            run => run.UnknownPeaks.Add(run.Injection > 2 ? [new Peak { RetentionMin = 5.9, Area = area }] : []));

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Theory]
    [InlineData(38_000, true)]
    [InlineData(41_000, false)]
    public void A_strength_is_trusted_up_to_five_percent_of_other_volatiles(int methanol, bool converted)
    {
        var sequence = $"name,role,abv,ethanol,methanol / D,standard,,{Ethanol},400 / V,sample,12,{Ethanol},{methanol}";

        var day = new LabDay(Vodkas("D standard 400") with { Sequence = sequence });

        Assert.Equal(converted, day.Result("V").Equivalents.ContainsKey("mg/L"));
    }

    [Theory]
    [InlineData("external-standard", 1, 1_120_000, "ethanol_off")]
    [InlineData("external-standard", 2, 500_000, "")]
    [InlineData("spirits", 2, 1_000_000, "ethanol_off")]
    public void The_ethanol_peak_is_judged_as_if_undiluted(string method, int dilution, int ethanol, string doubt)
    {
        var sequence = $"name,role,abv,dilution,ethanol,methanol / S,standard,,,1e6,400 / V,sample,40,{dilution},{ethanol},60";

        var day = new LabDay(new TypedBatch(method, sequence, "S,ethanol,40,%vol / S,methanol,400,mg/L AA"));

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Theory]
    [InlineData(620, "")]
    [InlineData(550, "internal_standard_off")]
    public void A_short_dose_of_the_added_standard_is_in_doubt(int standard, string doubt)
    {
        var sequence = $"""
            name,role,abv,istd_mass_g,volume_ml,pentan-3-ol,methanol
            C,standard,,,,1000,500 / V,sample,40,0.2,1000,{standard},80
            """;
        const string Solutions = "C,ethanol,40,%vol / C,methanol,200,mg/L / C,pentan-3-ol,200,mg/L";

        Assert.Equal(doubt, new LabDay(new TypedBatch("internal-standard", sequence, Solutions)).Doubts("V"));
    }

    [Fact]
    public void A_second_determination_that_is_lower_disagrees_too()
    {
        var sequence = $"""
            name,role,determination,ethanol,methanol
            D,standard,,{Ethanol},400 / V,sample,1,{Ethanol},80 / V,sample,2,{Ethanol},60
            """;

        Assert.Equal("determinations_disagree", new LabDay(Vodkas("D standard 400") with { Sequence = sequence }).Doubts("V"));
    }

    [Theory]
    [InlineData(104, "")]
    [InlineData(100, "spike_off")]
    public void A_spike_may_miss_by_seven_percent_of_what_it_should_hold(int found, string doubt)
    {
        var sequence = $"""
            name,role,spike_of,added,ethanol,methanol
            D,standard,,,{Ethanol},400 / D,standard,,,{Ethanol},401 / V,sample,,,{Ethanol},60 / V,sample,,,{Ethanol},60
            V+,sample,V,50,{Ethanol},{found} / V+,sample,V,50,{Ethanol},{found}
            """;

        Assert.Equal(doubt, new LabDay(Vodkas("D standard 400") with { Sequence = sequence }).Doubts("V"));
    }

    [Fact]
    public void A_factor_that_has_fallen_is_in_doubt_too()
    {
        var duties = Enumerable.Range(1, 2).Select(day => new DutyDone
        {
            Duty = CheckKind.CalibrationDue,
            Date = "2026-03-01",
            Evidence = $"day {day}",
            Factors = { ["methanol"] = 1.6 },
        });

        Assert.Equal(
            "factor_drifted",
            new LabDay(Vodkas(Standards + "V sample 60 61"), history: new() { Duties = [.. duties] }).Doubts("V"));
    }

    [Fact]
    public void A_dilution_brings_two_volumes_into_the_budget_and_a_conversion_the_strength()
    {
        var batch = new TypedBatch(
            "{name: ours, extends: external-standard, uncertainty: {volume_percent: 0.8, abv: 0.3}}",
            "name,role,abv,dilution,methanol / S,standard,,,100 / V,sample,45,2,90", "S,methanol,100,mg/L");

        var result = new LabDay(batch).Result("V");

        TypedBatch.Close(400 * 0.008 * Math.Sqrt(2), Share(result, UncertaintySource.Volumes), 1e-6);
        TypedBatch.Close(400 * 0.3 / 45, Share(result, UncertaintySource.Strength), 1e-6);
    }

    // Of two injections, the mean's standard deviation is half their difference.
    [Fact]
    public void A_vial_that_scatters_more_than_the_others_keeps_its_own_scatter() => TypedBatch.Close(
        2,
        Share(
            new LabDay(Vodkas(Standards + "A sample 70 70.1 / B sample 80 80.1 / V sample 60 64")).Result("V"),
            UncertaintySource.Repeatability),
        1e-6);

    [Fact]
    public void A_weighted_term_weighs_as_much_in_a_sums_replicates_and_budget()
    {
        var day = new LabDay(Vodkas(
            "D standard 400 404 / V sample 60 62",
            "{name: ours, extends: spirits, sums: [{name: half, compounds: [methanol], weights: {methanol: 0.5}}]}"));
        var (term, sum) = (day.Result("V"), day.Result("V", "half"));

        TypedBatch.Close(term.Replicates[0] / 2, sum.Replicates[0], 1e-9);
        TypedBatch.Close(term.Budget.Standard / 2, sum.Budget.Standard, 1e-9);
    }

    private static double Share(Result result, UncertaintySource source) =>
        result.Budget.Shares.Single(share => share.Source == source).Standard;
}
