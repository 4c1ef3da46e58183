using Congener.Integration.V1;
using static Congener.Integration.Tests.Fitting.Column;

namespace Congener.Integration.Tests.Fitting;

/// <summary>Areas that a drop line gets wrong, on peak shapes that the fit is not told of.</summary>
public class CrowdedSampleTests
{
    private static readonly Dictionary<string, Func<SyntheticPeak, SyntheticPeak>> Shapes = new()
    {
        ["nearly Gaussian"] = peak => peak,
        ["long tail"] = peak => peak with { TailS = 1.3 * peak.SigmaS, SlowShare = 0.04, SlowS = 5 },
        ["foot in front"] = peak => peak with { TailS = 0, SlowShare = 0.3, SlowS = -1.5 },
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public async Task A_foreign_peak_within_a_compounds_is_not_counted_as_it(string shape)
    {
        var column = new Column(Shapes[shape]);
        var batch = column.Calibrated().Add(column.Sample([], At("isobutanol", 6, 2.2), At("1-butanol", 6, -2.2)));

        var sample = await batch.LastAsync();

        foreach (var compound in new[] { "isobutanol", "1-butanol" })
        {
            Assert.InRange(batch.Summed(Times[compound]).Area, 22, 30);
            AssertRight(20, sample.Find(compound));
            Assert.True(sample.Find(compound)!.Peak.Fitted);
            Assert.Equal(20, Assert.Single(sample.Parts, part => part.Compound == compound).Area, 0.8);
        }

        Assert.Equal(12, sample.UnknownPeaks.Sum(peak => peak.Area), 1.2);
    }

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public async Task A_small_compound_is_found_on_the_flank_of_a_large_one(string shape)
    {
        var column = new Column(Shapes[shape]);
        var sample = column.Sample([ActiveAmyl, Isoamyl], At(ActiveAmyl, 40), At(Isoamyl, 400));

        var injections = (await column.Calibrated().Add(sample).IdentifyAsync()).Injections;

        AssertRight(StandardArea, injections[0].Find(ActiveAmyl));
        AssertRight(StandardArea, injections[0].Find(Isoamyl));
        AssertRight(400, injections[^1].Find(Isoamyl));
        var small = injections[^1].Find(ActiveAmyl)!;
        Assert.Equal(40, small.Area, Math.Min(3 * small.AreaUncertainty, 4));
    }

    [Fact]
    public async Task A_pair_whose_tails_no_drop_line_can_part_is_measured()
    {
        var column = new Column(peak => peak with { SigmaS = 0.7 * peak.SigmaS, TailS = 2.5 * peak.SigmaS });
        var batch = column.Calibrated().Add(column.Sample([ActiveAmyl, Isoamyl], At(ActiveAmyl, 150), At(Isoamyl, 60)));

        var sample = await batch.LastAsync();

        Assert.StartsWith("tailing", batch.Summed(Times[Isoamyl] + 0.03).Defect, StringComparison.Ordinal);
        AssertRight(150, sample.Find(ActiveAmyl));
        Assert.Equal("", sample.Find(Isoamyl)!.Blocked);
        Assert.Equal(60, sample.Find(Isoamyl)!.Area, Math.Min(6, 3 * sample.Find(Isoamyl)!.AreaUncertainty));
    }

    [Fact]
    public async Task An_absent_compound_is_not_detected_beside_a_foreign_peak_in_its_window()
    {
        var column = new Column();

        var sample = await column.Calibrated().Add(column.Sample(["isobutanol"], At("isobutanol", 3, 2))).LastAsync();

        var found = sample.Find("isobutanol")!;
        Assert.Equal((0, "", 0), (found.Area, found.Blocked, found.Doubts.Count));
        Assert.Equal(3, Assert.Single(sample.UnknownPeaks).Area, 0.15);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(-6)]
    public async Task An_overloaded_peak_that_fronts_or_tails_stays_whole(double overloadS)
    {
        var column = new Column();
        var large = At("1-butanol", 30_000) with { OverloadS = overloadS };
        large = large with { RetentionMin = large.RetentionMin - (overloadS / 2 / 60) };

        var sample = await column.Calibrated().Add(column.Sample(["1-butanol"], large)).LastAsync();

        Assert.Equal(30_000, sample.Find("1-butanol")!.Area, 600.0);
    }

    [Fact]
    public async Task A_broad_hump_under_a_compound_is_not_counted_as_it()
    {
        var column = new Column();
        var hump = At("isobutanol", 60, 3) with { SigmaS = 8 };

        var sample = await column.Calibrated().Add(column.Sample([], hump)).LastAsync();

        AssertRight(20, sample.Find("isobutanol"));
    }

    [Fact]
    public async Task Clean_isolated_peaks_keep_their_summed_areas_and_raise_nothing()
    {
        var column = new Column();
        var batch = column.Calibrated().Add(column.Sample([ActiveAmyl]));

        var identified = await batch.IdentifyAsync();

        var sample = identified.Injections[^1];
        Assert.All(Analytes.Except([ActiveAmyl]), compound =>
        {
            Assert.Equal(batch.Summed(Times[compound]).Area, sample.Find(compound)!.Area);
            Assert.InRange(sample.Find(compound)!.AreaUncertainty, 0.02, 0.2);
        });
        Assert.Equal(0, sample.Find(ActiveAmyl)!.Area);
        Assert.Empty(sample.Parts);
        Assert.Empty(identified.Notes);
        Assert.Empty(identified.Injections.SelectMany(injection => injection.Compounds).SelectMany(found => found.Doubts));
    }

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public async Task Among_random_foreign_peaks_the_uncertainty_covers_and_no_large_error_is_silent(string shape)
    {
        var (column, random) = (new Column(Shapes[shape], seed: 7), new Random(7));
        var (batch, truths) = (column.Calibrated(), new List<Dictionary<string, double>>());
        for (var sample = 0; sample < 6; sample++)
        {
            truths.Add(Analytes.ToDictionary(name => name, _ => 5 * Math.Pow(40, random.NextDouble())));
            var foreign = Enumerable.Range(0, 30).Select(_ => 1.7 + (6.3 * random.NextDouble()))
                .Where(minutes => Times.Values.All(time => 60 * Math.Abs(time - minutes) > 1.7 * SigmaS(minutes)))
                .Select(at => new SyntheticPeak(at, 0.3 * Math.Pow(60, random.NextDouble())) { SigmaS = SigmaS(at) });
            batch.Add(column.Run([.. truths[^1].Select(truth => At(truth.Key, truth.Value)), .. foreign]), name: $"S{sample}");
        }

        var injections = (await batch.IdentifyAsync()).Injections.Skip(3);

        var all = injections.Zip(truths).SelectMany(pair => pair.Second.Select(truth =>
            (Truth: truth.Value, Found: pair.First.Find(truth.Key)!))).ToList();
        var trusted = all.FindAll(one => one.Found is { Blocked: "", Doubts.Count: 0 });
        Assert.InRange(trusted.Count, 0.85 * all.Count, all.Count);
        Assert.All(trusted, one => Assert.Equal(one.Truth, one.Found.Area, 0.1 * one.Truth));
        Assert.InRange(
            trusted.Count(one => Math.Abs(one.Found.Area - one.Truth) <= 2.3 * one.Found.AreaUncertainty),
            0.9 * trusted.Count, all.Count);
    }

    private static void AssertRight(double area, CompoundPeak? found)
    {
        Assert.NotNull(found);
        Assert.Equal("", found.Blocked);
        Assert.Equal(area, found.Area, Math.Min(0.04 * area, 3 * found.AreaUncertainty));
    }
}
