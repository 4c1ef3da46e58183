using Congener.Acquisition.V1;
using Congener.Calibration.Tests;
using Congener.Compliance.V1;
using static Congener.Compliance.Tests.Doubts.LabDay;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>The order of the sequence counts.</summary>
public class SequenceTests
{
    private const string Bracketed = "{name: ours, extends: spirits, calibration: {bracketed: true}}";

    [Theory]
    [InlineData(100, 100, 100, "")]
    [InlineData(100, 100, 80, "C D2")]
    [InlineData(100, 80, 100, "B C")]
    [InlineData(80, 100, 100, "A B")]
    public void A_control_that_is_off_reaches_from_the_last_good_one_to_the_next(int first, int second, int third, string doubted)
    {
        var day = new LabDay(Vodkas($"D standard 400 400 / A sample 60 / QC control {first} {first} / B sample 60 / "
            + $"QC control {second} {second} / C sample 60 / QC control {third} {third} / D2 sample 60"));

        Assert.Equal(doubted, InDoubt(day));
        Assert.Equal(
            ["", "2", "3"], day.Results.Where(result => result.Role == Role.Control).Select(result => result.Determination));
    }

    [Fact]
    public void A_control_that_is_repeated_at_once_and_holds_vouches_for_the_samples_after_it()
    {
        var sequence = $"""
            name,role,determination,ethanol,methanol
            D,standard,,{Ethanol},400 / D,standard,,{Ethanol},400 / V,sample,,{Ethanol},60
            QC,control,first,{Ethanol},80 / QC,control,again,{Ethanol},100 / W,sample,,{Ethanol},60
            """;

        var day = new LabDay(Vodkas("D standard 400") with { Sequence = sequence });

        Assert.Equal(("V", 1), (InDoubt(day), day.Assessment.Batch.Summary.Grounds.ControlsHeld));
    }

    [Fact]
    public void A_control_without_the_compound_does_not_vouch_for_it()
    {
        var sequence = $"""
            name,role,ethanol,methanol,acetaldehyde
            D,standard,{Ethanol},400,400 / D,standard,{Ethanol},400,400 / QC,control,{Ethanol},100,100 / A,sample,{Ethanol},60,5
            QC,control,{Ethanol},,100 / B,sample,{Ethanol},60,5 / QC,control,{Ethanol},80,100
            """;
        const string Solutions =
            "D,methanol,400,mg/L AA / D,acetaldehyde,400,mg/L AA / QC,methanol,100,mg/L AA / QC,acetaldehyde,100,mg/L AA";

        var day = new LabDay(new TypedBatch("spirits", sequence, Solutions));

        Assert.Equal(("control_off", ""), (day.Doubts("A"), day.Doubts("A", "acetaldehyde")));
    }

    [Theory]
    [InlineData(150, "control_off")]
    [InlineData(300, "")]
    public void A_control_on_a_spirit_with_no_blank_can_show_a_low_result(int found, string doubt)
    {
        var batch = Vodkas($"D standard 400 400 / QC control {found} {found} / V sample 60 60");

        var day = new LabDay(
            batch with { Solutions = "D,methanol,400,mg/L AA / WES,ethanol,40,%vol / QC,WES,95000,mg / QC,methanol,8,mg" });

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(8, "carry_over")]
    public void A_heavier_compound_that_did_not_come_over_clears_the_lighter_ones(int isoamyl, string doubt)
    {
        var sequence = $"""
            name,role,ethanol,methanol,isoamyl alcohol
            D,standard,{Ethanol},4000,8000 / D,standard,{Ethanol},4000,8000 / E,standard,{Ethanol},100,200
            D,standard,{Ethanol},4000,8000 / V,sample,{Ethanol},60,{isoamyl}
            """;
        const string Solutions =
            "D,methanol,4000,mg/L AA / D,isoamyl alcohol,4000,mg/L AA / E,methanol,100,mg/L AA / E,isoamyl alcohol,100,mg/L AA";

        Assert.Equal(doubt, new LabDay(new TypedBatch("spirits", sequence, Solutions)).Doubts("V"));
    }

    [Theory]
    [InlineData(80, 80, "control_off")]
    [InlineData(80, 100, "")]
    public void A_control_that_is_off_in_all_its_compounds_speaks_for_those_that_it_lacks(int methanol, int acetate, string doubt)
    {
        var batch = new TypedBatch(
            "spirits",
            $"name,role,ethanol,methanol,methyl acetate,acetaldehyde / D,standard,1e6,400,400,400 / D,standard,1e6,400,400,400 / "
                + $"QC,control,1e6,{methanol},{acetate},0 / V,sample,1e6,60,60,60",
            "D,methanol,400,mg/L AA / D,methyl acetate,400,mg/L AA / D,acetaldehyde,400,mg/L AA / "
                + "QC,methanol,100,mg/L AA / QC,methyl acetate,100,mg/L AA");
        var withUsualFactors = batch with { Sequence = batch.Sequence.Replace("1e6", Ethanol) };

        Assert.Equal(doubt, new LabDay(withUsualFactors).Doubts("V", "acetaldehyde"));
    }

