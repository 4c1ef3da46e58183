using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.SignOffs;

internal static class ApprovalRequest
{
    /// <summary>Approves the results as they stand, with the same justification for every failed check.</summary>
    public static SignAsReviewerRequest Of(string batchId, SignOff signOff, string justification, string reason = "") => new()
    {
        BatchId = batchId,
        Sha256 = signOff.Sha256,
        Meaning = Meaning.Approved,
        Reason = reason,
        Justifications =
            { signOff.FailedChecks.Select(check => new Justification { FailedCheck = check.Number, Text = justification }) },
    };
}
