using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Integration.V1;
using static Congener.Integration.Tests.Identifications.Sequence;

namespace Congener.Integration.Tests.Identifications;

public sealed class DriftTests
{
    [Theory]
    [InlineData(0.17, 0)]
    [InlineData(-0.39, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0, 0.03)]
    [InlineData(0, -0.076)]
    [InlineData(0, 0.12)]
    [InlineData(-0.05, 0.03)]
    public void AShiftOrAStretchIsAllowedFor(double shift, double stretch)
    {
        Peak[] sample = Vodka(PeakOf("isoamyl alcohol", 3));
        Sequence[] sequences = [new(), new Sequence().AddStandard(), new Sequence().AddStandard(shift, stretch)];
        foreach (var sequence in sequences)
        {
            var identified = sequence.Add(sample, shift, stretch).Identify();

            Assert.Equal([1, 0, 0, 19, 2, Ethanol, 0, 0, 0, 3], identified.Injections[^1].Compounds.Select(found => found.Area));
            Assert.All(identified.Injections[^1].Compounds, found => Assert.Empty(found.Blocked));
            Assert.Contains("drift of up to", Assert.Single(identified.Notes), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void AStandardShowsADriftThatIsNeitherShiftNorStretch()
    {
        var injection = new Sequence().AddStandard(0.2, -0.04).Add(Vodka(PeakOf("isoamyl alcohol", 3)), 0.2, -0.04).Last();

        Assert.Equal([1, 0, 0, 19, 2, Ethanol, 0, 0, 0, 3], injection.Compounds.Select(found => found.Area));
    }

    [Fact]
    public void ACleanSpiritTakesItsDriftFromTheRunsBesideIt()
    {
        // Its only peak stands where the sheet has 2-propanol.
        Peak[] clean = [PeakOf("ethanol", Ethanol)];

        Assert.Contains("could be", new Sequence().Add(clean, -0.17).Last().Blocked, StringComparison.Ordinal);
        Assert.Empty(new Sequence().AddStandard(-0.16).Add(clean, -0.17).Last().Blocked);
    }

    [Fact]
    public void AStandardMendsARoundedSheet()
    {
        var sequence = new Sequence().AddStandard().Add(Vodka());
        foreach (var row in sequence.Batch.Retention)
        {
            row.RetentionMin = Math.Round(row.RetentionMin, 1);
        }

        Assert.Equal([1, 0, 0, 19, 2, Ethanol, 0, 0, 0, 0], sequence.Last().Compounds.Select(found => found.Area));
        Assert.All(
            sequence.Last().Compounds, found => Assert.Empty(found.Blocked));
    }

    [Theory]
    [InlineData(9.7)]
    [InlineData(10.5)]
    [InlineData(10.75)]
    public void ALargeLatePeakThatMovedAloneBlocksItsCompound(double minutes)
    {
        var injection = new Sequence().AddStandard().Add(Vodka(PeakAt(minutes, 500))).Last();

        var doubted = Assert.Single(injection.Compounds, found => found.Blocked.Length > 0);
        Assert.Equal("isoamyl alcohol", doubted.Compound);
    }

    [Fact]
    public void ASmallUnknownPeakNearALateCompoundIsNotedAndBlocksNothing()
    {
        var identified = new Sequence().AddStandard().Add(Vodka(PeakAt(10.5, 5))).Identify();

        Assert.All(identified.Injections[^1].Compounds, found => Assert.Empty(found.Blocked));
        Assert.Matches("injection 2 .* isoamyl alcohol.* 10.500 min", Assert.Single(identified.Notes));
    }

    [Fact]
    public void ALaterPeakInItsPlaceShowsThatAnUnknownIsNoMovedCompound()
    {
        var identified = new Sequence().AddStandard().Add(Vodka(PeakAt(9.05, 500), PeakOf("isoamyl alcohol", 40))).Identify();

        Assert.All(identified.Injections[^1].Compounds, found => Assert.Empty(found.Blocked));
        Assert.Empty(identified.Notes);
    }

    [Fact]
    public void TimesOfAnotherProgrammeGiveNoZeros()
    {
        var sequence = new Sequence().Add([PeakAt(2.1, 20), PeakAt(2.5, Ethanol)]);
        sequence.Method.Reference = Methods.V1.Reference.None;

        Assert.All(sequence.Last()
            .Compounds, found => Assert.Contains("may not be this run's", found.Blocked, StringComparison.Ordinal));
    }

    [Fact]
    public void ARealSequenceIsFollowedThoughItsOverloadedSolventMovesOnItsOwn()
    {
        // The runs are not of spirits: the solvent stands for ethanol, and the other peaks go by their numbers.
        double[] timesMin = [3.379, 3.869, 3.995, 4.756, 7.462, 7.780, 8.267, 8.997, 9.220, 9.529, 10.009];
        var sequence = new Sequence(sheet: false);
        sequence.Batch.Retention.AddRange(
            timesMin.Select((time, i) => new RetentionTime { Compound = i == 2 ? "ethanol" : $"{i}", RetentionMin = time }));
        foreach (var run in new[] { 120, 130, 145, 148 })
        {
            var rows = File.ReadLines(Repository.Shared($"corpus/vendor-tables/agilent_6890-sequence_001F0{run}.D_FID1A.ch.csv"))
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(',')[..3], x => double.Parse(x, CultureInfo.InvariantCulture)));
            sequence.Add(rows.Select(row => new Peak { RetentionMin = row[0], Area = row[1], Height = row[2] }));
        }

        var injections = sequence.Identify().Injections;

        Assert.All(injections.SelectMany(one => one.Compounds), one => Assert.Equal((true, ""), (one.Area > 0, one.Blocked)));
        Assert.Equal(
            [3.36, 3.85, 3.94, 4.74, 7.46, 7.78, 8.26, 9.00, 9.22, 9.53, 10.01],
            injections[2].Compounds.Select(found => Math.Round(found.Peak.RetentionMin, 2)));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 8)]
    [InlineData(false, 8)]
    [InlineData(true, 30)]
    public void OverDriftingSequencesNoPeakIsMisnamedAndFewAreInDoubt(bool sheet, int unknowns)
    {
        var random = new Random(unknowns + (sheet ? 100 : 200));
        var (sought, doubted, wrong) = (0, 0, 0);
        for (var batch = 0; batch < 100; batch++)
        {
            var (sequence, truths) = DriftingSequence(random, sheet, unknowns);
            foreach (var (injection, truth) in sequence.Identify().Injections.Skip(1).Zip(truths))
            {
                Assert.Equal(truth["ethanol"] == 0, injection.Blocked.Length > 0);
                foreach (var found in injection.Blocked.Length > 0 ? [] : injection.Compounds)
                {
                    sought++;
                    doubted += found.Blocked.Length > 0 ? 1 : 0;
                    wrong += found.Blocked.Length == 0 && found.Area != truth[found.Compound] ? 1 : 0;
                }
            }
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{sought} sought, {doubted} in doubt, {wrong} wrong");
        Assert.Equal(0, wrong);
        Assert.InRange(doubted, 0, sought / 100);
    }

    // Up to 3 % and 0.1 min from the sheet at first, a steady creep, and scatter from run to run and from peak to peak.
    private static (Sequence, List<Dictionary<string, double>>) DriftingSequence(Random random, bool sheet, int unknowns)
    {
        double Within(double most) => most * ((2 * random.NextDouble()) - 1);
        double Area(double most) => 0.2 * Math.Pow(most / 0.2, random.NextDouble());
        var (shift, stretch, shiftEach, stretchEach) = (Within(0.1), Within(0.03), Within(0.01), Within(0.004));
        var sequence = new Sequence(sheet).AddStandard(shift, stretch);
        var truths = new List<Dictionary<string, double>>();
        for (var run = 1; run <= 8; run++)
        {
            var truth = Times.Keys.ToDictionary(name => name, _ => random.NextDouble() < 0.6 ? Area(1500) : 0);
            truth["ethanol"] = random.NextDouble() < 0.1 ? 0 : Ethanol * (1 + Within(0.5));
            var strays = Enumerable.Range(0, unknowns).Select(_ => 7 + Within(4))
                .Where(time => Times.Values.All(known => Math.Abs(time - known) > 0.12)).Select(time => PeakAt(time, Area(50)));
            var known = truth.Where(pair => pair.Value > 0).Select(pair => PeakAt(Times[pair.Key] + Within(0.008), pair.Value));
            sequence.Add(known.Concat(strays), shift + (run * shiftEach), stretch + (run * stretchEach) + Within(0.004));
            truths.Add(truth);
        }

        return (sequence, truths);
    }
}
