using System.Text.RegularExpressions;
using Congener.Metrology;

namespace Congener.Platform.Identity;

/// <summary>What a lab and a user may be called.</summary>
public static partial class Names
{
    internal const string LabPattern = "[a-z0-9][a-z0-9-]{0,39}";

    public static bool IsLab(string name) => LabName().IsMatch(name);

    public static string Lab(string name) =>
        IsLab(name) ? name : throw new BadInputException("A lab's name is 1 to 40 lower-case letters, digits or hyphens.");

    public static bool IsUser(string name) =>
        IsPlain(name) && !name.Equals(Caller.ServiceUser, StringComparison.OrdinalIgnoreCase);

    /// <summary>The name as it is recorded.</summary>
    public static string User(string name) => IsUser(name)
        ? name.ToLowerInvariant()
        : throw new BadInputException(
            $"A user's name is 1 to 200 visible characters, with single spaces, and is not '{Caller.ServiceUser}'.");

    /// <summary>Whether it has nothing unseen, by which one name could pass for another.</summary>
    public static bool IsPlain(string name) => name.Length <= 200 && Words().IsMatch(name);

    [GeneratedRegex($@"^{LabPattern}\z")]
    private static partial Regex LabName();

    [GeneratedRegex(@"^[^\p{Cc}\p{Cf}\p{Z}]+( [^\p{Cc}\p{Cf}\p{Z}]+)*\z")]
    private static partial Regex Words();
}
