using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Calibration.V1;
using Congener.Compliance.Specifications;
using Congener.Compliance.V1;
using Congener.Platform.Yaml;
using Congener.Sdk;
using static Congener.Compliance.V1.Verdict;

namespace Congener.Compliance.Tests.Specifications;

public partial class ConformityTests
{
    private const string Simple = "{name: ours, decision_rule: simple_acceptance, limits: [%]}";

    // Vodka allows 100 mg/L AA, and U is 5.2 % there.
    [Theory]
    [InlineData(50, Pass)]
    [InlineData(100 / 1.052, Pass)]
    [InlineData(95.1, Inconclusive)]
    [InlineData(100 / 0.948, Inconclusive)]
    [InlineData(105.5, Fail)]
    [InlineData(2, Pass)]
    [InlineData(5000, Fail)]
    public void Within_the_guard_band_a_result_is_inconclusive(double methanol, Verdict verdict)
    {
        var bench = As("Vodka", new Bench(Bench.Mi).Sample(methanol, methanol));
        var check = bench.Check(CheckKind.Conformity);
        Assert.Equal((verdict, verdict, 10, "g/hL AA"), (Overall(bench), check.Verdict, check.Limit, check.Unit));
        Assert.Equal(methanol / 10, check.Observed, 1e-9);
        Assert.Equal(verdict == Fail, bench.Assess().Batch.Summary.State == AnalysisState.Failed);
    }

    [Theory]
    [InlineData("{name: methanol, min: 50, max: 100, unit: mg/L AA}", 100, Pass)]
    [InlineData("{name: methanol, min: 50, max: 100, unit: mg/L AA}", 100.01, Fail)]
    [InlineData("{name: methanol, min: 50, max: 100, unit: mg/L AA}", 49.99, Fail)]
    [InlineData("{name: methanol, max: 0.03, unit: '%vol AA'}", 237.54, Pass)]
    [InlineData("{name: methanol, max: 0.03, unit: '%vol AA'}", 237.6, Fail)]
    [InlineData("{name: methanol, max: 5, unit: mg/L AA}", 2, Inconclusive)] // The method can only say "< 8.00".
    [InlineData("{name: methanol, max: 10, unit: g/L AA}", 5000, Inconclusive)] // Or "> 4000".
    [InlineData("{name: furfural, max: 5, unit: mg/L AA}", 50, NotAssessed)]
    [InlineData("{name: methanol, max: 99, unit: mg/L AA}, {name: furfural, max: 5, unit: mg/L AA}", 50, Inconclusive)]
    [InlineData("{name: methanol, max: 49, unit: mg/L AA}, {name: furfural, max: 5, unit: mg/L AA}", 50, Fail)]
    public void Simple_acceptance_compares_what_the_method_can_state(string limits, double methanol, Verdict verdict)
    {
        var ours = Own(Simple.Replace("%", limits, StringComparison.Ordinal));
        Assert.Equal(verdict, Overall(As(ours, new Bench(Bench.Mi).Sample(methanol, methanol))));
    }

    [Theory]
    [InlineData("external-standard", 90, 8, "", Pass)]
    [InlineData("external-standard", 90, 11, "", Inconclusive)]
    [InlineData("external-standard", 90, 0, "", Inconclusive)]
    [InlineData("external-standard", 20, 1, "the volumes", Inconclusive)] // A budget that lacks a source shows nothing,
    [InlineData("external-standard", 105, 1, "the volumes", Inconclusive)]
    [InlineData("external-standard", 120, 1, "the volumes", Fail)] // unless the result is far beyond the limit.
    [InlineData("spirits", 90, 1, "the volumes", Pass)] // The article's 11 % stands in.
    [InlineData("spirits", 91, 1, "", Inconclusive)]
    [InlineData("spirits", 80, 21, "", Inconclusive)]
    [InlineData(Bench.Mi, 94, 1, "", Pass)]
    [InlineData(Bench.Mi, 94, 7, "", Inconclusive)]
    public void The_guard_band_is_the_largest_uncertainty_that_applies(
        string method, double value, double expanded, string lacks, Verdict verdict)
    {
        var budget =
            new UncertaintyBudget { Expanded = expanded, Lacks = { lacks.Length > 0 ? [lacks] : Array.Empty<string>() } };
        var bench = new Bench(method).Sample(value, value).With(made => made.Results[0].Budget = budget);
        Assert.Equal(verdict, Overall(As("vodka", bench)));
    }

