namespace Congener.Web.Results;

/// <summary>What a signer has typed and not yet signed.</summary>
public sealed class SignNotes
{
    public string Reason { get; set; } = "";

    /// <summary>By the failed check's number.</summary>
    public Dictionary<int, string> Justifications { get; } = [];

    public IEnumerable<Justification> Given => Justifications.Where(one => !string.IsNullOrWhiteSpace(one.Value))
        .Select(one => new Justification { FailedCheck = one.Key, Text = one.Value });
}
