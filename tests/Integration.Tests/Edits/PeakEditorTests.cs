using Congener.Integration.Edits;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Google.Protobuf.Collections;

namespace Congener.Integration.Tests.Edits;

public sealed class PeakEditorTests
{
    // A lone Gaussian, a fused pair, and a solvent with a rider.
    private static readonly Signal Trace = new SyntheticTrace(
    [
        new(2, 100) { TailS = 0 }, new(3, 60) { TailS = 0 }, new(3.07, 60) { TailS = 0 },
        new(4, 300_000) { SlowShare = 1e-3 }, new(4.6, 5),
    ])
    { RunMin = 8 }.ToSignal();

    private readonly List<PeaksIntegrated> revisions = [First(Trace)];

    private RepeatedField<Peak> Original => revisions[0].Peaks;

    private static PeaksIntegrated First(Signal signal)
    {
        var (peaks, noise) = Integrator.Integrate(signal);
        return new PeaksIntegrated { Revision = 1, Peaks = { peaks }, Noise = noise };
    }

    private static PeakEdit Add(double startMin, double endMin) => new() { Add = new() { StartMin = startMin, EndMin = endMin } };

    private static PeakEdit Move(int peak, double endMin) => new() { Move = new() { Peak = peak, EndMin = endMin } };

    private static PeakEdit Split(int peak, double atMin) => new() { Split = new() { Peak = peak, AtMin = atMin } };

    private static PeakEdit Merge(params int[] peaks) => new() { Merge = new() { Peaks = { peaks } } };

    private static PeakEdit Delete(int peak) => new() { Delete = new() { Peak = peak } };

    private static PeakEdit Rename(int peak, string name) => new() { Rename = new() { Peak = peak, Compound = name } };

    private RepeatedField<Peak> Apply(PeakEdit edit, Signal? signal = null)
    {
        revisions.Add(PeakEditor.Apply(revisions, edit, signal ?? Trace, new MethodDefinition()));
        return revisions[^1].Peaks;
    }

    [Fact]
    public void EndingAPeakAtItsTopHalvesItAndLeavesTheOthersAlone()
    {
        var peaks = Apply(Move(1, 2));

        Assert.Equal(50, peaks[0].Area, 0.05);
        Assert.True(peaks[0].Manual);
        Assert.Equal(Original.Skip(1).Select(peak => peak.Area), peaks.Skip(1).Select(peak => peak.Area));
        Assert.Equal(2, revisions[^1].Revision);
    }

    [Fact]
    public void AWiderPeakKeepsItsArea() => Assert.Equal(100, Apply(Move(1, 2.4))[0].Area, 0.1);

    [Theory]
    [InlineData(3.02)]
    [InlineData(3.05)]
    public void ADropLineMovesForBothItsPeaks(double toMin)
    {
        var peaks = Apply(Move(2, toMin));

        Assert.Equal(toMin, peaks[2].StartMin, 9);
        Assert.Equal(120, peaks[1].Area + peaks[2].Area, 0.1);
        Assert.Equal(Math.Sign(toMin - 3.035), Math.Sign(peaks[1].Area - peaks[2].Area));
    }

    [Fact]
    public void ADrawnBaselineIsMeasuredAbove()
    {
        var drawn = new DrawnBaseline { Points = { new BaselinePoint { TimeMin = 1, Signal = 11 } } };

        Assert.Equal(100 + 12, Apply(new() { Move = new() { Peak = 1, StartMin = 1.9, EndMin = 2.1, Baseline = drawn } })[0].Area,
            0.05);
    }

    [Fact]
    public void AMergeUndoesASplit()
    {
        Assert.Equal([50, 50], Apply(Split(1, 2)).Take(2).Select(peak => Math.Round(peak.Area)));
        Assert.Equal(Original[0].Area, Apply(Merge(1, 2))[0].Area, 1e-3);
        Assert.Equal(120, Apply(Merge(3, 2))[1].Area, 0.1);
    }

