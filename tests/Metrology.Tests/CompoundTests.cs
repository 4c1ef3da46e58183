using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Metrology.Tests;

public class CompoundTests
{
    [Theory]
    [InlineData("Метанол", "methanol")]
    [InlineData("изопропанол", "2-propanol")]
    [InlineData("Уксусный  альдегид", "acetaldehyde")]
    [InlineData("ETHYL_ACETATE", "ethyl acetate")]
    [InlineData("123-51-3", "isoamyl alcohol")]
    [InlineData("propan‑1‑ol", "1-propanol")]
    [InlineData("propanol", null)]
    public void A_compound_is_found_by_any_of_its_names(string typed, string? name) =>
        Assert.Equal(name, CompoundCatalogue.Find(typed)?.Name);

    [Fact]
    public void Every_CAS_number_has_the_right_check_digit() => Assert.All(CompoundCatalogue.All, compound =>
    {
        var digits = compound.Cas.Where(char.IsDigit).Select(digit => digit - '0').Reverse().ToList();
        Assert.Equal(digits[0], digits.Select((digit, place) => digit * place).Sum() % 10);
    });

    [Fact]
    public void A_near_miss_gets_a_suggestion_and_a_far_one_none()
    {
        Assert.Equal(" Did you mean 'methanol'?", Spelling.Suggest("Methnaol", ["ethanol", "methanol"]));
        Assert.Empty(Spelling.Suggest("E", ["A", "B"]));
        Assert.Equal("", Spelling.Suggest("sugar", ["ethanol", "methanol"]));
    }

    [Fact]
    public void A_content_changes_its_basis_only_with_a_strength()
    {
        var methanol = Concentration.Of(0.01, ContentUnit.PercentVol, 0.7918)!.Value;

        Assert.Equal(197.95, methanol.In(ContentUnit.MgPerLAa, null, abv: 40)!.Value, 9);
        Assert.Equal(19.795, methanol.In(ContentUnit.Named("g/hL AA"), null, abv: 40)!.Value, 9);
        Assert.Equal(0.025, methanol.In(ContentUnit.Named("%vol AA"), 0.7918, abv: 40)!.Value, 12);
        Assert.Null(methanol.In(ContentUnit.MgPerLAa, null, abv: null));
    }
}
