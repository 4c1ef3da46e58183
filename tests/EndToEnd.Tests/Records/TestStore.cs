using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.EndToEnd.Tests.Records;

/// <summary>The services on a database that no other test class uses, and SQL on it as the database's owner.</summary>
public sealed class TestStore : IAsyncLifetime
{
    private ServiceHost? host;

    public string ConnectionString { get; private set; } = "";

    public ServiceHost Host => host ?? throw new InvalidOperationException("The services are not running.");

    public static async Task<TestStore> EmptyAsync() => new() { ConnectionString = await TestPostgres.NewDatabaseAsync() };

    public static async Task<TestStore> RunningAsync()
    {
        var store = new TestStore();
        await store.InitializeAsync();
        return store;
    }

    /// <summary>The first column of each row, as text.</summary>
    public static async Task<List<string>> SqlAsync(string connectionString, string sql)
    {
        await using var connection = new NpgsqlConnection(connectionString + ";Pooling=false");
        await connection.OpenAsync(TestLab.Cancel);
        return await connection.QueryAsync(sql, [], row => $"{row.GetValue(0)}", TestLab.Cancel);
    }

    /// <summary>Switches the guards off for the statements and on again, as an owner who covers the tracks would.</summary>
    public static Task TamperAsync(string connectionString, string sql)
    {
        static string Guards(string how) => string.Concat(
            new[] { "raw_files", "mt_events", "chain" }.Select(table => $"alter table {table} {how} trigger append_only;"));

        return SqlAsync(
            connectionString,
            $"begin; set local search_path = congener; {Guards("disable")} {sql}; {Guards("enable always")} commit");
    }

    public async ValueTask InitializeAsync()
    {
        ConnectionString = await TestPostgres.NewDatabaseAsync();
        await StartAsync();
    }

    public async Task StartAsync() => host = await TestLab.StartHostAsync(ConnectionString);

    public TestLab Lab(string? name = null) => new(Host.Address, name);

    public Task<List<string>> SqlAsync(string sql) => SqlAsync(ConnectionString, sql);

    public Task TamperAsync(TestLab lab, string sql) =>
        TamperAsync(ConnectionString, sql.Replace("$lab", $"'{lab.Name}'", StringComparison.Ordinal));

    /// <summary>Runs a verb on the database itself.</summary>
    public Task<Outcome> RunAsync(params string[] args) => TestLab.RunToolAsync([.. args, "--store", ConnectionString]);

    /// <summary>Until every subscription has seen every event, and no work is left.</summary>
    public static Task SettleAsync(string connectionString) => Eventually.HoldsAsync(
        () => SqlAsync(connectionString, """
            select name from congener.mt_event_progression
            where name like '%:All' and last_seq_id < (select max(seq_id) from congener.mt_events)
            union all select step from congener.work
            """),
        behind => behind.Count == 0);

    public Task SettleAsync() => SettleAsync(ConnectionString);

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref host, null) is { } running)
        {
            await running.DisposeAsync();
        }
    }
}
