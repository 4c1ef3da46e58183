using System.CommandLine;
using System.Globalization;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Cli.SignOffs;

internal static class SignVerb
{
    private const int WholeHash = 64;

    public static Command Define()
    {
        var batch = BatchName.Argument();
        var meaning = new Argument<string>("MEANING") { Description = "What the signature says." }
            .OneOf("authored", "reviewed", "approved", "rejected");
        var hash = new Option<string>("--hash")
        {
            Description = $"The hash that came with the results you saw, or its first {SignOffTables.ShortHash} digits.",
        };
        var reason = new Option<string>("--reason") { Description = "Needed to reject, to overrule a rejection, and to amend." };
        var justify = new Option<string[]>("--justify")
        {
            Description = "Why the results stand despite failed check or doubt N. Several: 1,2=TEXT, or repeat the option.",
            HelpName = "N=TEXT",
        };
        const string Summary = "Sign a batch's results exactly as you saw them.";
        const string Example = "sign last approved --hash 3fa9c1d27b04";
        return Verb.Define("sign", Summary, Example, [batch, meaning, hash, reason, justify], async call =>
        {
            var request = new SignAsReviewerRequest
            {
                Meaning = Enum.Parse<Meaning>(call.Get(meaning), ignoreCase: true),
                Sha256 = SeenHash(call.Get(hash)),
                Reason = call.Get(reason) ?? "",
                Justifications = { (call.Get(justify) ?? []).SelectMany(Justifications) },
            };
            if (request is { Meaning: Meaning.Authored, Justifications.Count: > 0 })
            {
                throw new BadInputException("A failed check is justified by a reviewer, who signs as reviewed or approved.");
            }

            if (request.Justifications.Select(one => one.Text).Append(request.Reason).Contains(SignOffTables.Placeholder))
            {
                throw new BadInputException($"Put your own words in place of {SignOffTables.Placeholder}.");
            }

            request.BatchId = await BatchName.ResolveAsync(call, call.Get(batch));
            var signed = new Analysis { BatchId = request.BatchId, SignOff = await SignAsync(call, request) };
            return call.Print(signed.SignOff, SignOffTables.Signatures(signed.SignOff), SignOffTables.State(signed));
        });
    }

    private static async Task<SignOff> SignAsync(Call call, SignAsReviewerRequest request)
    {
        var client = await call.ConnectAsync();
        if (request.Sha256.Length < WholeHash)
        {
            // The start of any other hash goes on padded, so that the service says why it cannot be signed.
            var now = (await client.Analyses.GetAnalysisAsync(
                new() { BatchId = request.BatchId }, cancellationToken: call.Cancel))
                .Analysis.SignOff.Sha256;
            request.Sha256 = now.StartsWith(request.Sha256, StringComparison.Ordinal)
                ? now
                : request.Sha256.PadRight(WholeHash, '0');
        }

        var asAuthor = new SignAsAuthorRequest { BatchId = request.BatchId, Sha256 = request.Sha256, Reason = request.Reason };
        return request.Meaning == Meaning.Authored
            ? (await client.SignOffs.SignAsAuthorAsync(asAuthor, cancellationToken: call.Cancel)).SignOff
            : (await client.SignOffs.SignAsReviewerAsync(request, cancellationToken: call.Cancel)).SignOff;
    }

    private static string SeenHash(string? given) =>
        given is { Length: >= SignOffTables.ShortHash and <= WholeHash } && given.All(char.IsAsciiHexDigit)
            ? given.ToLowerInvariant()
            : throw new BadInputException(
                $"A signature is for what you saw. Give --hash with at least {SignOffTables.ShortHash} digits of the hash "
                + "that 'congener batch show' prints under the results.");

    private static IEnumerable<Justification> Justifications(string given)
    {
        var fault = new BadInputException(
            $"'{given}' is not N=TEXT, where N is the number of a failed check or doubt in 'congener review show'.");
        return given.Split('=', 2) is [var numbers, var text]
            ? numbers.Split(',').Select(number => int.TryParse(number, CultureInfo.InvariantCulture, out var check)
                ? new Justification { FailedCheck = check, Text = text }
                : throw fault)
            : throw fault;
    }
}
