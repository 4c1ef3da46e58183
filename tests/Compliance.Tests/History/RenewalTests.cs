using Congener.Acquisition.V1;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.History;

/// <summary>Samples are measured on 2026-03-02.</summary>
public class RenewalTests
{
    [Theory]
    [InlineData(Bench.Mi, "2026-02-20", Pass)]
    [InlineData(Bench.Mi, "2026-02-02", Pass)]
    [InlineData(Bench.Mi, "2026-02-01", Fail)]
    [InlineData(Bench.Gost, "2026-02-22", Pass)]
    [InlineData(Bench.Gost, "2026-02-21", Fail)]
    [InlineData(Bench.Mi, "2026-03-03", Warning)]
    public void A_calibration_holds_for_the_methods_period(string method, string made, Verdict verdict) =>
        Assert.Equal(verdict, Borrowing(method, made, new() { Instrument = new() }).Check(CheckKind.CalibrationDue).Verdict);

    [Theory]
    [InlineData(Occurrence.Repair, "2026-02-19", Pass)]
    [InlineData(Occurrence.Repair, "2026-02-20", NotAssessed)]
    [InlineData(Occurrence.Repair, "2026-02-21", Fail)]
    [InlineData(Occurrence.ColumnChange, Bench.Day, Fail)]
    [InlineData(Occurrence.ColumnChange, "2026-03-03", Pass)]
    [InlineData(Occurrence.ReagentLot, "2026-02-21", Pass)]
    public void An_occurrence_between_calibration_and_sample_ends_it(Occurrence occurrence, string date, Verdict verdict) =>
        Assert.Equal(
            verdict, Borrowing(Bench.Mi, "2026-02-20", Logged(occurrence, date)).Check(CheckKind.CalibrationDue).Verdict);

    [Fact]
    public void Without_a_log_or_with_typed_factors_a_calibration_is_not_vouched_for()
    {
        Assert.Equal(NotAssessed, Borrowing(Bench.Mi, "2026-02-20", new()).Check(CheckKind.CalibrationDue).Verdict);
        var typed = new Bench(Bench.Mi).Sample(20, 20);
        typed.Calibration.Factors[0].Typed = true;
        Assert.Equal(NotAssessed, typed.Check(CheckKind.CalibrationDue).Verdict);
    }

    // Nine days lie between 20 February and 2 March.
    [Theory]
    [InlineData(9, "2026-02-20", Pass)]
    [InlineData(8, "2026-02-20", Fail)]
    [InlineData(8, "2026-02-25", Pass)]
    public void Idleness_is_seen_in_the_days_without_injections(double allowed, string lastWorked, Verdict verdict)
    {
        var history = new LabHistory { Instrument = new() { IdleDays = allowed }, WorkingDays = ["2026-02-20", lastWorked] };
        Assert.Equal(verdict, Borrowing(Bench.Mi, "2026-02-20", history).Check(CheckKind.CalibrationDue).Verdict);
    }

    [Theory]
    [InlineData("2026-01-10", Pass)]
    [InlineData("2025-09-02", Pass)]
    [InlineData("2025-09-01", Fail)]
    [InlineData("", NotAssessed)]
    public void Linearity_holds_for_six_months(string done, Verdict verdict)
    {
        var history = Done(new() { Instrument = new() }, CheckKind.LinearityDue, done);
        Assert.Equal(verdict, Borrowing(Bench.Mi, Bench.Day, history).Check(CheckKind.LinearityDue).Verdict);
    }

    [Theory]
    [InlineData("2026-02-11", Pass, Pass)]
    [InlineData("2026-02-10", Pass, Pass)]
    [InlineData("2026-02-09", Warning, Fail)]
    [InlineData("", Warning, Fail)]
    public void A_repair_calls_for_intermediate_precision_and_a_new_lot_for_a_spike(string done, Verdict precision, Verdict spike)
    {
        var repaired = Done(Logged(Occurrence.Repair, "2026-02-10"), CheckKind.IntermediatePrecisionDue, done);
        var restocked = Done(Logged(Occurrence.ReagentLot, "2026-02-10"), CheckKind.SpikeDue, done);
        Assert.Equal(precision, Borrowing(Bench.Mi, Bench.Day, repaired).Check(CheckKind.IntermediatePrecisionDue).Verdict);
        Assert.Equal(spike, Borrowing(Bench.Gost, Bench.Day, restocked).Check(CheckKind.SpikeDue).Verdict);
    }

    [Fact]
    public void Another_lot_on_the_solutions_sheet_calls_for_a_spike_until_one_passes()
    {
        var before = new DutyDone { Duty = CheckKind.CalibrationDue, Date = "2026-02-25", Lots = { ["acetonitrile"] = "A1" } };
        var bench = new Bench(Bench.Gost) { History = new() { Instrument = new(), Duties = [before] } }.Sample(1, 1)
            .Solution("M", 1, made => made.Components.Add(new SolutionComponent { Component = "acetonitrile", Lot = "B2" }));
        Assert.Equal("Due since the new reagent lot of 2026-03-02 (acetonitrile B2).", bench.Check(CheckKind.SpikeDue).Note);
        Assert.Equal(Fail, bench.Check(CheckKind.SpikeDue).Verdict);

        bench.Add(Role.Sample, "S+", 2, 2).Rows(row => (row.SpikeOf, row.Added[""]) = ("S", 1));
        Assert.Equal(Pass, bench.Check(CheckKind.SpikeDue).Verdict);
    }

    [Theory]
    [InlineData("2026-01-10", Fail)]
    [InlineData("2026-02-11", Pass)]
    public void A_failed_check_of_linearity_voids_those_before_it(string passed, Verdict verdict)
    {
        var history = Done(new() { Instrument = new() }, CheckKind.LinearityDue, passed);
        history = history with
        {
            Duties = [.. history.Duties, new() { Duty = CheckKind.LinearityDue, Date = "2026-02-10", Failed = true }],
        };

        Assert.Equal(verdict, Borrowing(Bench.Mi, Bench.Day, history).Check(CheckKind.LinearityDue).Verdict);
    }

    [Theory]
    [InlineData("2026-03-03", Pass)]
    [InlineData("2026-05-03", Warning)]
    public void Standards_of_the_same_batch_may_follow_its_samples_but_not_by_months(string calibrated, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(20, 20);
        bench.Calibration.Date = calibrated;

        Assert.Equal(verdict, bench.Check(CheckKind.CalibrationDue).Verdict);
    }

    private static LabHistory Logged(Occurrence occurrence, string date) =>
        new() { Instrument = new() { Log = { new LogEntry { Occurrence = occurrence, Date = date } } } };

    private static LabHistory Done(LabHistory history, CheckKind duty, string date) =>
        history with { Duties = date.Length > 0 ? [new() { Duty = duty, Date = date }] : [] };

    private static Bench Borrowing(string method, string calibrated, LabHistory history)
    {
        var bench = new Bench(method) { History = history }.Sample(20, 20);
        (bench.Calibration.BatchId, bench.Calibration.Date) = ("earlier", calibrated);
        return bench;
    }
}
