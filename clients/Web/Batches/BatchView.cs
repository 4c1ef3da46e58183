namespace Congener.Web.Batches;

/// <summary>A batch's input and everything that was made of it, as of one moment.</summary>
public sealed record BatchView(Analysis Analysis, Batch Batch, MethodDefinition Method)
{
    public string Id => Analysis.BatchId;

    public DoubtList Doubts { get; } = DoubtList.Of(Analysis);

    public BatchVerdict Verdict { get; } = BatchVerdict.Of(Analysis);

    /// <summary>The result that a limit of a specification is about.</summary>
    public Func<Check, Result?> ResultOf { get; } = Analysis.ResultsByLimit();

    /// <summary>Of the compounds, then of the sums.</summary>
    public IEnumerable<Result> Results => Analysis.Results.Concat(Analysis.Sums);

    /// <summary>The unit of most results, which a narrow table states once.</summary>
    public string UsualUnit => Results.CountBy(one => one.Unit).OrderByDescending(unit => unit.Value).FirstOrDefault().Key ?? "";

    public IEnumerable<Determination> Samples => Analysis.Determinations.Where(one => one.Role == Role.Sample);

    /// <summary>Waits until the services have caught up, so that no page shows results from before the last change.</summary>
    public static async Task<BatchView> FetchAsync(CongenerClient client, string id)
    {
        var analysis = await client.WaitForAnalysisAsync(id);
        var input = await client.Batches.GetBatchAsync(new() { BatchId = id });
        return new BatchView(analysis, input.Batch, input.Method);
    }

    public IEnumerable<Result> ResultsOf(Determination of) => Results
        .Where(result => (result.Name, result.Role, result.Determination) == (of.Name, of.Role, of.Determination_));

    public IEnumerable<Check> ChecksOf(Result of) => Analysis.Checks.Where(check =>
        (check.Name, check.Role, check.Determination, check.Compound) == (of.Name, of.Role, of.Determination, of.Compound));

    public IEnumerable<Check> LimitsOf(Determination of) => Analysis.Checks.Where(check =>
        check.Kind == CheckKind.Conformity && (check.Name, check.Determination) == (of.Name, of.Determination_));

    public Conformity? ConformityOf(Determination of) => of.Role != Role.Sample
        ? null
        : Analysis.Conformity.FirstOrDefault(one => (one.Name, one.Determination) == (of.Name, of.Determination_));

    /// <param name="injection">From 1.</param>
    public Determination? DeterminationOf(int injection) =>
        Analysis.Determinations.FirstOrDefault(determination => determination.Injections.Contains(injection));
}
