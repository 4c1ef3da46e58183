using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Quantitation.V1;

namespace Congener.Documents.Tests.Wording;

public class DoubtListTests
{
    private static Vocabulary English => Vocabulary.English;

    [Fact]
    public void One_bad_standard_is_one_doubt_for_all_samples_compounds_and_sums_and_its_factors()
    {
        var (methanol, propanol) = (Standards("methanol", 41), Standards("1-propanol", 38));
        var analysis = Batch(
            Sample("Gin", "methanol", methanol), Sample("Gin", "1-propanol", propanol), Sample("Gin", "acetone"),
            Sample("Rum", "methanol", new Doubt(methanol) { Message = "In English." }));
        analysis.Sums.Add(Sample("Gin", "fusel oil", propanol));
        analysis.Factors.Add(new Factor { Compound = "methanol", Doubts = { methanol } });

        var list = DoubtList.Of(analysis);

        var entry = Assert.Single(list.Entries);
        Assert.Equal("Gin, Rum: methanol, 1-propanol, fusel oil", entry.Subject(English));
        Assert.Contains("standard C differ by 38 … 41 % in methanol, 1-propanol;", entry.Explain(English));
        Assert.Contains("38 … 41 % (метанол, ", entry.Explain(Vocabulary.Russian));
        Assert.Equal(English.Advise(methanol), entry.Advise(English));
        Assert.Equal(
            ["in doubt (1)", "in doubt (1)", "", "in doubt (1)"], analysis.Results.Select(result => list.Mark(English, result)));
        Assert.Equal("in doubt (1)", list.Mark(English, analysis.Factors[0]));
    }

    [Fact]
    public void Figures_that_do_not_compare_between_compounds_keep_their_own_sentences()
    {
        static Doubt Odd(string compound, double factor, double usual) =>
            Doubt.Raise(DoubtCode.FactorImplausible).With("compound", compound).With("factor", factor).With("usual", usual);

        var (first, second) = (Odd("methanol", 0.5, 1.25), Odd("1-propanol", 0.27, 0.68));

        var list = DoubtList.Of(Batch(Sample("Gin", "methanol", first), Sample("Gin", "1-propanol", second)));

        Assert.Equal($"{English.Explain(first)} {English.Explain(second)}", Assert.Single(list.Entries).Explain(English));
    }

    [Fact]
    public void Other_injections_or_another_standard_are_another_cause()
    {
        var later = new Doubt(Standards("methanol", 41)) { Injections = { 9 } };
        var other = Standards("methanol", 41).With("standard", "D");
        var analysis = Batch(Sample("Gin", "methanol", Standards("methanol", 41), later, other));

        Assert.Equal("in doubt (1, 2, 3)", DoubtList.Of(analysis).Mark(English, analysis.Results[0]));
    }

    // Stored justifications name these numbers.
    [Fact]
    public void Doubts_to_justify_go_on_from_the_failed_checks_with_alarms_first()
    {
        static Doubt Failed(string kind) => Doubt.Raise(DoubtCode.CheckFailed).With("check_kind", kind);
        var control = Sample("QC", "methanol", Doubt.Raise(DoubtCode.SameRun, 3, 4));
        control.Role = Role.Control;
        var analysis = Batch(
            Sample("Gin", "methanol", Failed("linearity"), Standards("methanol", 41), Failed("trueness")),
            Sample("Seized", "methanol", Mostly()),
            control);
        analysis.Checks.Add([new() { Kind = CheckKind.Linearity, Verdict = Verdict.Fail }, new() { Verdict = Verdict.Warning }]);

        Assert.Equal(
            [
                (2, DoubtCode.MostlyOtherUnsized, true), (3, DoubtCode.StandardsDisagree, true), (4, DoubtCode.CheckFailed, true),
                (5, DoubtCode.CheckFailed, false), (6, DoubtCode.SameRun, false),
            ],
            DoubtList.Of(analysis).Entries.Select(entry => (entry.Number, entry.Doubts[0].Code, entry.NeedsJustification)));
    }

    [Fact]
    public void An_alarm_names_its_sample_although_the_results_are_blocked()
    {
        var blocked = Sample("Seized", "methanol", Mostly());
        blocked.ClearValue();

        Assert.StartsWith(
            "Seized: Mostly methanol. Ethanol is 2 % of the two. Treat it as unfit to drink.",
            Assert.Single(DoubtList.Of(Batch(blocked)).Alarms).Alarm(English));
    }

    [Fact]
    public void A_part_of_the_list_keeps_its_numbers_and_drops_the_other_samples()
    {
        var shared = Standards("methanol", 41);
        var analysis = Batch(Sample("Seized", "methanol", Mostly(), shared), Sample("Gin", "methanol", shared));

        var entry = Assert.Single(DoubtList.Of(analysis).Only(result => result.Name == "Gin").Entries);

        Assert.Equal((2, "Gin: methanol"), (entry.Number, entry.Subject(English)));
    }

    [Fact]
    public void A_factor_of_another_batch_and_its_results_share_a_doubt()
    {
        var analysis = Batch(Sample("Gin", "methanol", new Doubt(Standards("methanol", 41)) { BatchId = "earlier" }));
        analysis.CalibrationBatchId = "earlier";
        analysis.Factors.Add(new Factor { Doubts = { Standards("methanol", 41) } });

        Assert.Contains("1, 2 of batch earlier", Assert.Single(DoubtList.Of(analysis).Entries).Advise(English));
    }

    [Fact]
    public void A_doubt_of_a_later_release_keeps_its_English()
    {
        var unknown = new Doubt { Code = "new", Message = "It is odd.", Remedy = "Look." };

        var entry = Assert.Single(DoubtList.Of(Batch(Sample("Gin", "methanol", unknown))).Entries);

        Assert.Equal(("It is odd.", "Look."), (entry.Explain(Vocabulary.Russian), entry.Advise(Vocabulary.Russian)));
    }

    private static Doubt Standards(string compound, double spread) => Doubt.Raise(DoubtCode.StandardsDisagree, 1, 2)
        .With("standard", "C").With("compound", compound).With("spread_percent", spread).With("limit_percent", 10);

    private static Doubt Mostly() =>
        Doubt.Raise(DoubtCode.MostlyOtherUnsized, 5).With("compound", "methanol").With("ethanol_percent", 2);

    private static Result Sample(string name, string compound, params Doubt[] doubts) =>
        new() { Name = name, Role = Role.Sample, Compound = compound, Value = 1, Doubts = { doubts } };

    private static Analysis Batch(params Result[] results) =>
        new() { BatchId = "own", CalibrationBatchId = "own", Results = { results } };
}
