using System.Runtime.InteropServices;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Google.Protobuf;
using StackExchange.Redis;

namespace Congener.Acquisition.Links;

/// <summary>Redis could not be asked. What it holds may be gone.</summary>
public sealed class RedisOutageException(Exception cause) : Exception(cause.Message, cause);

/// <summary>
/// What replicas share of each instrument: its lease, its status and the readings of its run. All of it expires, and the holder
/// writes it again from memory, so an empty Redis mends itself. A station is "lab/instrument".
/// </summary>
public sealed class RedisService : IAsyncDisposable
{
    /// <summary>The holder renews it with every frame.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private const int ReadPoints = 65_536;

    // A token is "agent/connection", and an agent may take over its own lease.
    private const string Claim = """
        local holder = redis.call('GET', KEYS[1])
        if holder and string.sub(holder, 1, #ARGV[3]) ~= ARGV[3] then return 0 end
        redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
        return 1
        """;

    // Readings are appended only where they belong. The answer is the bytes held, or -1 if the lease is another's.
    private const string Write = """
        local holder = redis.call('GET', KEYS[1])
        if holder and holder ~= ARGV[1] then return -1 end
        redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
        redis.call('SET', KEYS[2], ARGV[3], 'EX', 60)
        local held = redis.call('STRLEN', KEYS[3])
        if held == tonumber(ARGV[4]) and #ARGV[5] > 0 then held = redis.call('APPEND', KEYS[3], ARGV[5]) end
        redis.call('EXPIRE', KEYS[3], 60)
        redis.call('PUBLISH', ARGV[6], '')
        return held
        """;

    private const string Release = """
        if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end
        return redis.call('PUBLISH', ARGV[2], '')
        """;

    private readonly Task<ConnectionMultiplexer> connection;

    /// <summary>Connects in the background, and again whenever the connection is lost.</summary>
    public RedisService(string connectionString)
    {
        ConfigurationOptions options;
        try
        {
            options = ConfigurationOptions.Parse(connectionString);
        }
        catch (ArgumentException error)
        {
            throw new BadInputException("The address of Redis cannot be read. Write it as host:6379.", error);
        }

        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(500);
        connection = ConnectionMultiplexer.ConnectAsync(options);
    }

    private static long LeaseMs => (long)Lease.TotalMilliseconds;

    /// <summary>False while another agent holds the instrument.</summary>
    public Task<bool> ClaimAsync(string station, string agent, string token) => AskAsync(async redis =>
        (long)await redis.ScriptEvaluateAsync(Claim, [Key(station, "lease")], [token, LeaseMs, agent + "/"]) == 1);

    /// <summary>Returns how many readings of the frame's run Redis now has, or null if the lease is another's.</summary>
    public Task<int?> WriteAsync(string station, string token, SignalFrame frame) => AskAsync(async redis =>
    {
        var readings = MemoryMarshal.AsBytes<double>(frame.Values.ToArray()).ToArray();
        var held = (long)await redis.ScriptEvaluateAsync(
            Write,
            [Key(station, "lease"), Key(station, "status"), Key(station, $"run:{frame.Status.Run?.RunId}")],
            [token, LeaseMs, frame.Status.ToByteArray(), frame.FirstPoint * sizeof(double), readings, Key(station, "news")]);
        return held < 0 ? null : (int?)(held / sizeof(double));
    });

    public Task ReleaseAsync(string station, string token) =>
        AskAsync(redis => redis.ScriptEvaluateAsync(Release, [Key(station, "lease")], [token, Key(station, "news")]));

    /// <summary>Null if nothing was heard of it lately. Without a lease, it is offline.</summary>
    public Task<LinkStatus?> StatusAsync(string station) => AskAsync(async redis =>
    {
        var held = await redis.StringGetAsync([Key(station, "lease"), Key(station, "status")]);
        var status = held[1].IsNull ? null : LinkStatus.Parser.ParseFrom((byte[])held[1]!);
        return status is not null && held[0].IsNull ? new LinkStatus(status) { State = LinkState.Offline, Detail = "" } : status;
    });

    /// <summary>Some of the run's readings from this one on; none at its end.</summary>
    public Task<double[]> ReadAsync(string station, string runId, int firstPoint) => AskAsync(async redis =>
    {
        var (from, to) = (firstPoint * sizeof(double), ((firstPoint + ReadPoints) * sizeof(double)) - 1);
        var bytes = (byte[]?)await redis.StringGetRangeAsync(Key(station, $"run:{runId}"), from, to) ?? [];
        return MemoryMarshal.Cast<byte, double>(bytes).ToArray();
    });

    /// <summary>Calls back on every write, until the returned action is called. Calls may be lost.</summary>
    public Task<Action> ListenAsync(string station, Action heard) => AskAsync<Action>(async redis =>
    {
        var (channel, subscriber) = (RedisChannel.Literal(Key(station, "news")), redis.Multiplexer.GetSubscriber());
        void Hear(RedisChannel from, RedisValue news) => heard();
        await subscriber.SubscribeAsync(channel, Hear, CommandFlags.FireAndForget);
        return () => subscriber.Unsubscribe(channel, Hear, CommandFlags.FireAndForget);
    });

    public async ValueTask DisposeAsync() => await (await connection).DisposeAsync();

    // The braces keep an instrument's keys on one node of a cluster.
    private static string Key(string station, string part) => $"congener:{{{station}}}:{part}";

    private async Task<T> AskAsync<T>(Func<IDatabase, Task<T>> ask)
    {
        try
        {
            return await ask((await connection).GetDatabase());
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException or ObjectDisposedException)
        {
            throw new RedisOutageException(error);
        }
    }
}