    [Fact]
    public void ARidersAreaGoesToItsParentAndComesBack()
    {
        var (solvent, rider) = (Original[3], Original[4]);
        Assert.Equal(solvent.Area + rider.Area, Apply(Delete(5))[3].Area, 1e-6);

        var again = Apply(Add(rider.StartMin, rider.EndMin));
        Assert.Equal((PeakType.Rider, 5), (again[4].Type, Math.Round(again[4].Area)));
        Assert.Equal(solvent.Area + rider.Area, again[3].Area + again[4].Area, 1e-6);
    }

    [Fact]
    public void ASolventMeasuredAgainStillLeavesItsRiderOut() =>
        Assert.Equal(Original[3].Area, Apply(Move(4, Original[3].EndMin - 0.01))[3].Area, 0.5);

    [Fact]
    public void ANameIsSpelledAsInResultsAndBelongsToOnePeak()
    {
        Apply(Rename(1, "MeOH"));

        Assert.Equal(["", "methanol", "", "", ""], Apply(Rename(2, "метанол")).Select(peak => peak.Compound));
        Assert.Equal(["", "methanol", "", ""], Apply(Merge(2, 3)).Select(peak => peak.Compound));
    }

    [Fact]
    public void NoEditMakesAClippedPeakSound()
    {
        var clipped = Trace with { Values = [.. Trace.Values.Select(value => Math.Min(value, 20_000))] };
        revisions[0] = First(clipped);
        var solvent = Original[3];

        Apply(Delete(4), clipped);
        Assert.StartsWith("clipped", Apply(Add(solvent.StartMin, solvent.EndMin), clipped)[3].Defect, StringComparison.Ordinal);
    }

    [Fact]
    public void AnEditThatCannotBeMadeSaysWhy()
    {
        (PeakEdit Edit, string Cause)[] refused =
        [
            (Delete(9), "no peak 9"),
            (Move(1, 1), "must end after it starts"),
            (Move(1, double.NaN), "must end after it starts"),
            (Move(1, 30), "within the run"),
            (Move(1, 3.03), "over the top of the peak at 3.000"),
            (Move(4, 4.58), "A rider must lie within"),
            (Move(1, Original[0].EndMin), "changes nothing"),
            (Add(1.98, 2.02), "over the top"),
            (Add(4.2, 4.45), "no area"),
            (Split(1, 2.9), "not within the peak"),
            (Split(4, 4.6), "cut through the rider"),
            (Merge(1, 3), "lies between them"),
            (Merge(1, 1), "two peaks or more"),
            (Rename(1, "metanol"), "Did you mean 'methanol'?"),
            (new PeakEdit(), "does not say"),
        ];

        Assert.All(refused, one =>
            Assert.Contains(
                one.Cause, Assert.Throws<BadInputException>(() => Apply(one.Edit)).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void AVendorsPeaksAreRenamedOrDeletedAndNeverMeasured()
    {
        Peak[] peaks = [new() { RetentionMin = 2, Area = 7 }, new() { RetentionMin = 3, Area = 9 }];
        PeaksIntegrated[] vendors = [new() { Revision = 1, Peaks = { peaks } }];

        Assert.Equal(9, Assert.Single(PeakEditor.Apply(vendors, Delete(1), null, new()).Peaks).Area);
        Assert.Throws<BadInputException>(() => PeakEditor.Apply(vendors, Merge(1, 2), null, new()));
    }

    [Fact]
    public void TheTrailHasTheOldAndTheNewOfJustThePeaksThatChanged()
    {
        Peak[] before = [new() { RetentionMin = 2, StartMin = 1.9, EndMin = 2.1, Area = 7 },
            new() { RetentionMin = 3, Area = 9, Resolution = 4 }];
        Peak[] after = [new(before[0]) { EndMin = 2.2, Area = 7.5, Compound = "methanol" }, new(before[1]) { Resolution = 3 }];
        var (old, fresh) = PeakChanges.Between(before, after);

        Assert.Matches(
            @"^move: unknown at 2.000 min \(1.900 to 2.100, area 7[.0]*\) "
            + @"became methanol at 2.000 min \(1.900 to 2.200, area 7.50*\)$",
            PeakChanges.Describe(Move(1, 2.2), old, fresh));
    }
}
