using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.History;
using Congener.Compliance.Uncertainties;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Uncertainty;

namespace Congener.Compliance.Tests.History;

public class OwnUncertaintyTests
{
    private const string Methanol = "methanol", Unit = "mg/L AA";

    // Controls that read 0 and 4 % high by turns: a mean of 2 %, and this variance.
    private const double Variance = 4 * 20 / 19.0;

    private static readonly Dictionary<string, SignOffState> Drafts = [];

    [Fact]
    public void Controls_and_duplicates_give_the_figures_of_the_manual()
    {
        var learnt = Assert.Single(Learn([.. Controls(20), .. Many(EvidenceKind.Reinjection, 10, 50, _ => 2)]));

        Assert.Equal(Math.Sqrt(Variance + 2), learnt.ReproducibilityPercent, 1e-9);
        Assert.Equal(Math.Sqrt(4 + (Variance / 20) + 1), learnt.BiasUncertaintyPercent, 1e-9);
        Assert.Equal(6.759, learnt.ExpandedPercent, 0.001);
        Assert.Equal((20, 20, 10, 10), (learnt.Controls, learnt.ControlsInside, learnt.Days, learnt.Pairs));
        Assert.False(learnt.Widened);
        Assert.Empty(learnt.Lacks);
        Assert.Equal(["Proficiency results: 0 of the 6 advised."], learnt.Advice);
    }

    [Fact]
    public void Too_little_evidence_gives_no_U_and_says_what_is_lacking()
    {
        void Lacks(string lack, List<QualityMeasurement> controls, Action<QualityMeasurement> change)
        {
            controls.ForEach(change);
            var learnt = Assert.Single(Learn(controls));
            Assert.False(learnt.HasExpandedPercent);
            Assert.StartsWith(lack, Assert.Single(learnt.Lacks), StringComparison.Ordinal);
            Assert.Empty(OwnUncertainties.For(new Bench("spirits").Method, [learnt]));
        }

        Lacks("Controls: 19 of the 20", Controls(19), _ => { });
        Lacks("Days with a control: 1 of the 10", Controls(40), control => control.Date = Bench.Day);
        Lacks("Calibrations with a control: 1 of the 3", Controls(40), control => control.CalibrationBatchId = "one");
        Lacks("Bias: state", Controls(40), control => control.Findings[0].ClearReferencePercent());
    }

    [Fact]
    public void Six_rounds_stand_in_for_the_uncertainty_of_the_controls_and_a_withdrawn_one_does_not()
    {
        var controls = Controls(20);
        controls.ForEach(control => control.Findings[0].ClearReferencePercent());
        List<ProficiencyEntry> rounds = [.. Enumerable.Range(0, 6).Select(_ => Round(3))];

        Assert.Equal(2 * Math.Sqrt(Variance + 9 + 16), Assert.Single(Learn(controls, rounds)).ExpandedPercent, 1e-9);
        rounds[0].WithdrawalReason = "Mistyped";
        Assert.False(Assert.Single(Learn(controls, rounds)).HasExpandedPercent);
    }

    [Fact]
    public void Good_evidence_of_one_kind_does_not_hide_bad_evidence_of_another()
    {
        Assert.Equal(double.Hypot(15, 4), Assert.Single(Learn(Controls(60), [Round(15)])).BiasUncertaintyPercent, 1e-9);

        var recoveries = Many(EvidenceKind.Recovery, 3, 100, _ => -12);
        Assert.Equal(double.Hypot(12, 1), Assert.Single(Learn([.. Controls(60), .. recoveries])).BiasUncertaintyPercent, 1e-9);

        var pairs = Many(EvidenceKind.Reinjection, 100, 100, _ => 0.5).Concat(Many(EvidenceKind.Duplicate, 4, 100, _ => 8));
        Assert.Equal(8 / Math.Sqrt(2), Assert.Single(Learn([.. Controls(20), .. pairs])).RepeatabilitySdPercent, 1e-9);
    }

    [Fact]
    public void U_is_widened_where_too_many_controls_fall_outside_it()
    {
        var learnt = Assert.Single(Learn(Many(EvidenceKind.Control, 50, 100, i => i >= 6 ? 0 : i % 2 == 0 ? 20 : -20)));

        Assert.Equal((true, 20, 50), (learnt.Widened, learnt.ExpandedPercent, learnt.ControlsInside));
    }

    [Fact]
    public void A_precise_high_control_does_not_flatter_low_results()
    {
        var high = Many(EvidenceKind.Control, 100, 900, i => i % 2 == 0 ? 0.5 : -0.5);
        var low = Many(EvidenceKind.Control, 20, 9, i => i % 2 == 0 ? 4 : -4);

        var both = Applied([.. high, .. low]);
        Assert.Null(both.At(2.9));
        Assert.InRange(both.At(100) ?? 0, 8, 9);
        Assert.InRange(both.At(1000) ?? 0, 20, 25);

        // Too few low ones give nothing there, whether or not they are enough to start a span.
        Assert.Null(Applied([.. high, .. low[..12]]).At(10));
        Assert.Null(Applied([.. high, .. low[..2]]).At(10));
    }

    [Fact]
    public void A_U_wider_than_the_safeguard_holds_below_the_controls_too() =>
        Assert.InRange(Applied(Many(EvidenceKind.Control, 20, 100, i => i % 2 == 0 ? 10 : -10)).At(1) ?? 0, 0.2, 0.22);

