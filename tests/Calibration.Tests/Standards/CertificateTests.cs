using Congener.Calibration.Standards;
using Congener.Calibration.V1;
using Congener.Sdk;

namespace Congener.Calibration.Tests.Standards;

public class CertificateTests
{
    private const string Spirit = "WES,ethanol,40,%vol,,0.94805 / ";
    private const string Stock = Spirit + "A,WES,90500,mg,,,,2025-03-04 / A,methanol,162,mg,0.9999";

    [Theory]
    [InlineData("154.9", Placement.Below)]
    [InlineData("155", Placement.Within)]
    [InlineData("170", Placement.Within)]
    [InlineData("170.1", Placement.Above)]
    public void A_weighing_is_held_to_its_window_with_the_bounds_included(string mg, Placement placement)
    {
        var checks = Check(Spirit + $"A,WES,90.5,g / A,methanol,{mg},mg", blank: 5).Certificates[1].Checks;

        Assert.Equal(placement, checks.Single(check => check is { Kind: WindowKind.Mass, Component: "methanol" }).Placement);
        var spirit = checks.Single(check => check is { Kind: WindowKind.Mass, Component: "spirit" });
        Assert.Equal((90_500, Placement.Within, "8.2.2 and 8.2.3"), (spirit.Observed, spirit.Placement, spirit.Clause));
    }

    [Theory]
    [InlineData("A", true)]
    [InlineData("а", true)]
    [InlineData("A@7ca4", true)]
    [InlineData("WES", false)]
    public void A_solution_is_weighed_as_the_stock_or_as_the_spirit(string component, bool isStock)
    {
        var window = new Congener.Methods.V1.SolutionWindow { MadeFrom = "A" };

        Assert.Equal((isStock, !isStock), (window.Weighs("A", component, true), window.Weighs("spirit", component, true)));
    }

    [Theory]
    [InlineData("40", 8.0, "0.9999", Placement.Within, Placement.Within, Placement.Within)]
    [InlineData("41.2", 8.1, "0.999", Placement.Above, Placement.Above, Placement.Below)]
    [InlineData("38", null, "", Placement.Below, Placement.NotAssessed, Placement.NotAssessed)]
    public void The_spirit_and_the_reagent_are_held_to_the_methods_limits(
        string abv, double? blank, string purity, Placement ofStrength, Placement ofBlank, Placement ofPurity)
    {
        var checks = Check($"WES,ethanol,{abv},%vol / A,WES,90.5,g / A,methanol,162,mg,{purity}", blank).Certificates
            .SelectMany(certificate => certificate.Checks).Where(check => check.Kind > WindowKind.Mass);

        Assert.Equal(
            [(WindowKind.Strength, ofStrength), (WindowKind.Blank, ofBlank), (WindowKind.Purity, ofPurity)],
            checks.Select(check => (check.Kind, check.Placement)));
    }

