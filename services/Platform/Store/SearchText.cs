using Congener.Metrology;

namespace Congener.Platform.Store;

/// <summary>Names and what is typed to find them, in one spelling. It is folded here because a store's locale may be C.</summary>
internal static class SearchText
{
    private const int LongestSearch = 1000;

    public static string Of(IEnumerable<string> names) => string.Join(' ', names.SelectMany(Split).Distinct());

    /// <summary>The words that must all be found.</summary>
    public static string[] Terms(string search) => search.Length <= LongestSearch
        ? Split(search)
        : throw new BadInputException($"A search has at most {LongestSearch} characters.");

    private static string[] Split(string text) =>
        text.ToUpperInvariant().Replace('Ё', 'Е').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
