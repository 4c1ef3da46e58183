using System.Diagnostics;
using System.Globalization;
using Congener.Methods.V1;
using Congener.Platform.Identity;
using Congener.Sdk;
using Congener.Standalone;

namespace Congener.Benchmarks;

/// <summary>Assessing one batch in a lab with a short history of controls, beside one with ten times as many.</summary>
internal static class HistoryCost
{
    private const int ControlsInBatch = 30, ShortBatches = 6, LongBatches = 60, Rounds = 30;
    private const double MostTimes = 1.5;

    public static async Task<bool> RunAsync(string[] _)
    {
        var scratch = Directory.CreateTempSubdirectory("congener-benchmark").FullName;
        try
        {
            await using var host = await StandaloneHost.StartAsync(new(Path.Join(scratch, "data")), CancellationToken.None);
            using var young = new CongenerClient(host.Address, Passes.For(Caller.Owner("young")));
            using var old = new CongenerClient(host.Address, Passes.For(Caller.Owner("old")));
            var folder = Directory.CreateDirectory(Path.Join(scratch, "batch")).FullName;
            var (ofYoung, ofOld) = (await FillAsync(young, folder, ShortBatches), await FillAsync(old, folder, LongBatches));
            double few = double.MaxValue, many = double.MaxValue;
            for (var round = 0; round < Rounds; round++)
            {
                few = Math.Min(few, await AssessAsync(young, ofYoung));
                many = Math.Min(many, await AssessAsync(old, ofOld));
            }

            Console.WriteLine($"{Environment.ProcessorCount} cores, least of {Rounds} rounds");
            return Measure.Report(
                $"assessing with {ShortBatches * ControlsInBatch} controls on record: {few:F0} ms; with "
                    + $"{LongBatches * ControlsInBatch}: {many:F0} ms, {many / few:F2} times as long (at most {MostTimes})",
                many <= MostTimes * few);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async Task<double> AssessAsync(CongenerClient lab, string batchId)
    {
        var started = Stopwatch.GetTimestamp();
        await lab.Analyses.ReassessBatchAsync(new() { BatchId = batchId });
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    // A batch a day, whose controls share an instrument and a sample_id with all the others. Returns the last batch.
    private static async Task<string> FillAsync(CongenerClient lab, string folder, int batches)
    {
        await File.WriteAllTextAsync(
            Path.Join(folder, "solutions.csv"), "name,component,amount,unit\nD,ethanol,40,%vol\nD,methanol,400,mg/L AA\n");
        var (noise, last) = (new Random(1), "");
        for (var day = 0; day < batches; day++)
        {
            var date = new DateOnly(2026, 1, 1).AddDays(day);
            var rows = Enumerable.Range(0, 2 * (ControlsInBatch + 1)).Select(i => string.Create(
                CultureInfo.InvariantCulture,
                $"D,{(i < 2 ? "standard" : "control")},{i / 2},789270,{395 + (10 * noise.NextDouble())},QC,GC-1,{date:O}"));
            await File.WriteAllLinesAsync(
                Path.Join(folder, "sequence.csv"),
                ["name,role,determination,ethanol,methanol,sample_id,instrument,date", .. rows]);
            last = (await lab.AnalyzeAsync(folder, new MethodChoice { Name = "mi-001-2023" })).BatchId;
        }

        return last;
    }
}
