using Microsoft.AspNetCore.WebUtilities;

namespace Congener.Web.Shell;

/// <summary>The pages' addresses. Names that people chose go in the query, where any character is safe.</summary>
public static class Links
{
    public static string Batch(string id, string tab = "") => $"batches/{Uri.EscapeDataString(id)}/{tab}".TrimEnd('/');

    public static string Review(string id, int injection) => Batch(id, FormattableString.Invariant($"review/{injection}"));

    public static string Trace(string id, Result result) =>
        With(Batch(id, "trace"), ("name", result.Name), ("compound", result.Compound), ("determination", result.Determination));

    public static string Solution(string id, string name) => With("solutions/certificate", ("batch", id), ("name", name));

    public static string Instrument(string name) => With("instruments/one", ("name", name));

    public static string With(string path, params (string Key, string Value)[] query) => QueryHelpers.AddQueryString(
        path, query.Where(part => part.Value.Length > 0).Select(part => KeyValuePair.Create(part.Key, (string?)part.Value)));
}
