using System.Globalization;
using Congener.Cli.Common;
using Congener.Store.V1;

namespace Congener.Cli.Records;

internal static class VerificationOutput
{
    public static ExitStatus Show(Call call, Verification verification)
    {
        var held = $"{Count(verification.Events, "event")} and {Count(verification.RawFiles, "raw file")}";
        call.Print(verification, Findings(verification, $"Intact: {held} are as they were stored."));
        foreach (var note in verification.Notes)
        {
            call.Say(note);
        }

        return verification.Intact ? ExitStatus.Done : ExitStatus.CheckFailed;
    }

    public static TextTable Findings(Verification verification, string ifIntact = "")
    {
        var title = $"Not intact: {Count(verification.Findings.Count + verification.MoreFindings, "finding")}"
            + (verification.MoreFindings > 0 ? ", of which these are the first" : "");
        return new TextTable(title, "lab", "record", "finding", "what", "detail") { IfEmpty = ifIntact }.Add(
            verification.Findings,
            finding => [finding.Lab, Whole(finding.Record, ifZero: ""), Words.Of(finding.Kind), finding.What, finding.Detail]);
    }

    public static Cell Whole(long number, string ifZero = "0") =>
        new(number == 0 ? ifZero : number.ToString(CultureInfo.InvariantCulture), AlignRight: true);

    private static string Count(long count, string thing) => Words.Count((int)Math.Min(count, int.MaxValue), thing);
}
