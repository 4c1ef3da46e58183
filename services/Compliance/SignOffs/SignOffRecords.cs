using Congener.Common.V1;
using Congener.Compliance.Analyses;
using Congener.Compliance.Labs;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.Compliance.SignOffs;

/// <summary>A batch as it now stands, with its signatures.</summary>
public sealed record Signable(BatchHistory History, SignedContent Content, IReadOnlyList<BatchSigned> Signings, SignOff SignOff);

/// <summary>
/// Reads and adds signatures. What was signed has streams of its own, so that the signatures are quick to read.
/// </summary>
public sealed class SignOffRecords(EventStore store, LabRecords labs)
{
    public const string Awaiting = "awaiting";

    /// <summary>Without the number of approvals, which a new assessment does not know.</summary>
    public static ReadModel<SignOffSummary> States { get; } = new("sign-offs", stored => stored.Event switch
    {
        BatchAssessed assessed =>
            [State(stored, assessed.BatchId, SignOffState.Draft, assessed.Summary.State != AnalysisState.Waiting)],
        BatchRefused refused => [State(stored, refused.BatchId, SignOffState.Draft, awaits: false)],
        BatchSigned { Signature.Meaning: var meaning } signed =>
            [State(stored, signed.BatchId, SigningRules.StateAfter(meaning), meaning is Meaning.Authored or Meaning.Reviewed)],
        _ => [],
    });

    /// <summary>Each batch's approval in force.</summary>
    public static ReadModel<Approval> Approvals { get; } = new("approvals", stored =>
        stored.Event is BatchSigned { Approval: { } approval } signed ? [new(signed.BatchId, approval)] : []);

    public static string Signatures(string batchId) => BatchStreams.Signatures(batchId);

    public async Task<Signable> ReadAsync(string lab, string batchId, CancellationToken cancel)
    {
        // The signatures first, so that none is of a later revision than the history.
        var signed = await SignedAsync(lab, batchId, cancel);
        var history = await BatchHistory.ReadAsync(store, lab, batchId, Stage.Assessment, cancel);
        var analysis = AnalysisRecords.Compose(history);
        var content = new SignedContent
        {
            Revision = analysis.State == AnalysisState.Working
                ? 0
                : history.Events(Stage.Assessment).Count(stored => stored.Event is BatchAssessed or BatchRefused),
            Analysis = analysis,
            Batch = history.Batch,
            Method = history.Method,
            Calibration = history.Calibration,
        };

        // A later version of the product may put a batch together differently. What was signed stays as it was.
        if (signed.Find(one => one.Signature.Revision == content.Revision) is { } first)
        {
            content = await ContentAsync(lab, batchId, first.Signature.Sha256, cancel);
        }

        var signOff = Tally(history, content, signed);
        if (signOff.Sha256.Length == 0 && analysis.State is AnalysisState.Passed or AnalysisState.Failed)
        {
            signOff.Sha256 = CanonicalJson.Sha256(content);
        }

        return new Signable(history, content, signed, signOff);
    }

    /// <param name="wanted">Its meaning, hash, reason and justifications.</param>
    public async Task<SignOff> SignAsync(Caller caller, string batchId, Signature wanted, CancellationToken cancel)
    {
        (wanted.User, wanted.DisplayName) = (caller.User, caller.DisplayName);
        SigningRules.Validate(wanted);
        while (true)
        {
            var batch = await ReadAsync(caller.Lab, batchId, cancel);
            if (SigningRules.Repeats(batch.SignOff, wanted))
            {
                return batch.SignOff;
            }

            var lab = await labs.ReadAsync(caller.Lab, cancel);
            if (SigningRules.Obstacle(
                batch.Content.Analysis.State, batch.SignOff, wanted, lab.Settings.SecondPerson) is { } obstacle)
            {
                throw new NotAllowedException(obstacle);
            }

            try
            {
                var signature = new Signature(wanted)
                {
                    Revision = batch.Content.Revision,
                    Time = DateTimeOffset.UtcNow.ToTimestamp(),
                };
                return await AppendAsync(caller, batch, signature, lab, cancel);
            }
            catch (StreamChangedException)
            {
                // Another signature or a revision came first, and the rules now decide on that.
            }
        }
    }

