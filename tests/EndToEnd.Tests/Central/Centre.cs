using System.Text.Json.Nodes;
using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Platform.Identity;
using Congener.Sdk;
using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Central;

/// <summary>A lab as a centre knows it.</summary>
/// <param name="Login">Calls the centre with the lab's key.</param>
internal sealed record Enrolled(string Code, KeyText Key, TestLab Login)
{
    public async Task<DeliverApprovalResponse> SendAsync(ResultApproved approved) =>
        await Login.Client.Deliveries.DeliverApprovalAsync(
            new() { Delivery = DeliverySeal.Seal(new Publication { Approved = approved }, Key) },
            cancellationToken: TestLab.Cancel);
}

/// <summary>What a centre's office and its labs do.</summary>
internal static class Centre
{
    public static async Task<Enrolled> EnrolAsync(this TestLab office, string name)
    {
        var outcome = await office.RunAsync("central", "enrol", name, "--format", "json");
        Assert.True(outcome.Exit == 0, outcome.Error);
        var shown = JsonNode.Parse(outcome.Out)!;
        return new Enrolled((string)shown["code"]!, KeyText.Find((string)shown["key"]!)!, office.WithKey((string)shown["key"]!));
    }

    public static async Task<T> ViewAsync<T>(this TestLab viewer, params string[] args)
        where T : IMessage, new() => (await viewer.RunAsync(["central", .. args, "--format", "json"])).Json<T>();

    public static async Task<IReadOnlyList<Receipt>> ReceivedAsync(this TestLab office, int count) =>
        (await Eventually.HoldsAsync(
        () => office.ViewAsync<ListReceiptsResponse>("received", "--from", "2000-01-01"), all => all.Receipts.Count >= count))
            .Receipts;

    /// <summary>The sample PT-1 in duplicate, at 100 mg/L AA of methanol for each unit of area over the standard's.</summary>
    public static ScratchFolder Batch(double first, double second, double standard = 1, string date = "2026-03-02") =>
        new ScratchFolder()
        .Write("solutions.csv", "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n")
        .Write("sequence.csv", FormattableString.Invariant($"""
            name,role,instrument,date,sample_id,ethanol,methanol
            S,standard,Secret GC,{date},,1000,{standard:F5}
            Secret vodka,sample,Secret GC,{date},PT-1,1000,{first * standard:F5}
            Secret vodka,sample,Secret GC,{date},PT-1,1000,{second * standard:F5}
            """));

    public static async Task<ResultApproved> ApproveAsync(this TestLab lab, ScratchFolder batch, string method = "spirits")
    {
        using (batch)
        {
            return await lab.SignAsync((await lab.AnalyzeAsync(batch, method)).BatchId);
        }
    }

    public static async Task<ResultApproved> AmendAsync(this TestLab lab, ResultApproved approved, ScratchFolder batch)
    {
        using (batch)
        {
            var revised = await lab.RunAsync("batch", "revise", approved.BatchId, batch, "--reason", "misread");
            Assert.True(revised.Exit < 2, revised.Error);
            return await lab.SignAsync(approved.BatchId);
        }
    }

    private static async Task<ResultApproved> SignAsync(this TestLab lab, string batchId)
    {
        var signOff = (await lab.Client.WaitForAnalysisAsync(batchId, cancellationToken: TestLab.Cancel)).SignOff;
        await lab.Client.SignOffs.SignAsAuthorAsync(
            new() { BatchId = batchId, Sha256 = signOff.Sha256 }, cancellationToken: TestLab.Cancel);
        var request = ApprovalRequest.Of(batchId, signOff, "known", reason: "checked");
        await lab.Client.SignOffs.SignAsReviewerAsync(request, cancellationToken: TestLab.Cancel);
        return (await lab.Client.SignOffs.GetApprovalAsync(new() { BatchId = batchId }, cancellationToken: TestLab.Cancel))
            .Approved;
    }
}
