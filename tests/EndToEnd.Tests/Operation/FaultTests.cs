using System.Collections.Concurrent;
using Congener.Acquisition.V1;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Congener.Sdk;
using Npgsql;

namespace Congener.EndToEnd.Tests.Operation;

[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;

/// <summary>Three labs on five processes and a PostgreSQL of their own, with a centre on a database of its own.</summary>
[Collection(nameof(Alone))]
[Trait("Category", "Faults")]
public sealed class FaultTests(ITestOutputHelper output) : IAsyncLifetime
{
    private const int Batches = 1000 / Workload.Injections;
    private const string Centre = "centre";

    // What the services append for a batch, by lab and type. A step that stored its work twice would show here.
    private const string Outcomes = """
        select concat_ws(' ', tenant_id, type, count(*)) from congener.mt_events
        where split_part(stream_id, '/', 1)
            in ('file', 'batch', 'peaks', 'identification', 'calibration', 'results', 'assessment')
        group by tenant_id, type order by 1
        """;

    private static readonly string[] LabNames = ["north", "south", "west"];

    private readonly OwnPostgres postgres = new();
    private readonly Workload workload = new();
    private readonly Relay linkToCentre = new();
    private readonly ConcurrentDictionary<int, Analysis> approved = [];
    private readonly List<TestLab> labs = [];
    private ServiceSet services = null!;
    private NpgsqlDataSource database = null!;
    private ServiceProcess centre = null!;

    private string CentreStore =>
        new NpgsqlConnectionStringBuilder(postgres.ConnectionString) { Database = "centre" }.ConnectionString;

    public async ValueTask InitializeAsync()
    {
        await postgres.StartAsync();
        database = NpgsqlDataSource.Create(postgres.ConnectionString);
        services = new ServiceSet(postgres.ConnectionString);
        await SqlAsync("create database centre");
        await StartCentreAsync();
        using var office = await TestLab.JoinAsync(centre.Address, CentreStore, Centre);
        var keys = new List<string>();
        foreach (var name in LabNames)
        {
            var added = await TestLab.RunToolAsync(
                "user", "add", name, "--role", "member", "--lab", Centre, "--store", CentreStore, "--format", "json");
            var key = added.Json<AddUserResponse>().NewKey.Secret;
            await office.Client.Members.SaveMemberAsync(
                new() { Name = name, PublishingKey = key }, cancellationToken: TestLab.Cancel);
            keys.Add($"{name}={key}");
        }

        services.Settings = ["--publish-to", linkToCentre.Address, "--publish-keys", string.Join(',', keys)];
        await services.StartAsync(ServiceSet.Services);
        foreach (var name in LabNames)
        {
            labs.Add(await TestLab.JoinAsync(services.Addresses, postgres.ConnectionString, name));
        }
    }

    public async ValueTask DisposeAsync()
    {
        labs.ForEach(lab => lab.Dispose());
        await services.DisposeAsync();
        await centre.DisposeAsync();
        linkToCentre.Dispose();
        workload.Dispose();
        await database.DisposeAsync();
        await postgres.DisposeAsync();
    }

    [Fact]
    public async Task A_thousand_injections_give_an_undisturbed_runs_results_once_each_whatever_fails()
    {
        string[] folders =
            [.. Enumerable.Range(0, Batches).Select(
                number => number % 2 == 0 ? workload.Raw(number, rateHz: 5) : workload.Typed(number))];
        await using var calm = await TestStore.RunningAsync();
        var expected = await UndisturbedAsync(calm, folders);

        // Each fault strikes in a wave of batches, as soon as its victim has stored the first of its work on them.
        (string Name, string After, Func<Task> Strike, Func<Task> Recover)[] faults =
        [
            Killing("Acquisition", "BatchSubmitted"),
            Killing("Integration", "PeaksIntegrated"),
            Killing("Calibration", "CalibrationApplied"),
            Killing("Quantitation", "BatchQuantified"),
            Killing("Compliance", "BatchAssessed"),
            ("PostgreSQL", "PeaksIdentified", KillPostgresAsync, () => postgres.StartAsync()),
            ("CentralQc", "ApprovalsPublished", () => centre.DisposeAsync().AsTask(), StartCentreAsync),
            ("the link to the centre", "ResultApproved", () => Task.Run(linkToCentre.Cut), () => Task.CompletedTask),
        ];
        var waves = Enumerable.Range(0, Batches).Chunk((Batches / faults.Length) + 1);
        var caught = 0;
        foreach (var ((name, after, strike, recover), wave) in faults.Zip(waves))
        {
            var before = await CountAsync(after);
            var sending = Task.WhenAll(wave.Select(number => SendAsync(number, folders[number])));
            await Eventually.HoldsAsync(() => CountAsync(after), count => count > before || sending.IsFaulted);
            int UnderWay() => wave.Count(number => !approved.ContainsKey(number));
            var atStrike = UnderWay();
            await strike();
            caught += UnderWay() > 0 ? 1 : 0;
            output.WriteLine($"{DateTime.UtcNow:T} {name} fails with {UnderWay()} batches under way");
            await recover();
            await sending;
            Assert.True(atStrike > 0, $"{name} was struck only when all the work was done, which shows nothing.");
        }

        // Killing PostgreSQL's many processes takes long enough for a wave to end meanwhile.
        Assert.InRange(caught, faults.Length - 1, faults.Length);
        Assert.InRange((await DigestsAsync()).Count, 0, Batches - 1);
        linkToCentre.LeadTo(centre.Address);
        await Eventually.HoldsAsync(() => SqlAsync("select step from congener.work"), left => left.Count == 0);
        await Eventually.HoldsAsync(DigestsAsync, digests => digests.Count >= Batches);

        Assert.Equal(1000, approved.Values.Sum(analysis => analysis.Injections.Count));
        Assert.Equal(await calm.SqlAsync(Outcomes), await SqlAsync(Outcomes));
        Assert.Equal(Batches, await CountAsync("ResultApproved"));
        Assert.All(approved, batch => Assert.Equal(WithoutTimeOrSigning(expected[batch.Key]), WithoutTimeOrSigning(batch.Value)));
        await AssertCentreAgreesAsync();
        foreach (var store in new[] { postgres.ConnectionString, CentreStore })
        {
            Assert.Equal(0, (await TestLab.RunToolAsync("audit", "verify", "--store", store)).Exit);
        }
    }

    [Fact]
    public async Task Poisoned_input_is_answered_with_its_cause_and_stalls_nothing()
    {
        var (inSample, inStandard) = (workload.Raw(1, rateHz: 5), workload.Raw(2, rateHz: 5));
        byte[] poison = [.. "CDF"u8, 1, .. Enumerable.Repeat((byte)0xFF, 4000)];
        await File.WriteAllBytesAsync(Path.Join(inSample, "run-5.csv"), poison, TestLab.Cancel);
        await File.WriteAllBytesAsync(Path.Join(inStandard, "run-3.csv"), poison, TestLab.Cancel);

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => labs[0].AnalyzeAsync(inStandard));
        var partly = await labs[0].AnalyzeAsync(inSample);
        await Task.WhenAll(Enumerable.Range(3, labs.Count).Select(number => SendAsync(number, workload.Raw(number, rateHz: 5))));

        Assert.Contains("run-3.csv", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(
            "run-5.csv", Assert.Single(partly.Injections, one => one.Blocked.Length > 0).Blocked, StringComparison.Ordinal);
        Assert.All(
            partly.Results.Where(result => result.Role == Role.Sample),
            result => Assert.Equal(result.Name != "S1", result.HasValue));
        Assert.All(approved.Values, SplitLab.AssertWhole);
        await Eventually.HoldsAsync(DigestsAsync, digests => digests.Count == labs.Count);
        await Eventually.HoldsAsync(() => SqlAsync("select step from congener.work"), left => left.Count == 0);
        await AssertCentreAgreesAsync();
    }

    private static Analysis WithoutTimeOrSigning(Analysis analysis) => new(analysis) { SubmitTime = null, SignOff = null };

    private static async Task<Analysis[]> UndisturbedAsync(TestStore calm, string[] folders)
    {
        var results = new Analysis[folders.Length];
        await Parallel.ForAsync(0, folders.Length, new ParallelOptions { MaxDegreeOfParallelism = 6 }, async (number, _) =>
        {
            using var lab = calm.Lab(LabNames[number % LabNames.Length]);
            SplitLab.AssertWhole(results[number] = await lab.AnalyzeAsync(folders[number]));
        });
        await calm.DisposeAsync();
        return results;
    }

    // A call is repeated until it is acknowledged, and never after that: what was acknowledged must not be lost.
    private async Task SendAsync(int number, string path)
    {
        var (lab, cancel) = (labs[number % labs.Count], TestLab.Cancel);
        var folder = await Eventually.SucceedsAsync(() => BatchFolder.OpenAsync(lab.Client, path, cancel));
        var batchId =
            (await Eventually.SucceedsAsync(() => folder.SubmitAsync(SplitLab.Spirits, cancellationToken: cancel))).BatchId;
        var analysis = await Eventually.SucceedsAsync(() => lab.Client.WaitForAnalysisAsync(batchId, cancellationToken: cancel));
        var approval = ApprovalRequest.Of(batchId, analysis.SignOff, "Seen");
        var reviewer = lab.As("rita", UserRole.Reviewer).Client.SignOffs;
        await Eventually.SucceedsAsync(() => reviewer.SignAsReviewerAsync(approval, cancellationToken: cancel).ResponseAsync);
        approved[number] = analysis;
    }

    private async Task AssertCentreAgreesAsync()
    {
        using var client = new TestLab(centre.Address, Centre);
        var members = (await client.Client.Members.ListMembersAsync(new(), cancellationToken: TestLab.Cancel)).Members;
        var digests = (await DigestsAsync()).ToDictionary(digest => digest.Receipt.BatchId);
        Assert.Equal(approved.Count, digests.Count);
        foreach (var (number, analysis) in approved)
        {
            var (digest, lab) =
                (digests[analysis.BatchId], members.Single(member => member.Name == LabNames[number % labs.Count]));
            Assert.Equal((lab.Code, analysis.SignOff.Sha256), (digest.Receipt.Lab, digest.Receipt.Sha256));
            Assert.Equal(
                analysis.Results.Concat(analysis.Sums)
                    .Where(result => result is { Role: Role.Sample, MissingTerms: [], Standing: Standing.Quantified })
                    .Select(result => (result.Compound, result.Value)).ToHashSet(),
                digest.Results.Where(result => result.Standing == Standing.Quantified)
                    .Select(result => (result.Compound, result.Value)).ToHashSet());
        }
    }

    private async Task<List<Digest>> DigestsAsync() =>
        (await TestStore.SqlAsync(CentreStore, "select data::text from congener.mt_events where type like '%.ApprovalReceived'"))
        .ConvertAll(json => ApprovalReceived.Parser.ParseJson(json).Digest);

    private (string, string, Func<Task>, Func<Task>) Killing(string service, string after) =>
        (service, after, () => services.KillAsync(service), () => services.StartAsync(service));

    private async Task KillPostgresAsync()
    {
        await postgres.KillAsync();
        database.Clear();
    }

    private async Task StartCentreAsync() =>
        linkToCentre.LeadTo((centre = await ServiceProcess.StartAsync("CentralQc", CentreStore)).Address);

    private async Task<int> CountAsync(string type) =>
        (await SqlAsync($"select seq_id from congener.mt_events where type like '%.{type}'")).Count;

    private Task<List<string>> SqlAsync(string sql) => database.QueryAsync(sql, [], row => $"{row[0]}", TestLab.Cancel);
}