    /// <param name="number">0 is the one in force.</param>
    public async Task<GetApprovalResponse> ApprovalAsync(string lab, string batchId, int number, CancellationToken cancel)
    {
        var approvals = (await SignedAsync(lab, batchId, cancel)).Select(one => one.Approval).OfType<Approval>().ToList();
        var wanted = number == 0 ? approvals.Count : number;
        if (wanted < 1 || wanted > approvals.Count)
        {
            throw new NotFoundException(approvals.Count == 0
                ? $"There is no approved batch '{batchId}'."
                : Invariant($"Batch {batchId} has no approval {number}; its last is {approvals.Count}."));
        }

        var approved = (ResultApproved)(await store.ReadAsync(lab, Approval(batchId, wanted), cancel))[0].Event;
        Verify(approved.Content, approvals[wanted - 1].Signature.Sha256);
        return new GetApprovalResponse { Approved = approved, ReplacedBy = approvals.ElementAtOrDefault(wanted) };
    }

    public async Task<SignedContent> ContentAsync(string lab, string batchId, string sha256, CancellationToken cancel) =>
        await store.ReadAsync(lab, Content(batchId, sha256), cancel) is [{ Event: ContentSigned kept }]
            ? Verify(kept.Content, sha256)
            : throw new NotFoundException($"Batch '{batchId}' has no signature with that hash.");

    private static string Content(string batchId, string sha256) => $"signed/{batchId}/{sha256}";

    private static string Approval(string batchId, int number) => Invariant($"approval/{batchId}/{number}");

    private static Row<SignOffSummary> State(Recorded stored, string batchId, SignOffState state, bool awaits) =>
        new(batchId,
            new() { BatchId = batchId, State = state, StateTime = stored.Time.ToTimestamp() })
        { Group = awaits ? Awaiting : "" };

    private static SignOff Tally(BatchHistory history, SignedContent content, IReadOnlyList<BatchSigned> signed) =>
        SigningRules.Tally(
        content.Revision,
        content.Analysis,
        signed,
        history.Events(Stage.Submission).Concat(history.Events(Stage.Edits)).Select(stored => stored.User));

    private static SignedContent Verify(SignedContent content, string sha256) => CanonicalJson.Sha256(content) == sha256
        ? content
        : throw new NotAllowedException(
            "The record of what was signed does not match its signature. Run 'congener audit verify'.");

    private async Task<List<BatchSigned>> SignedAsync(string lab, string batchId, CancellationToken cancel) =>
        [.. (await store.ReadAsync(lab, Signatures(batchId), cancel)).Select(stored => stored.Event).OfType<BatchSigned>()];

    private async Task<SignOff> AppendAsync(
        Caller caller, Signable batch, Signature signature, LabSettingsChanged lab, CancellationToken cancel)
    {
        var id = batch.History.Id;
        var approval = signature.Meaning == Meaning.Approved
            ? SigningRules.Approve(batch.SignOff, signature, lab.Revision)
            : null;
        var signed = new BatchSigned { BatchId = id, Signature = signature, Approval = approval };
        var after = Tally(batch.History, batch.Content, [.. batch.Signings, signed]);
        var changes = batch.History.Change().Expect(Signatures(id), batch.Signings.Count).Expect(LabRecords.Stream, lab.Revision);
        if (batch.SignOff.Signatures.Count == 0)
        {
            changes.Add(Content(id, signature.Sha256),
                new ContentSigned { BatchId = id, Sha256 = signature.Sha256, Content = batch.Content });
        }

        changes.Add(Signatures(id), signed);
        if (approval is not null)
        {
            changes.Add(Approval(id, approval.Number), new ResultApproved
            {
                BatchId = id,
                Lab = caller.Lab,
                LabName = lab.Settings.Name.Length > 0 ? lab.Settings.Name : lab.Settings.NameRu,
                Approval = approval,
                Content = batch.Content,
                Signatures = { after.Signatures },
                FailedChecks = { after.FailedChecks },
            });
        }

        await store.AppendAsync(caller, changes, cancel);
        return after;
    }
}
