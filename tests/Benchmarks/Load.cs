using System.Diagnostics;
using System.Globalization;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Sdk;
using Congener.Tests.Support;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Congener.Benchmarks;

/// <summary>
/// Three labs send batches of distinct raw traces through the SDK to five processes and a PostgreSQL that flushes its
/// commits, and then approve them for a centre. The word after "load" is the number of batches in a phase.
/// </summary>
internal sealed class Load(
    ServiceSet services, CentreLoad centre, OwnPostgres postgres, NpgsqlDataSource database, CongenerClient[] labs)
{
    private const double TargetPerS = 20, MostLatencyS = 1, MostMb = 250, MostSlowdown = 1.5;
    private const int AtOnce = 6;

    private static readonly string[] LabNames = ["north", "south", "west"];
    private static readonly MethodChoice Method = new() { Name = "spirits" };
    private static readonly CancellationToken Never = CancellationToken.None;

    private int sent;

    public static async Task<bool> RunAsync(string[] words)
    {
        var batches = words is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 30;
        await using var postgres = new OwnPostgres();
        await postgres.StartAsync(durable: true);
        await using var database = NpgsqlDataSource.Create(postgres.ConnectionString);
        await using var centre = await CentreLoad.StartAsync(database, postgres.ConnectionString, LabNames);
        await using var services = new ServiceSet(postgres.ConnectionString) { Settings = centre.Settings };
        await services.StartAsync(ServiceSet.Services);
        await new Passes(database).EnrolAsync(Never);
        using var client = new CongenerClient(services.Addresses);
        var labs = new List<CongenerClient>();
        foreach (var lab in LabNames)
        {
            var analyst = new AddUserRequest { User = new User { Name = "anna", Roles = { UserRole.Admin } }, Key = new() };
            var added = await client.As(Passes.For(Caller.Owner(lab))).Users.AddUserAsync(analyst);
            labs.Add(client.As(new CongenerIdentity(added.NewKey.Secret)));
        }

        return await new Load(services, centre, postgres, database, [.. labs]).RunAsync(batches);
    }

    private async Task<bool> RunAsync(int batches)
    {
        using var workload = new Workload();
        var raw = Enumerable.Range(0, 3 * batches).AsParallel().AsOrdered().Select(number => workload.Raw(number)).Chunk(batches)
            .ToList();
        var typed = Enumerable.Range(3 * batches, int.MaxValue / 2).Select(workload.Typed).GetEnumerator();
        string[] Typed(int count) =>
            [.. Enumerable.Range(0, Math.Max(0, count)).Select(_ => typed.MoveNext() ? typed.Current : "")];

        // Making the history also gives the runtime time to optimise the services' code.
        await FloodAsync(raw[0]);
        var early = await ProbeAsync(Typed(batches / 3));
        await FloodAsync(Typed((10 * early.History) - sent - (2 * batches)));
        var met = await ThroughputAsync(raw[1]) & await LatencyAsync(raw[2]);
        var late = await ProbeAsync(Typed(batches / 3));
        met &= Measure.Report(
            $"from {early.History} to {late.History} batches on record: submitting {early.SubmitMs:F1} to {late.SubmitMs:F1} ms, "
            + $"listing {early.ListMs:F2} to {late.ListMs:F2} ms (at most {MostSlowdown} times)",
            late.SubmitMs <= MostSlowdown * early.SubmitMs && late.ListMs <= MostSlowdown * early.ListMs);

        await centre.ReceiveAllAsync(labs);
        var peaksMb = ServiceSet.Services.ToDictionary(name => name, name => services[name].Process.PeakWorkingSet64 / 1e6);
        peaksMb["CentralQc"] = centre.Process.PeakWorkingSet64 / 1e6;
        return met & Measure.Report(
            $"peak memory in MB: {string.Join(", ", peaksMb.Select(peak => $"{peak.Key} {peak.Value:F0}"))} (under {MostMb})",
            peaksMb.Values.Max() < MostMb);
    }

    private async Task<bool> ThroughputAsync(string[] folders)
    {
        var injections = folders.Length * Workload.Injections;
        var (before, started) = (await CostsAsync(), Stopwatch.GetTimestamp());
        await FloodAsync(folders);
        var perS = injections / Stopwatch.GetElapsedTime(started).TotalSeconds;
        var each = (await CostsAsync()).ToDictionary(cost => cost.Key, cost => (cost.Value - before[cost.Key]) / injections);
        var barePerS = await BareAppendsPerSecondAsync();
        var met = Measure.Report(
            $"{perS:F1} injections a second (at least {TargetPerS}), which is {perS * each["events"]:F0} events a second; "
            + $"Marten alone appends {barePerS:F0} of the same events a second",
            perS >= TargetPerS);
        Console.WriteLine($"        for each injection: {string.Join(", ", each.Select(cost => $"{cost.Key} {cost.Value:F1}"))}");
        return met;
    }

    // Batches start on the clock, however late the earlier ones are, and each is timed from when it was due.
    private async Task<bool> LatencyAsync(string[] folders)
    {
        var (interval, started) = (TimeSpan.FromSeconds(Workload.Injections / (TargetPerS / 2)), Stopwatch.GetTimestamp());
        var seconds = await Task.WhenAll(folders.Select(async (folder, place) =>
        {
            await Task.Delay(place * interval);
            await AnalyzeAsync(folder);
            return (Stopwatch.GetElapsedTime(started) - (place * interval)).TotalSeconds;
        }));
        return Measure.Report(
            $"at {TargetPerS / 2} a second, from the start of a batch's upload to its results: half within "
            + $"{Quantile(seconds, 0.5):F2} s, 95 % within {Quantile(seconds, 0.95):F2} s (at most {MostLatencyS})",
            Quantile(seconds, 0.95) <= MostLatencyS);
    }

    private async Task<(int History, double SubmitMs, double ListMs)> ProbeAsync(string[] folders)
    {
        var (history, submitMs, listMs) = (sent, new List<double>(), new List<double>());
        foreach (var folder in folders)
        {
            var lab = NextLab();
            var opened = await BatchFolder.OpenAsync(lab, folder);
            var request = new Acquisition.V1.SubmitBatchRequest { Batch = opened.Batch, Method = Method };
            request.Batch.Sheets.Clear();
            for (var round = 0; round < 10; round++)
            {
                // Stores nothing, and keeps the cost of compiling out of the short history's figure.
                await lab.Batches.SubmitBatchAsync(new(request) { ValidateOnly = true });
            }

            var started = Stopwatch.GetTimestamp();
            var submitted = await lab.Batches.SubmitBatchAsync(request);
            submitMs.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            await lab.WaitForAnalysisAsync(submitted.BatchId);
            for (var round = 0; round < 20; round++)
            {
                started = Stopwatch.GetTimestamp();
                var page = await lab.Batches.ListBatchesAsync(new() { PageSize = 10 });
                await lab.Analyses.GetAnalysisSummariesAsync(
                    new() { BatchIds = { page.Batches.Select(batch => batch.BatchId) } });
                listMs.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            }
        }

        return (history, Quantile(submitMs, 0.5), Quantile(listMs, 0.5));
    }

    // The store's own last events again, one to a transaction from eight writers, with no lock, chain or subscriber.
    private async Task<double> BareAppendsPerSecondAsync()
    {
        await using var connection = await database.OpenConnectionAsync();
        var events = await connection.QueryAsync(
            "select type, data::text from congener.mt_events order by seq_id desc limit 1000",
            [], row => EventTypes.Find(row.GetString(0))!.Parser.ParseJson(row.GetString(1)), Never);
        await connection.ExecuteAsync("create database bare", [], Never);
        var bare = new NpgsqlConnectionStringBuilder(postgres.ConnectionString) { Database = "bare" }.ConnectionString;
        await using var host = ServiceHost.Assemble(new HostSettings(bare, HostSettings.ParseEndPoint("0")), []);
        await host.Services.GetRequiredService<StoreSchema>().EnsureAsync(Never);
        var (marten, leastS) = (host.Services.GetRequiredService<IDocumentStore>(), double.MaxValue);
        for (var round = 0; round < 2; round++)
        {
            var started = Stopwatch.GetTimestamp();
            await Parallel.ForEachAsync(events, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (stored, cancel) =>
            {
                await using var session = marten.LightweightSession("bare");
                session.Events.Append($"bare/{Guid.NewGuid()}", stored);
                await session.SaveChangesAsync(cancel);
            });
            leastS = Math.Min(leastS, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        return events.Count / leastS;
    }

    private async Task<Dictionary<string, double>> CostsAsync()
    {
        var costs = ServiceSet.Services.ToDictionary(
            name => $"{name} ms", name => services[name].Process.TotalProcessorTime.TotalMilliseconds);
        costs["PostgreSQL ms"] = PostgresMs();
        costs["client ms"] = Environment.CpuUsage.TotalTime.TotalMilliseconds;
        costs["ms of CPU in all"] = costs.Values.Sum();
        (costs["events"], costs["kB of events"], costs["kB stored in all"]) = (await database.QueryAsync(
            """
            select count(*), pg_total_relation_size('congener.mt_events'), pg_database_size(current_database())
            from congener.mt_events
            """,
            [], row => (row.GetInt64(0), row.GetInt64(1) / 1e3, row.GetInt64(2) / 1e3), Never))[0];
        return costs;
    }

    // The server's processes, with those that have ended. Only Linux tells.
    private double PostgresMs()
    {
        const double TickMs = 10;
        var server = postgres.ProcessId.ToString(CultureInfo.InvariantCulture);
        return !OperatingSystem.IsLinux() ? double.NaN : TickMs * Process.GetProcesses().Sum(process =>
        {
            try
            {
                var fields = File.ReadAllText($"/proc/{process.Id}/stat").Split(") ")[^1].Split(' ');
                return fields[1] == server || process.Id == postgres.ProcessId
                    ? fields[11..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))
                    : 0;
            }
            catch (IOException)
            {
                return 0;
            }
        });
    }

    private Task FloodAsync(string[] folders) => Parallel.ForEachAsync(
        folders, new ParallelOptions { MaxDegreeOfParallelism = AtOnce }, async (folder, _) => await AnalyzeAsync(folder));

    private async Task AnalyzeAsync(string folder)
    {
        var analysis = await NextLab().AnalyzeAsync(folder, Method);
        if (analysis.Results.Where(result => result.Role == Acquisition.V1.Role.Sample).ToList() is var samples
            && (samples.Count == 0 || samples.Exists(result => !(result.Value > 0))))
        {
            throw new InvalidOperationException($"{analysis.Name} lacks results.");
        }
    }

    private CongenerClient NextLab() => labs[Interlocked.Increment(ref sent) % labs.Length];

    private static double Quantile(IReadOnlyCollection<double> values, double share) =>
        values.Order().ElementAt((int)Math.Ceiling(share * values.Count) - 1);
}
