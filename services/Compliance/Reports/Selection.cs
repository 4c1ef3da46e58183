using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

/// <summary>The samples that a report is about. Whatever names another sample or customer stays out of it.</summary>
public sealed class Selection
{
    private readonly HashSet<(string Name, string Determination)> chosen;
    private readonly List<string> foreign;

    /// <param name="sample">A name or sample_id; empty for any.</param>
    /// <param name="customer">Empty for any.</param>
    /// <exception cref="BadInputException">No sample fits, or those that fit are different customers'.</exception>
    public Selection(Batch batch, string sample, string customer)
    {
        (sample, customer) = (sample.Trim(), customer.Trim());
        IsWhole = sample.Length + customer.Length == 0;
        Suffix = IsWhole ? "" : "-" + Fingerprint.Of(sample.ToUpperInvariant(), customer.ToUpperInvariant())[..6];
        var all = batch.Injections.Where(row => row.Role == Role.Sample).ToLookup(row => (row.Name, row.Determination));
        var fitting = all.Where(
            rows => (sample.Length == 0 || rows.Any(row => Same(row.Name, sample) || Same(row.SampleId, sample)))
            && (customer.Length == 0 || rows.Any(row => Same(row.Customer, customer)))).ToList();
        var own = fitting.SelectMany(rows => rows).ToList();
        if (!IsWhole && own.Count == 0)
        {
            throw new BadInputException("The batch has no sample"
                + (sample.Length > 0 ? $" '{sample}'" : "") + (customer.Length > 0 ? $" of the customer '{customer}'." : "."));
        }

        if (!IsWhole && own.Select(row => row.Customer).Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)
            .Count() > 1)
        {
            throw new BadInputException($"Several customers have a sample '{sample}'. Name the customer too.");
        }

        chosen = [.. fitting.Select(rows => rows.Key)];
        foreign = [.. all.SelectMany(rows => rows).SelectMany(Names)
            .Except(own.SelectMany(Names), StringComparer.OrdinalIgnoreCase)];
    }

    public bool IsWhole { get; }

    /// <summary>Tells this report's number from those of the batch's other reports.</summary>
    public string Suffix { get; }

    /// <summary>The lab's own solutions are in every report.</summary>
    public bool Has(Role role, string name, string determination) =>
        IsWhole || role != Role.Sample || chosen.Contains((name, determination));

    public bool Has(Result result) => Has(result.Role, result.Name, result.Determination);

    public bool Has(Check check) =>
        Has(check.Role, check.Name, check.Determination) && (check.Role != Role.Unspecified || !Betrays(check.Name));

    /// <summary>Whether a free text holds, as a word or words, the name, code or customer of a sample that is left out.</summary>
    public bool Betrays(string text) => foreign.Exists(name => Mentions(text, name));

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Names(Injection row) =>
        new[] { row.Name, row.SampleId, row.Customer }.Where(name => name.Length > 0);

    private static bool Mentions(string text, string name)
    {
        for (var from = 0; text.IndexOf(name, from, StringComparison.OrdinalIgnoreCase) is >= 0 and var at; from = at + 1)
        {
            if (!char.IsLetterOrDigit(text.ElementAtOrDefault(at - 1))
                && !char.IsLetterOrDigit(text.ElementAtOrDefault(at + name.Length)))
            {
                return true;
            }
        }

        return false;
    }
}
