using System.Globalization;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.Compliance.Publishing;

/// <summary>The event store as an outbox: a lab's approvals in order, and how far each destination has got.</summary>
internal sealed class PublishingRecords(
    EventStore store, ReadModels readModels, SignOffRecords signOffs, NpgsqlDataSource database)
{
    public static ReadModel<ApprovalsPublished> Cursors { get; } = new("published", stored =>
        stored.Event is ApprovalsPublished published ? [new(Fingerprint.Of(published.Destination), published)] : []);

    /// <summary>Every tenant that has records, by one look into the index for each.</summary>
    public Task<List<string>> LabsAsync(CancellationToken cancel) => database.QueryAsync(
        """
        with recursive labs (lab) as (
            select min(lab) from congener.chain
            union all select (select min(lab) from congener.chain where lab > labs.lab) from labs where labs.lab is not null)
        select lab from labs where lab is not null
        """,
        [], row => row.GetString(0), cancel);

    /// <summary>The streams of the next approvals, each of which holds just that one.</summary>
    public async Task<List<(long Place, string Stream)>> UnsentAsync(
        string lab, string destination, int most, CancellationToken cancel)
    {
        var cursor = await readModels.GetAsync(Cursors, lab, [Fingerprint.Of(destination)], cancel);
        return await database.QueryAsync(
            "select place, stream from congener.chain where lab = $1 and place > $2 and type = $3 order by place limit $4",
            [lab, cursor.Values.SingleOrDefault()?.ThroughPlace ?? 0, ResultApproved.Descriptor.FullName, most],
            row => (row.GetInt64(0), row.GetString(1)), cancel);
    }

    public Task AdvanceAsync(Caller caller, ApprovalsPublished published, CancellationToken cancel) =>
        store.AppendAsync(caller, new Changes().Add($"publishing/{Fingerprint.Of(published.Destination)}", published), cancel);

    /// <exception cref="Platform.Hosting.NotAllowedException">The record no longer matches its signature.</exception>
    public async Task<Publication> ReadAsync(string lab, string stream, CancellationToken cancel)
    {
        var parts = stream.Split('/');
        var approved = (await signOffs.ApprovalAsync(lab, parts[1], int.Parse(parts[2], CultureInfo.InvariantCulture), cancel))
            .Approved;
        var history = await BatchHistory.ReadAsync(store, lab, approved.BatchId, Stage.Assessment, cancel);
        var revisions = 0;
        var assessed = history.Events(Stage.Assessment).Select(stored => stored.Event)
            .TakeWhile(change => change is not (BatchAssessed or BatchRefused) || ++revisions < approved.Content.Revision)
            .OfType<ResultAssessed>().ToLookup(result => result.Determination.Id);
        var points = approved.Content.Analysis.Determinations.SelectMany(
            one => assessed[one.Id].LastOrDefault()?.ControlPoints ?? []);
        return new Publication { Approved = approved, ControlPoints = { points } };
    }
}
