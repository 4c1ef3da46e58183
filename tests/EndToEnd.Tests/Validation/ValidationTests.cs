using System.Globalization;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Validation;

public class ValidationTests
{
    // An area of 1 beside 1000 of ethanol is 100 mg/L AA.
    private const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n"
        + "QC,ethanol,40,%vol\nQC,methanol,200,mg/L AA\n";

    private const string Method = "name: ours\nextends: spirits\nranges:\n"
        + "  - {from: 1, repeatability_sd_percent: 1, intermediate_sd_percent: 2}\n";

    [Fact]
    public async Task One_batch_shows_its_linearity_limits_and_bias_and_says_what_it_cannot_show()
    {
        using var lab = await TestLab.OpenAsync();

        var outcome = await lab.RunAsync(
            "validate", Repository.PathOf("examples", "methanol"), "--method", "mi-001-2023", "--format", "json");

        var study = outcome.Json<MethodValidation>();
        Assert.Equal(
            (7, 14, Verdict.Pass), (study.Linearity[0].Levels, study.Linearity[0].Points.Count, study.Linearity[0].Verdict));
        Assert.InRange(study.Detection[0].ScatterDetectionLimit, 0.01, 1);
        Assert.Equal([("F", Verdict.Fail), ("E", Verdict.Pass)], study.Bias.Select(bias => (bias.Material, bias.Verdict)));
        Assert.Equal(9.164, study.Bias[0].BiasPercent, 1e-3);
        Assert.Equal(["Batch", "Intermediate", "Robustness"], study.Notes.Select(note => note.Split(' ')[0]));
        Assert.Equal(1, outcome.Exit);
    }

    [Fact]
    public async Task A_series_gives_the_analysis_of_variance_and_counts_repeated_injections_once()
    {
        using var lab = await TestLab.OpenAsync();
        string[] days =
            [await DayAsync(lab, 1, 1.99, 2.01), await DayAsync(lab, 2, 2.03, 2.05), await DayAsync(lab, 3, 2.07, 2.09)];

        var study = (await lab.RunAsync(["validate", .. days, await DayAsync(lab, 4, 2.07, 2.09), "--format", "json"]))
            .Json<MethodValidation>();

        // Day means of 200, 204 and 208 with duplicates 2 apart: the mean squares are 32 between and 2 within.
        var (repeatability, intermediate, bias) =
            (study.Repeatability.Single(), study.IntermediatePrecision.Single(), study.Bias.Single());
        Assert.Equal(Math.Sqrt(2), repeatability.Sd, 1e-9);
        Assert.Equal(Math.Sqrt(7.815 / 3), repeatability.LimitPercent, 1e-3);
        Assert.Equal(Math.Sqrt(17), intermediate.Sd, 1e-9);
        Assert.Equal((3, 6, Verdict.Pass), (intermediate.Groups, intermediate.Injections, intermediate.Verdict));
        Assert.Equal(2, bias.BiasPercent, 1e-9);
        Assert.Contains(study.Notes, note => note.Contains("count once: QC", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Batches_of_different_methods_are_refused()
    {
        using var lab = await TestLab.OpenAsync();
        var other = await lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"));

        var outcome = await lab.RunAsync("validate", other.BatchId, await DayAsync(lab, 1, 2, 2));

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("one revision of one method", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1.09", "10", Verdict.Pass)]
    [InlineData("1.1", "10", Verdict.Pass)]
    [InlineData("0.89", "10", Verdict.Fail)]
    [InlineData("1.09", "5", Verdict.Fail)]
    public async Task A_diluted_result_may_move_as_far_as_the_limit(string area, string limit, Verdict verdict)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions).Write(
            "sequence.csv",
            $"name,role,dilution,ethanol,methanol\nS,standard,,1000,1\nV,sample,1,10000,10\nV,sample,10,1000,{area}\n");

        var study = (await lab.RunAsync("validate", folder, "--dilution-limit", limit, "--format", "json"))
            .Json<MethodValidation>();

        Assert.Equal((10, verdict), (study.Dilution.Single().Dilution, study.Dilution.Single().Verdict));
    }

    [Fact]
    public async Task The_articles_dilution_series_stays_within_10_percent_down_to_1_in_9999_from_raw_traces()
    {
        // 96 %vol gives 2.4 times the ethanol peak of a vodka.
        const double EthanolArea = 2.4 * 300_000;
        var contents = SyntheticTrace.WaxColumn.Keys.Where(name => name != "ethanol")
            .ToDictionary(name => name, name => name == "methanol" ? 42_000.0 : 4000);
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write(
                "solutions.csv",
                "name,component,amount,unit\nS,ethanol,96,%vol\n" + Lines(contents, one => $"S,{one.Key},{one.Value},mg/L AA"))
            .Write("standard.csv", SyntheticTrace.Spirit(contents, EthanolArea).ToCsv());
        int[] dilutions = [1, 2, 10, 100, 1000, 10_000];
        foreach (var dilution in dilutions)
        {
            var trace = SyntheticTrace.Spirit(contents, EthanolArea / dilution) with { Seed = 100 + dilution };
            folder.Write(FormattableString.Invariant($"{dilution}.csv"), trace.ToCsv());
        }

        folder.Write(
            "sequence.csv",
            "name,role,determination,dilution,file\nS,standard,,,standard.csv\n"
            + Lines(dilutions, n => $"Series,sample,{n},{n},{n}.csv"));

        var study = (await lab.RunAsync("validate", folder, "--format", "json")).Json<MethodValidation>();

        Assert.Equal(9 * 5, study.Dilution.Count(step => step.Verdict == Verdict.Pass));
        Assert.All(study.Dilution, step => Assert.Equal(1, step.Mean / contents[step.Compound], 0.1));
        Assert.All(study.Detection, limits =>
            Assert.Equal(10 / 3.0, limits.NoiseQuantitationLimit / limits.NoiseDetectionLimit, 1e-9));
        Assert.Equal(9, study.Detection.Count);

        // The method does not need to be told of a dilution, but then it cannot tell one from carry-over.
        var untold = await lab.AnalyzeAsync(folder.Replace("sequence.csv", "dilution", "note"));
        Assert.All(untold.Results, result => Assert.Equal(1, result.Value / contents[result.Compound], 0.1));
        Assert.Contains(untold.Notes, note => note.StartsWith("Injection 7 (Series) has 1/", StringComparison.Ordinal));
    }

    private static string Lines<T>(IEnumerable<T> rows, Func<T, FormattableString> line) =>
        string.Concat(rows.Select(row => line(row).ToString(CultureInfo.InvariantCulture) + "\n"));

    private static async Task<string> DayAsync(TestLab lab, int day, params double[] areas)
    {
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions).Write(
            "sequence.csv",
            "name,role,sample_id,date,ethanol,methanol\n"
            + Lines([day], n => $"S,standard,,2026-03-0{n},{1000 * n},{n}")
            + Lines(areas, area => $"QC,control,QC-7,2026-03-0{day},1000,{area}"));
        return (await lab.AnalyzeAsync(folder, Method)).BatchId;
    }
}
