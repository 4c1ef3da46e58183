using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Platform.Identity;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Grpc.Reflection.V1Alpha;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class KeyTests
{
    [Fact]
    public async Task A_revoked_key_fails_on_another_replica_at_once_and_its_open_stream_is_cut()
    {
        var store = await SharedStore.OpenAsync();
        await using var replica = await store.StartReplicaAsync();
        using var lab = new TestLab(store.Server);
        using var elsewhere = new TestLab(replica.Address, lab.Name);
        var anna = elsewhere.WithKey((await lab.AddUserAsync("anna", UserRole.Viewer)).Key);
        var id = (await anna.Client.Users.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel)).KeyId;
        using var stream = new ServerReflection.ServerReflectionClient(anna.Client.Invoker)
            .ServerReflectionInfo(deadline: DateTime.UtcNow.AddMinutes(2), cancellationToken: TestLab.Cancel);
        await stream.RequestStream.WriteAsync(new() { ListServices = "*" }, TestLab.Cancel);
        Assert.True(await stream.ResponseStream.MoveNext(TestLab.Cancel));

        Assert.Equal(0, (await lab.RunAsync("key", "revoke", id, "--reason", "laptop lost")).Exit);

        Assert.StartsWith($"The key {id} was revoked on", (await anna.RunAsync("whoami")).Error, StringComparison.Ordinal);
        var cut = await Assert.ThrowsAsync<RpcException>(() => stream.ResponseStream.MoveNext(TestLab.Cancel));
        Assert.NotEqual(StatusCode.DeadlineExceeded, cut.StatusCode);
        var listed = (await lab.RunAsync("key", "list", "anna", "--format", "json")).Json<ListKeysResponse>();
        Assert.NotNull(Assert.Single(listed.Keys).RevokeTime);
    }

    [Fact]
    public async Task A_key_works_until_its_expiry_and_replacing_it_gains_no_time()
    {
        var clock = new SetClock { Now = new DateTimeOffset(2040, 2, 28, 23, 59, 59, TimeSpan.Zero) };
        await using var host = await (await SharedStore.OpenAsync()).StartReplicaAsync(clock: clock);
        using var lab = new TestLab(host.Address);
        var added = await lab.RunAsync(
            "user", "add", "gc-2", "--role", "instrument", "--expires", "2040-02-29", "--format", "json");
        var first = lab.WithKey(added.Json<AddUserResponse>().NewKey.Secret);

        var replaced = (await first.RunAsync("key", "replace", "--format", "json")).Json<ReplaceKeyResponse>().NewKey;
        var second = lab.WithKey(replaced.Secret);

        Assert.Equal((2, 0), ((await first.RunAsync("whoami")).Exit, (await second.RunAsync("whoami")).Exit));
        clock.Now += TimeSpan.FromSeconds(1);
        Assert.Equal(clock.Now.ToTimestamp(), replaced.Key.ExpireTime);
        Assert.Equal($"The key {replaced.Key.Id} expired on 2040-02-29.", (await second.RunAsync("whoami")).Error.Trim());
    }

    [Fact]
    public async Task Events_say_who_and_why_and_never_hold_a_key()
    {
        var store = await SharedStore.OpenAsync();
        using var lab = new TestLab(store.Server);
        var anna = await lab.AddUserAsync("anna", UserRole.Admin);
        var boris = await anna.AddUserAsync("boris", UserRole.Viewer);

        var pasted = await anna.RunAsync("key", "revoke", boris.Key, "--reason", $"found {boris.Key} in a mail");
        await anna.RunAsync("key", "revoke", boris.Key, "--reason", "found in a mail");

        var events = (await store.EventsAsync(lab.Name))[2..];
        Assert.Equal(["UserAdded", "KeyIssued", "KeyRevoked"], events.Select(stored => stored.Type.Split('.')[^1]));
        Assert.All(events, stored => Assert.Equal("anna", stored.User));
        Assert.Contains("found in a mail", events[2].Json, StringComparison.Ordinal);
        Assert.Contains("holds a whole API key", pasted.Error, StringComparison.Ordinal);
        Assert.All(
            events.Select(stored => stored.Json).Append(pasted.Error)
                .Append((await anna.RunAsync("key", "list", "--format", "json")).Out),
            text => Assert.DoesNotContain(boris.Key[^64..], text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_credential_that_is_damaged_or_out_of_date_is_refused_and_not_repeated()
    {
        using var lab = await TestLab.OpenAsync();
        var key = (await lab.AddUserAsync("anna", UserRole.Viewer)).Key;
        var viewer = lab.As("anna", UserRole.Viewer).Key.Split('.');
        var service = Passes.Sign(Caller.Service(lab.Name), TimeSpan.FromHours(1)).Split('.');
        string[] damaged =
        [
            key[..^1], key + "0", key[..^1] + (key[^1] == '0' ? '1' : '0'), key.ToUpperInvariant(),
            "cgk_", "cgp_", "cgp_.", "cgp_!.!", "a.b.c", service[0], $"{service[0]}.", $"{service[0]}.{viewer[1]}",
            Passes.Sign(Caller.Service(lab.Name), TimeSpan.FromSeconds(-1)),
        ];

        await Assert.AllAsync(damaged, async credential =>
        {
            var refusal = await SharedStore.RefusalAsync(
                lab.WithKey(credential).Client.Users.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel));
            Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
            Assert.DoesNotContain(key[^60..^10], refusal.Detail, StringComparison.OrdinalIgnoreCase);
        });
        Assert.Equal(0, (await lab.WithKey($" {key}\r\n").RunAsync("whoami")).Exit);
        (await lab.WithKey($"«{key}»").RunAsync("whoami")).Refused("a character that no key");
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
