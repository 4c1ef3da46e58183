using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.History;
using Congener.Compliance.Renewals;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Compliance.Tests.History;

/// <summary>A moment is a day in March 2026, with or without a time: "02" or "02 14:30".</summary>
public class StandingTests
{
    private const string Sound = "", Changed = DoubtCode.InstrumentChanged, Unknown = DoubtCode.ChangeOrderUnknown;

    private static readonly string[] Codes = [Changed, Unknown, DoubtCode.CalibrationOutdated, DoubtCode.CalibrationRejected];

    [Theory]
    [InlineData("02", "01", "04", Sound)]
    [InlineData("02", "05", "04", Sound)]
    [InlineData("02", "03", "04", Changed)]
    [InlineData("04", "03", "02", Changed)]
    [InlineData("02", "02", "04", Unknown)]
    [InlineData("02", "04", "04", Unknown)]
    [InlineData("02", "02", "02", Unknown)]
    [InlineData("02 10:00", "02", "04", Unknown)]
    [InlineData("02", "02 09:00", "04", Unknown)]
    [InlineData("02 10:00", "02 10:00", "04", Unknown)]
    [InlineData("02 10:00", "02 09:00", "04", Sound)]
    [InlineData("02 10:00", "02 11:00", "04", Changed)]
    [InlineData("02 10:00", "02 11:00", "02 12:00", Changed)]
    [InlineData("02", "04 16:00", "04 12:00", Sound)]
    public void A_calibration_on_record_holds_on_its_own_side_of_a_change(
        string calibrated, string changed, string measured, string doubt)
    {
        foreach (var occurrence in new[] { Occurrence.Repair, Occurrence.ColumnChange })
        {
            Assert.Equal(doubt, DoubtOf(Borrowing("spirits", calibrated, measured, Entry(occurrence, changed))));
        }

        Assert.Equal(Sound, DoubtOf(Borrowing("spirits", calibrated, measured, Entry(Occurrence.ReagentLot, changed))));
    }

    [Theory]
    [InlineData("02", "02", "02", Sound)]
    [InlineData("02", "02 09:00", "02", Sound)]
    [InlineData("02 08:00", "02 09:00", "02 10:00", Changed)]
    [InlineData("02", "03", "03", Unknown)]
    [InlineData("02", "03", "04", Changed)]
    public void One_days_sequence_is_on_one_side_unless_its_times_say_otherwise(
        string calibrated, string changed, string measured, string doubt)
    {
        var bench = At(At(new Bench("spirits").Add(Role.Standard, "C", 100, 100), calibrated).Sample(20, 20), measured);
        bench.History = new() { Instrument = new() { Log = { Entry(Occurrence.ColumnChange, changed) } } };

        Assert.Equal(doubt, DoubtOf(bench));
    }

    [Theory]
    [InlineData("2026-03-04T12:00:00Z", Sound)]
    [InlineData("2026-03-04T17:00:00Z", Changed)]
    [InlineData("2001-01-01T12:00:00Z", Unknown)]
    public void A_files_clock_gives_the_time_where_it_agrees_on_the_day(string clock, string doubt)
    {
        var ms = DateTimeOffset.Parse(clock, CultureInfo.InvariantCulture).ToUnixTimeMilliseconds();
        var bench = Borrowing("spirits", "02", "04", Entry(Occurrence.Repair, "04 16:00"));

        Assert.Equal(doubt, DoubtOf(bench.Injections((run, _) => run.ClockMs.Add(ms))));
    }

    // МИ's check names repairs and column changes, and GOST's only a period.
    [Theory]
    [InlineData(Bench.Mi, "03", Verdict.Fail, Sound)]
    [InlineData(Bench.Mi, "02 11:00", Verdict.Fail, Sound)]
    [InlineData(Bench.Mi, "02 09:00", Verdict.Pass, Sound)]
    [InlineData(Bench.Mi, "02", Verdict.NotAssessed, Unknown)]
    [InlineData(Bench.Gost, "03", Verdict.Pass, Changed)]
    public void The_methods_own_check_speaks_where_it_fails(string method, string changed, Verdict verdict, string doubt)
    {
        var bench = Borrowing(method, "02 10:00", "04", Entry(Occurrence.ColumnChange, changed));

        Assert.Equal((verdict, doubt), (bench.Check(CheckKind.CalibrationDue).Verdict, DoubtOf(bench)));
    }

