using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.Checks;

public class BatchCheckTests
{
    [Theory]
    [InlineData(Bench.Mi, "Range Repeatability InjectionCount CalibrationDue")]
    [InlineData(Bench.Gost, "Range Repeatability InjectionCount DuplicateArea CalibrationDue")]
    [InlineData("spirits", "")]
    public void Bare_areas_pass_only_what_bare_areas_can_show(string method, string passed)
    {
        var value = method == Bench.Gost ? 1 : 20;
        var checks = new Bench(method).Sample(value, value).Assess().Checks.ToLookup(check => check.Verdict == Pass);
        Assert.Equal(
            passed.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(),
            checks[true].Select(check => $"{check.Kind}").Distinct().Order());
        Assert.All(checks[false], check => Assert.Equal((NotAssessed, true), (check.Verdict, check.Note.Length > 0)));
    }

    [Theory]
    [InlineData(Bench.Mi, 24)]
    [InlineData(Bench.Gost, 19)]
    public void Every_rule_of_a_published_method_is_shown_with_its_clause(string method, int kinds)
    {
        var checks = new Bench(method).Sample(20, 20).Assess().Checks.ToList();
        Assert.Equal(kinds, checks.DistinctBy(check => check.Kind).Count());
        Assert.All(checks, check => Assert.NotEmpty(check.Clause));
    }

    [Fact]
    public void No_kind_ends_in_the_name_of_another()
    {
        var names = CheckReflection.Descriptor.EnumTypes.Single(type => type.Name == nameof(CheckKind)).Values
            .Select(value => value.Name["CHECK_KIND".Length..]).ToList();
        Assert.All(names, name => Assert.Single(names, other => other.EndsWith(name, StringComparison.Ordinal)));
    }

    // Responses of 100 + 2e, 200 − e and 300 leave the slope at 1: R² = 1 − 5e² / SS.
    [Theory]
    [InlineData(0, Pass)]
    [InlineData(4.28, Pass)]
    [InlineData(4.29, Fail)]
    public void Linearity_is_R_squared_about_the_mean_of_the_line_through_the_origin(double error, Verdict verdict)
    {
        double[] found = [100 + (2 * error), 200 - error, 300];
        var bench = new Bench(Bench.Mi);
        foreach (var (i, value) in found.Index())
        {
            bench.Solution($"L{i}", 100 * (i + 1)).Add(Role.Linearity, $"L{i}", value);
        }

        var check = bench.Check(CheckKind.Linearity);
        Assert.Equal(1 - (5 * error * error / found.Sum(value => Math.Pow(value - found.Average(), 2))), check.Observed, 1e-12);
        Assert.Equal(verdict, check.Verdict);
        Assert.Equal(verdict == Fail, bench.Assess().Batch.Use.Done.Any(done => done.Failed));
    }

    [Theory]
    [InlineData("A B C E F G", new[] { 4200, 2100, 1190, 164, 80, 8.0 }, "")] // By name, as table 3's masses make them.
    [InlineData("1 2 3 4 5 6", new[] { 4200, 2100, 800, 80, 40, 8.0 }, "")]
    [InlineData("A B 3", new[] { 4200, 2100, 800.0 }, "The method's check of linearity also takes E, F, G.")]
    public void Linearity_is_renewed_only_by_every_solution_that_the_method_asks_for(string names, double[] held, string lack)
    {
        var bench = new Bench(Bench.Mi);
        foreach (var (name, content) in names.Split(' ').Zip(held))
        {
            bench.Solution(name, content).Add(Role.Linearity, name, content);
        }

        Assert.Equal(lack, string.Concat(bench.Checks(CheckKind.LinearityLevels).Select(check => check.Note)));
        Assert.Equal(lack.Length == 0, bench.Assess().Batch.Use.Done.Any(done => done.Duty == CheckKind.LinearityDue));
    }

    [Fact]
    public void A_linearity_solution_that_is_dosed_in_the_vial_has_the_level_of_that_dose()
    {
        var bench = new Bench(Bench.Gost);
        foreach (var (name, mgPerL, doseG) in new[] { ("L1", 500, 1.0), ("L2", 1000, 0.5), ("L3", 3000, 1.0) })
        {
            bench.Solution(name, mgPerL, made => made.MgPerL[bench.Compound] = mgPerL).Add(Role.Linearity, name, mgPerL / doseG)
                .Rows(row => (row.IstdMassG, row.VolumeMl) = (doseG, 20));
        }

        Assert.Equal(1, bench.Check(CheckKind.Linearity).Observed, 1e-12);
    }

    [Theory]
    [InlineData("2026-02-20", 0.9999, Pass)]
    [InlineData("2026-02-19", 0.999, Fail)]
    public void Factors_on_record_bring_the_faults_of_their_standards(string expires, double purity, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Standard("D", 1, 1).Sample(20, 20);
        var reagent = new WindowCheck { Kind = WindowKind.Purity, Observed = 100 * purity, Window = new() { Min = 99.99 } };
        (bench.Calibration.BatchId, bench.Calibration.Date) = ("earlier", "2026-02-20");
        bench.Calibration.EarlierStandards.Add(new Solution { Name = "D", Expires = expires, Checks = { reagent } });

        Assert.All(
            [bench.Check(CheckKind.SolutionExpiry), bench.Check(CheckKind.ReagentPurity)],
            check => Assert.Equal((verdict, "In batch earlier."), (check.Verdict, check.Note[..17])));
    }

