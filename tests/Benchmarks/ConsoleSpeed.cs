using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text;
using Congener.Acquisition.V1;
using Congener.Platform.Identity;
using Congener.Sdk;
using Congener.Standalone;
using Congener.Tests.Support;
using Congener.Web.Batches;
using Congener.Web.Hosting;
using Congener.Web.Tests.Harness;

namespace Congener.Benchmarks;

/// <summary>
/// The console's two promises: a zoom that does not grow with the signal, and a list that does not grow with the lab.
/// </summary>
internal static class ConsoleSpeed
{
    private const int Points = 1_000_000, SpikeAt = 600_000, Rounds = 20, FewBatches = 100;
    private const double MostZoomMs = 200, MostTimes = 2, RunMin = 12, SpikeMv = 900;

    // From the call to the frame after the canvas was painted. The second figure is the top of what was drawn near the spike.
    private const string Zoom = """
        async ([from, to, spike]) => {
          const element = document.querySelector(".chromatogram"), started = performance.now();
          await element.chromatogram.zoom({ from, to });
          await new Promise(requestAnimationFrame);
          const [times, values] = element.chart.data, ms = performance.now() - started;
          return [ms, Math.max(...values.filter((_, i) => Math.abs(times[i] - spike) < 1e-5))];
        }
        """;

    public static Task<bool> ZoomAsync(string[] _) => OnStoreAsync(async (host, scratch) =>
    {
        var values = SyntheticTrace.Spirit(200).ToSignal().Values;
        var (text, noise) = (new StringBuilder("time_min,signal_mV\n"), new Random(1));
        for (var i = 0; i < Points; i++)
        {
            var place = (double)i * (values.Length - 1) / Points;
            var smooth = double.Lerp(values[(int)place], values[(int)place + 1], place % 1) + (noise.NextDouble() * 0.004);
            text.Append(CultureInfo.InvariantCulture, $"{RunMin * i / Points:F6},{(i == SpikeAt ? SpikeMv : smooth):F4}\n");
        }

        var folder = Directory.CreateDirectory(Path.Join(scratch, "batch")).FullName;
        await File.WriteAllTextAsync(Path.Join(folder, "run.csv"), text.ToString());
        await File.WriteAllTextAsync(Path.Join(folder, "sequence.csv"), "file,name,role\nrun.csv,Long,sample\n");
        await File.WriteAllTextAsync(Path.Join(folder, "factors.csv"), "compound,rrf\nmethanol,1.2\n");
        File.Copy(Repository.PathOf("examples", "raw-traces", "retention.csv"), Path.Join(folder, "retention.csv"));
        var key = Passes.Sign(Caller.Owner("lab"), TimeSpan.FromHours(1));
        using var client = new CongenerClient(host.Address, new CongenerIdentity(key));
        var id = (await client.AnalyzeAsync(folder)).BatchId;

        await using var console =
            await ConsoleHost.StartAsync(new(host.Address, new(IPAddress.Loopback, 0)), CancellationToken.None);
        await using var browser = await Chromium.LaunchAsync();
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        page.SetDefaultTimeout(180_000);
        await page.GotoAsync($"{console.Address}/batches/{id}/review/1");
        await page.Locator("[name=key]").FillAsync(key);
        await page.Keyboard.PressAsync("Enter");
        await page.Locator(".chromatogram[data-high]").WaitForAsync();

        var (spike, times, kept) = (RunMin * SpikeAt / Points, new List<double>(), true);
        for (var round = 0; round < Rounds; round++)
        {
            // From the whole run down to a hundredth of it.
            var share = Math.Pow(0.01, round % 5 / 4.0);
            var drawn = await page.EvaluateAsync<double[]>(
                Zoom, new[] { spike * (1 - share), spike + ((RunMin - spike) * share), spike });
            times.Add(drawn[0]);
            kept &= drawn[1] == SpikeMv;
        }

        times.Sort();
        var median = times[Rounds / 2];
        return Measure.Report($"a spike of one reading is drawn at its full height in all {Rounds} zooms", kept)
            & Measure.Report(
                $"a zoom on {Points:N0} points: median {median:F0} ms, from {times[0]:F0} to {times[^1]:F0} "
                    + $"(at most {MostZoomMs})",
                times[^1] <= MostZoomMs);
    });

    /// <param name="words">How many batches the large lab has; 10,000 by default.</param>
    public static Task<bool> ListAsync(string[] words) => OnStoreAsync((one, _) => OnStoreAsync(async (other, _) =>
    {
        var count = words is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 10_000;

        // Each lab has a store of its own, so that the small one shares no large table.
        using var small = new CongenerClient(one.Address, Passes.For(Caller.Owner("small")));
        using var large = new CongenerClient(other.Address, Passes.For(Caller.Owner("large")));
        await FillAsync(small, FewBatches);
        var started = Stopwatch.GetTimestamp();
        await FillAsync(large, count);
        Console.WriteLine($"{count:N0} batches were worked in {Stopwatch.GetElapsedTime(started).TotalSeconds:F0} s");

        // In turns, so that both meet the same compiled code and the same load.
        var (few, many) = (double.MaxValue, double.MaxValue);
        for (var round = 0; round < 10 * Rounds; round++)
        {
            (few, many) = (Math.Min(few, await PageMsAsync(small)), Math.Min(many, await PageMsAsync(large)));
        }

        var searchMs = double.MaxValue;
        for (var round = 0; round < Rounds; round++)
        {
            searchMs = Math.Min(searchMs, await PageMsAsync(large, "absent"));
        }

        Console.WriteLine($"a search that reads all {count:N0}: {searchMs:F1} ms");
        return Measure.Report(
            $"a page of {BatchList.PageSize} among {FewBatches} batches: {few:F1} ms; among {count:N0}: {many:F1} ms, "
                + $"{many / few:F2} times as long (at most {MostTimes})",
            many <= MostTimes * few);
    }));

    private static async Task<double> PageMsAsync(CongenerClient lab, string? search = null)
    {
        var started = Stopwatch.GetTimestamp();
        await BatchList.FetchAsync(lab, search: search);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static Task FillAsync(CongenerClient lab, int count) =>
        Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (number, cancel) =>
        {
            var batch = new Batch
            {
                Name = FormattableString.Invariant($"batch {number}"),
                Injections =
                    { new Injection { Name = "Gin", Role = Role.Sample, Areas = { ["ethanol"] = 1e6, ["methanol"] = number } } },
                Factors = { new TypedFactor { Compound = "methanol", Rrf = 1.2 } },
            };
            var submitted =
                await lab.Batches.SubmitBatchAsync(new() { Batch = batch, Method = new() }, cancellationToken: cancel);
            await lab.WaitForAnalysisAsync(submitted.BatchId, cancellationToken: cancel);
        });

    private static async Task<bool> OnStoreAsync(Func<StandaloneHost, string, Task<bool>> measure)
    {
        var scratch = Directory.CreateTempSubdirectory("congener-benchmark").FullName;
        try
        {
            await using var host = await StandaloneHost.StartAsync(new(Path.Join(scratch, "data")), CancellationToken.None);
            return await measure(host, scratch);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }
}
