using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Acquisition.V1;
using Congener.Agent;
using Congener.Agent.Devices;
using Congener.Agent.Digitizers;
using Congener.Agent.Simulation;
using Congener.Agent.Spooling;
using Congener.LiveRuns;
using Congener.Platform.Identity;
using Congener.Sdk;
using Congener.Tests.Support;
using Grpc.Core;
using Npgsql;

namespace Congener.Benchmarks;

/// <summary>
/// Simulated meters in real time, each with its agent and viewers, on one Acquisition host in a process of its own.
/// Takes the number of runs of 30 s for each instrument, and "redis" to relay through a real one.
/// </summary>
internal static partial class LiveSignalLoad
{
    private const int Instruments = 16, Viewers = 2, RateHz = 200, RunS = 30;
    private const double MostGrowth = 1.1;

    public static async Task<bool> RunAsync(string[] words)
    {
        var runs = Math.Max(3, words.Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out var n) ? n : 0)
            .FirstOrDefault(n => n > 0, 12));
        var (store, scratch) = (await TestPostgres.NewDatabaseAsync(), Directory.CreateTempSubdirectory("congener-benchmark"));
        await using var redis = words.Contains("redis") ? await TestRedis.StartAsync() : null;
        var program = Path.Join(AppContext.BaseDirectory, "Congener.Acquisition.dll");
        using var host = Process.Start(new ProcessStartInfo("dotnet", [program, "--listen", "0"])
        {
            RedirectStandardError = true,
            Environment = { ["CONGENER_STORE"] = store, ["CONGENER_REDIS"] = redis?.ConnectionString },
        })!;
        try
        {
            var address = await AddressAsync(host);
            await using var database = NpgsqlDataSource.Create(store);
            await new Passes(database).EnrolAsync(CancellationToken.None);
            var identity = new CongenerIdentity(Passes.Sign(Caller.Owner("benchmark"), TimeSpan.FromDays(1)));
            var (cpuBefore, clock, megabytes) = (host.TotalProcessorTime, Stopwatch.StartNew(), new List<double>());
            var work = Task.WhenAll(Enumerable.Range(1, Instruments)
                .Select(number => InstrumentAsync(address, identity, number, runs, scratch.FullName)));
            while (await Task.WhenAny(work, Task.Delay(1000)) != work)
            {
                host.Refresh();
                megabytes.Add(host.WorkingSet64 / 1e6);
            }

            var (recorded, seen, marked) = (await work)
                .Aggregate((a, b) => (a.Recorded + b.Recorded, a.Seen + b.Seen, a.Marked + b.Marked));
            var thirds = megabytes.Chunk((megabytes.Count + 2) / 3).Select(third => third.Max()).ToList();
            var planned = (long)Instruments * runs * RunS * RateHz;
            Console.WriteLine(
                $"{Environment.ProcessorCount} cores, {Instruments} instruments at {RateHz} Hz, {Viewers} viewers each, "
                + $"{clock.Elapsed.TotalSeconds:F0} s{(redis is null ? "" : ", with Redis")}; "
                + $"the host used {(host.TotalProcessorTime - cpuBefore) / clock.Elapsed:P0} of a core");
            return Measure.Report(
                $"stored {recorded:N0} of {planned:N0} readings, in runs with {marked} marks", recorded == planned && marked == 0)
                & Measure.Report(
                    $"viewers got {seen:N0} of {Viewers * planned:N0}, in order and as stored", seen == Viewers * planned)
                & Measure.Report(
                    $"the host's peak memory by thirds: {thirds[0]:F0}, {thirds[1]:F0}, {thirds[2]:F0} MB, "
                        + $"so {thirds[2] / thirds[1]:F2} times once warm (at most {MostGrowth})",
                    thirds[2] <= MostGrowth * thirds[1]);
        }
        finally
        {
            host.Kill();
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<string> AddressAsync(Process host)
    {
        while (await host.StandardError.ReadLineAsync() is { } line)
        {
            if (Serving().Match(line) is { Success: true } serving)
            {
                _ = host.StandardError.BaseStream.CopyToAsync(Console.OpenStandardError());
                return serving.Groups[1].Value;
            }
        }

        throw new InvalidOperationException("The Acquisition host did not start.");
    }

    private static async Task<(long Recorded, long Seen, int Marked)> InstrumentAsync(
        string address, CongenerIdentity identity, int number, int runs, string scratch)
    {
        var name = $"GC-{number}";
        using var client = new CongenerClient(address, identity);
        using var stop = new CancellationTokenSource();
        using var spool = new Spool(Path.Join(scratch, name));
        await using var meter = new VirtualMeter(new VirtualChromatograph(number)) { Speed = 1 };
        await client.Instruments.SaveInstrumentAsync(new() { Instrument = new Instrument { Name = name } });
        var arrivals = new ConcurrentQueue<Arrival>();
        var digitizer =
            new Digitizer(DeviceAddress.Parse(meter.Listen()), new DigitizerSettings(RunS / 60.0) { RateHz = RateHz });
        var agent = new InstrumentAgent(client, name, digitizer, spool)
        {
            Say = Console.Error.WriteLine,
            Delivered = answer => arrivals.Enqueue(answer.Arrival),
        }.RunAsync(stop.Token);
        var viewers = Enumerable.Range(0, Viewers).Select(_ => WatchAsync(address, identity, name, stop.Token)).ToList();

        await Task.WhenAll(
            Enumerable.Range(0, runs).Select(_ => meter.InjectAsync(new VirtualInjection("Vodka", Liquid.Spirit(40)))));
        do
        {
            await Task.Delay(TimeSpan.FromSeconds(3));
        }
        while (arrivals.Count < runs);
        await stop.CancelAsync();
        await agent;

        var (views, recorded, seen) = (await Task.WhenAll(viewers), 0L, 0L);
        foreach (var arrival in arrivals)
        {
            var run = RunFile.Read(
                (await client.RawFiles.DownloadRawFileAsync(new() { Sha256 = arrival.Run.File.Sha256 })).Content.Span);
            recorded += run.Values.Count;
            seen += views.Sum(view =>
                run.Values.Zip(view.GetValueOrDefault(run.Id, [])).Count(pair => Math.Abs(pair.First - pair.Second) < 1e-9));
        }

        return (recorded, seen, arrivals.Sum(arrival => arrival.Run.Marks.Count));
    }

    // Each viewer has a connection of its own.
    private static async Task<Dictionary<string, List<double>>> WatchAsync(
        string address, CongenerIdentity identity, string instrument, CancellationToken stop)
    {
        var runs = new Dictionary<string, List<double>>();
        using var client = new CongenerClient(address, identity);
        using var call = client.Links.WatchSignal(new() { Instrument = instrument }, cancellationToken: stop);
        try
        {
            await foreach (var update in call.ResponseStream.ReadAllAsync(stop))
            {
                var id = update.Frame.Status.Run?.RunId ?? "";
                runs.TryAdd(id, []);
                runs[id].AddRange(update.Frame.Values);
            }
        }
        catch (RpcException) when (stop.IsCancellationRequested)
        {
            // The benchmark is over.
        }

        return runs;
    }

    [GeneratedRegex(@"Serving .* on ""(https?://[^""]+)""")]
    private static partial Regex Serving();
}