    [Theory]
    [InlineData(20, Pass)]
    [InlineData(120, Inconclusive)]
    public void Not_detected_conforms_only_where_the_limit_could_have_been_seen(double detectable, Verdict verdict)
    {
        var bench = new Bench("spirits").Sample(0, 0).With(made => made.Results[0].DetectionLimit = detectable);
        Assert.Equal(verdict, Overall(As("vodka", bench)));
    }

    [Fact]
    public void A_result_that_is_not_accepted_or_out_of_control_does_not_conform_or_fail()
    {
        Assert.Equal(NotAssessed, Overall(As("vodka", new Bench(Bench.Mi).Sample(20, 30))));
        Assert.Equal(Inconclusive, Overall(As("vodka", new Bench(Bench.Mi).Control(100, 80, 80).Sample(20, 20))));
    }

    [Theory]
    [InlineData(12.5, Pass)]
    [InlineData(15, Fail)]
    [InlineData(0, NotAssessed)]
    public void A_limit_per_litre_of_wine_needs_the_strength(double abv, Verdict verdict) =>
        Assert.Equal(verdict, Overall(As("red wine", new Bench(Bench.Mi).Sample(3000, 3000).With(made => made.Abv = abv))));

    [Theory]
    [InlineData(1450, Pass)]
    [InlineData(100, Inconclusive)]
    public void Volatile_substances_are_a_lower_bound_and_never_fail_their_minimum(double isoamyl, Verdict verdict)
    {
        var bench = new Bench("spirits") { Compound = "isoamyl alcohol" }.Sample(isoamyl, isoamyl)
            .With(made => made.Results[0].Budget = new() { Expanded = 10 });
        Assert.Equal(verdict, As("brandy", bench).Check(CheckKind.Conformity, "volatile substances").Verdict);
    }

    [Theory]
    [InlineData("{name: aldehydes, compounds: [ethanal, acetal], weights: {acetal: 0.3728}, max: 7, unit: mg/L AA}", 6.728, Pass)]
    [InlineData("{name: esters, max: 9, unit: mg/L AA}", 4, Inconclusive)] // The method's own sum, without its methyl acetate.
    [InlineData("{name: esters, max: 3, unit: mg/L AA}", 4, Fail)]
    public void A_sum_is_weighted_and_a_missing_term_leaves_it_open_upwards(string limit, double observed, Verdict verdict)
    {
        var bench = new Bench("spirits").Sample(1, 1).And("acetaldehyde", 3, 3).And("acetal", 10, 10).And("ethyl acetate", 4, 4);
        var check = As(Own(Simple.Replace("%", limit, StringComparison.Ordinal)), bench).Check(CheckKind.Conformity);
        Assert.Equal((verdict, observed), (check.Verdict, Math.Round(check.Observed, 9)));
    }

    [Fact]
    public void An_unknown_category_is_not_assessed_and_names_the_nearest()
    {
        var check = new Bench(Bench.Mi).Sample(20, 20).With(made => made.Category = "vodak").Check(CheckKind.Conformity);
        Assert.Equal(
            (NotAssessed, "The category 'vodak' selects no specification. Did you mean 'vodka'?"), (check.Verdict, check.Note));
    }

    [Fact]
    public void A_changed_limit_does_not_pass_for_the_law()
    {
        var stricter = Own("{name: a, extends: vodka, limits: [{name: methanol, max: 3}]}");
        var agreed = Own("{name: b, extends: vodka, guard_factor: 2}");
        Assert.Equal((3, "g/hL AA"), (stricter.Limits.Single().Max, stricter.Limits.Single().Unit));
        Assert.Equal(agreed.Source + ", changed by the lab", stricter.Source);
        Assert.Equal(Inconclusive, Overall(As(agreed, new Bench(Bench.Mi).Sample(92, 92))));
    }

