using Congener.Metrology;
using Congener.Web.Standards;
using Congener.Web.Wording;

namespace Congener.Web.Tests.Logic;

public class TypedAmountTests
{
    [Theory]
    [InlineData("168.5", true, "en", 168.5)]
    [InlineData("0.1685 g", true, "en", 168.5)]
    [InlineData(" +   99.8503 g ", true, "en", 99850.3)]
    [InlineData("0,1685г", true, "ru", 168.5)]
    [InlineData("250 µL", false, "en", 0.25)]
    [InlineData("1.5e2", true, "en", 150)]
    public void An_amount_is_turned_into_the_portions_unit_exactly(string typed, bool weighed, string language, double amount) =>
        Assert.Equal(amount, TypedAmount.Read(typed, weighed, Words.For(language)));

    [Theory]
    [InlineData("", "is not a number")]
    [InlineData("1,685 g", "is not a number")]
    [InlineData("168.5 168.5", "is not a number")]
    [InlineData("2 mL", "not in “mL”")]
    [InlineData("0.84 ct", "not in “ct”")]
    [InlineData("-0.0002 g", "above zero")]
    [InlineData("1e-40", "above zero")]
    public void A_doubtful_weight_is_refused(string typed, string cause) => Assert.Contains(
        cause,
        Assert.Throws<BadInputException>(() => TypedAmount.Read(typed, weighed: true, Words.English)).Message,
        StringComparison.Ordinal);
}
