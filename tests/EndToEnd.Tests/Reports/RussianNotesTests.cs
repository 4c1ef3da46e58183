using Congener.Compliance.Tests;

namespace Congener.EndToEnd.Tests.Reports;

public class RussianNotesTests
{
    [Theory]
    [InlineData("raw-traces", "spirits")]
    [InlineData("vodka", "spirits")]
    [InlineData("vodka-external", "external-standard")]
    [InlineData("brandy-internal", "internal-standard")]
    [InlineData("patent-standards", "ea-036994")]
    [InlineData("methanol", "mi-001-2023")]
    [InlineData("wine", "gost-r-51822-combined")]
    [InlineData("wine-separate", "gost-r-51822-separate")]
    public async Task Every_note_of_an_example_has_a_translation(string example, string method)
    {
        using var lab = await TestLab.OpenAsync();

        var analysis = await lab.AnalyzeAsync(Repository.PathOf("examples", example), method);

        RussianNotes.AssertTranslated(
        [
            .. analysis.Notes,
            .. analysis.Checks.Select(check => check.Note),
            .. analysis.Results.Concat(analysis.Sums).SelectMany(result => (result.Budget?.Lacks ?? []).Append(result.Blocked)),
            .. analysis.Conformity.SelectMany(sample => new[] { sample.Note, sample.Rule, sample.Source }),
        ]);
    }
}
