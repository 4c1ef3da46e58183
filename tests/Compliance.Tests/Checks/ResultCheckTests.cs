using Congener.Acquisition.V1;
using Congener.Compliance.Analyses;
using Congener.Compliance.V1;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.Checks;

public class ResultCheckTests
{
    [Theory]
    [InlineData(100, Pass)]
    [InlineData(8, Pass)]
    [InlineData(4000, Pass)]
    [InlineData(7.99, Warning)]
    [InlineData(4001, Warning)]
    public void Outside_the_range_a_result_fails_nothing(double value, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(value, value);
        Assert.Equal((verdict, AnalysisState.Passed), (bench.Check(CheckKind.Range).Verdict, bench.Assess().Batch.Summary.State));
    }

    [Theory]
    [InlineData(Bench.Mi, 20, 1, 7.28, Pass)]
    [InlineData(Bench.Mi, 20, 7.28, 7.28, Pass)]
    [InlineData(Bench.Mi, 20, 7.3, 7.28, Fail)] // Within the 7.4 that table 2 misprints.
    [InlineData(Bench.Mi, 200, 5.02, 5.04, Pass)] // Beyond the 5.0 that it misprints.
    [InlineData(Bench.Mi, 200, 5.04, 5.04, Pass)]
    [InlineData(Bench.Mi, 200, 5.05, 5.04, Fail)]
    [InlineData(Bench.Gost, 1, 20, 20, Pass)]
    [InlineData(Bench.Gost, 1, 20.01, 20, Fail)]
    [InlineData("gost-r-51822-separate", 1, 14.01, 14, Fail)]
    [InlineData(Bench.Mi, 5, 50, 0, NotAssessed)]
    [InlineData("spirits", 20, 50, 0, NotAssessed)]
    public void Repeatability_is_the_difference_over_the_mean(
        string method, double mean, double apart, double limit, Verdict verdict)
    {
        var check = new Bench(method).Sample(mean * (1 - (apart / 200)), mean * (1 + (apart / 200)))
            .Check(CheckKind.Repeatability);
        Assert.Equal((verdict, limit), (check.Verdict, check.Limit));
        Assert.Equal(apart, check.Observed, 1e-9);
    }

    [Theory]
    [InlineData(2.97, Pass)]
    [InlineData(2.98, Fail)]
    public void Three_injections_have_the_critical_range_of_three(double half, Verdict verdict) =>
        Assert.Equal(verdict, new Bench(Bench.Mi).Sample(100 - half, 100, 100 + half).Check(CheckKind.Repeatability).Verdict);

    [Fact]
    public void One_injection_or_one_file_twice_shows_no_repeatability()
    {
        Assert.Equal(NotAssessed, new Bench(Bench.Mi).Sample(100).Check(CheckKind.Repeatability).Verdict);
        var twice = new Bench(Bench.Mi).Sample(100, 100).Rows(row => row.Run = new Run { Id = "same" });
        Assert.Equal(NotAssessed, twice.Check(CheckKind.Repeatability).Verdict);
    }

    [Theory]
    [InlineData(0, Pass)]
    [InlineData(1, NotAssessed)]
    public void A_copy_of_a_run_among_three_replicates_shows_no_repeatability(int copyOf, Verdict verdict)
    {
        var files = 0;
        var bench = new Bench(Bench.Mi).Sample(100, 101, 100).Rows(row => row.Run = new Run { Id = $"run{++files}" })
            .Injections((run, _) => run.CopyOf = run.Injection == 3 ? copyOf : 0);

        Assert.Equal(verdict, bench.Check(CheckKind.Repeatability).Verdict);
    }

    [Fact]
    public void A_failure_is_repeated_once_and_then_needs_its_cause()
    {
        static IEnumerable<Remedy> Remedies(Bench bench) => bench.Checks(CheckKind.Repeatability).Select(check => check.Remedy);

        Assert.Equal([Remedy.Repeat], Remedies(new Bench(Bench.Mi).Sample(90, 110)));
        Assert.Equal([Remedy.Repeated, Remedy.Unspecified], Remedies(new Bench(Bench.Mi).Sample(90, 110).Sample(100, 101)));
        Assert.Equal([Remedy.Repeat, Remedy.FindCause], Remedies(new Bench(Bench.Mi).Sample(90, 110).Sample(91, 109)));
        Assert.Equal(
            [Remedy.Repeat, Remedy.Repeat], Remedies(new Bench(Bench.Mi).Sample(90, 110).Add(Role.Sample, "T", 91, 109)));
    }

