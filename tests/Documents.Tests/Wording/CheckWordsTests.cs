using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Documents.Tests.Wording;

public class CheckWordsTests
{
    [Theory]
    [InlineData(0.99496, 0.995, "R²", "0.99496", "≥ 0.995")]
    [InlineData(0.9949996, 0.995, "R²", "0.9949996", "≥ 0.995")]
    [InlineData(0.999987, 0.995, "R²", "0.999987", "≥ 0.995")]
    [InlineData(0.99496, 0.995, "", "0.99496", "≥ 0.995")]
    [InlineData(0.912345, 0.995, "", "0.9123", "≥ 0.995")]
    [InlineData(0.995, 0.995, "", "0.995", "≥ 0.995")]
    [InlineData(5.04312, 5.04338, "%", "5.0431", "≥ 5.0434")]
    public void A_figure_has_the_digits_that_tell_it_from_its_limit(
        double observed, double least, string unit, string shown, string permitted)
    {
        var check = new Check { Observed = observed, Limit = least, Min = least, Unit = unit };

        Assert.Equal((shown, permitted), (Rounding.Brief(observed, check.ObservedDigits()), Vocabulary.English.Permitted(check)));
    }

    [Theory]
    [InlineData(199.996, Placement.Below, "199.996")]
    [InlineData(300.02, Placement.Above, "300.02")]
    [InlineData(250.02, Placement.Within, "250")]
    public void A_content_just_outside_its_window_does_not_read_as_the_bound(double observed, Placement placement, string shown)
    {
        var check = new WindowCheck { Observed = observed, Placement = placement, Window = new() { Min = 200, Max = 300 } };

        Assert.Equal(shown, Rounding.Brief(observed, check.ObservedDigits()));
    }

    [Fact]
    public void Every_remedy_has_words_of_its_own() =>
        Assert.Distinct(Enum.GetValues<Remedy>().Select(Vocabulary.Russian.Advise));
}
