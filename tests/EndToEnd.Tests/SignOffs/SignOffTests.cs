using System.Security.Cryptography;
using System.Text;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.SignOffs;

[Trait("Category", "Records")]
public class SignOffTests
{
    private const string Standard = "name,role,ethanol,methanol\nS,standard,10000,1\n";
    private const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n";

    [Fact]
    public async Task A_signature_holds_who_when_why_and_the_hash_of_what_was_signed()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder();
        var (analyst, reviewer) =
            (lab.As("ana", UserRole.Analyst), await lab.AddUserAsync("rev", UserRole.Reviewer, "R. Viewer"));
        var seen = await analyst.AnalyzeAsync(folder);
        var before = DateTimeOffset.UtcNow;

        (await analyst.SignAsync("authored")).Done();
        Assert.Equal(2, (await analyst.SignAsync("approved")).Exit);
        (await reviewer.SignAsync("reviewed")).Done();
        (await reviewer.SignAsync("approved")).Done();
        var signOff = (await reviewer.SignAsync("approved")).Json<SignOff>();

        Assert.Equal(SignOffState.Approved, signOff.State);
        Assert.Equal(
            [("ana", Meaning.Authored), ("R. Viewer (rev)", Meaning.Reviewed), ("R. Viewer (rev)", Meaning.Approved)],
            signOff.Signatures.Select(signature => (signature.Signer, signature.Meaning)));
        Assert.All(
            signOff.Signatures, signature => Assert.InRange(signature.Time.ToDateTimeOffset(), before, DateTimeOffset.UtcNow));
        var signed = Encoding.UTF8.GetBytes((await lab.RunAsync("review", "content", "last")).Out);
        Assert.Equal(seen.SignOff.Sha256, Convert.ToHexStringLower(SHA256.HashData(signed)));
        Assert.All(signOff.Signatures, signature => Assert.Equal(seen.SignOff.Sha256, signature.Sha256));
        Assert.Contains("approved", (await lab.RunAsync("batch", "list")).Out, StringComparison.Ordinal);
        (await lab.SignAsync("rejected", "--reason", "second thoughts")).Refused("approved the batch already");
    }

    [Fact]
    public async Task A_batch_that_has_changed_since_it_was_seen_cannot_be_signed()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder();
        var seen = (await lab.AnalyzeAsync(folder)).SignOff.Sha256;
        await ReviseAsync(lab, folder.Replace("sequence.csv", "0.500", "0.502"));

        (await lab.RunAsync("sign", "last", "approved", "--hash", seen)).Refused("has changed since you saw it");
        (await lab.RunAsync("sign", "last", "approved", "--hash", seen[..12])).Refused("has changed since you saw it");
        (await lab.RunAsync("sign", "last", "approved")).Refused("--hash");
        Assert.Empty((await lab.ShownAsync()).SignOff.Signatures);
    }

    [Fact]
    public async Task A_batch_that_waits_for_injections_cannot_be_signed_and_awaits_no_review()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder();
        var batch = (await BatchFolder.OpenAsync(lab.Client, folder, TestLab.Cancel)).Batch;
        batch.Sheets.Clear();
        batch.Injections.Add(new Injection { Name = "Late", Role = Role.Sample, Queued = true });
        await lab.Client.Batches.SubmitBatchAsync(new() { Batch = batch }, cancellationToken: TestLab.Cancel);

        Assert.Equal("", (await lab.ShownAsync()).SignOff.Sha256);
        (await lab.RunAsync("sign", "last", "approved", "--hash", new string('a', 64))).Refused("waiting for injections");
        Assert.Empty((await AwaitingAsync(lab)).Batches);
    }

    [Fact]
    public async Task With_a_second_person_required_nobody_who_worked_on_the_batch_approves_it()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces");
        TestLab Reviewer(string name) => lab.As(name, UserRole.Reviewer);
        (await lab.RunAsync("lab", "set", "--second-person", "yes")).Done();
        await Reviewer("submitter").AnalyzeAsync(folder);
        await ReviseAsync(Reviewer("reviser"), folder.Replace("sequence.csv", "Plum brandy", "Slivovitz"));
        (await Reviewer("editor").RunAsync("peak", "delete", "last", "1", "1", "--reason", "a spike")).Done();
        (await Reviewer("author").SignAsync("authored")).Done();

        foreach (var name in new[] { "submitter", "reviser", "editor", "author" })
        {
            (await Reviewer(name).SignAsync("approved")).Refused($"second person, and {name} has worked");
        }

        (await Reviewer("submitter").SignAsync("reviewed")).Refused("second person");
        (await Reviewer("submitter").RunAsync("lab", "set", "--second-person", "no", "--reason", "haste")).Refused("admin");
        (await lab.RunAsync("lab", "set", "--second-person", "no")).Refused("needs a reason");
        (await Reviewer("outsider").SignAsync("reviewed")).Done();
    }

    [Fact]
    public async Task A_failed_check_blocks_approval_until_it_is_justified_for_that_revision()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("methanol");
        var failed = (await lab.AnalyzeAsync(folder, "mi-001-2023")).SignOff.FailedChecks;
        var all = string.Join(',', failed.Select(check => check.Number));
        Assert.Contains(failed, one => one.Check is { Kind: CheckKind.Repeatability, Name: "Scattered" });

        (await lab.SignAsync("approved")).Refused("Not justified: 1");
        Assert.Contains($" --justify \"{all}=WHY\"", (await lab.RunAsync("batch", "show", "last")).Out, StringComparison.Ordinal);
        (await lab.SignAsync("approved", "--justify", $"{all}=WHY")).Refused("your own words");
        (await lab.SignAsync("rejected", "--reason", "WHY")).Refused("your own words");
        (await lab.SignAsync("approved", "--justify", "99=typo")).Refused("no failed check 99");
        (await lab.SignAsync("approved", "--justify", "1= ")).Refused("is empty");
        (await lab.SignAsync("reviewed", "--justify", $"{all}=It will be repeated.")).Done();
        await ReviseAsync(lab, folder.Replace("sequence.csv", "Whisky", "Rye"));
        (await lab.SignAsync("approved")).Refused("Not justified: 1");
        (await lab.As("rev", UserRole.Reviewer)
            .SignAsync("reviewed", "--justify", $"{all}=It is reported as not accepted.")).Done();
        (await lab.SignAsync("approved")).Done();

        Assert.All((await ApprovedAsync(lab, 0)).Approved.FailedChecks, one =>
            Assert.Equal(("It is reported as not accepted.", "rev"), (one.Justification, one.JustifiedBy)));
    }

    [Fact]
    public async Task A_change_leaves_what_was_approved_and_its_approval_is_an_amendment()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder();
        var first = await lab.AnalyzeAsync(folder);
        (await lab.SignAsync("approved")).Done();
        await ReviseAsync(lab, folder.Replace("solutions.csv", "100", "120"));

        var draft = await lab.ShownAsync();
        Assert.Equal((SignOffState.Draft, "60.0 ± 6.6"), (draft.SignOff.State, draft.Results[0].Reported));
        Assert.Equal(1, Assert.Single((await AwaitingAsync(lab)).Batches).SignOff.Approvals);
        Assert.Matches("congener sign .* --reason", (await lab.RunAsync("batch", "show", "last")).Out);
        (await lab.SignAsync("approved")).Refused("amendment needs a reason");
        (await lab.SignAsync("approved", "--reason", "The certificate was misread.")).Done();

        var (old, amended) = (await ApprovedAsync(lab, 1), (await ApprovedAsync(lab, 0)).Approved);
        Assert.Equal(new Analysis(first) { SignOff = null }, old.Approved.Content.Analysis);
        Assert.Equal("50.0 ± 5.5", (await lab.ShownAsync("--approval", "1")).Results[0].Reported);
        Assert.Equal(amended.Approval, old.ReplacedBy);
        Assert.Equal((2, 1, first.SignOff.Sha256),
            (amended.Approval.Number, amended.Approval.ReplacesNumber, amended.Approval.ReplacesSha256));
        Assert.Equal((lab.Name, amended.Approval.Signature.Sha256), (amended.Lab, CanonicalJson.Sha256(amended.Content)));
        Assert.Equal(draft.Factors, amended.Content.Analysis.Factors);
        (await lab.RunAsync("batch", "show", "last", "--approval", "3")).Refused("no approval 3");
    }

    [Fact]
    public async Task An_edit_of_peaks_after_approval_makes_a_draft_and_leaves_the_approved_report_as_it_was()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces");
        using var reports = new ScratchFolder();
        await lab.AnalyzeAsync(folder);
        (await lab.SignAsync("approved")).Done();
        (await lab.RunAsync("report", "last", reports.PathOf("before.html"))).Done();

        (await lab.RunAsync("peak", "delete", "last", "5", "1", "--reason", "a spike")).Done();

        Assert.Equal(SignOffState.Draft, (await lab.ShownAsync()).SignOff.State);

        // The replicates now disagree.
        (await lab.SignAsync("approved")).Refused("A doubt blocks approval");
        (await lab.SignAsync("approved", "--justify", "1=Seen.")).Refused("amendment needs a reason");
        (await lab.RunAsync("report", "last", reports.PathOf("after.html"), "--approval", "1")).Done();
        Assert.Equal(File.ReadAllText(reports.PathOf("before.html")), File.ReadAllText(reports.PathOf("after.html")));
    }

    [Fact]
    public async Task A_change_to_another_batchs_calibration_makes_a_new_draft_too()
    {
        using var lab = await TestLab.OpenAsync();
        using var calibrating = Folder();
        var source = (await lab.AnalyzeAsync(calibrating)).BatchId;
        var batch = new Batch
        {
            Name = "later",
            CalibrationBatchId = source,
            Injections = { new Injection { Name = "Rum", Role = Role.Sample, Areas = { ["ethanol"] = 1e4, ["methanol"] = 2 } } },
        };
        await lab.Client.Batches.SubmitBatchAsync(new() { Batch = batch }, cancellationToken: TestLab.Cancel);
        (await lab.SignAsync("approved")).Done();

        (await lab.RunAsync(
            "batch", "revise", source, calibrating.Replace("solutions.csv", "100", "120"), "--reason", "misread")).Done();

        var draft = await Eventually.HoldsAsync(() => lab.ShownAsync(), shown => shown.Results[0].Reported == "240 ± 26");
        Assert.Equal(SignOffState.Draft, draft.SignOff.State);
        Assert.Equal("200 ± 22", (await lab.ShownAsync("--approval", "1")).Results[0].Reported);
    }

    [Fact]
    public async Task What_awaits_review_is_listed_in_pages_until_it_is_approved_or_rejected()
    {
        using var lab = await TestLab.OpenAsync();
        var ids = new List<string>();
        foreach (var name in new[] { "A", "B", "C" })
        {
            using var folder = Folder().Replace("sequence.csv", "Gin", name);
            ids.Add((await lab.AnalyzeAsync(folder)).BatchId);
        }

        var page = await AwaitingAsync(lab, "--count", "2");
        var rest = await AwaitingAsync(lab, "--page", page.NextPageToken);
        Assert.Equal(ids, page.Batches.Concat(rest.Batches).Select(batch => batch.SignOff.BatchId));

        (await lab.SignAsync("rejected")).Refused("needs a reason");
        (await lab.SignAsync("rejected", "--reason", "Wrong vial.")).Done();
        Assert.Equal(ids[..2], (await AwaitingAsync(lab)).Batches.Select(batch => batch.SignOff.BatchId));
        (await lab.SignAsync("approved")).Refused("Overruling that needs a reason");
        (await lab.SignAsync("approved", "--reason", "The vial was right.")).Done();
        Assert.Equal(2, (await AwaitingAsync(lab)).Batches.Count);
    }

    [Fact]
    public async Task Of_reviewers_who_approve_at_once_one_does()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Folder();
        var seen = await lab.AnalyzeAsync(folder);
        var request = new SignAsReviewerRequest
        {
            BatchId = seen.BatchId,
            Sha256 = seen.SignOff.Sha256,
            Meaning = Meaning.Approved,
        };

        var faults = await Task.WhenAll("abcd".Select(name => Record.ExceptionAsync(async () =>
            await lab.As($"rev-{name}", UserRole.Reviewer)
                .Client.SignOffs.SignAsReviewerAsync(request, cancellationToken: TestLab.Cancel)).AsTask()));

        Assert.Equal(3, faults.Count(fault => fault is RpcException { StatusCode: StatusCode.FailedPrecondition }));
        Assert.Single((await lab.ShownAsync()).SignOff.Approvals);
    }

    private static ScratchFolder Folder() =>
        new ScratchFolder().Write("sequence.csv", Standard + "Gin,sample,10000,0.500\nGin,sample,10000,0.500\n")
            .Write("solutions.csv", Solutions);

    private static async Task ReviseAsync(TestLab lab, string folder) =>
        Assert.InRange((await lab.RunAsync("batch", "revise", "last", folder, "--reason", "a correction")).Exit, 0, 1);

    private static async Task<ListAwaitingReviewResponse> AwaitingAsync(TestLab lab, params string[] options) =>
        (await lab.RunAsync(["review", "list", "--format", "json", .. options])).Json<ListAwaitingReviewResponse>();

    private static async Task<GetApprovalResponse> ApprovedAsync(TestLab lab, int number) =>
        await lab.Client.SignOffs.GetApprovalAsync(
        new() { BatchId = (await lab.ShownAsync()).BatchId, Number = number }, cancellationToken: TestLab.Cancel);
}
