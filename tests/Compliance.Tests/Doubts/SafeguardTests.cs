using Congener.Calibration.Methods;
using Congener.Calibration.Tests;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Methods.V1;
using static Congener.Compliance.Tests.Doubts.LabDay;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>Each slip beside the sound day that is nearest to it.</summary>
public class SafeguardTests
{
    [Theory]
    [InlineData("D standard 400 430 / V sample 60 61", "")]
    [InlineData("D standard 400 560 / V sample 60 61", "standards_disagree")]
    [InlineData("D standard 400 400 / V sample 60 61 / D standard 380 380", "")]
    [InlineData("D standard 400 400 / V sample 60 61 / D standard 365 365", "response_drifted")]
    [InlineData("D standard 400 400 / E standard 105 105 / V sample 60 61", "")]
    [InlineData("D standard 400 400 / E standard 112 112 / V sample 60 61", "standard_off_line")]
    [InlineData("D standard 560 560 / V sample 60 61", "")]
    [InlineData("D standard 1000 1000 / V sample 60 61", "factor_implausible")]
    [InlineData("D standard 200 200 / V sample 30 30", "factor_implausible")]
    [InlineData("D standard 400 400 / V sample 60 65", "")]
    [InlineData("D standard 400 400 / V sample 60 68", "replicates_disagree")]
    [InlineData("D standard 400 400 / V sample 62 3053", "replicates_disagree")]
    [InlineData("D standard 400 400 / V sample 0 40", "replicates_disagree")]
    [InlineData("D standard 400 400 / V sample 0 0.6", "")] // Under 1/500 of the standard.
    [InlineData("D standard 400 400 / QC control 95 95 / V sample 60 61", "")]
    [InlineData("D standard 400 400 / QC control 50 50 / V sample 60 61", "control_off")]
    [InlineData("D standard 400 400 / QC control 80 120 / V sample 60 61", "control_scattered")]
    [InlineData("D standard 400 400 / F linearity 7 7 / V sample 60 61", "")]
    [InlineData("D standard 400 400 / F linearity 7 7 / V sample 12 12", "level_off")]
    [InlineData("D standard 400 400 / E linearity 80 80 / F linearity 8 8 / V sample 1.5 1.5", "level_off")]
    [InlineData(
        "D standard 392 408 / G standard 196 204 / H standard 800 800 / QC control 82 82 / V sample 60 61", "control_off")]
    public void A_slip_puts_the_vodka_in_doubt_and_fails_no_check(string vials, string doubt)
    {
        var day = new LabDay(Vodkas(vials));

        Assert.Equal(doubt, day.Doubts("V"));
        Assert.Equal(doubt.Length == 0 ? Verdict.Pass : Verdict.Inconclusive, day.Conformity("V"));
        Assert.Equal(AnalysisState.Passed, day.Assessment.Batch.Summary.State);
    }

    [Theory]
    [InlineData("D standard 400 404 / V sample 60 61", "")]
    [InlineData("D standard 400 560 / V sample 105 105", "standards_disagree")]
    [InlineData("D standard 400 400 / QC control 94.5 94.5 / V sample 60 61", "control_off")] // Its own limit is 4.3 %.
    [InlineData("D standard 400 400 / V sample 60 65", "check_failed")]
    [InlineData("D standard 400 / V sample 60 61", "check_failed")]
    [InlineData("D standard 400 400 / V sample 2 6", "")] // Both are below the range.
    [InlineData("D standard 400 400 / V sample 0 15", "replicates_disagree")]
    [InlineData("D standard 400 400 / V sample 100 9000", "replicates_disagree")]
    public void Under_MI_its_own_limits_come_first_and_the_safeguards_cover_the_rest(string vials, string doubt)
    {
        var day = new LabDay(Vodkas(vials, Bench.Mi));

        Assert.Equal(doubt, day.Doubts("V"));
        Assert.Equal(doubt.Length == 0, day.Conformity("V") == Verdict.Pass);
    }

    [Theory]
    [InlineData("standards_percent: 20", "D standard 400 460 / V sample 60 61", "")]
    [InlineData("replicates_percent: 2", "D standard 400 400 / V sample 60 63", "replicates_disagree")]
    [InlineData("factor_times: 3", "D standard 1000 1000 / V sample 60 61", "")]
    public void A_lab_can_change_a_safeguard(string safeguard, string vials, string doubt) =>
        Assert.Equal(doubt, new LabDay(Vodkas(vials, $"{{name: ours, extends: spirits, safeguards: {{{safeguard}}}}}"))
            .Doubts("V"));

    [Fact]
    public void A_safeguard_that_nothing_could_meet_is_refused() => Assert.Contains(
        "must be above 1",
        Vodkas("D standard 400 / V sample 60", "{name: ours, extends: spirits, safeguards: {factor_times: 0.5}}").Refusal());

