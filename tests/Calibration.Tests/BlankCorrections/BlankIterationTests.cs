using CsCheck;

namespace Congener.Calibration.Tests.BlankCorrections;

public class BlankIterationTests
{
    // 94.805 g of this spirit is 100 mL and holds 40 mL of ethanol, so 10 mg adds 250 mg/L AA.
    private const string Weighed = "WES,ethanol,40,%vol,,0.94805 / S,WES,94805,mg / S,methanol,10,mg";
    private const string Headings = "name,role,ethanol,methanol / ";

    [Theory]
    [InlineData("ea-036994", new[] { 0, 50.0 })]
    [InlineData("mi-001-2023", new[] { 0, 50.0, 60 })]
    [InlineData("name: ours\nextends: spirits\nblank_correction: {steps: 3}", new[] { 0, 50.0, 60, 62 })]
    public void A_method_takes_its_number_of_steps_and_keeps_each(string method, double[] blanks)
    {
        var record = Batch(method, 0.2).Calibrate();

        var correction = Assert.Single(record.BlankCorrections);
        Close(0.2, correction.Share);
        Assert.Equal(blanks, correction.Approximations.Select(step => Math.Round(step.Blanks["WES"], 7)));
        Assert.All(correction.Approximations, step => Close(250 + step.Blanks["WES"], step.Standards["S"]));
        Close(250 + blanks[^1], record.Held("S"));
        Close((250 + blanks[^1]) / Rho / 400e-6, record.Factor().Value);
    }

    [Fact]
    public void Run_to_its_limit_the_blank_is_the_closed_form() =>
        Gen.Select(Gen.Double[0.0001, 0.9], Gen.Double[0.5, 500], Gen.Double[5, 96]).Sample(
            (q, addedMg, abv) =>
            {
                var rows = Text($"WES,ethanol,{abv:F4},%vol,,0.9 / S,WES,90,g / S,methanol,{addedMg:F4},mg");
                var added = Math.Round(addedMg, 4) / (0.1 * Math.Round(abv, 4) / 100);

                var record = (Batch("spirits", q) with { Solutions = rows }).Calibrate();

                Close(added * q / (1 - q), record.Held("WES"), 1e-8);
                Close(added / (1 - q), record.Held("S"), 1e-8);
            },
            seed: "0000000036994",
            iter: 40,
            threads: 1);

    [Theory]
    [InlineData("spirits", 1)]
    [InlineData("spirits", 1.5)]
    [InlineData("ea-036994", 1)]
    [InlineData("mi-001-2023", 1.01)]
    public void A_blank_as_large_as_the_standard_is_refused_however_few_the_steps(string method, double q) =>
        Assert.StartsWith("sequence.csv, row 2, methanol: The blank correction does not converge", Batch(method, q).Refusal());

    [Fact]
    public void A_blank_too_near_the_standard_to_settle_is_refused() =>
        Assert.Contains("holds nearly as much as the standard", Batch("spirits", 0.999).Refusal());

    [Theory]
    [InlineData("spirits")]
    [InlineData("ea-036994")]
    [InlineData("mi-001-2023")]
    public void A_weighed_standard_with_no_blank_is_refused(string method) => Assert.Contains(
        "row 2, name: The standard 'S' is made on 'WES', which has no blank",
        new TypedBatch(method, Headings + "S,standard,1e6,400", Weighed).Refusal());

    [Fact]
    public void A_blank_in_which_the_compound_was_not_measured_is_no_blank() => Assert.Contains(
        "has no blank for methanol",
        new TypedBatch("spirits", Headings + "WES,blank,1e6, / S,standard,1e6,400", Weighed).Refusal());

    [Fact]
    public void A_blank_in_which_nothing_is_detected_corrects_nothing() => Close(250, Batch("spirits", 0).Calibrate().Held("S"));

    [Fact]
    public void Stated_impurities_stand_in_for_a_blank_and_give_way_to_one()
    {
        const string Stated = Weighed + " / WES,methanol,7,mg/L AA";

        Close(257, new TypedBatch("spirits", Headings + "S,standard,1e6,400", Stated).Calibrate().Held("S"));
        Close(312.5, (Batch("spirits", 0.2) with { Solutions = Stated }).Calibrate().Held("S"));
    }

    [Fact]
    public void Each_of_two_spirits_gets_its_own_blank()
    {
        // Areas of 1.6 for each mg/L AA, in spirits that hold 10 and 40.
        var record = new TypedBatch(
            "spirits",
            Headings + "WES,blank,1e6,16 / Old,blank,1e6,64 / S,standard,1e6,416 / T,standard,1e6,864",
            Weighed + " / Old,ethanol,40,%vol,,0.94805 / T,Old,94805,mg / T,methanol,20,mg").Calibrate();

        Assert.Equal([10, 40, 260, 540], new[] { "WES", "Old", "S", "T" }.Select(name => Math.Round(record.Held(name), 7)));
    }

    [Fact]
    public void With_an_intercept_the_correction_brings_the_line_back_to_the_origin()
    {
        var record = new TypedBatch(
            "name: ours\nextends: spirits\ncalibration: {intercept: true}",
            Headings + "WES,blank,1e6,16 / S,standard,1e6,416 / T,standard,1e6,816",
            Weighed + " / T,WES,94805,mg / T,methanol,20,mg").Calibrate();

        Close(10, record.Held("WES"));
        Assert.Equal(0, record.Factor().Intercept * Rho, 1e-7);
    }

    [Fact]
    public void A_compound_that_the_blank_shows_and_nothing_calibrates_gets_no_content()
    {
        var record = new TypedBatch(
            "spirits", "name,role,ethanol,methanol,acetone / WES,blank,1e6,16,5 / S,standard,1e6,416,5", Weighed).Calibrate();

        Assert.Equal("methanol", Assert.Single(record.Factors).Compound);
        Assert.False(record.Solution("S").Content("acetone").HasValue);
    }

    [Fact]
    public void A_method_that_does_not_correct_says_so()
    {
        var record = Batch("external-standard", 0.2).Calibrate();

        Close(250, record.Held("S"));
        Assert.Contains("does not correct the standards for the blank 'WES'", Assert.Single(record.Notes));
    }

    private static TypedBatch Batch(string method, double q) =>
        new(method, Headings + Text($"WES,blank,1e6,{400 * q:E16} / S,standard,1e6,400"), Weighed);
}
