using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Compliance.SignOffs;

/// <summary>What a batch's signatures amount to, and who may add one.</summary>
public static class SigningRules
{
    public const int LongestText = 2000;

    /// <param name="revision">0 while the batch is working, since its next revision is on the way.</param>
    /// <param name="signings">Oldest first.</param>
    /// <param name="workers">Who submitted, revised or edited the batch.</param>
    /// <returns>Its hash is empty unless this revision has a signature.</returns>
    public static SignOff Tally(int revision, Analysis analysis, IReadOnlyList<BatchSigned> signings, IEnumerable<string> workers)
    {
        var all = signings.Select(one => one.Signature).ToList();
        var current = all.FindAll(signature => signature.Revision == revision);
        var authors = all.Where(signature => signature.Meaning == Meaning.Authored).Select(signature => signature.User);
        var failed = analysis.Checks.Where(check => check.Verdict == Verdict.Fail).Select((check, index) => new FailedCheck
        {
            Number = index + 1,
            Check = check,
        });
        var doubts = DoubtList.Of(analysis).Entries.Where(entry => entry.NeedsJustification).Select(AsFailedCheck);
        return new SignOff
        {
            State = current is [.., var last] ? StateAfter(last.Meaning) : SignOffState.Draft,
            Sha256 = current.FirstOrDefault()?.Sha256 ?? "",
            Revision = revision,
            Signatures = { current },
            EarlierSignatures = { all.Where(signature => signature.Revision != revision) },
            FailedChecks = { failed.Concat(doubts).Select(check => Justified(check, current)) },
            Approvals = { signings.Select(one => one.Approval).OfType<Approval>() },
            Contributors = { workers.Concat(authors).Distinct(StringComparer.OrdinalIgnoreCase) },
        };
    }

    public static SignOffState StateAfter(Meaning meaning) => meaning switch
    {
        Meaning.Authored => SignOffState.Authored,
        Meaning.Reviewed => SignOffState.Reviewed,
        Meaning.Approved => SignOffState.Approved,
        Meaning.Rejected => SignOffState.Rejected,
        _ => SignOffState.Draft,
    };