    [Fact]
    public void The_method_file_shows_the_safeguards_that_hold_under_every_method()
    {
        Assert.Equal(Safeguards.Ours, BuiltInMethods.Get("spirits").Safeguards);
        Assert.All(Safeguards.Descriptor.Fields.InDeclarationOrder(), field =>
            Assert.True(field.Accessor.HasValue(Safeguards.Ours)));
    }

    [Fact]
    public void Every_kind_of_doubt_is_worded_in_both_languages() => Assert.All(
        typeof(DoubtCode).GetFields().Select(field => Doubt.Raise((string)field.GetValue(null)!)),
        doubt =>
        {
            Assert.Matches(" [a-z]+ ", Vocabulary.English.Explain(doubt));
            Assert.Matches("[а-я]", Vocabulary.Russian.Explain(doubt));
            Assert.Matches("[а-я]", Vocabulary.Russian.Advise(doubt));
        });

    [Theory]
    [InlineData("WES,blank,4 / WES,blank,5 / C,standard,254 / C,standard,254", "", 4.5)]
    [InlineData("WES,blank,4 / WES,blank,4 / C,standard,254 / C,standard,254 / WES,blank,44", "blanks_disagree", 4)]
    [InlineData("C,standard,254 / C,standard,254 / Rum,sample,3000 / WES,blank,40", "blank_carried_over", 40)]
    public void An_odd_blank_is_named_and_not_averaged_in(string rows, string doubt, double blank)
    {
        var sequence = $"name,role,methanol,ethanol / {rows.Replace(" /", $",{Ethanol} /")},{Ethanol} / V,sample,600,{Ethanol}";

        var day = new LabDay(new TypedBatch("spirits", sequence, "WES,ethanol,40,%vol / C,WES,95000,mg / C,methanol,10,mg"));

        Assert.Equal(doubt, day.Doubts("V"));
        TypedBatch.Close(blank / 254, day.Calibration.Held("WES") / day.Calibration.Held("C"), 1e-6);
    }

    [Theory]
    [InlineData("external-standard", 5, "")]
    [InlineData("external-standard", 50, "blank_uncorrected")]
    [InlineData("ea-036994", 40, "")]
    [InlineData("ea-036994", 110, "blank_uncorrected")]
    [InlineData("spirits", 110, "")]
    public void What_the_method_leaves_of_a_blank_must_be_small(string method, int blank, string doubt)
    {
        var sequence = $"""
            name,role,abv,ethanol,methanol
            WES,blank,,{Ethanol},{blank} / C,standard,,{Ethanol},{250 + blank} / C,standard,,{Ethanol},{250 + blank}
            V,sample,40,{Ethanol},60
            """;

        var day = new LabDay(new TypedBatch(method, sequence, "WES,ethanol,40,%vol / C,WES,95000,mg / C,methanol,10,mg"));

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Theory]
    [InlineData("external-standard", 1.05, "")]
    [InlineData("external-standard", 0.8, "ethanol_off")]
    [InlineData("spirits", 0.3, "")]
    [InlineData("spirits", 3, "ethanol_off")]
    public void The_ethanol_peak_must_fit_the_strength(string method, double times, string doubt)
    {
        var sequence = TypedBatch.Text(
            $"name,role,abv,ethanol,methanol / S,standard,,1e6,400 / S,standard,,1e6,400 / V,sample,60,{1.5e6 * times},60");

        var day = new LabDay(new TypedBatch(method, sequence, "S,ethanol,40,%vol / S,methanol,400,mg/L AA"));

        Assert.Equal(doubt, day.Doubts("V"));
    }

    [Fact]
    public void Factors_that_were_typed_upside_down_are_all_in_doubt()
    {
        var batch = new TypedBatch("spirits", "name,role,ethanol,acetaldehyde,methanol,isoamyl alcohol / V,sample,1e6,10,10,10")
        {
            Factors = "compound,rrf / acetaldehyde,0.75 / methanol,0.82 / isoamyl alcohol,1.79",
        };

        Assert.Equal("factors_implausible", new LabDay(batch).Doubts("V"));
    }

    [Theory]
    [InlineData("D standard 400 460 / V sample 200 200", Verdict.Inconclusive)]
    [InlineData("D standard 400 460 / V sample 28000 28000", Verdict.Fail)]
    [InlineData("D standard 400 400 / V sample 62 3053", Verdict.Inconclusive)]
    [InlineData("D standard 4 4 / V sample 60 60", Verdict.Inconclusive)]
    public void A_doubt_does_not_excuse_what_it_cannot_explain(string vials, Verdict verdict) =>
        Assert.Equal(verdict, new LabDay(Vodkas(vials)).Conformity("V"));

