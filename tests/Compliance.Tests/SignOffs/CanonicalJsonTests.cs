using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Tests.SignOffs;

// Every stored signature rests on this form, so it must never change.
[Trait("Category", "Records")]
public class CanonicalJsonTests
{
    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(100.0, "100")]
    [InlineData(-23.75, "-23.75")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(1e-6, "0.000001")]
    [InlineData(1.5e-7, "1.5e-7")]
    [InlineData(1e20, "100000000000000000000")]
    [InlineData(1e21, "1e+21")]
    [InlineData(5e-324, "5e-324")]
    [InlineData(double.MaxValue, "1.7976931348623157e+308")]
    public void Numbers_are_written_as_ECMAScript_writes_them(double value, string expected) =>
        Assert.Equal($$"""{"observed":{{expected}}}""", CanonicalJson.Of(new Check { Observed = value }));

    [Fact]
    public void Keys_are_sorted_defaults_are_left_out_and_little_is_escaped()
    {
        var result = new Result
        {
            Name = "<Водка> \"1\"\\\n\u001f",
            Standing = Standing.Quantified,
            Equivalents = { ["b"] = 2, ["B"] = 1 },
            Replicates = { 2, 1 },
        };

        Assert.Equal(
            """{"equivalents":{"B":1,"b":2},"name":"<Водка> \"1\"\\\n\u001f","""
                + "\"replicates\":[2,1],\"standing\":\"STANDING_QUANTIFIED\"}",
            CanonicalJson.Of(result));
    }
}
