namespace Congener.Quantitation.Tests;

public class SumTests
{
    // With these factors and this much ethanol, an area is a content in mg/L AA.
    private static readonly TypedBatch Brandy = new(
        "name: ours\nextends: spirits\nsums: [{name: ethanal total, compounds: [ethanal, acetal], weights: {acetal: 0.3728}}]",
        """
        name,role,abv,ethanol,acetaldehyde,acetal,isobutanol,isoamyl alcohol
        Brandy,sample,40,789270,100,50,300,1000
        Brandy,sample,40,789270,100,50,320,1040
        """)
    {
        Factors = "compound,rrf,uncertainty / acetaldehyde,1,0.01 / acetal,1,0.01 / isobutanol,1,0.01 / isoamyl alcohol,1,0.01",
    };

    [Fact]
    public void A_sum_adds_its_terms_in_each_replicate_and_unit_and_names_those_not_measured()
    {
        var sum = Brandy.Result("Brandy", "fusel oil");

        Close(1330, sum.Value);
        Assert.Equal([1300, 1360], sum.Replicates.Select(value => Math.Round(value, 9)));
        Close(532, sum.Equivalents["mg/L"]);
        Assert.DoesNotContain("%vol AA", sum.Equivalents.Keys);
        Assert.Equal(["2-propanol", "1-propanol", "1-butanol"], sum.MissingTerms);
    }

    [Fact]
    public void A_term_counts_by_its_weight() => Close(100 + (0.3728 * 50), Brandy.Result("Brandy", "ethanal total").Value);

    [Fact]
    public void A_sum_with_no_term_measured_is_left_out() =>
        Assert.Equal(
            ["fusel oil", "total ethanal", "ethanal total"],
            Assert.Single(Brandy.Input().Quantify()).Sums.Select(sum => sum.Compound));

    [Fact]
    public void The_terms_uncertainties_add_as_correlated_within_a_source()
    {
        // Isobutanol keeps its own scatter. Isoamyl alcohol is steadier, and takes the pool of the two.
        var ofIsoamyl = 1020 * double.Hypot(10.0 / 310, 20.0 / 1020) / Math.Sqrt(2);

        Close(double.Hypot(13.3, 10 + ofIsoamyl), Brandy.Result("Brandy", "fusel oil").Budget.Standard);
    }

    [Fact]
    public void A_blocked_term_blocks_the_sum()
    {
        var input = Brandy.Input();
        input.Injections[1].Find("isobutanol")!.Blocked = "It is clipped.";

        var sum = input.Result("Brandy", "fusel oil");

        Assert.Equal((false, "It is clipped."), (sum.HasValue, sum.Blocked));
    }
}