    /// <summary>What is wrong with a signature whatever the batch.</summary>
    /// <exception cref="BadInputException">It names the fault.</exception>
    public static void Validate(Signature wanted)
    {
        var fault = wanted switch
        {
            _ when wanted.Sha256.Length != 64 || !wanted.Sha256.All(char.IsAsciiHexDigitLower) =>
                "A signature needs the SHA-256 that came with the results: 64 hexadecimal digits.",
            { Meaning: Meaning.Rejected, Reason: "" } => "Rejecting a batch needs a reason.",
            { Meaning: Meaning.Rejected, Justifications.Count: > 0 } => "A rejection justifies no failed check.",
            _ when wanted.Justifications.Any(one => one.Text.Length == 0) => "A justification is empty.",
            _ when wanted.Justifications.CountBy(one => one.FailedCheck).Any(count => count.Value > 1) =>
                "A failed check is justified twice.",
            _ when wanted.Justifications.Select(one => one.Text).Append(wanted.Reason).Any(text => text.Length > LongestText) =>
                Invariant($"A reason or justification has at most {LongestText} characters."),
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    /// <summary>Whether this is the last signature once more, as when a call is tried again.</summary>
    public static bool Repeats(SignOff standing, Signature wanted) =>
        standing.Signatures is [.., var last]
            && last.Equals(new Signature(wanted) { Time = last.Time, Revision = last.Revision });

    /// <summary>Why the signature cannot be added, or null.</summary>
    public static string? Obstacle(AnalysisState state, SignOff standing, Signature wanted, bool secondPerson) => state switch
    {
        AnalysisState.Working => "The batch has changed and is still being worked on. Look at it again when it is done.",
        AnalysisState.Waiting => "The batch is still waiting for injections, so it cannot be signed yet.",
        AnalysisState.Refused => "The batch was refused, so it has no results to sign.",
        _ when wanted.Sha256 != standing.Sha256 =>
            "The batch has changed since you saw it, or the hash is another batch's. Look at it again, and sign what you see.",
        _ when standing.State == SignOffState.Approved =>
            $"{standing.Signatures[^1].User} has approved the batch already. It changes only by a revision and an amendment.",
        _ when wanted.Meaning == Meaning.Authored => standing.State == SignOffState.Rejected
            ? "The batch was rejected. Revise it, or have a reviewer look at it again."
            : null,
        _ when wanted.Meaning == Meaning.Rejected => null,
        _ => ReleaseObstacle(standing, wanted, secondPerson),
    };

    public static Approval Approve(SignOff standing, Signature signature, int labRevision) => new()
    {
        Number = standing.Approvals.Count + 1,
        Signature = signature,
        ReplacesNumber = standing.Approvals.Count,
        ReplacesSha256 = standing.Approvals.LastOrDefault()?.Signature.Sha256 ?? "",
        LabRevision = labRevision,
    };

    // In the form of a failed check, so that a program written against 1.0.0 can show and justify it.
    private static FailedCheck AsFailedCheck(ListedDoubt entry)
    {
        var samples = entry.Results.Where(result => result.Role == Role.Sample).ToList();
        var check = new Check
        {
            Kind = CheckKind.Doubt,
            Verdict = Verdict.Inconclusive,
            Role = Role.Sample,
            Compound = samples.DistinctBy(result => result.Compound).ToList() is [var only] ? only.Compound : "",
            Note = $"{entry.Explain(Vocabulary.English)} {entry.Advise(Vocabulary.English)}".TrimEnd(),
        };
        if (samples.DistinctBy(result => (result.Name, result.Determination)).ToList() is [var sample])
        {
            (check.Name, check.Determination) = (sample.Name, sample.Determination);
        }

        return new FailedCheck { Number = entry.Number, Check = check, Doubts = { entry.Doubts } };
    }

    private static string? ReleaseObstacle(SignOff standing, Signature wanted, bool secondPerson)
    {
        var justified = wanted.Justifications.Select(one => one.FailedCheck).ToList();
        var unknown = justified.Except(standing.FailedChecks.Select(check => check.Number)).ToList();
        var open = standing.FailedChecks.Where(check => check.Justification.Length == 0 && !justified.Contains(check.Number))
            .ToList();
        return wanted switch
        {
            _ when secondPerson && standing.Contributors.Contains(wanted.User, StringComparer.OrdinalIgnoreCase) =>
                $"The lab requires a second person, and {wanted.User} has worked on this batch.",
            _ when unknown.Count > 0 =>
                Invariant($"There is no failed check {unknown[0]}; the batch has {standing.FailedChecks.Count}."),
            { Reason: "" } when standing.State == SignOffState.Rejected =>
                $"{standing.Signatures[^1].User} has rejected the batch. Overruling that needs a reason.",
            { Meaning: Meaning.Approved } when open.Count > 0 =>
                (open.Exists(check => check.Doubts.Count == 0)
                    ? "A failed check blocks approval until a reviewer justifies it."
                    : "A doubt blocks approval until a reviewer justifies it.")
                + $" Not justified: {string.Join(", ", open.Select(check => check.Number))}.",
            { Meaning: Meaning.Approved, Reason: "" } when standing.Approvals.Count > 0 =>
                Invariant($"This would amend approval {standing.Approvals.Count}, and an amendment needs a reason."),
            _ => null,
        };
    }

    // A rejection voids the justifications before it; otherwise the latest stands.
    private static FailedCheck Justified(FailedCheck check, List<Signature> signatures)
    {
        foreach (var signature in signatures.Skip(signatures.FindLastIndex(one => one.Meaning == Meaning.Rejected) + 1))
        {
            if (signature.Justifications.FirstOrDefault(one => one.FailedCheck == check.Number) is { } given)
            {
                (check.Justification, check.JustifiedBy) = (given.Text, signature.User);
            }
        }

        return check;
    }
}