    [Fact]
    public void The_learnt_U_holds_the_next_result_of_a_simulated_lab()
    {
        var random = new Random(537);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

        // Each lab has a bias and a wrong certificate of its own, an error for each day, and one for each result.
        var held = Enumerable.Range(0, 2000).Count(_ =>
        {
            var (bias, certificate) = (1.5 * Normal(), Normal());
            double[] days = [.. Enumerable.Range(0, 11).Select(_ => 2 * Normal())];
            var controls = Many(EvidenceKind.Control, 20, 100, i => bias + certificate + days[i / 2] + Normal());
            return Math.Abs(bias + days[10] + Normal()) <= Learning.Of("spirits", controls, [])[0].ExpandedPercent;
        });

        Assert.InRange(held, 0.94 * 2000, 0.995 * 2000);
    }

    [Theory]
    [InlineData(SignOffState.Draft, SignOffState.Draft, "second")]
    [InlineData(SignOffState.Rejected, SignOffState.Draft, "second")]
    [InlineData(SignOffState.Approved, SignOffState.Draft, "first")]
    [InlineData(SignOffState.Approved, SignOffState.Rejected, "first")]
    [InlineData(SignOffState.Draft, SignOffState.Rejected, "")]
    public void Injections_that_were_analysed_twice_count_once(SignOffState first, SignOffState second, string counted)
    {
        QualityEvidence[] batches =
        [
            new() { Submission = 1, Measurements = { new QualityMeasurement { BatchId = "first", Marks = { "a", "b" } } } },
            new() { Submission = 2, Measurements = { new QualityMeasurement { BatchId = "second", Marks = { "b" } } } },
        ];
        var states = new Dictionary<string, SignOffState> { ["first"] = first, ["second"] = second };

        Assert.Equal(counted, string.Concat(Learning.Counted(batches, states, []).Select(one => one.BatchId)));
        Assert.Empty(Learning.Counted(batches, Drafts, ["b"]));
    }

    [Fact]
    public void A_control_that_failed_counts_and_is_held_to_the_U_of_its_day()
    {
        var bench = new Bench("spirits").Control(100, 80, 80).Control("QC2", 100, 103, 103)
            .Solution("QC", 100, solution => solution.Contents[0].Uncertainty = new UncertaintyBudget { Standard = 1.5 });
        bench.History = new() { Uncertainties = new Dictionary<string, LearntUncertainty> { [Methanol] = new(6) } };

        var assessed = bench.Assess().Batch;

        Assert.Equal(
            [(-20, true, 1.5, false), (3.0, false, 0.0, true)],
            assessed.Evidence.Measurements.Select(control => control.Findings.Single()).Select(
                found => (found.DeviationPercent, found.HasReferencePercent, found.ReferencePercent, found.Inside)));
        Assert.Equal(3, LabHistory.Recorded(assessed).OwnUncertainty(Methanol, 50));
    }

    [Fact]
    public void What_cannot_show_an_error_is_no_evidence()
    {
        Assert.Empty(Evidence(new Bench("spirits").Standard("QC", 1, 1).Control(100, 100, 100)));
        Assert.Empty(Evidence(new Bench("spirits").Control(100, 101, 101).With(made => made.Provenance.Simulated = true)));
        Assert.Empty(Evidence(new Bench(Bench.Mi).Control(2, 2.5, 2.5)));
        Assert.Empty(Evidence(new Bench("spirits").Sample(50, 50).Rows(row => row.Areas[Methanol] = 50)));
    }

    [Fact]
    public void Two_determinations_are_a_duplicate_and_a_fair_spike_is_a_recovery()
    {
        static Bench Spiked(double added) => new Bench("spirits").Sample(40).Add(Role.Sample, "S+", 78)
            .Rows(row => (row.SpikeOf, row.Added[Methanol]) = ("S", added));

        var (pair, spike) = (Assert.Single(Evidence(new Bench("spirits").Sample(51).Sample(49))), Evidence(Spiked(40)).Single());

        Assert.Equal((EvidenceKind.Duplicate, 50, 4), (pair.Kind, pair.Findings[0].Level, pair.Findings[0].DeviationPercent));
        Assert.Equal((EvidenceKind.Recovery, -5), (spike.Kind, spike.Findings[0].DeviationPercent));
        Assert.Empty(Evidence(Spiked(10)));
    }

    private static List<QualityMeasurement> Evidence(Bench bench) => [.. bench.Assess().Batch.Evidence.Measurements];

    private static List<LabUncertainty> Learn(List<QualityMeasurement> measured, List<ProficiencyEntry>? rounds = null)
    {
        var learnt = Learning.Of("spirits", measured, rounds ?? []);
        RussianNotes.AssertTranslated(learnt.SelectMany(span => span.Lacks.Concat(span.Advice)));
        return learnt;
    }

    // By way of the record, as a replay gets it.
    private static LearntUncertainty Applied(List<QualityMeasurement> measured) => OwnUncertainties.FromRecord(
        OwnUncertainties.ToRecord(OwnUncertainties.For(new Bench("spirits").Method, Learn(measured))))[Methanol];

    private static ProficiencyEntry Round(double biasPercent) =>
        new() { Result = new() { Compound = Methanol }, BiasPercent = biasPercent, ReferencePercent = 4 };

    private static List<QualityMeasurement> Controls(int count) => Many(EvidenceKind.Control, count, 100, i => 4 * (i % 2));

    // Two a day, each day with its own calibration.
    private static List<QualityMeasurement> Many(EvidenceKind kind, int count, double level, Func<int, double> deviation) =>
    [
        .. from i in Enumerable.Range(0, count)
           let day = LabDate.Format(new DateOnly(2026, 1, 1).AddDays(i / 2))
           let finding = new QualityFinding
           {
               Compound = Methanol,
               Unit = Unit,
               Level = level,
               DeviationPercent = deviation(i),
               ReferencePercent = 1,
           }
           select new QualityMeasurement { Kind = kind, Date = day, CalibrationBatchId = day, Findings = { finding } },
    ];
}