    [Theory]
    [InlineData(100, 101, 4.303487, Pass)]
    [InlineData(100, 104.303486, 4.303487, Pass)]
    [InlineData(100, 95.69, 4.303487, Fail)]
    [InlineData(40, 42.2, 5.720140, Pass)] // The row is the assigned value's, not the result's.
    [InlineData(40, 42.3, 5.720140, Fail)]
    [InlineData(7, 9, 0, NotAssessed)]
    public void Trueness_is_a_controls_bias(double assigned, double found, double limit, Verdict verdict)
    {
        var check = new Bench(Bench.Mi).Control(assigned, found, found).Check(CheckKind.Trueness);
        Assert.Equal(verdict, check.Verdict);
        Assert.Equal(limit, check.Limit, 1e-6);
    }

    [Fact]
    public void The_only_standard_or_a_control_with_no_content_shows_no_trueness()
    {
        Assert.Equal(
            NotAssessed, new Bench(Bench.Mi).Standard("D", 1, 1).Control("D", 400, 400, 400).Check(CheckKind.Trueness).Verdict);
        Assert.Equal(NotAssessed, new Bench(Bench.Mi).Add(Role.Control, "?", 400, 400).Check(CheckKind.Trueness).Verdict);
    }

    [Theory]
    [InlineData(201, Pass)]
    [InlineData(210, Fail)]
    public void A_spiked_control_is_assigned_the_sample_and_the_addition(double found, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(100, 100).Add(Role.Control, "S+", found, found)
            .Rows(row => (row.SpikeOf, row.Added[""]) = ("S", 100));
        Assert.Equal(verdict, bench.Check(CheckKind.Trueness).Verdict);
    }

    // Bounds of 0.18 and 0.24 give 0.84 · 0.3 = 0.252.
    [Theory]
    [InlineData(0.3, Pass)]
    [InlineData(0.552, Pass)]
    [InlineData(0.553, Fail)]
    public void A_spike_is_recovered_within_the_two_error_bounds(double added, Verdict verdict)
    {
        var check = Spiked(0.9, 1.2, added).Check(CheckKind.Spike);
        Assert.Equal((verdict, "9.3"), (check.Verdict, check.Clause));
        Assert.Equal(0.252, check.Limit, 1e-12);
    }

    [Theory]
    [InlineData(1, 1, Pass)]
    [InlineData(1, 0.5, Pass)]
    [InlineData(1, 1.5, Pass)]
    [InlineData(1, 0.49, Warning)]
    [InlineData(1.3, 1.3, Warning)] // 2.6 and its bound pass the top of the range.
    public void An_addition_is_50_to_150_percent_and_stays_in_range(double content, double added, Verdict verdict) =>
        Assert.Equal(verdict, Spiked(content, content + added, added).Check(CheckKind.SpikeAddition).Verdict);