    [Theory]
    [InlineData("{name: a}", "1 to 200 limits")]
    [InlineData("{limits: [{name: methanol, max: 1, unit: g/L}]}", "needs a name")]
    [InlineData("{name: a, limits: [{name: methanol, unit: g/L}]}", "a min or a max")]
    [InlineData("{name: a, limits: [{name: methanol, max: 1, unit: ppm}]}", "Unknown unit 'ppm'")]
    [InlineData("{name: a, limits: [{name: methanol, min: 2, max: 1, unit: g/L}]}", "above its max")]
    [InlineData("{name: a, limits: [{name: methanol, max: -1, unit: g/L}]}", "zero or more")]
    [InlineData("{name: a, limits: [{name: s, compounds: [acetal], weights: {methanol: 2}, max: 1, unit: g/L}]}", "A weight")]
    [InlineData("{name: a, extends: vodka, limits: [{name: methanol, unit: mg/L AA}]}", "a min or a max")]
    [InlineData("{name: a, extends: vodka, limits: [{name: methanol, max: 1}, {name: Methanol, min: 0}]}", "stands twice")]
    [InlineData("{name: a, extends: vodka, decision_rule: simple_acceptance, guard_factor: 2}", "no guard band")]
    public void A_faulty_file_is_refused(string yaml, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Own(yaml)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_built_in_limits_are_those_read_in_the_legal_text_or_on_the_issuers_page()
    {
        var rows = File.ReadLines(Repository.Shared("reference", "legal_limits.csv")).Skip(1)
            .Select(line => CommaOutsideQuotes().Split(line).Select(cell => cell.Trim('"')).ToArray())
            .Where(row => row[7].StartsWith("legal text", StringComparison.Ordinal) || row[7] == "issuer page");
        var expected = rows.Select(row => (row[1], row[2] == "acetaldehyde" ? "aldehydes" : row[2], row[3] == "max",
            double.Parse(row[4], CultureInfo.InvariantCulture), row[5] == "mg/L of wine" ? "mg/L" : "g/hL AA"));
        var shipped = SpecificationFile.BuiltIn.Where(one => one.Name is not ("white wine" or "rose wine")).SelectMany(one =>
            one.Limits.Select(limit => (one.Name, limit.Name, limit.HasMax, limit.HasMax ? limit.Max : limit.Min, limit.Unit)));
        Assert.Equal(expected.Order(), shipped.Order());
    }

    [Theory]
    [InlineData(8.2, 7.9, 7.9, Inconclusive)] // As 8.0 ± 0.59 is.
    [InlineData(8.2, 2, 2, Pass)]
    [InlineData(10, 0, 15, Inconclusive)]
    [InlineData(2000, 100, 9000, Inconclusive)]
    public void Outside_the_range_the_guard_band_and_every_injection_still_count(
        double limit, double first, double second, Verdict verdict)
    {
        var ours = Own("{name: ours, limits: [{name: methanol, max: 1, unit: mg/L AA}]}");
        ours.Limits[0].Max = limit;

        Assert.Equal(verdict, Overall(As(ours, new Bench(Bench.Mi).Sample(first, second))));
    }

    private static Specification Own(string yaml)
    {
        var written = ProtoYaml.Parse<Specification>(yaml, "ours.yaml");
        return SpecificationFile.Complete(written, SpecificationFile.BuiltIn.Named(written.Extends), "ours.yaml");
    }

    private static Bench As(string category, Bench bench) =>
        As(Assert.IsType<Specification>(SpecificationFile.BuiltIn.Named(category)), bench);

    private static Bench As(Specification specification, Bench bench)
    {
        bench.Specifications.Add(specification);
        return bench.With(made => made.Category = specification.Name.ToUpperInvariant());
    }

    private static Verdict Overall(Bench bench) => bench.Assess().Results[^1].Conformity.Verdict;

    [GeneratedRegex(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)")]
    private static partial Regex CommaOutsideQuotes();
}
