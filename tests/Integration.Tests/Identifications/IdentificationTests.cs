using Congener.Acquisition.V1;
using Congener.Integration.V1;
using static Congener.Integration.Tests.Identifications.Sequence;

namespace Congener.Integration.Tests.Identifications;

public sealed class IdentificationTests
{
    private static readonly double[] VodkaAreas = [1, 0, 0, 19, 2, Ethanol, 0, 0, 0, 0];

    private static void AssertVodka(Sequence sequence, string note)
    {
        var identified = sequence.Identify();
        Assert.Empty(identified.Injections[^1].Blocked);
        Assert.Equal(VodkaAreas, identified.Injections[^1].Compounds.Select(found => found.Area));
        Assert.Contains(identified.Notes, said => said.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void AStandardTeachesTheTimesDespiteItsImpurities() => AssertVodka(
        new Sequence(sheet: false).Add([.. Standard(), PeakAt(4.0, 2), PeakAt(9.3, 1)], role: Role.Standard)
        .Add(Vodka(), stretch: 0.01),
        "taught by the standard 'C' (injection 1)");

    [Theory]
    [InlineData(0, 9.3, 60)] // One peak too many.
    [InlineData(6.6, 0, 0)] // One too few.
    [InlineData(6.6, 9.3, 0.5)] // An impurity makes up the number.
    [InlineData(6.6, 4.0, 80)] // The number is right, and ethanol is out of order.
    public void AStandardThatDoesNotMatchTeachesNothing(double without, double extraMin, double extraArea)
    {
        var peaks = Standard().Where(peak => peak.RetentionMin != without)
            .Concat(extraArea > 0 ? [PeakAt(extraMin, extraArea)] : []);
        var sequence = new Sequence(sheet: false).Add(peaks, role: Role.Standard).Add(Vodka());

        Assert.All(
            sequence.Identify().Injections, one => Assert.Contains("Add retention.csv", one.Blocked, StringComparison.Ordinal));
    }

    [Fact]
    public void WithNoSheetAndNoStandardTheTimesOnRecordServe()
    {
        var sequence = new Sequence(sheet: false).Add(Vodka());
        sequence.Plan.FallbackRetention.AddRange(Sheet);
        sequence.Plan.FallbackOrigin = "instrument GC-1";

        AssertVodka(sequence, "those of instrument GC-1");
    }

    [Fact]
    public void AMethodsTimeOnTheWrongSideOfEthanolIsNotUsed()
    {
        var sequence = new Sequence(sheet: false).Add(Vodka(PeakOf("isobutanol", 30)));
        sequence.Plan.FallbackRetention.Add(new RetentionTime { Compound = "methanol", RetentionMin = 7.6, WindowMin = 0.5 });

        Assert.Contains("Add retention.csv", sequence.Last().Blocked, StringComparison.Ordinal);
    }

    [Fact]
    public void ASheetMayLeaveEthanolOut()
    {
        var sequence = new Sequence().Add(Vodka(), stretch: 0.03);
        sequence.Batch.Retention.RemoveAt(5);

        AssertVodka(sequence, "taken to be the solvent peak");
    }

    [Fact]
    public void AStandardFillsInWhatTheSheetLacks()
    {
        var sequence = new Sequence().AddStandard(shift: 0.1).Add(Vodka());
        sequence.Batch.Retention.RemoveAt(3);

        AssertVodka(sequence, "times of methanol were taught");
    }

    [Fact]
    public void AVendorsNamesServeWhereNothingElseGivesTimes()
    {
        var sequence = new Sequence(sheet: false).Add(
            [new(PeakOf("methanol", 19)) { Compound = "MeOH" }, new(PeakOf("ethanol", Ethanol)) { Compound = "Этанол" }]);
        sequence.Batch.VendorPeaks = true;

        Assert.Equal(
            [("methanol", 19), ("ethanol", Ethanol)], sequence.Last().Compounds.Select(found => (found.Compound, found.Area)));
    }

    [Fact]
    public void RunsWaitForTheStandardThatWillTeachThem()
    {
        foreach (var sheet in new[] { true, false })
        {
            var sequence = new Sequence(sheet).Add(Vodka());
            sequence.Batch.Injections.Add(new Injection { Name = "C", Role = Role.Standard, Queued = true });

            Assert.Equal([(!sheet, ""), (true, "")], sequence.Identify().Injections.Select(one => (one.Waiting, one.Blocked)));
        }
    }

    [Fact]
    public void AMarkedOrUnreadableRunIsBlockedAndTheOthersAreNot()
    {
        var sequence = new Sequence().Add(Vodka()).Add(Vodka());
        sequence.Batch.Injections[0].Run.Marks.Add("the flame went out");
        sequence.Batch.Injections.Add(new Injection { Run = new Run { Id = "bad" } });
        sequence.Failures.Add(new IntegrationFailed { RunId = "bad", Cause = "The file is cut short." });

        Assert.Equal(
            ["The run is marked: the flame went out.", "", "The file is cut short."],
            sequence.Identify().Injections.Select(one => one.Blocked));
    }

    [Fact]
    public void TypedAreasKeepZeroApartFromAbsent()
    {
        var sequence = new Sequence(sheet: false);
        sequence.Batch.Injections.Add(new Injection
        {
            Areas = { ["ethanol"] = 900, ["methanol"] = 0 },
            Heights = { ["ethanol"] = 70 },
            RetentionMin = { ["ethanol"] = 5.1 },
        });
        sequence.Batch.Injections.Add(new Injection { Areas = { ["ethanol"] = 0, ["methanol"] = 3 } });
        var injections = sequence.Identify().Injections;

        Assert.Equal([("methanol", 0, 0, 0), ("ethanol", 900, 70, 5.1)],
            injections[0].Compounds.Select(found => (found.Compound, found.Area, found.Peak.Height, found.Peak.RetentionMin)));
        Assert.Equal(["", "There is no ethanol peak."], injections.Select(one => one.Blocked));
    }
}