    [Theory]
    [InlineData(100, "V sample 60 61", "")]
    [InlineData(80, "V sample 60 61", "control_failed_earlier")]
    [InlineData(80, "QC control 100 100 / V sample 60 61", "")]
    [InlineData(80, "V sample 60 61 / QC control 100 100", "control_failed_earlier")]
    public void The_last_control_of_a_calibration_on_record_still_counts(int closing, string vials, string doubt)
    {
        var monday = new LabDay(Vodkas($"D standard 400 400 / QC control {closing} {closing}") with { Id = "monday" });
        var controls = monday.Assessment.Results.Where(one => one.Determination.Role == Role.Control);

        var day = new LabDay(
            Vodkas(vials) with { CalibrationBatchId = "monday", OnRecord = [monday.Calibration] },
            history: new() { Controls = [.. controls] });

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Fact]
    public void Each_bracket_has_the_factor_of_its_own_standards()
    {
        var day = new LabDay(Vodkas(
            "D standard 400 400 / A sample 60 60 / D standard 380 380 / B sample 60 60 / D standard 360 360 / C sample 60 60",
                Bracketed));

        TypedBatch.Close(60 * (1 + (400 / 380.0)) / 2, day.Result("A").Value, 1e-6);
        TypedBatch.Close(60 * ((400 / 380.0) + (400 / 360.0)) / 2, day.Result("B").Value, 1e-6);
        Assert.Equal("C", InDoubt(day));
        Assert.Contains("not_bracketed", day.Doubts("C"));
    }

    [Fact]
    public void A_closing_standard_that_fails_spares_the_brackets_before_it()
    {
        var day = new LabDay(
            Vodkas("D standard 400 400 / A sample 60 / D standard 400 400 / B sample 60 / D standard 300 300", Bracketed));

        Assert.Equal(("B", "response_drifted"), (InDoubt(day), day.Doubts("B")));
    }

    [Fact]
    public void A_calibration_on_record_brackets_nothing()
    {
        var monday = new LabDay(Vodkas("D standard 400 / A sample 60 60 60 / D standard 400", Bracketed) with { Id = "monday" });

        var tuesday = Vodkas("U sample 60 / V sample 60", Bracketed);

        var day = new LabDay(tuesday with { CalibrationBatchId = "monday", OnRecord = [monday.Calibration] });

        Assert.Equal("not_bracketed", day.Doubts("V"));
    }

    [Theory]
    [InlineData("Rum sample 9000 / V sample 20", "carry_over")]
    [InlineData("Rum sample 9000 / V sample 20 20", "")] // The second injection shows that the first was clean.
    [InlineData("Rum sample 9000 / V sample 50 20", "carry_over")]
    [InlineData("Rum sample 9000 / V sample 900", "")]
    [InlineData("Rum sample 9000 / Water wash 0 / V sample 20", "")]
    [InlineData("Rum sample 9000 / Water wash 90 / V sample 20", "carry_over")]
    [InlineData("Rum sample 9000 / Water wash 90 0 / V sample 20", "")]
    [InlineData("Rum sample 9000 / Water wash 0 / Rum2 sample 9000 / V sample 20", "")] // The wash shows a clean instrument,
    [InlineData("Rum sample 9000 / Water wash 90 0 / Gin sample 500 / V sample 20", "carry_over")] // or a dirty one.
    [InlineData("Gin sample 500 / V sample 20", "")]
    public void A_peak_that_the_injection_before_could_explain_is_in_doubt(string vials, string doubt) =>
        Assert.Equal(doubt, new LabDay(Vodkas($"D standard 400 401 / {vials}")).Doubts("V"));

    [Theory]
    [InlineData("spirits")]
    [InlineData(Bench.Mi)]
    public void A_wash_needs_no_ethanol_and_shows_what_it_would_add_to_a_sample(string method)
    {
        var batch = Vodkas("D standard 400 400 / V sample 60 60", method);

        var day = new LabDay(batch with { Sequence = batch.Sequence + " / Water,промывка,,,0,3 / Water,wash,,,,1" });

        Assert.Equal([3, 1], day.Results.Where(result => result.Role == Role.Wash).Select(result => Math.Round(result.Value, 6)));
        Assert.DoesNotContain(day.Assessment.Checks, check => check.Name == "Water");
        Assert.Equal((1, Verdict.Pass), (day.Assessment.Batch.Summary.Samples, day.Conformity("V")));
    }

    private static string InDoubt(LabDay day) => string.Join(' ', day.Results
        .Where(result => result is { Role: Role.Sample, Doubts.Count: > 0 }).Select(result => result.Name));
}
