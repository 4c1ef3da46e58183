using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>A restore makes new tables, so the released backups do not show that a store is upgraded where it stands.</summary>
[Trait("Category", "Records")]
public sealed class ReleasedTableTests
{
    private const string Listing = "columns.txt";

    // Marten upgrades its own tables.
    private const string Columns = """
        select concat_ws(' ', table_name, column_name, data_type) from information_schema.columns
        where table_schema = 'congener' and table_name not like 'mt\_%' order by table_name, column_name
        """;

    [Fact]
    public async Task A_store_with_a_releases_columns_gets_all_that_were_added_since()
    {
        await using var store = await TestStore.RunningAsync();
        var current = await store.SqlAsync(Columns);
        if (Baseline.Growing && Baseline.PathOf(Engine.Version, Listing) is var path && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, string.Concat(current.Select(column => column + "\n")));
        }

        Assert.Contains("1.0.0", Baseline.Releases(Listing));
        foreach (var release in Baseline.Releases(Listing))
        {
            await store.DisposeAsync();
            var released = File.ReadAllLines(Baseline.PathOf(release, Listing));
            Assert.Empty(released.Except(current));
            foreach (var added in current.Except(released).Select(column => column.Split(' ')))
            {
                await store.SqlAsync(released.Any(column => column.Split(' ')[0] == added[0])
                    ? $"alter table congener.{added[0]} drop column {added[1]}"
                    : $"drop table if exists congener.{added[0]}");
            }

            await store.SqlAsync("delete from congener.schema_state");
            await store.StartAsync();

            Assert.Equal(current, await store.SqlAsync(Columns));
        }
    }
}
