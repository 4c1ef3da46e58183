using System.Net;
using Congener.Compliance.Users;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Grpc.Core;
using Npgsql;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>The shared services with their store, to look into and to start further hosts on.</summary>
internal sealed record SharedStore(string ConnectionString, string Server)
{
    public static async Task<SharedStore> OpenAsync() => new(await SharedHost.StoreAsync(), await SharedHost.AddressAsync());

    /// <summary>The status of a call that must fail.</summary>
    public static async Task<Status> RefusalAsync<T>(AsyncUnaryCall<T> call) =>
        (await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync)).Status;

    public Task<ServiceHost> StartReplicaAsync(SecuritySettings? security = null, TimeProvider? clock = null) =>
        ServiceHost.StartAsync(
            new HostSettings(ConnectionString, new IPEndPoint(IPAddress.Loopback, 0))
            {
                LogLevel = LogEventLevel.Error,
                Security = security ?? new(),
                Clock = clock ?? TimeProvider.System,
            },
            [UsersHost.Module],
            TestLab.Cancel);

    public async Task<List<(string Type, string User, string Json)>> EventsAsync(string lab)
    {
        await using var database = NpgsqlDataSource.Create(ConnectionString);
        return await database.QueryAsync(
            "select type, user_name, data::text from congener.mt_events where tenant_id = $1 order by seq_id",
            [lab], row => (row.GetString(0), row.GetString(1), row.GetString(2)), TestLab.Cancel);
    }
}
