using Congener.Metrology;

namespace Congener.Compliance.History;

/// <summary>What it takes to withdraw something that later batches are judged by.</summary>
internal static class Withdrawal
{
    // As for a signature.
    private const int LongestReason = 2000;

    public static string Reason(string typed) => typed.Trim() is { Length: > 0 and <= LongestReason } reason
        ? reason
        : throw new BadInputException($"A withdrawal needs a reason, of at most {LongestReason} characters.");
}
