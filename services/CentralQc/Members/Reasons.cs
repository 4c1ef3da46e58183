using Congener.Metrology;

namespace Congener.CentralQc.Members;

internal static class Reasons
{
    private const int Longest = 2000;

    /// <param name="what">Such as "An exclusion".</param>
    public static string Needed(string reason, string what) => reason.Trim() is { Length: > 0 and <= Longest } given
        ? given
        : throw new BadInputException($"{what} needs a reason, of at most {Longest} characters.");
}
