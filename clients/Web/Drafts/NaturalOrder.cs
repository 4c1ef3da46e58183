using System.Text.RegularExpressions;

namespace Congener.Web.Drafts;

/// <summary>Puts run-2 before run-10.</summary>
public static partial class NaturalOrder
{
    public static IComparer<string> Instance { get; } = Comparer<string>.Create((one, other) =>
        string.CompareOrdinal(Padded(one), Padded(other)) is not 0 and var order ? order : string.CompareOrdinal(one, other));

    private static string Padded(string name) => Digits().Replace(name.ToUpperInvariant(), run => run.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