    [Theory]
    [InlineData(2, 1.1, "acetic acid", Pass)]
    [InlineData(1.4, 1, "acetic acid", Fail)]
    [InlineData(0.7, 2, "propionic acid", Pass)]
    [InlineData(2, 2, "", NotAssessed)]
    [InlineData(1.1, 1, "", NotAssessed)]
    public void A_spike_that_names_no_compound_is_of_the_only_one_that_rose(
        double acetic, double propionic, string compound, Verdict verdict)
    {
        var check = new Bench(Bench.Gost).Sample(1, 1).And("propionic acid", 1, 1)
            .Add(Role.Sample, "S+", acetic, acetic).And("propionic acid", propionic, propionic)
            .Rows(row => (row.SpikeOf, row.Added[""]) = ("S", 1)).Check(CheckKind.Spike);
        Assert.Equal((compound, verdict), (check.Compound, check.Verdict));
        Assert.Equal(compound.Length > 0, check.Note.Contains("this one alone rose", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(90, 110, NotAssessed)]
    [InlineData(110, 130, Fail)]
    public void A_control_whose_replicates_disagree_cannot_pass_for_trueness(double first, double second, Verdict verdict) =>
        Assert.Equal(verdict, new Bench(Bench.Mi).Control(100, first, second).Check(CheckKind.Trueness).Verdict);

    [Fact]
    public void A_control_weighed_on_a_spirit_with_no_blank_is_neither_judged_nor_charted()
    {
        var bench = new Bench(Bench.Mi).Solution("QC", 20, made => made.UnknownSpirits.Add("WES 2")).Control(20, 24, 24);
        Assert.Equal(NotAssessed, bench.Check(CheckKind.Trueness).Verdict);
        Assert.Empty(bench.Assess().Results[0].ControlPoints);
    }

    [Theory]
    [InlineData("2026-03-03", "Lee", "", 1)]
    [InlineData(Bench.Day, "Kim", "", 1)]
    [InlineData(Bench.Day, "lee", "", 0)]
    [InlineData("", "", "", 0)]
    [InlineData("2026-03-03", "Kim", "2", 0)]
    public void Replicates_from_different_days_or_operators_are_noted(string date, string by, string determination, int notes)
    {
        var first = new Injection { Name = "S", Role = Role.Sample, Date = Bench.Day, Operator = "Lee" };
        var second = new Injection(first) { Date = date, Operator = by, Determination = determination };
        Assert.Equal(notes, AnalysisNotes.Of(new Batch { Injections = { first, second } }, []).Count());
    }

    [Theory]
    [InlineData(1.99, Pass)]
    [InlineData(2, Pass)]
    [InlineData(2.01, Fail)]
    public void Duplicate_areas_agree_within_2_percent(double apart, Verdict verdict) => Assert.Equal(
        verdict, new Bench(Bench.Gost).Sample(1 - (apart / 200), 1 + (apart / 200))
            .Check(CheckKind.DuplicateArea, "acetic acid").Verdict);

    [Theory]
    [InlineData(1, Pass, Pass)]
    [InlineData(3, Pass, Pass)]
    [InlineData(3.01, Fail, Pass)]
    [InlineData(4, Fail, Pass)]
    [InlineData(4.01, Fail, Fail)]
    public void Duplicate_heights_agree_within_3_percent_and_times_within_4(double apart, Verdict height, Verdict time)
    {
        var bench = new Bench(Bench.Gost).Sample(1, 1).Injections((run, i) =>
            run.Compounds[1].Peak.Height = run.Compounds[1].Peak.RetentionMin = 100 + (apart * (i - 0.5)));
        Assert.Equal(height, bench.Check(CheckKind.DuplicateHeight, "acetic acid").Verdict);
        Assert.Equal(time, bench.Check(CheckKind.DuplicateRetention, "acetic acid").Verdict);
    }

    [Fact]
    public void Runs_of_ethanol_and_runs_of_the_acids_are_not_each_others_duplicates()
    {
        var bench = new Bench("gost-r-51822-separate").Sample(1, 1, 1, 1).Injections((run, i) =>
            (run.Compounds[0].Area, run.Compounds[1].Compound) = i < 2 ? (300, "ethanol") : (1000, "acetic acid"));
        Assert.Equal(Pass, bench.Check(CheckKind.DuplicateArea, "acetonitrile").Verdict);
    }

    [Theory]
    [InlineData(2, 2000, Pass)]
    [InlineData(1.4, 860, Pass)]
    [InlineData(1.39, 859, Fail)]
    public void The_column_is_judged_by_the_worse_injection(double separation, double plates, Verdict verdict)
    {
        var bench = new Bench(Bench.Gost).Sample(1, 1).Injections((run, i) =>
            (run.Compounds[1].Separation, run.Compounds[0].Peak.Plates) = (separation + i, plates + i));
        Assert.Equal((verdict, verdict),
            (bench.Check(CheckKind.Separation).Verdict, bench.Check(CheckKind.Plates, "acetonitrile").Verdict));
    }

    [Theory]
    [InlineData(7.6, Pass)]
    [InlineData(8.1, Pass)]
    [InlineData(7.1, Pass)]
    [InlineData(8.11, Warning)]
    public void Another_retention_time_only_warns(double time, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(20, 20).Injections((run, _) => run.Compounds[1].Peak.RetentionMin = time);
        Assert.Equal(verdict, bench.Check(CheckKind.RetentionWindow).Verdict);
    }

    [Theory]
    [InlineData(3, Pass)]
    [InlineData(2, Pass)]
    [InlineData(1, Warning)]
    public void A_sample_has_two_injections(int count, Verdict verdict) =>
        Assert.Equal(
            verdict, new Bench(Bench.Mi).Sample([.. Enumerable.Repeat(20.0, count)]).Check(CheckKind.InjectionCount).Verdict);

    [Theory]
    [InlineData(12.0, 1, 5, Pass)]
    [InlineData(14.0, 1, 5.5, Pass)]
    [InlineData(14.0, 1, 5.51, Warning)]
    [InlineData(14.1, 1, 5, Warning)]
    [InlineData(14.1, 1, 8, Pass)]
    [InlineData(16.0, 2, 5, Pass)]
    [InlineData(null, 1, 5, NotAssessed)]
    public void The_dose_of_internal_standard_follows_the_strength(double? abv, double dilution, double percent, Verdict verdict)
    {
        var bench = new Bench(Bench.Gost).Sample(1, 1)
            .Rows(row => (row.VolumeMl, row.IstdMassG, row.Dilution) = (20, 0.2 * percent * 0.786, dilution));
        Assert.Equal(verdict, (abv is { } known ? bench.And("ethanol", known, known) : bench)
            .Check(CheckKind.InternalStandardDose).Verdict);
    }

    [Theory]
    [InlineData(1.7, 300.0, Pass)]
    [InlineData(2, 250.1, Pass)]
    [InlineData(2.01, 300.0, Warning)]
    [InlineData(2, 250.0, Warning)]
    [InlineData(2, null, NotAssessed)]
    public void Only_a_sweet_wine_is_diluted(double dilution, double? sugar, Verdict verdict)
    {
        var bench = new Bench(Bench.Gost).Sample(1, 1).Rows(row => row.Dilution = dilution);
        Assert.Equal(
            verdict, (sugar is { } known ? bench.Rows(row => row.SugarGPerL = known) : bench).Check(CheckKind.Dilution).Verdict);
    }

    [Theory]
    [InlineData(Preparation.Distilled, Pass)]
    [InlineData(Preparation.Clear, Pass)]
    [InlineData(Preparation.Undistilled, Fail)]
    [InlineData(Preparation.Unspecified, NotAssessed)]
    public void A_coloured_sample_is_distilled(Preparation preparation, Verdict verdict) => Assert.Equal(
        verdict, new Bench(Bench.Mi).Sample(20, 20).Rows(row => row.Preparation = preparation)
            .Check(CheckKind.Distillation).Verdict);

    [Theory]
    [InlineData(2.0, Pass)]
    [InlineData(10.0, Pass)]
    [InlineData(-18.0, Fail)]
    [InlineData(20.0, Fail)]
    [InlineData(null, NotAssessed)]
    public void A_control_is_kept_at_2_to_10_degrees(double? celsius, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Control(100, 100, 100);
        if (celsius is { } given)
        {
            bench.Batch.Injections[1].StorageTemperatureC = given;
        }

        Assert.Equal(verdict, bench.Check(CheckKind.ControlStorage).Verdict);
    }

    [Theory]
    [InlineData("monday", NotAssessed)]
    [InlineData("sunday", Pass)]
    public void The_only_standard_shows_no_trueness_under_its_name_on_record(string madeIn, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Standard("D", 1, 1).Solution($"D@{madeIn}", 400, made => made.FromBatchId = madeIn)
            .Control($"D@{madeIn}", 400, 400, 400);
        bench.Calibration.BatchId = "monday";

        Assert.Equal(verdict, bench.Check(CheckKind.Trueness).Verdict);
    }

    private static Bench Spiked(double content, double found, double added) => new Bench(Bench.Gost).Sample(content, content)
        .Add(Role.Sample, "S+", found, found).Rows(row => (row.SpikeOf, row.Added["acetic acid"]) = ("S", added));
}
