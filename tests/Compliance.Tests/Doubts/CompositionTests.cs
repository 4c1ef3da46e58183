using Congener.Calibration.Tests;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using static Congener.Compliance.Tests.Doubts.LabDay;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>What is in a sample and not on the list.</summary>
public class CompositionTests
{
    [Theory]
    [InlineData(500, "")]
    [InlineData(2000, "unknown_peak")] // Under 1 % of ethanol, and over ten times anything else in this vodka.
    [InlineData(100_000, "unknown_peak")]
    [InlineData(2_000_000, "mostly_unknown")]
    public void A_large_unknown_peak_keeps_a_vodka_from_conforming(double area, string doubt)
    {
        var day = new LabDay(Vodkas("D standard 400 400 / V sample 60 60"), run => Foreign(run, area));

        Assert.Equal((doubt, doubt.Length == 0), (day.Doubts("V"), day.Conformity("V") == Verdict.Pass));
    }

    [Fact]
    public void An_unknown_peak_is_sized_and_does_not_excuse_a_result_over_the_limit()
    {
        var day = new LabDay(Vodkas("D standard 400 400 / V sample 200 200"), run => Foreign(run, 98_658.75));

        Assert.StartsWith(
            "An unknown peak at 5.90 min has 10 % of ethanol's area: about 78.9 g/L AA", Assert.Single(day.Result("V").Doubts)
                .Message);
        Assert.Equal(Verdict.Fail, day.Conformity("V"));
    }

    [Theory]
    [InlineData("0,789270", "Mostly methanol: about 316 g/L", "Mostly methanol. There is no ethanol peak.")]
    [InlineData("1000,789270", "Mostly methanol: about 316 g/L", "")]
    [InlineData("0,5", "", "There is no ethanol peak.")] // A failed injection raises no alarm.
    public void A_sample_with_little_ethanol_says_first_what_it_is(string areas, string alarm, string blocked)
    {
        var batch = Vodkas("D standard 400 400");

        var result = new LabDay(batch with { Sequence = $"{batch.Sequence} / V,sample,vodka,,{areas}" }).Result("V");

        Assert.Equal((alarm, blocked),
            (result.Doubts.FirstOrDefault(doubt => doubt.IsAlarm)?.Message.Split(',')[0] ?? "", result.Blocked));
    }

    [Theory]
    [InlineData(20_000, true, Verdict.Fail)]
    [InlineData(60_000, false, Verdict.NotAssessed)]
    public void A_hydrometer_is_not_trusted_beside_much_of_other_volatiles(int methanol, bool converted, Verdict perLitre)
    {
        var sequence =
            $"name,role,abv,category,ethanol,methanol / D,standard,,,{Ethanol},400 / V,sample,12,red wine,{Ethanol},{methanol}";

        var day = new LabDay(Vodkas("D standard 400") with { Sequence = sequence });

        TypedBatch.Close(methanol, day.Result("V").Value, 1e-6);
        Assert.Equal(
            ("", converted, perLitre), (day.Doubts("V"), day.Result("V").Equivalents.ContainsKey("mg/L"), day.Conformity("V")));
    }

    [Fact]
    public void A_result_that_needs_such_a_strength_is_in_doubt()
    {
        var batch = new TypedBatch(
            "external-standard", "name,role,abv,methanol / S,standard,,100 / S,standard,,100 / V,sample,60,90000",
                "S,methanol,100,mg/L");

        Assert.Equal("strength_unsound", new LabDay(batch).Doubts("V"));
    }

    [Theory]
    [InlineData("fusel oil", 300, "")]
    [InlineData("ours", 200, "sum_omits")]
    public void No_sum_drops_the_second_methylbutanol_in_silence(string sum, double value, string doubt)
    {
        var batch = new TypedBatch(
            "{name: ours, extends: spirits, sums: [{name: ours, compounds: [isobutanol, isoamyl alcohol]}]}",
            "name,role,ethanol,isobutanol,2-methyl-1-butanol,isoamyl alcohol / V,sample,473562,100,100,100")
        {
            Factors = "compound,rrf / isobutanol,0.6 / 2-methyl-1-butanol,0.6 / isoamyl alcohol,0.6",
        };

        var day = new LabDay(batch);

        Assert.Equal((value, doubt), (Math.Round(day.Result("V", sum).Value, 6), day.Doubts("V", sum)));
    }

    private static void Foreign(IdentifiedInjection run, double area) =>
        run.UnknownPeaks.Add(run.Injection > 2 ? [new Peak { RetentionMin = 5.9, Area = area }] : []);
}
