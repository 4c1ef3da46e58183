using System.Security.Cryptography;
using System.Text;
using JasperFx;
using Marten;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Brings the database's tables and read models up to date. Where they are, that costs five small queries.</summary>
public sealed class StoreSchema(NpgsqlDataSource database, IDocumentStore marten, IEnumerable<ReadModel> readModels)
{
    public const string Name = "congener";

    private const string Tables = """
        create table if not exists congener.raw_files (
            lab text not null, sha256 text not null, content bytea not null, primary key (lab, sha256));
        do $$ begin
            execute 'alter table congener.raw_files alter content set compression lz4';
        exception when feature_not_supported or syntax_error then null; end $$;

        create table if not exists congener.chain (
            lab text not null, place bigint not null, seq_id bigint not null, stream text not null,
            version bigint not null, type text not null, content text not null, hash text not null, primary key (lab, place));
        create index if not exists chain_by_subject on congener.chain (lab, split_part(stream, '/', 2), place);

        create or replace function congener.refuse_change() returns trigger language plpgsql as $$ begin
            raise 'Records are never altered: % on congener.% is refused.', tg_op, tg_table_name
                using errcode = 'insufficient_privilege';
        end $$;
        do $$ declare kept text; begin
            foreach kept in array array['mt_events', 'raw_files', 'chain'] loop
                execute format('drop trigger if exists append_only on congener.%I', kept);
                execute format('create trigger append_only before update or delete or truncate on congener.%I
                                for each statement execute function congener.refuse_change()', kept);
                execute format('alter table congener.%I enable always trigger append_only', kept);
            end loop;
        end $$;

        create table if not exists congener.read_models (
            lab text not null, model text not null, id text collate "C" not null,
            grouping text not null, sort text collate "C" not null, position bigint not null, data bytea not null,
            words text not null default '', primary key (lab, model, id));
        create index if not exists read_models_in_order on congener.read_models (lab, model, sort, position, id);
        create index if not exists read_models_by_group on congener.read_models (lab, model, grouping, sort, position, id);
        create table if not exists congener.read_model_state (model text, format int, primary key (model, format));
        alter table congener.read_model_state add column if not exists version int not null default 1;

        create table if not exists congener.signers (public_key bytea primary key, since timestamptz not null default now());

        create table if not exists congener.work (
            id bigint generated always as identity primary key, step text not null, lab text not null, key text not null,
            attempts int not null default 0, not_before timestamptz not null default now(),
            starts int not null default 0, trace text not null default '');
        create index if not exists work_by_key on congener.work (step, lab, key);
        create or replace function congener.announce_work() returns trigger language plpgsql as $$
            begin perform pg_notify('congener_queued', new.step); return null; end $$;
        drop trigger if exists announce on congener.work;
        create trigger announce after insert on congener.work for each row execute function congener.announce_work();

        create table if not exists congener.store_format (version int primary key, since_release text not null);
        create table if not exists congener.schema_state (fingerprint text not null);
        """;

    private static readonly string Fingerprint = Convert.ToHexStringLower(SHA256.HashData(
        Encoding.UTF8.GetBytes(Tables + StoreFormat.Version + typeof(IDocumentStore).Assembly.GetName().Version)));

    /// <exception cref="Metrology.BadInputException">A later release has upgraded the store. It is left as it was.</exception>
    public async Task EnsureAsync(CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        if (await IsCurrentAsync(connection, cancel)
            && await ReadModelRebuild.OutdatedAsync(connection, readModels, cancel) is [])
        {
            return;
        }

        // Hosts that start together take turns.
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteLongAsync("select pg_advisory_xact_lock(hashtextextended('schema', 0))", [], cancel);
        if (!await IsCurrentAsync(connection, cancel))
        {
            await marten.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
            await connection.ExecuteAsync(Tables, [], cancel);
            await StoreFormat.StampAsync(connection, cancel);
            await connection.ExecuteAsync("insert into congener.schema_state values ($1)", [Fingerprint], cancel);
        }

        if (await ReadModelRebuild.OutdatedAsync(connection, readModels, cancel) is { Count: > 0 } outdated)
        {
            await ReadModelRebuild.RunAsync(connection, outdated, cancel);
        }

        await transaction.CommitAsync(cancel);
    }

    /// <summary>Whether Congener has ever started on this database.</summary>
    public static async Task<bool> ExistsAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        await connection.ScalarAsync(
            "select 1 from pg_tables where schemaname = 'congener' and tablename = 'schema_state'", [], cancel) is not null;

    /// <summary>The tables of records whose trigger no longer refuses changes.</summary>
    internal static Task<List<string>> UnguardedAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        connection.QueryAsync(
            """
            select kept from unnest(array['congener.mt_events', 'congener.raw_files', 'congener.chain']) as kept
            where not exists (
                select from pg_trigger where tgrelid = kept::regclass and tgname = 'append_only' and tgenabled in ('A', 'O'))
            """,
            [], row => row.GetString(0), cancel);

    private static async Task<bool> IsCurrentAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        await StoreFormat.RefuseIfNewerAsync(connection, cancel);
        return await ExistsAsync(connection, cancel)
            && await connection.ScalarAsync(
                "select 1 from congener.schema_state where fingerprint = $1", [Fingerprint], cancel) is not null;
    }
}
