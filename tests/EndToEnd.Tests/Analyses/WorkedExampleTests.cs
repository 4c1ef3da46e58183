using System.Text.Json.Nodes;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Analyses;

public class WorkedExampleTests
{
    public static TheoryData<string> ReferenceCases =>
        ["vodka", "vodka-external", "patent-standards", "raw-traces", "methanol", "wine"];

    [Theory]
    [InlineData("vodka", "spirits", "Vodka", "acetaldehyde", 2.68, 0.005)]
    [InlineData("vodka", "spirits", "Vodka", "methanol", 74.98, 0.08)]
    [InlineData("vodka-external", "external-standard", "Vodka", "acetaldehyde", 3.01, 0.005)]
    [InlineData("raw-traces", "spirits", "Vodka", "methanol", 60.5, 0.71)]
    [InlineData("raw-traces", "spirits", "Plum brandy", "ethyl acetate", 906.9, 9.2)]
    public async Task An_example_gives_its_known_content(
        string example, string method, string sample, string compound, double known, double within)
    {
        using var lab = await TestLab.OpenAsync();

        var analysis = await lab.AnalyzeAsync(Repository.PathOf("examples", example), method);

        var result = Assert.Single(analysis.Results, result => result.Name == sample && result.Compound == compound);
        Assert.Equal(known, result.Value, within);
        Assert.Equal(("mg/L AA", 2, AnalysisState.Passed), (result.Unit, result.Replicates.Count, analysis.State));
    }

    [Theory]
    [MemberData(nameof(ReferenceCases))]
    public async Task A_reference_case_gives_every_expected_value(string name)
    {
        var folder = Repository.Shared("cases", name);
        var answers = JsonNode.Parse(await File.ReadAllTextAsync(Path.Join(folder, "expected.json"), TestLab.Cancel))!;
        using var lab = await TestLab.OpenAsync();

        var words = ((string)answers["run"]!).Split(' ').Select(word => word.Replace("{}", folder));
        var outcome = await lab.RunAsync([.. words, "--format", "json"]);

        Assert.True((int)answers["exit"]! == outcome.Exit, outcome.Error);
        var printed = JsonNode.Parse(outcome.Out)!;
        Assert.All(answers["expect"]!.AsArray(), wanted =>
        {
            var row = Assert.Single(
                printed[(string)wanted!["in"]!]!.AsArray(),
                row => wanted["where"]!.AsObject().All(key => Same(row![key.Key], key.Value, 0)));
            var got = row![(string)wanted["field"]!];
            Assert.True(Same(got, wanted["is"], (double?)wanted["within"] ?? 0), $"Got {got}.");
        });
    }

    [Fact]
    public async Task The_table_shows_samples_then_calibration_then_checks()
    {
        using var lab = await TestLab.OpenAsync();

        var outcome = await lab.RunAsync("analyze", Repository.PathOf("examples", "methanol"), "--method", "mi-001-2023");

        Assert.Equal(1, outcome.Exit);
        string[] sections =
            ["Samples", "Controls", "Calibration", "Blank correction", "Solutions, as assigned", "Checks", "To look at"];
        Assert.Equal(sections, outcome.Out.ReplaceLineEndings("\n").Split('\n').Where(sections.Contains));
        Assert.Matches(@"Vodka +methanol +23\.7 ± 1\.8 +mg/L AA", outcome.Out);
        Assert.Matches("FAIL +repeatability +Scattered +methanol", outcome.Out);
    }

    [Fact]
    public async Task Csv_gives_unrounded_values_and_keeps_a_formula_as_text()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka").Replace("sequence.csv", "Vodka", "=1+1");

        var outcome = await lab.RunAsync("analyze", folder, "--format", "csv");

        Assert.StartsWith("name,role,determination,compound,value,unit,reported", outcome.Out, StringComparison.Ordinal);
        Assert.Matches(@"\n'=1\+1,sample,,methanol,74\.9\d{8,},mg/L AA,75\.0 ± 8\.2,", outcome.Out);
    }

    private static bool Same(JsonNode? got, JsonNode? wanted, double within) => wanted switch
    {
        JsonArray list => got is JsonArray other && other.Count == list.Count
            && other.Zip(list).All(pair => Same(pair.First, pair.Second, within)),
        JsonValue value when value.TryGetValue<string>(out var text) =>
            got?.ToString() is { } printed
            && (printed == text || printed.EndsWith("_" + text, StringComparison.OrdinalIgnoreCase)),
        _ => got is not null && Math.Abs((double)got - (double)wanted!) <= within,
    };
}
