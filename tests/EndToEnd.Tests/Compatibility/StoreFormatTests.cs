using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;
using Congener.Platform.Store;

namespace Congener.EndToEnd.Tests.Compatibility;

[Trait("Category", "Records")]
public sealed class StoreFormatTests
{
    [Fact]
    public async Task A_store_names_its_format_and_a_newer_one_is_refused_and_left_as_it_was()
    {
        using var disk = new ScratchFolder();
        await using var store = await TestStore.RunningAsync();
        await store.DisposeAsync();
        Assert.Equal(
            [$"{StoreFormat.Version} {Engine.Version}"],
            await store.SqlAsync("select version || ' ' || since_release from congener.store_format"));
        Assert.Equal(0, (await store.RunAsync("backup", disk.PathOf("empty.backup"))).Exit);
        var cause = $"The store has format 99, from Congener 98.0.0. This is Congener {Engine.Version}, "
            + $"which reads formats up to {StoreFormat.Version}. Install 98.0.0 or later";

        // First with this release's tables on record as current, then with others that it would set out to change.
        await store.SqlAsync("insert into congener.store_format values (99, '98.0.0')");
        Assert.StartsWith(
            cause, (await Assert.ThrowsAsync<BadInputException>(store.StartAsync)).Message, StringComparison.Ordinal);
        await store.SqlAsync("update congener.schema_state set fingerprint = 'later'");
        (await store.RunAsync("restore", disk.PathOf("empty.backup"))).Refused(cause);
        (await store.RunAsync("backup", disk.PathOf("part.backup"))).Refused(cause);
        (await store.RunAsync("audit", "verify")).Refused(cause);
        (await store.RunAsync("audit", "rebuild")).Refused(cause);

        Assert.Equal(["later"], await store.SqlAsync("select fingerprint from congener.schema_state"));
    }
}