    [Fact]
    public void Two_levels_show_no_linearity()
    {
        var bench = new Bench(Bench.Mi).Solution("A", 100).Solution("B", 200)
            .Add(Role.Linearity, "A", 100, 100).Add(Role.Linearity, "B", 200, 200);
        Assert.Equal(NotAssessed, bench.Check(CheckKind.Linearity).Verdict);
    }

    [Fact]
    public void Contents_within_5_percent_are_one_level()
    {
        var bench = new Bench(Bench.Mi).Solution("A", 100).Solution("B", 104).Solution("C", 200)
            .Add(Role.Linearity, "A", 100).Add(Role.Linearity, "B", 104).Add(Role.Linearity, "C", 200);
        Assert.Equal(NotAssessed, bench.Check(CheckKind.Linearity).Verdict);
    }

    [Theory]
    [InlineData("D", 400, new[] { Pass })]
    [InlineData("d", 441, new[] { Warning })]
    [InlineData("Ours", 440, new[] { Pass })]
    [InlineData("Ours", 441, new[] { Warning })]
    [InlineData("E", 80, new[] { Pass, Warning })]
    public void A_standard_of_any_name_is_held_to_the_solution_that_the_method_calibrates_with(
        string name, double content, Verdict[] verdicts) => Assert.Equal(
        verdicts, new Bench(Bench.Mi).Solution(name, content).Standard(name, 1, 1)
            .Checks(CheckKind.SolutionWindow).Select(check => check.Verdict));

    [Fact]
    public void The_stock_does_not_count_as_spirit()
    {
        var bench = new Bench("""
            {name: ours, extends: mi-001-2023,
             solutions: [{name: A}, {name: H, made_from: A, masses_mg: {spirit: {min: 80000, max: 82000}}}]}
            """).Solution("WES", 0).Solution("A", 4200).Solution("H", 400, made => made.Components.AddRange(
            [new() { Component = "WES", Amount = 81, Unit = "g" }, new() { Component = "A", Amount = 9, Unit = "g" }]));
        Assert.Equal(81000, bench.Check(CheckKind.SolutionWindow, "spirit").Observed);
    }

    [Theory]
    [InlineData("2025-09-02", Role.Control, false)]
    [InlineData("2025-09-01", Role.Control, true)]
    [InlineData("2025-09-01", Role.Linearity, false)]
    public void The_stock_keeps_a_year_but_only_6_months_as_a_control(string prepared, Role role, bool fails)
    {
        var bench = new Bench(Bench.Mi).Solution("A", 4000, made => (made.Prepared, made.Expires) = (prepared, "2026-09-01"))
            .Add(role, "A", 4000, 4000);
        Assert.Equal(fails, bench.Checks(CheckKind.SolutionExpiry).Any(check => check.Verdict == Fail));
    }

    [Theory]
    [InlineData(20, Bench.Day, Pass)]
    [InlineData(20, "2026-03-03", NotAssessed)]
    [InlineData(30, "2026-03-03", Fail)]
    public void The_room_needs_a_reading_on_each_day(double celsius, string laterDay, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Sample(20, 20).Rows(row => (row.Date, row.TemperatureC) = (Bench.Day, celsius))
            .Add(Role.Sample, "T", 20, 20).Rows(row => row.Date = laterDay);
        Assert.Equal(verdict, bench.Check(CheckKind.RoomTemperature).Verdict);
    }

    [Theory]
    [InlineData(1, Pass)]
    [InlineData(5, Pass)]
    [InlineData(5.01, Fail)]
    public void Scatter_is_in_percent_and_not_the_fraction_that_GOST_formula_7_prints(double percent, Verdict verdict)
    {
        var check = new Bench(Bench.Gost).Standard("M10", 1 - (percent / 200), 1 + (percent / 100), 1 - (percent / 200))
            .Check(CheckKind.CalibrationScatter);
        Assert.Equal((verdict, verdict == Fail), (check.Verdict, check.Remedy == Remedy.Repeat));
        Assert.Equal(percent, check.Observed, 1e-9);
    }

    [Theory]
    [InlineData(4, Pass)]
    [InlineData(3, Pass)]
    [InlineData(2, Fail)]
    public void A_mixture_has_three_injections(int count, Verdict verdict) => Assert.Equal(
        verdict, new Bench(Bench.Gost).Standard("M10", [.. Enumerable.Repeat(1.0, count)])
            .Check(CheckKind.InjectionCount).Verdict);

