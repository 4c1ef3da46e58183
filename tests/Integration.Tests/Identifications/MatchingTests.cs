using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using static Congener.Integration.Tests.Identifications.Sequence;

namespace Congener.Integration.Tests.Identifications;

public sealed class MatchingTests
{
    private static IdentifiedInjection AfterStandard(params Peak[] peaks) => new Sequence().AddStandard().Add(peaks).Last();

    private static string[] Blocked(IdentifiedInjection injection) =>
        [.. injection.Compounds.Where(found => found.Blocked.Length > 0).Select(found => found.Compound)];

    [Fact]
    public void UnknownPeaksAreListedAndBlockNothing()
    {
        var injection = AfterStandard(Vodka(PeakAt(4.76, 0.5), PeakAt(5.25, 4), PeakAt(6.7, 30), PeakAt(10.35, 8)));

        Assert.Empty(Blocked(injection));
        Assert.Equal([1, 0, 0, 19, 2, Ethanol, 0, 0, 0, 0], injection.Compounds.Select(found => found.Area));
        Assert.Equal([4.76, 5.25, 6.7, 10.35], injection.UnknownPeaks.Select(peak => peak.RetentionMin));
    }

    [Fact]
    public void TwoPeaksInOneWindowBlockThatCompoundAlone()
    {
        var injection = AfterStandard(Vodka(PeakAt(7.67, 10), PeakAt(7.73, 12)));

        Assert.Empty(injection.Blocked);
        Assert.Equal(["isobutanol"], Blocked(injection));
        Assert.Equal("two peaks, at 7.670 and 7.730 min, could be it", injection.Find("isobutanol")?.Blocked);
    }

    [Fact]
    public void APeakJustOutsideTheWindowIsNeitherTakenNorCalledAbsent() =>
        Assert.Equal(
            ["1-propanol"], Blocked(AfterStandard([.. Standard().Where(peak => peak.RetentionMin != 6.6), PeakAt(6.665, 50)])));

    [Fact]
    public void OnePeakForTwoCompoundsBlocksBoth()
    {
        var sequence = new Sequence().Add(Vodka(PeakOf("isoamyl alcohol", 40)));
        sequence.Batch.Retention.Add(new RetentionTime { Compound = "2-methyl-1-butanol", RetentionMin = 10.18 });

        Assert.Equal(["2-methyl-1-butanol", "isoamyl alcohol"], Blocked(sequence.Last()));
    }

    [Fact]
    public void ACompoundUnderABroadSolventIsNotCalledAbsent() =>
        Assert.Equal(
            ["2-propanol"], Blocked(AfterStandard(PeakOf("methanol", 19), new Peak(PeakOf("ethanol", Ethanol)) { WidthS = 16 })));

    [Fact]
    public void ANameGivenByHandSettlesADoubt()
    {
        var named = AfterStandard(Vodka(new Peak(PeakAt(7.67, 10)) { Manual = true, Compound = "isobutanol" }, PeakAt(7.73, 12)));
        var disowned = AfterStandard(Vodka(PeakAt(7.67, 10), new Peak(PeakAt(7.73, 12)) { Manual = true, Unknown = true }));

        Assert.All([named, disowned], injection =>
            Assert.Equal((10, ""), (injection.Find("isobutanol")?.Area, injection.Find("isobutanol")?.Blocked)));
    }

    [Theory]
    [InlineData("2-propanol", 30)]
    [InlineData("methanol", 1500)]
    [InlineData("2-propanol", Ethanol)]
    [InlineData("methanol", Ethanol)]
    public void NoOtherPeakIsTakenForAMissingEthanol(string compound, double area)
    {
        Assert.Contains("ethanol peak", AfterStandard(PeakOf(compound, area)).Blocked, StringComparison.Ordinal);
        Assert.Contains("ethanol peak", new Sequence().Add([PeakOf(compound, area)]).Last().Blocked, StringComparison.Ordinal);
    }

    [Fact]
    public void ATraceInEthanolsPlaceIsNoReference() =>
        Assert.Contains(
            "far too small", AfterStandard(PeakOf("methanol", 19), PeakOf("ethanol", 40)).Blocked, StringComparison.Ordinal);

    [Fact]
    public void AWeakInjectionIsStillMeasured() =>
        Assert.Empty(AfterStandard(PeakOf("methanol", 0.2), PeakOf("ethanol", Ethanol / 200)).Blocked);

    [Fact]
    public void ASpiritThatIsMostlyMethanolIsMeasured()
    {
        var injection = AfterStandard(PeakOf("methanol", Ethanol), PeakOf("ethanol", Ethanol / 4));

        Assert.Empty(injection.Blocked);
        Assert.Equal((Ethanol, Ethanol / 4), (injection.Find("methanol")?.Area, injection.Find("ethanol")?.Area));
    }

    [Fact]
    public void AForgottenInternalStandardIsNotReplacedByItsNaturalTrace()
    {
        var sequence = new Sequence().AddStandard().Add(Vodka(PeakOf("1-butanol", 0.4)));
        (sequence.Method.Reference, sequence.Method.ReferenceCompound) = (Reference.Added, "1-butanol");

        Assert.Equal(
            "The 1-butanol peak cannot be used: the peak at 8.800 min is far too small to be it.", sequence.Last().Blocked);
    }

    [Fact]
    public void AClippedReferenceBlocksTheInjectionAndAnotherPeakItsCompound()
    {
        var sequence = new Sequence().Add(Vodka(new Peak(PeakOf("1-propanol", 900)) { Defect = "clipped" }));
        Assert.Empty(sequence.Last().Blocked);
        Assert.Equal(["1-propanol"], Blocked(sequence.Last()));

        sequence.Tables[0].Peaks[3].Defect = "clipped";
        Assert.Equal("The ethanol peak cannot be used: clipped.", sequence.Last().Blocked);

        sequence.Method.Reference = Reference.None;
        Assert.Empty(sequence.Last().Blocked);
    }

    [Fact]
    public void ACompoundOutsideTheRecordingOrInAnIgnoredStretchIsNotMeasured()
    {
        var sequence = new Sequence().Add(Vodka(PeakOf("1-butanol", 5)));
        sequence.Tables[0].EndMin = 8.84;
        sequence.Method.Integration.Add(new TimedEvent { Action = TimedAction.Ignore, FromMin = 6.4, ToMin = 6.8 });
        var injection = sequence.Last();

        Assert.Null(injection.Find("isoamyl alcohol"));
        Assert.Null(injection.Find("1-propanol"));
        Assert.Matches("Not measured in injection 1.*: 1-propanol, isoamyl alcohol", Assert.Single(sequence.Identify().Notes));
        Assert.Equal(0, injection.Find("isobutanol")?.Area);
        Assert.Contains("only a part", injection.Find("1-butanol")?.Blocked, StringComparison.Ordinal);
    }

    [Fact]
    public void SeparationIsFromTheNearestPeakThatMatters()
    {
        var injection = AfterStandard(Vodka(PeakAt(4.66, 0.1)));

        Assert.Equal(60 * 0.22 / (PeakOf("methanol", 1).WidthS + PeakOf("2-propanol", 1).WidthS),
            injection.Find("methanol")!.Separation, 9);
    }
}