    [Theory]
    [InlineData(null, Placement.NotAssessed)]
    [InlineData(1.0, Placement.Below)]
    [InlineData(4.6, Placement.Within)]
    public void A_content_that_hangs_on_an_unknown_blank_is_not_assessed(double? blank, Placement ofG)
    {
        var response = Check(Stock + " / G,WES,90918,mg / G,A,82,mg", blank);

        Assert.Equal(
            [Placement.Within, ofG],
            response.Certificates.SelectMany(one => one.Checks).Where(one => one.Kind == WindowKind.Content)
                .Select(one => one.Placement));
        Assert.Equal(blank is null, response.Notes.Any(note => note.Contains("lower bounds", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_labs_own_target_is_held_to_its_tolerance()
    {
        // 10 mg in 40 mL of alcohol is 250 mg/L AA.
        var request = Request(Spirit + "S,WES,94805,mg / S,methanol,10,mg", 5);
        request.Targets.Add(new Target { Name = "S", Contents = { ["methanol"] = 250 }, TolerancePercent = 1 });

        var check = Assert.Single(Certificates.Check(request, PlannerTests.BenchFor("spirits")).Certificates[1].Checks);

        Close(255, check.Observed);
        Assert.Equal((252.5, Placement.Above), (check.Window.Max, check.Placement));
    }

    [Fact]
    public void The_internal_standard_has_a_window_though_it_has_no_result()
    {
        var request = new CheckWeighingsRequest { Rows = { Example("wine", "").Read().Solutions } };
        request.Rows.First(row => row.Component == "acetonitrile").Amount = 45;

        var checks = Certificates.Check(request, PlannerTests.BenchFor("gost-r-51822-combined")).Certificates
            .SelectMany(one => one.Checks);

        var missed = Assert.Single(checks, check => check.Placement != Placement.Within);
        Assert.Equal(("acetonitrile", Placement.Below), (missed.Component, missed.Placement));
        Close(45 * 0.786, missed.Observed);
    }

    [Fact]
    public void A_certificate_has_the_uncertainty_of_the_weighings_the_purity_and_the_strength()
    {
        var content = Check(Stock, blank: 0).Certificates[1].Solution.Content();

        double[] relative = [0.41 / 162, 0.41 / 90_500, 0.00006 / 0.9999, 0.06 / 40, 0.0001 / 0.94805];
        Close(2 * content.Value * Math.Sqrt(relative.Sum(one => one * one)), content.Uncertainty.Expanded, 1e-4);
        Assert.Equal(100, content.Uncertainty.Shares.Sum(share => share.Percent), 1e-9);
    }

    [Fact]
    public void A_stock_keeps_through_its_last_day_and_using_it_later_is_remarked_on()
    {
        var response = Check(Stock + " / D,WES,81360,mg,,,,2026-03-05 / D,A,8492,mg", blank: 5);

        Assert.Equal(("2026-03-04", false), (response.Certificates[1].Solution.Expires, response.Certificates[1].Expired));
        Assert.True(Certificates.Expired("2026-03-04", "2026-03-05"));
        Assert.Equal("'D' was made on 2026-03-05 from 'A', which expired on 2026-03-04.", Assert.Single(response.Notes));
    }

    [Fact]
    public void A_certificate_on_record_has_the_measured_blank_and_all_that_went_into_the_solution()
    {
        var record = Example("methanol", "mi-001-2023").Calibrate();

        var certificate = Certificates.OnRecord("this", "g", record, MethodOf("mi-001-2023"), Today)!;

        Assert.Equal(["WES", "A"], certificate.Sources.Select(source => source.Name));
        Assert.Equal(Placement.Within, Assert.Single(certificate.Checks).Placement);
        Assert.Contains(certificate.Solution.Content().Uncertainty.Shares, share => share.Source == UncertaintySource.Blank);
        Assert.Null(Certificates.OnRecord("this", "H", record, MethodOf("mi-001-2023"), Today));
    }

    [Fact]
    public void A_sheet_that_is_not_filled_in_is_refused_row_by_row() => Assert.Equal(
        [3, 4],
        Assert.Throws<RefusedException>(() => Check(Spirit + "A,WES,,mg / A,methanol,,mg", 5))
            .Faults.Select(fault => fault.Source.Row));

    [Fact]
    public void Strong_alcohol_that_is_watered_down_is_not_held_to_the_spirits_strength()
    {
        var certificates = Check("S96,ethanol,96,%vol / WES,S96,35,g / WES,water,62,g / A,WES,90,g / A,methanol,162,mg", null)
            .Certificates;

        var spirit = Assert.Single(certificates, one => one.Checks.Any(check => check.Kind == WindowKind.Strength));
        Assert.Equal("WES", spirit.Solution.Name);
    }

    [Fact]
    public void An_impurity_that_a_spirit_does_not_state_is_noted_and_does_not_pass_as_zero()
    {
        var record = new TypedBatch(
            "mi-001-2023", "name,role,ethanol,methanol / A,standard,5000,20", Stock + " / WES,acetaldehyde,2,mg/L AA")
            .Calibrate();

        Assert.Equal(
            Placement.NotAssessed, record.Solution("WES").Checks.Single(check => check.Kind == WindowKind.Blank).Placement);
        Assert.Equal(["'WES' has no blank and states no content of methanol, so it is taken to hold none."], record.Notes);
    }

    private static CheckWeighingsResponse Check(string rows, double? blank) =>
        Certificates.Check(Request(rows, blank), PlannerTests.BenchFor("mi-001-2023"));

    private static CheckWeighingsRequest Request(string rows, double? blank) => new()
    {
        Rows = { new TypedBatch("", "name,role,methanol / Gin,sample,1", rows).Read().Solutions },
        Blank = { blank is { } known ? new Dictionary<string, double> { ["methanol"] = known } : [] },
    };
}
