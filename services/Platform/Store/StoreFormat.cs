using Congener.Metrology;
using Npgsql;
using static System.FormattableString;

namespace Congener.Platform.Store;

/// <summary>The version of what a store and its backup hold. A release opens its own and every earlier one.</summary>
public static class StoreFormat
{
    /// <summary>Raised by a release that stores what an earlier one cannot read rightly, such as a new event.</summary>
    public const int Version = 2;

    /// <summary>Records this format, and keeps the name of the first release that wrote it.</summary>
    internal static Task StampAsync(NpgsqlConnection connection, CancellationToken cancel) => connection.ExecuteAsync(
        "insert into congener.store_format values ($1, $2) on conflict do nothing", [Version, Engine.Version], cancel);

    /// <exception cref="BadInputException">The store's format is newer than this release's.</exception>
    public static async Task RefuseIfNewerAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        const string Stamped = "select 1 from pg_tables where schemaname = 'congener' and tablename = 'store_format'";
        const string Newer = "select version, since_release from congener.store_format where version > $1 order by 1 desc";
        if (await connection.ScalarAsync(Stamped, [], cancel) is not null
            && await connection.QueryAsync(Newer, [Version], row => (row.GetInt32(0), row.GetString(1)), cancel)
                is [var (version, release), ..])
        {
            throw new BadInputException(Invariant($"The store has format {version}, from Congener {release}. {Reads}. ")
                + $"Install {release} or later, or restore a backup from before the upgrade. Nothing was changed.");
        }
    }

    internal static string Reads => Invariant($"This is Congener {Engine.Version}, which reads formats up to {Version}");
}
