using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Reports;

/// <summary>One revision of a batch, as one report shows it.</summary>
public sealed record ReportedBatch(
    Issue Issue,
    SignedContent Content,
    IReadOnlyList<Signature> Signatures,
    IReadOnlyList<FailedCheck> FailedChecks,
    Selection Selection)
{
    /// <summary>Absent for a draft.</summary>
    public Approval? Approval { get; init; }

    /// <summary>The approval that this one replaces, or that a draft would.</summary>
    public ResultApproved? Before { get; init; }

    public Approval? ReplacedBy { get; init; }

    public Vocabulary Words => Issue.Words;

    public Analysis Analysis => Content.Analysis;

    public MethodDefinition Method => Content.Method;

    /// <summary>Release 1.0.0 assessed it, so its report keeps that release's columns and words.</summary>
    public bool IsOfFirstRelease => Analysis.Grounds is null;

    public DoubtList Doubts => field ??= DoubtList.Of(Analysis).Only(Selection.Has);

    public IEnumerable<Determination> Samples =>
        Analysis.Determinations.Where(one => one.Role == Role.Sample && Selection.Has(one.Role, one.Name, one.Determination_));

    public IEnumerable<Check> Checks => Analysis.Checks.Where(Selection.Has);

    /// <summary>Each sample's compounds, then its sums.</summary>
    public IEnumerable<Result> Results(Analysis analysis, Role role) => analysis.Results.Concat(analysis.Sums)
        .Where(result => result.Role == role && Selection.Has(result))
        .GroupBy(result => (result.Name, result.Determination)).SelectMany(results => results);

    public string NumberOf(Approval? approval) =>
        $"{Analysis.BatchId}{(approval is null ? "" : $"-{approval.Number}")}{Selection.Suffix}";

    public string Title(string name, string determination) =>
        determination.Length > 0 ? Words.Say("{0}, determination {1}", name, determination) : name;

    public string Compound(string name) => Words.Compound(name, Method);

    /// <summary>A person's own words, unless they name a sample that is left out.</summary>
    public string Quoted(string text) => Selection.Betrays(text) ? Words.Say("On record at the laboratory.") : text;

    /// <summary>Empty until a reviewer has justified it.</summary>
    public string Justified(FailedCheck failed) => failed.Justification.Length > 0
        ? Words.Say("Justified by {0}: {1}", failed.JustifiedBy, Quoted(failed.Justification))
        : "";

    /// <summary>As <see cref="Quoted"/>, for a service's words, which are translated.</summary>
    public string Noted(string text) => Selection.Betrays(text) ? Quoted(text) : Words.Recorded(text);
}
