using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Detectors;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Compliance.Tests.History;

public class LinearRangeTests
{
    private static readonly string[] Codes =
        [DoubtCode.AboveLinearRange, DoubtCode.StandardAboveLinearRange, DoubtCode.LinearRangeUnfit];

    [Fact]
    public void Ratios_that_agree_prove_the_tallest_peak()
    {
        var proof = Prove([(500, 1.002), (505, 0.998), (750, 1.3), (1000, 1.012), (1020, 1.008)]);

        Assert.Equal((1020, 502.5, "pA", "GC-1", Bench.Day),
            (proof.Height, proof.LowHeight, proof.SignalUnit, proof.Instrument, proof.Date));
        Assert.Equal(1, proof.ChangePercent, 1e-9);
        Assert.Equal([1, 2, 4, 5], proof.LowInjections.Concat(proof.HighInjections));
    }

    [Fact]
    public void What_does_not_show_linearity_is_refused_with_its_cause()
    {
        (double, double)[] sound = [(500, 1), (505, 1.001), (1000, 1), (1010, 1.001)];

        Refused("change by 3 % between ethanol heights of 500 and 1000 pA", [(500, 1), (500, 1), (1000, 1.03), (1000, 1.03)]);
        Refused("change by -3 %", [(500, 1), (500, 1), (1000, 0.97), (1000, 0.97)]);
        Refused("scatter too much", [(500, 0.97), (500, 1.03), (1000, 0.97), (1000, 1.03)]);
        Refused("at two loads", [(500, 1), (505, 1), (700, 1), (710, 1)]);
        Refused("The low one has 1, and the high one 2", sound[1..]);
        Refused("the high one 1", sound, (rows, _) => rows[3].Exclude = "air");
        Refused("the high one 1", sound, (rows, _) => rows[2].Run = rows[3].Run = new Run { Id = "same" });
        Refused("Injection 4 cannot be used: a flat top", sound, (_, runs) => runs[3].Compounds[0].Blocked = "a flat top");
        Refused("simulator", sound, (rows, _) => rows[0].Run = new Run { Simulated = true });
        Refused("one signal unit", sound, (_, runs) => runs[0].SignalUnit = "mV");
        Refused("No compound", sound, (_, runs) => runs[0].Compounds[1].Peak.SignalToNoise = 20);
        Refused("has a height", sound, (_, runs) => runs.ForEach(run => run.Compounds[0].Peak.Height = 0));
        Refused("The ratio of acetone", sound, (_, runs) => runs.ForEach(run =>
        {
            run.Compounds.Add(Peak("acetone", run.Compounds[1].Area * (run.Injection > 2 ? 1.06 : 1)));
            run.Compounds.Add(Peak("1-propanol", run.Compounds[1].Area * (run.Injection > 2 ? 0.96 : 1)));
        }));
    }

    [Theory]
    [InlineData(1000, "mV", "")]
    [InlineData(1001, "mV", DoubtCode.AboveLinearRange)]
    [InlineData(1_000_000, "µV", "")]
    [InlineData(1_001_000, "uV", DoubtCode.AboveLinearRange)]
    [InlineData(1.1, "Volts", DoubtCode.AboveLinearRange)]
    [InlineData(10, "pA", DoubtCode.LinearRangeUnfit)]
    [InlineData(10, "", DoubtCode.LinearRangeUnfit)]
    [InlineData(0, "", "")]
    public void A_run_above_the_proven_height_is_in_doubt(double height, string unit, string code) =>
        Assert.Equal(code, string.Concat(Doubts(Proven(Sample("spirits", height, unit))).Select(doubt => doubt.Code)));

    [Fact]
    public void Without_a_proof_for_its_detector_a_run_is_not_checked()
    {
        Assert.Empty(Doubts(Sample("spirits", 1e9)));

        var other = Proven(Sample("spirits", 1e9).Rows(row => row.Run = new Run { File = new(), Channel = "FID2B" }));
        Assert.Single(Doubts(other));
        other.History.Detector!.Ranges[0].Channel = "FID1A";
        Assert.Empty(Doubts(other));
    }

