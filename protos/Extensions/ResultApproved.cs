namespace Congener.Compliance.V1;

public partial class ResultApproved
{
    /// <summary>The analysis as it stood when it was approved, with the signatures of that revision.</summary>
    public Analysis ToAnalysis() => new(Content.Analysis)
    {
        SignOff = new SignOff
        {
            State = SignOffState.Approved,
            Sha256 = Approval.Signature.Sha256,
            Revision = Content.Revision,
            Signatures = { Signatures },
            FailedChecks = { FailedChecks },
            Approvals = { Approval },
        },
    };
}
