using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Sdk;
using CsCheck;

namespace Congener.EndToEnd.Tests.Analyses;

/// <summary>What must change no result, tried on seeded cases through all five services.</summary>
public class InvarianceTests
{
    private const int Cases = 6;

    [Theory]
    [InlineData("vodka", "spirits")]
    [InlineData("patent-standards", "ea-036994")]
    [InlineData("methanol", "mi-001-2023")]
    public Task Scaling_all_areas_of_an_injection_changes_no_result(string example, string method) =>
        HoldsAsync(example, method, (batch, random) =>
        {
            foreach (var areas in batch.Injections.Select(row => row.Areas))
            {
                var scale = Math.Pow(10, (Gen.Int[-4000, 3999].Generate(random, null, out _) + 0.5) / 1000);
                areas.Keys.ToList().ForEach(compound => areas[compound] *= scale);
            }
        });

    [Theory]
    [InlineData("patent-standards", "spirits")]
    [InlineData("methanol", "mi-001-2023")]
    [InlineData("vodka-external", "external-standard")]
    [InlineData("wine", "gost-r-51822-combined")]
    public Task Reordering_rows_changes_no_result(string example, string method) => HoldsAsync(example, method, (batch, random) =>
    {
        Shuffle(batch.Injections, random);
        Shuffle(batch.Solutions, random);

        // Controls with a sample between them would no longer be replicates.
        List<Injection> controlsLast = [.. batch.Injections.OrderBy(row => row.Role == Role.Control)];
        batch.Injections.Clear();
        batch.Injections.AddRange(controlsLast);
    });

    [Fact]
    public async Task Submitting_twice_even_at_once_gives_one_batch()
    {
        using var lab = await TestLab.OpenAsync();
        var folder = Repository.PathOf("examples", "raw-traces");

        var together = await Task.WhenAll(lab.AnalyzeAsync(folder), lab.AnalyzeAsync(folder));
        var later = await lab.AnalyzeAsync(folder);

        Assert.Equal([later, later], together);
        Assert.Single((await lab.Client.Batches.ListBatchesAsync(new(), cancellationToken: TestLab.Cancel)).Batches);
    }

    [Fact]
    public Task Submitting_again_under_another_name_changes_no_result() =>
        HoldsAsync("methanol", "mi-001-2023", (batch, random) =>
            batch.Name = Gen.String[Gen.Char.AlphaNumeric, 8, 12].Generate(random, null, out _));

    private static async Task HoldsAsync(string example, string method, Action<Batch, PCG> change)
    {
        using var lab = await TestLab.OpenAsync();
        var original = (await BatchFolder.OpenAsync(lab.Client, Repository.PathOf("examples", example), TestLab.Cancel)).Batch;
        original.Sheets.Clear();
        var expected = await AnalyzeAsync(lab, original, method);
        Assert.NotEmpty(Numbers(expected));

        var random = new PCG(1, 20261221);
        for (var trial = 0; trial < Cases; trial++)
        {
            var changed = original.Clone();
            change(changed, random);
            var analysis = await AnalyzeAsync(lab, changed, method);

            Assert.NotEqual(expected.BatchId, analysis.BatchId);
            Assert.Equal(expected.State, analysis.State);
            Assert.Equal(Numbers(expected), Numbers(analysis), (one, other) =>
                one.What == other.What && Math.Abs(one.Value - other.Value) <= 1e-9 * Math.Abs(one.Value));
        }
    }

    private static async Task<Analysis> AnalyzeAsync(TestLab lab, Batch batch, string method)
    {
        var request = new SubmitBatchRequest { Batch = batch, Method = new MethodChoice { Name = method } };
        var submitted = await lab.Client.Batches.SubmitBatchAsync(request, cancellationToken: TestLab.Cancel);
        return await lab.Client.WaitForAnalysisAsync(submitted.BatchId, cancellationToken: TestLab.Cancel);
    }

    private static List<(string What, double Value)> Numbers(Analysis analysis) =>
    [
        .. analysis.Results
            .Select(result => (What: $"{result.Role} {result.Name} {result.Compound} {result.Reported}", result.Value))
            .Concat(analysis.Solutions.Select(content => ($"{content.Name} {content.Compound}", content.Value)))
            .Concat(analysis.Factors.Select(factor => (factor.Compound, factor.Value)))
            .OrderBy(number => number.Item1, StringComparer.Ordinal),
    ];

    private static void Shuffle<T>(IList<T> rows, PCG random)
    {
        var shuffled = Gen.Shuffle(rows.ToArray()).Generate(random, null, out _);
        for (var i = 0; i < rows.Count; i++)
        {
            rows[i] = shuffled[i];
        }
    }
}
