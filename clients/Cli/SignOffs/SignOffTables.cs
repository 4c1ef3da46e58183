using Congener.Cli.Analyses;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using static System.FormattableString;

namespace Congener.Cli.SignOffs;

internal static class SignOffTables
{
    /// <summary>How many digits of a hash a person reads and types.</summary>
    public const int ShortHash = 12;

    /// <summary>Stands for the signer's own words in the command that is offered.</summary>
    public const string Placeholder = "WHY";

    public static string Brief(SignOffSummary summary) => Words.Of(summary.State) + summary switch
    {
        { State: SignOffState.Approved, Approvals: > 1 } => ", amended",
        { State: not SignOffState.Approved, Approvals: > 0 } => ", changed since approval",
        _ => "",
    };

    public static TextTable State(Analysis analysis) => TextTable.Lines("Sign-off", Lines(analysis.BatchId, analysis.SignOff));

    public static TextTable Signatures(SignOff signOff) =>
        new TextTable("Signatures", "revision", "meaning", "user", "time", "hash", "reason").Add(
            signOff.EarlierSignatures.Concat(signOff.Signatures),
            one => [one.Revision, Words.Of(one.Meaning), one.Signer, Cell.At(one.Time), one.Sha256[..ShortHash], one.Reason]);

    public static TextTable FailedChecks(SignOff signOff) =>
        new TextTable(
            "Failed checks", "number", "check", "name", "compound", "observed", "limit", "unit", "justification", "by").Add(
            signOff.FailedChecks.Where(failed => failed.Doubts.Count == 0),
            failed =>
            [
                failed.Number, Words.Of(failed.Check.Kind), ResultWords.Title(failed.Check.Name, failed.Check.Determination),
                failed.Check.Compound, CheckTables.Observed(failed.Check), CheckTables.Limit(failed.Check), failed.Check.Unit,
                failed.Justification, failed.JustifiedBy,
            ]);

    /// <summary>The doubts that need a justification.</summary>
    public static TextTable Doubts(Analysis analysis, DoubtList doubts) => DoubtTables.Of(
        [.. doubts.Entries.Where(entry => entry.NeedsJustification)],
        number => analysis.SignOff.FailedChecks.FirstOrDefault(one => one.Number == number) is { Justification.Length: > 0 } given
            ? $"Justified by {given.JustifiedBy}: {given.Justification}"
            : "");

    private static IEnumerable<string> Lines(string batchId, SignOff signOff)
    {
        var last = signOff.Approvals.LastOrDefault();
        if (signOff.State == SignOffState.Approved && last is not null)
        {
            yield return Invariant($"Approved by {last.Signature.User}: approval {last.Number}")
                + (last.ReplacesNumber > 0 ? Invariant($", an amendment that replaces approval {last.ReplacesNumber}.") : ".");
            yield break;
        }

        yield return signOff.Signatures is [.., var signature]
            ? $"Not approved; {Words.Of(signOff.State)} by {signature.User}."
            : "Draft.";
        if (last is not null)
        {
            yield return Invariant(
                $"The batch has changed since approval {last.Number}, which stays in force until it is amended.");
        }

        var open = signOff.FailedChecks.Where(check => check.Justification.Length == 0).ToList();
        if (open.Count > 0)
        {
            var counts = open.CountBy(check => check.Doubts.Count > 0 ? "doubt" : "failed check")
                .Select(kind => Words.Count(kind.Value, kind.Key));
            yield return $"{string.Join(" and ", counts)} to justify before approval: congener review show {batchId}";
        }

        if (signOff.Sha256.Length > 0)
        {
            yield return $"To sign these results: congener sign {batchId} approved --hash {signOff.Sha256[..ShortHash]}"
                + (open.Count == 0 ? "" : $" --justify \"{string.Join(',', open.Select(check => check.Number))}={Placeholder}\"")
                + (last is null ? "" : $" --reason \"{Placeholder}\"");
        }
    }
}
