using System.Security.Cryptography;
using System.Text;
using JasperFx;
using Marten;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Brings the database's tables up to date. Where they already are, that costs two small queries.</summary>
public sealed class StoreSchema(NpgsqlDataSource database, IDocumentStore marten)
{
    public const string Name = "congener";

    private const string Tables = """
        create table if not exists congener.raw_files (
            lab text not null, sha256 text not null, content bytea not null, primary key (lab, sha256));
        do $$ begin
            alter table congener.raw_files alter content set compression lz4;
        exception when feature_not_supported then null; end $$;

        create table if not exists congener.read_models (
            lab text not null, model text not null, id text collate "C" not null,
            grouping text not null, sort text collate "C" not null, position bigint not null, data bytea not null,
            primary key (lab, model, id));
        create index if not exists read_models_in_order on congener.read_models (lab, model, sort, position, id);
        create index if not exists read_models_by_group on congener.read_models (lab, model, grouping, sort, position, id);

        create table if not exists congener.signers (public_key bytea primary key, since timestamptz not null default now());

        create table if not exists congener.work (
            id bigint generated always as identity primary key, step text not null, lab text not null, key text not null,
            attempts int not null default 0, not_before timestamptz not null default now());
        create index if not exists work_by_key on congener.work (step, lab, key);
        create or replace function congener.announce_work() returns trigger language plpgsql as $$
            begin perform pg_notify('congener_queued', new.step); return null; end $$;
        create or replace trigger announce after insert on congener.work for each row execute function congener.announce_work();

        create table if not exists congener.schema_state (fingerprint text not null);
        """;

    private static readonly string Fingerprint = Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(Tables + typeof(IDocumentStore).Assembly.GetName().Version)));

    public async Task EnsureAsync(CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        if (await IsCurrentAsync(connection, cancel))
        {
            return;
        }

        // Hosts that start together take turns.
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync("select pg_advisory_xact_lock(hashtextextended('schema', 0))", [], cancel);
        if (!await IsCurrentAsync(connection, cancel))
        {
            await marten.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
            await connection.ExecuteAsync(Tables, [], cancel);
            await connection.ExecuteAsync("insert into congener.schema_state values ($1)", [Fingerprint], cancel);
        }

        await transaction.CommitAsync(cancel);
    }

    private static async Task<bool> IsCurrentAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        await connection.ScalarAsync(
            "select 1 from pg_tables where schemaname = 'congener' and tablename = 'schema_state'", [], cancel) is not null
        && await connection.ScalarAsync("select 1 from congener.schema_state where fingerprint = $1", [Fingerprint], cancel) is not null;
}
