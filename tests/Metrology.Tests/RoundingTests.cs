namespace Congener.Metrology.Tests;

public class RoundingTests
{
    [Theory]
    [InlineData(2.675, 3, "2.68")]
    [InlineData(-2.675, 3, "-2.68")]
    [InlineData(8, 3, "8.00")]
    [InlineData(9.996, 3, "10.0")]
    [InlineData(99.95, 3, "100")]
    [InlineData(12345, 3, "12300")]
    [InlineData(0.0995, 2, "0.10")]
    [InlineData(0.001, 3, "0.00100")]
    [InlineData(0, 3, "0")]
    [InlineData(1.234e30, 3, "1.23E+30")]
    public void Significant_digits_round_halves_away_from_zero(double value, int digits, string text) =>
        Assert.Equal(text, Rounding.ToDigits(value, digits));

    [Theory]
    [InlineData(1234567.8, "1234568")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(100, "100")]
    public void A_brief_number_keeps_its_whole_digits(double value, string text) => Assert.Equal(text, Rounding.Brief(value));
}