    [Theory]
    [InlineData(4, 0.01, 40, Pass, Pass)]
    [InlineData(8, 0.2, 41, Pass, Pass)]
    [InlineData(8.01, 0.201, 38.9, Fail, Warning)]
    public void The_spirit_is_clean_enough_and_of_the_right_strength(
        double content, double share, double abv, Verdict limit, Verdict advice)
    {
        var bench = new Bench(Bench.Mi).Solution("WES", content, spirit => spirit.Abv = abv);
        var step = new Approximation { Blanks = { ["WES"] = content } };
        bench.Calibration.BlankCorrections.Add(
            new BlankCorrection { Compound = "methanol", Share = share, Approximations = { step } });
        Assert.Equal(
            [limit, advice, advice],
            new[] { CheckKind.BlankContent, CheckKind.BlankShare, CheckKind.SpiritStrength }.Select(
                kind => bench.Check(kind).Verdict));
    }

    [Theory]
    [InlineData(1.0, Pass)]
    [InlineData(0.9999, Pass)]
    [InlineData(0.9998, Fail)]
    [InlineData(null, NotAssessed)]
    public void A_purity_that_is_not_given_is_not_taken_as_perfect(double? purity, Verdict verdict)
    {
        var row = new SolutionComponent { Name = "X", Component = "methanol", Amount = 160, Unit = "mg" };
        if (purity is { } given)
        {
            row.Purity = given;
        }

        Assert.Equal(verdict, new Bench(Bench.Mi).Solution("X", 4200, made => made.Components.Add(row))
            .Check(CheckKind.ReagentPurity).Verdict);
    }

    [Theory]
    [InlineData(4200, 90.5, Pass)]
    [InlineData(4500, 90, Pass)]
    [InlineData(4501, 89.9, Warning)]
    public void A_solution_is_held_to_its_windows_of_content_and_mass(double content, double spiritG, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Solution("WES", 0)
            .Solution("A", content, made =>
                made.Components.Add(new SolutionComponent { Component = "WES", Amount = spiritG, Unit = "g" }));
        Assert.Equal([verdict, NotAssessed, verdict], bench.Checks(CheckKind.SolutionWindow).Select(check => check.Verdict));
    }

    [Theory]
    [InlineData("2026-06-01", Pass)]
    [InlineData(Bench.Day, Pass)]
    [InlineData("2026-03-01", Fail)]
    [InlineData("", NotAssessed)]
    public void A_solution_keeps_through_its_last_day(string expires, Verdict verdict)
    {
        var bench = new Bench(Bench.Mi).Solution("QC", 100, made => made.Expires = expires).Control(100, 100, 100);
        Assert.Equal(verdict, bench.Check(CheckKind.SolutionExpiry).Verdict);
    }

    [Fact]
    public void A_stock_that_had_expired_when_it_was_diluted_fails()
    {
        var bench = new Bench(Bench.Mi).Solution("A", 4200, stock => stock.Expires = "2026-01-01").Solution("D", 400, made =>
        {
            made.Prepared = "2026-01-02";
            made.Components.Add(new SolutionComponent { Component = "A" });
        });
        Assert.Equal(("A", Fail), (bench.Check(CheckKind.SolutionExpiry).Name, bench.Check(CheckKind.SolutionExpiry).Verdict));
    }

    [Theory]
    [InlineData(Bench.Mi, 20, 100, 50, Pass)]
    [InlineData(Bench.Mi, 25, 80, 80, Pass)]
    [InlineData(Bench.Mi, 25.1, 79.9, 80.1, Fail)]
    [InlineData(Bench.Gost, 15, 106.6579, 20, Pass)] // 800 mmHg.
    [InlineData(Bench.Gost, 14.9, 106.7, 19.9, Fail)]
    public void The_room_is_judged_by_its_worst_reading(
        string method, double celsius, double kpa, double humidity, Verdict verdict)
    {
        var bench = new Bench(method).Sample(20, 20)
            .Rows(row => (row.TemperatureC, row.PressureKpa, row.HumidityPercent) = (celsius, kpa, humidity))
            .Add(Role.Sample, "T", 20, 20).Rows(row => (row.TemperatureC, row.PressureKpa, row.HumidityPercent) = (20, 100, 50));
        Assert.Equal(
            [(verdict, celsius), (verdict, kpa), (verdict, humidity)],
            new[] { CheckKind.RoomTemperature, CheckKind.RoomPressure, CheckKind.RoomHumidity }
                .Select(kind => bench.Check(kind)).Select(check => (check.Verdict, check.Observed)));
    }

    [Theory]
    [InlineData(0.5, true, Pass)]
    [InlineData(1, true, Pass)]
    [InlineData(1.01, true, Fail)]
    [InlineData(0.5, false, NotAssessed)]
    public void The_baseline_is_held_to_the_instruments_specification(double share, bool onRecord, Verdict verdict)
    {
        var bench =
            new Bench(Bench.Mi) { History = new() { Instrument = onRecord ? new() { MaxNoise = 0.02, MaxDriftPerH = 3 } : null } }
            .Sample(20, 20).Injections((run, i) => (run.Noise, run.DriftPerH) = (0.02 * share * i, -3 * share * i));
        Assert.Equal(
            (verdict, verdict), (bench.Check(CheckKind.BaselineNoise).Verdict, bench.Check(CheckKind.BaselineDrift).Verdict));
    }
}
