using Congener.Central.V1;

namespace Congener.EndToEnd.Tests.Interlab;

/// <summary>The standards' own examples, through the command line.</summary>
public sealed class PublishedRoundTests
{
    [Theory]
    [InlineData("sulfur")]
    [InlineData("pitch")]
    [InlineData("creosote")]
    public async Task The_examples_of_ISO_5725_2_come_out(string name)
    {
        var rows = ReferenceRow.Read($"iso5725_2_{name}");
        var single = rows.CountBy(Cell).Where(cell => cell.Value == 1).Select(cell => cell.Key).ToList();
        var retained = await IsoAsync(rows, row => row["excluded_from_precision"] == 1);
        var replicated = await IsoAsync(rows, row => single.Contains(Cell(row)));

        var expected = ReferenceRow.Read("iso5725_2_expected").Where(row => row.Text("dataset") == name).ToList();
        Assert.NotEmpty(expected);
        Assert.All(expected, row =>
        {
            var level = (row.Text("cells_used") == "retained" ? retained : replicated)[row.Text("level")];
            Assert.Equal(row["recomputed_full_precision"], Statistic(level, row.Text("statistic")), 1e-7);
        });
        AssertMandel(
            replicated, ReferenceRow.Read("iso5725_2_mandel_hk_computed").Where(row => row.Text("dataset") == name), "level");

        static string Cell(ReferenceRow row) => $"{row.Text("lab")} {row.Text("level")}";
    }

    [Fact]
    public async Task The_creosote_outliers_are_flagged_and_still_count()
    {
        var levels = await IsoAsync(ReferenceRow.Read("iso5725_2_creosote"), _ => false);

        var outliers = levels.Values.SelectMany(level => level.Tests.Where(test => test.Verdict == Consistency.Outlier)
            .Select(test => (level.Level, test.Kind, test.Labs.Single(), level.LabCount)));

        Assert.Equal([("3", OutlierTestKind.GrubbsHigh, "1", 9), ("4", OutlierTestKind.GrubbsHigh, "1", 9)], outliers);
    }

    [Theory]
    [InlineData("nist_dataplot")]
    [InlineData("r_ils")]
    public async Task The_glucose_example_of_ASTM_E691_comes_out(string version)
    {
        var levels = await RunAsync("lab,level,value", ReferenceRow.Read("e691_glucose")
            .Select(row => $"{row.Text("lab")},{row.Text("material")},{row.Text("value_" + version)}"));

        var expected = ReferenceRow.Read("e691_glucose_precision_computed").Where(row => row.Text("version") == version).ToList();
        Assert.Equal(levels.Count, expected.Count);
        Assert.All(expected, row => Assert.All(["s_r", "s_R", "cochran", "mean"], (string name) =>
            Assert.Equal(row[name], Statistic(levels[row.Text("material")], name), 1e-7)));
        AssertMandel(
            levels, ReferenceRow.Read("e691_glucose_hk_computed").Where(row => row.Text("version") == version), "material");
    }

    [Fact]
    public async Task The_mercury_scores_of_ISO_13528_come_out_as_printed()
    {
        var rows = ReferenceRow.Read("iso13528_mercury_scores");

        var levels = await RunAsync("lab,level,value,U,k,assigned,U_pt,sigma_pt", rows.Select(row =>
            $"{row.Text("lab")},Hg,{row.Text("value")},{row.Text("U")},{row.Text("k")},0.044,0.0082,0.0066"));

        Assert.True(levels["Hg"].JudgedByZPrime);
        Assert.Equal(rows.Length, levels["Hg"].Labs.Count);
        Assert.All(rows.Zip(levels["Hg"].Labs), pair =>
        {
            Assert.Equal(pair.First["z"], pair.Second.Z, 0.0051);
            Assert.Equal(pair.First["z_prime"], pair.Second.ZPrime, 0.0051);
            Assert.Equal(pair.First["zeta"], pair.Second.Zeta, 0.0051);
            Assert.Equal(pair.First["En"], pair.Second.En, 0.0051);
        });
    }

    [Fact]
    public async Task The_atrazine_example_of_ISO_13528_has_its_robust_figures_and_no_precision()
    {
        var outcome = await TestLab.RunToolAsync(
            "interlab", Repository.Shared("cases", "interlab-atrazine", "results.csv"), "--format", "json");

        var level = outcome.Json<Round>().Levels.Single();
        Assert.Equal(0.2570, level.RobustMean, 0.0001);
        Assert.Equal(0.0395, level.RobustSd, 0.0001);
        Assert.Equal((0, false, false), (outcome.Exit, level.HasRepeatabilitySd, level.HasReproducibilitySd));
    }

    private static void AssertMandel(Dictionary<string, RoundLevel> levels, IEnumerable<ReferenceRow> rows, string levelColumn)
    {
        Assert.Equal(levels.Values.Sum(level => level.LabCount), rows.Count());
        Assert.All(rows, row =>
        {
            var lab = levels[row.Text(levelColumn)].Labs.Single(one => one.Lab == row.Text("lab"));
            Assert.Equal(row["h"], lab.MandelH, 1e-7);
            Assert.Equal(row["k"], lab.MandelK, 1e-7);
        });
    }

    private static double Statistic(RoundLevel level, string name) => name switch
    {
        "p" => level.LabCount,
        "m" or "mean" => level.Mean,
        "s_r" => level.RepeatabilitySd,
        "s_R" => level.ReproducibilitySd,
        _ => level.Tests.Single(test =>
            test.Kind == Enum.Parse<OutlierTestKind>(name.Replace("2", "Two").Replace("_", ""), ignoreCase: true)).Statistic,
    };

    private static Task<Dictionary<string, RoundLevel>> IsoAsync(ReferenceRow[] rows, Func<ReferenceRow, bool> excluded) =>
        RunAsync(
        "lab,level,value,exclude",
        rows.Select(
            row => $"{row.Text("lab")},{row.Text("level")},{row.Text("value")},{(excluded(row) ? "as in the standard" : "")}"));

    private static async Task<Dictionary<string, RoundLevel>> RunAsync(string headings, IEnumerable<string> rows)
    {
        using var folder = new ScratchFolder().Write("round.csv", string.Join('\n', rows.Prepend(headings)));
        var outcome = await TestLab.RunToolAsync("interlab", folder.PathOf("round.csv"), "--format", "json");
        Assert.Equal((0, ""), (outcome.Exit, outcome.Error));
        return outcome.Json<Round>().Levels.ToDictionary(level => level.Level);
    }
}