    [Theory]
    [InlineData("spirits", "2026-02-01", Sound)]
    [InlineData("spirits", "2026-01-31", DoubtCode.CalibrationOutdated)]
    [InlineData("spirits", "2026-04-05", DoubtCode.CalibrationOutdated)]
    [InlineData("{name: ours, extends: spirits, safeguards: {calibration_days: 90}}", "2026-01-31", Sound)]
    [InlineData("{name: ours, extends: spirits, checks: {calibration_due: {every_months: 6}}}", "2026-01-31", Sound)]
    public void A_calibration_holds_for_a_month_where_the_method_sets_no_period(string method, string calibrated, string doubt)
    {
        var bench = Borrowing(method, "02", "04");
        bench.Calibration.Date = calibrated;

        Assert.Equal(doubt, DoubtOf(bench));
    }

    [Theory]
    [InlineData("2026-02-20", 2, "earlier", Sound)]
    [InlineData("2026-02-20", 20, "earlier", DoubtCode.CalibrationOutdated)]
    [InlineData("2026-01-20", 2, "earlier", DoubtCode.CalibrationOutdated)]
    [InlineData("2026-02-20", 2, "another", DoubtCode.CalibrationOutdated)]
    public void A_recent_control_that_held_on_it_renews_it(string date, double biasPercent, string calibration, string doubt)
    {
        var bench = Borrowing("spirits", "02", "04");
        bench.Calibration.Date = "2025-12-01";
        var control = new ResultAssessed
        {
            Determination = new() { Date = date, Provenance = new() { CalibrationBatchId = calibration } },
            ControlPoints = { new ControlPoint { Compound = "methanol", Date = date, BiasPercent = biasPercent } },
        };
        bench.History = bench.History with { Controls = [control] };

        Assert.Equal(doubt, DoubtOf(bench));
        Assert.Equal(Sound, DoubtOf(At(At(bench.Control(100, 101, 101), "04").Add(Role.Sample, "Gin", 20, 20), "04")));
    }

    [Fact]
    public void A_rejection_is_a_doubt_whatever_else_holds()
    {
        var bench = Borrowing(Bench.Mi, "02", "04");
        var rejection = new Signature { User = "anna", Time = Timestamp.FromDateTimeOffset(DateTimeOffset.UnixEpoch) };
        var source = bench.History.CalibrationSource! with { Rejection = rejection };
        bench.History = bench.History with { CalibrationSource = source };

        Assert.Equal(DoubtCode.CalibrationRejected, DoubtOf(bench));
    }

    private static string DoubtOf(Bench bench) =>
        string.Join(' ', bench.Result().Doubts.Select(doubt => doubt.Code).Where(Codes.Contains));

    private static (string Date, string Time) Parts(string moment) => ($"2026-03-{moment[..2]}", moment[2..].Trim());

    private static LogEntry Entry(Occurrence occurrence, string moment) =>
        new() { Occurrence = occurrence, Date = Parts(moment).Date, Time = Parts(moment).Time };

    private static Bench At(Bench bench, string moment) =>
        bench.On(Parts(moment).Date).Rows(row => (row.Date, row.Time) = Parts(moment));

    private static Bench Borrowing(string method, string calibrated, string measured, params LogEntry[] log)
    {
        var standard = new Injection { Role = Role.Standard, Date = Parts(calibrated).Date, Time = Parts(calibrated).Time };
        var timeline = new Timeline(new Batch { Injections = { standard } }, [new IdentifiedInjection()], []);
        var bench = At(new Bench(method).Sample(20, 20), measured);
        bench.History = new LabHistory { Instrument = new() { Log = { log } }, CalibrationSource = new(timeline, null, null) };
        (bench.Calibration.BatchId, bench.Calibration.Date) = ("earlier", standard.Date);
        return bench;
    }
}
