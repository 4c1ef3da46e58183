using System.Net;
using System.Net.Sockets;
using static Congener.EndToEnd.Tests.Postgres.StoreSandbox;

namespace Congener.EndToEnd.Tests.Postgres;

public class TestServersTests
{
    [Fact]
    public async Task Each_test_database_starts_empty()
    {
        await QueryAsync(await TestPostgres.NewDatabaseAsync(), "create table note (text text)");

        Assert.Equal(true, await QueryAsync(await TestPostgres.NewDatabaseAsync(), "select to_regclass('note') is null"));
    }

    [Fact]
    public async Task Redis_can_be_killed_and_comes_back_empty_on_its_port()
    {
        await using var redis = await TestRedis.StartAsync();
        Assert.Equal("+OK", await AskAsync(redis, "SET lease 1"));

        await redis.KillAsync();
        await Assert.ThrowsAsync<SocketException>(() => AskAsync(redis, "PING"));

        await redis.RestartAsync();
        Assert.Equal(":0", await AskAsync(redis, "EXISTS lease"));
    }

    private static async Task<string?> AskAsync(TestRedis redis, string command)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, redis.Port, Cancellation);
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true };
        using var reader = new StreamReader(client.GetStream());
        await writer.WriteAsync(command + "\r\n");
        return await reader.ReadLineAsync(Cancellation);
    }
}
