using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Identity;
using Congener.EndToEnd.Tests.Records;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Clients;

public sealed class FeedTests
{
    [Fact]
    public async Task Each_entry_holds_the_batch_as_it_stood_then()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Lots.Typed();
        var first = await lab.AnalyzeAsync(folder);
        Assert.Empty(await ReadAsync(lab));
        await ApproveAsync(lab, first);
        var revised = await BatchFolder.OpenAsync(lab.Client, folder.Replace("sequence.csv", "1000,2", "1000,4"), TestLab.Cancel);
        await revised.ReviseAsync(first.BatchId, "Mistyped area", cancellationToken: TestLab.Cancel);
        await ApproveAsync(lab, await lab.Client.WaitForAnalysisAsync(first.BatchId, cancellationToken: TestLab.Cancel));

        var (approved, all) = (await ReadAsync(lab), await ReadAsync(lab, includeAssessed: true));

        Assert.Equal(
            ["Assessed 200", "Approved 200", "Assessed 400", "Amended 400"],
            all.Select(entry => $"{entry.Kind} {Math.Round(entry.Analysis.Methanol())}"));
        Assert.Equal([all[1], all[3]], approved);
        Assert.Equal((first.State, 1), (all[0].Analysis.State, approved[1].Approval.ReplacesNumber));
        Assert.Equal([all[3]], await ReadAsync(lab, approved[0].Cursor));
        Assert.Empty(await ReadAsync(lab, approved[1].Cursor));
    }

    [Fact]
    public async Task A_reader_that_keeps_restarting_beside_many_writers_gets_each_approval_once()
    {
        const int Batches = 8;
        using var lab = await TestLab.OpenAsync();
        var writing = Task.WhenAll(Enumerable.Range(1, Batches).Select(async area =>
        {
            using var folder = Lots.Typed().Replace("sequence.csv", "1000,2", $"1000,{area}");
            await ApproveAsync(lab, await lab.AnalyzeAsync(folder));
        }));

        var seen = new List<FeedEntry>();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (seen.Count < Batches)
        {
            seen.Add(await lab.Client.FollowResultsAsync(seen.LastOrDefault()?.Cursor ?? "", cancellationToken: patience.Token)
                .FirstAsync(patience.Token));
        }

        await writing;
        Assert.Equal(
            Enumerable.Range(1, Batches), seen.Select(entry => (int)Math.Round(entry.Analysis.Methanol() / 100)).Order());
        Assert.Equal(seen, await ReadAsync(lab));
        var page = await lab.Client.Feed.ReadFeedAsync(new() { PageSize = 3 }, cancellationToken: TestLab.Cancel);
        Assert.Equal((3, false, seen[2].Cursor), (page.Entries.Count, page.CaughtUp, page.NextCursor));
    }

    [Fact]
    public async Task A_cursor_of_other_records_is_refused_though_its_place_exists()
    {
        using var ours = await TestLab.OpenAsync();
        using var theirs = await TestLab.OpenAsync();
        await ApproveAsync(ours, await ours.AnalyzeTypedAsync());
        await ApproveAsync(theirs, await theirs.AnalyzeTypedAsync());
        var cursor = (await ReadAsync(ours)).Single().Cursor;

        async Task<StatusCode> RefusalAsync(ReadFeedRequest request) =>
            (await SharedStore.RefusalAsync(theirs.Client.Feed.ReadFeedAsync(request, cancellationToken: TestLab.Cancel)))
                .StatusCode;

        Assert.Equal(StatusCode.FailedPrecondition, await RefusalAsync(new() { Cursor = cursor }));
        Assert.Equal(StatusCode.InvalidArgument, await RefusalAsync(new() { Cursor = "17" }));
        Assert.Equal(StatusCode.InvalidArgument, await RefusalAsync(new() { WaitS = 31 }));
    }

    private static ValueTask<List<FeedEntry>> ReadAsync(TestLab lab, string cursor = "", bool includeAssessed = false) =>
        lab.As("lims", UserRole.Viewer).Client.ReadResultsAsync(cursor, includeAssessed, TestLab.Cancel)
            .ToListAsync(TestLab.Cancel);

    private static async Task ApproveAsync(TestLab lab, Analysis analysis)
    {
        var (id, sha256) = (analysis.BatchId, analysis.SignOff.Sha256);
        var request = ApprovalRequest.Of(id, analysis.SignOff, "Known", reason: "Checked");
        await lab.Client.SignOffs.SignAsAuthorAsync(new() { BatchId = id, Sha256 = sha256 }, cancellationToken: TestLab.Cancel);
        await lab.As("vera", UserRole.Reviewer).Client.SignOffs.SignAsReviewerAsync(request, cancellationToken: TestLab.Cancel);
    }
}
