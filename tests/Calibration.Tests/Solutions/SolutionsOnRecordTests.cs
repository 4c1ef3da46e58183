using Congener.Calibration.Calibrations;

namespace Congener.Calibration.Tests.Solutions;

public class SolutionsOnRecordTests
{
    private const string Headings = "name,role,ethanol,methanol / ";

    private static readonly TypedBatch Monday = Example("methanol", "mi-001-2023") with { Id = "monday" };

    [Fact]
    public void A_standard_on_record_keeps_its_corrected_content_and_its_uncertainty()
    {
        var monday = Monday.Calibrate();

        var record = new TypedBatch("mi-001-2023", Headings + "D@monday,standard,5000,2") { OnRecord = [monday] }.Calibrate();

        var (then, now) = (monday.Solution("D").Content(), record.Solution("D@monday").Content());
        Close(then.Value, now.Value);
        Close(then.Uncertainty.Standard, now.Uncertainty.Standard, 1e-4);
        Close(then.Value / Rho * 2500, record.Factor().Value);
        Assert.Equal("monday", record.Solution("D@monday").FromBatchId);
    }

    [Fact]
    public void A_new_dilution_of_a_stock_on_record_is_what_the_first_batch_would_have_made_of_it()
    {
        var monday = Monday.Calibrate();

        var record = new TypedBatch("mi-001-2023", Headings + "D,standard,5000,2", "D,WES@monday,81360,mg / D,A@monday,8492,mg")
        {
            OnRecord = [monday],
        }.Calibrate();

        Close(monday.Held("D"), record.Held("D"));
    }

    [Fact]
    public void A_batch_with_no_standards_takes_the_factors_and_the_controls_of_its_calibration()
    {
        var monday = Monday.Calibrate();

        var record = new TypedBatch("mi-001-2023", Headings + "E,control,5000,0.4 / Gin,sample,5000,1")
        {
            OnRecord = [monday],
            CalibrationBatchId = "monday",
        }.Calibrate();

        Assert.Equal(("monday", monday.Factor()), (record.BatchId, record.Factor()));
        Close(monday.Held("E"), Assert.Single(record.Solutions).Content().Value);
        Assert.Equal(["WES", "A", "D"], record.EarlierStandards.Select(solution => solution.Name));
        Assert.Equal(monday.Solution("A").Checks, record.EarlierStandards[1].Checks);
    }

    [Theory]
    [InlineData("S@monday,standard,5000,2", "")]
    [InlineData("T,standard,5000,2", "T,S@monday,10,g / T,water,10,g")]
    public void A_solution_recorded_without_a_blank_cannot_calibrate_a_method_that_corrects_for_it(string row, string solutions)
    {
        var monday = new TypedBatch(
            "external-standard", "name,role,methanol / S,standard,9", "WES,ethanol,40,%vol / S,WES,90,g / S,methanol,9,mg")
        {
            Id = "monday",
        }.Calibrate();

        Assert.Contains(
            "'S@monday' is on record without a correction",
            new TypedBatch("spirits", Headings + row, solutions) { OnRecord = [monday] }.Refusal());
    }

    [Theory]
    [InlineData("Z@monday")]
    [InlineData("D@sunday")]
    public void A_solution_that_is_not_on_record_is_refused(string name) => Assert.Contains(
        "sequence.csv, row 2: No solution",
        new TypedBatch("mi-001-2023", Headings + name + ",standard,5000,2") { OnRecord = [Monday.Calibrate()] }.Refusal());

    [Fact]
    public void A_calibration_under_another_method_is_refused() => Assert.Contains(
        "made under another method",
        new TypedBatch("spirits", Headings + "Gin,sample,5000,2")
        {
            OnRecord = [Monday.Calibrate()],
            CalibrationBatchId = "monday",
        }.Refusal());

    [Theory]
    [InlineData("B-204", false)]
    [InlineData("SIMULATED-1", true)]
    public void A_simulated_weighing_marks_its_calibration_and_any_that_uses_its_solution(string balance, bool simulated)
    {
        var input = Monday.Input();
        input.Batch.Solutions.First(row => row.Unit == "mg").Balance = balance;
        var monday = Calibrator.Calibrate(input);

        var tuesday = new TypedBatch("mi-001-2023", Headings + "D@monday,standard,5000,2") { OnRecord = [monday] }.Calibrate();

        Assert.Equal((simulated, simulated), (monday.Simulated, tuesday.Simulated));
    }
}