    [Fact]
    public void A_factor_typed_for_another_compound_is_told_by_the_others_under_an_external_standard()
    {
        var batch = new TypedBatch(
            "external-standard", "name,role,abv,methanol,1-propanol,isobutanol,isoamyl alcohol / V,sample,40,10,10,10,10")
        {
            Factors = "compound,rf / methanol,6 / 1-propanol,6.8 / isobutanol,6 / isoamyl alcohol,6",
        };

        var day = new LabDay(batch);

        Assert.Equal(("factor_implausible", ""), (day.Doubts("V"), day.Doubts("V", "isobutanol")));
    }

    [Fact]
    public void A_doubt_about_a_standard_or_a_peak_reaches_results_and_sums()
    {
        var batch = new TypedBatch(
            "spirits",
            "name,role,ethanol,methanol,isobutanol / D,standard,1e6,400,800 / D,standard,1e6,400,800 / V,sample,1e6,60,50",
            "D,methanol,400,mg/L AA / D,isobutanol,400,mg/L AA");
        var doubt = Doubt.Raise(DoubtCode.SameRun, 1);

        var day = new LabDay(batch, run => run.Find("isobutanol")!.Doubts.Add(run.Injection == 1 ? [doubt] : []));

        Assert.Equal(
            ("", "same_run", "same_run"), (day.Doubts("V"), day.Doubts("V", "isobutanol"), day.Doubts("V", "fusel oil")));
    }

    [Fact]
    public void A_calibration_on_record_brings_its_doubts_and_names_its_batch()
    {
        var monday = new LabDay(Vodkas("D standard 400 560") with { Id = "monday" }).Calibration;

        var day = new LabDay(Vodkas("V sample 60 61") with { CalibrationBatchId = "monday", OnRecord = [monday] });

        Assert.Contains("injections 1, 2 of batch monday", Assert.Single(day.Result("V").Doubts).Remedy);
    }

    [Theory]
    [InlineData("60 60 / 63 63", "")]
    [InlineData("60 60 / 80 80", "determinations_disagree")]
    [InlineData("60 60 / 80 80 / 79 79", "")]
    [InlineData("60 100 / 60 60", "")] // The repeat of a result that was in doubt.
    public void Two_determinations_of_one_sample_must_agree(string determinations, string doubt)
    {
        var rows = determinations.Split(" / ")
            .SelectMany((areas, i) => areas.Split(' ').Select(area => $"V,sample,{i},{Ethanol},{area}"));
        var sequence = $"name,role,determination,ethanol,methanol / D,standard,,{Ethanol},400 / {string.Join(" / ", rows)}";

        Assert.Equal(doubt, new LabDay(Vodkas("D standard 400") with { Sequence = sequence }).Doubts("V"));
    }

    [Theory]
    [InlineData(108, "")]
    [InlineData(85, "spike_off")]
    public void A_spike_that_is_not_recovered_puts_its_sample_in_doubt(int found, string doubt)
    {
        var sequence = $"""
            name,role,spike_of,added,ethanol,methanol
            D,standard,,,{Ethanol},400 / D,standard,,,{Ethanol},401 / V,sample,,,{Ethanol},60 / V,sample,,,{Ethanol},60
            V+,sample,V,50,{Ethanol},{found} / V+,sample,V,50,{Ethanol},{found}
            """;

        Assert.Equal(doubt, new LabDay(Vodkas("D standard 400") with { Sequence = sequence }).Doubts("V"));
    }

    [Theory]
    [InlineData("60.127", "same_run")]
    [InlineData("60", "")]
    public void A_row_of_areas_that_was_pasted_twice_is_in_doubt(string area, string doubt) =>
        Assert.Equal(doubt, new LabDay(Vodkas($"D standard 400 400 / V sample {area} / W sample {area}")).Doubts("W"));

    [Fact]
    public void One_run_under_two_names_is_in_doubt()
    {
        var day = new LabDay(
            Vodkas("D standard 400 400 / V sample 60 / W sample 60 / X sample 50"),
            run => run.RunId = run.Injection is 3 or 4 ? "same" : $"run {run.Injection}");

        Assert.Equal(("same_run", "same_run", ""), (day.Doubts("V"), day.Doubts("W"), day.Doubts("X")));
    }

    [Theory]
    [InlineData("1.3 1.25", "")]
    [InlineData("1 1", "factor_drifted")]
    [InlineData("0.5 1.25", "")] // One slip in the history does not haunt the days after it.
    public void A_factor_far_from_the_instruments_earlier_ones_is_in_doubt(string earlier, string doubt)
    {
        var duties = earlier.Split(' ').Select((factor, i) => new DutyDone
        {
            Duty = CheckKind.CalibrationDue,
            Date = "2026-03-01",
            Evidence = $"day {i}",
            Factors = { ["methanol"] = double.Parse(factor, System.Globalization.CultureInfo.InvariantCulture) },
        });

        Assert.Equal(doubt, new LabDay(Vodkas("D standard 400 400 / V sample 60 61"), history: new() { Duties = [.. duties] })
            .Doubts("V"));
    }
}