    [Fact]
    public void A_method_that_does_not_divide_by_ethanol_minds_only_the_peaks_that_it_uses()
    {
        var bench = Proven(new Bench(Bench.Gost).Sample(1, 1).Injections((run, _) =>
        {
            run.SignalUnit = "mV";
            run.Compounds.Add(Peak("ethanol", 1e6, 5000));
        }));
        Assert.Empty(Doubts(bench));

        bench.Injections((run, _) => run.Compounds[1].Peak.Height = 2000);
        Assert.Equal(bench.Compound, Assert.Single(Doubts(bench)).Names["compound"]);
    }

    [Fact]
    public void A_standard_above_the_height_puts_the_results_from_it_in_doubt()
    {
        var bench = Proven(new Bench("spirits").Standard("D", 1, 1).Add(Role.Standard, "D", 400, 400)
            .Injections((run, i) => (run.SignalUnit, run.Compounds[0].Peak.Height) = ("mV", i == 0 ? 900 : 1350))
            .Sample(50, 50));

        Assert.Equal(
            "The peak of ethanol in the standard (injection 2) reaches a height of 1350, and the detector is proven linear only "
                + "up to 1000.",
            Vocabulary.English.Explain(Assert.Single(Doubts(bench))));
    }

    [Fact]
    public void A_repair_or_another_range_ends_a_proof_and_the_latest_comes_first()
    {
        var repair = new LogEntry { Occurrence = Occurrence.Repair, Date = "2026-04-01" };
        var instrument = new Instrument { Detector = "FID, range 1", Log = { repair } };
        var before = new LinearRange { BatchId = "before", Date = "2026-03-01", Detector = "FID, range 1" };
        var after = new LinearRange { BatchId = "after", Date = "2026-04-01" };
        var proofs = Proofs.From([new LinearRangeProven { Range = after }, new LinearRangeProven { Range = before }]);

        Assert.Equal(ProofState.Standing, Proofs.StateOn("2026-03-31", before, instrument));
        Assert.Equal(ProofState.Repaired, Proofs.StateOn("2026-04-01", before, instrument));
        Assert.Equal(["before"], Proofs.For("2026-03-31", proofs, instrument).Select(proof => proof.BatchId));
        Assert.Equal(["after", "before"], Proofs.For("2026-04-02", proofs, instrument).Select(proof => proof.BatchId));

        instrument.Detector = "FID, range 10";
        var bench = Proven(Sample("spirits", 100));
        bench.History.Detector!.Ranges[0].State = Proofs.StateOn("2026-03-31", before, instrument);
        Assert.Equal(DoubtCode.LinearRangeUnfit, Assert.Single(Doubts(bench)).Code);
    }

    private static Bench Sample(string method, double height, string unit = "mV") => new Bench(method).Sample(50, 50)
        .Injections((run, _) => (run.SignalUnit, run.Compounds[0].Peak.Height) = (unit, height));

    private static Bench Proven(Bench bench)
    {
        bench.History = new() { Detector = new() { Ranges = { new LinearRange { Height = 1000, SignalUnit = "mV" } } } };
        return bench;
    }

    private static List<Doubt> Doubts(Bench bench)
    {
        var doubts = bench.Result().Doubts.Where(doubt => Codes.Contains(doubt.Code)).ToList();
        Assert.All(doubts, doubt => Assert.DoesNotMatch("[a-z{]", Vocabulary.Russian.Explain(doubt)));
        return doubts;
    }

    private static CompoundPeak Peak(string compound, double area, double height = 0) =>
        new() { Compound = compound, Area = area, Peak = new() { Height = height } };

    private static void Refused(
        string cause, (double, double)[] shots, Action<IList<Injection>, List<IdentifiedInjection>>? change = null) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Prove(shots, change)).Message, StringComparison.Ordinal);

    /// <param name="shots">Ethanol's height, and methanol's area in thousandths of ethanol's.</param>
    private static LinearRange Prove(
        (double Height, double Ratio)[] shots, Action<IList<Injection>, List<IdentifiedInjection>>? change = null)
    {
        var batch = new Batch { Instrument = "GC-1", Injections = { shots.Select(_ => new Injection { Name = "D" }) } };
        List<IdentifiedInjection> runs =
        [
            .. shots.Select((shot, i) => new IdentifiedInjection
            {
                Injection = i + 1,
                SignalUnit = "pA",
                Compounds = { Peak("ethanol", 1000 * shot.Height, shot.Height), Peak("methanol", shot.Ratio * shot.Height) },
            }),
        ];
        change?.Invoke(batch.Injections, runs);
        return TwoLoads.Prove(batch, runs, "", Bench.Day);
    }
}
