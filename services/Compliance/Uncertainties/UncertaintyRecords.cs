using Congener.Compliance.Assessments;
using Congener.Compliance.History;
using Congener.Compliance.Proficiency;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Metrology.Uncertainty;
using Congener.Platform.Store;

namespace Congener.Compliance.Uncertainties;

/// <summary>Gathers the evidence for the lab's own U: one page of an index for each kind, however long the history.</summary>
public sealed class UncertaintyRecords(ReadModels readModels)
{
    // Of each kind of evidence. Some months of daily work, so that U follows the lab as it is.
    private const int LatestBatches = 100;

    private static readonly EvidenceKind[] Kinds =
        [EvidenceKind.Control, EvidenceKind.Recovery, EvidenceKind.Duplicate, EvidenceKind.Reinjection];

    /// <summary>By method and kind, in the order of submission.</summary>
    public static ReadModel<QualityEvidence> Evidence { get; } = new("quality-evidence", stored => stored.Event switch
    {
        BatchAssessed assessed => Kinds.Select(kind => EvidenceRow(assessed.BatchId, kind, assessed.Evidence)),
        BatchRefused refused => Kinds.Select(kind => EvidenceRow(refused.BatchId, kind, null)),
        _ => [],
    });

    /// <summary>Each row holds the name of a method that has been used.</summary>
    public static ReadModel<QualityEvidence> Methods { get; } = new("quality-methods", stored => stored.Event switch
    {
        BatchAssessed { Evidence: { } evidence } => [MethodRow(evidence.Method)],
        ProficiencyResultRecorded recorded => [MethodRow(recorded.Result.Method)],
        _ => [],
    });

    /// <summary>From what was submitted or recorded before the batch, so that nothing later changes its U.</summary>
    public async Task<IReadOnlyDictionary<string, LearntUncertainty>> BeforeAsync(
        string lab, AssessmentInput input, CancellationToken cancel)
    {
        var (method, before) = (input.Method.Name, Joining.Place("", input.Submission));
        var controls = await LatestAsync(lab, method, EvidenceKind.Control, before, cancel);
        if (controls.Sum(batch => batch.Measurements.Count) < Estimate.FewestControls)
        {
            return new Dictionary<string, LearntUncertainty>();
        }

        var own = input.Determinations.SelectMany(determination => BatchEvidence.Marks(input.Batch, determination));
        var counted = await CountedAsync(lab, method, before, controls, own, cancel);
        return OwnUncertainties.For(input.Method, Learning.Of(method, counted, await RoundsAsync(lab, method, before, cancel)));
    }

    public async Task<List<LabUncertainty>> NowAsync(string lab, string method, bool withEvidence, CancellationToken cancel)
    {
        var controls = await LatestAsync(lab, method, EvidenceKind.Control, "", cancel);
        var counted = await CountedAsync(lab, method, "", controls, [], cancel);
        return Learning.Of(method, counted, await RoundsAsync(lab, method, "", cancel), withEvidence);
    }

    public async Task<List<string>> MethodsAsync(string lab, CancellationToken cancel) =>
        (await readModels.AllAsync(Methods, lab, null, cancel)).ConvertAll(row => row.Method);

    private static Row<QualityEvidence> MethodRow(string method) =>
        new(HistoryRecords.Group(method), new() { Method = method }) { Sort = HistoryRecords.Group(method) };

    private static Row<QualityEvidence> EvidenceRow(string batchId, EvidenceKind kind, QualityEvidence? evidence) =>
        evidence?.Measurements.Where(one => one.Kind == kind).ToList() is { Count: > 0 } measurements
            ? new($"{batchId} {kind}", new() { Submission = evidence.Submission, Measurements = { measurements } })
            {
                Group = HistoryRecords.Group(evidence.Method, kind.ToString()),
                Sort = Joining.Place("", evidence.Submission),
            }
            : new($"{batchId} {kind}", null);

    private async Task<List<QualityMeasurement>> CountedAsync(
        string lab, string method, string before, IReadOnlyList<QualityEvidence> controls, IEnumerable<string> ownMarks,
        CancellationToken cancel)
    {
        List<QualityEvidence> batches = [.. controls];
        foreach (var kind in Kinds.Where(kind => kind != EvidenceKind.Control))
        {
            batches.AddRange(await LatestAsync(lab, method, kind, before, cancel));
        }

        var ids = batches.Select(batch => batch.Measurements[0].BatchId).Distinct();
        var signed = await readModels.GetAsync(SignOffRecords.States, lab, ids, cancel);
        return Learning.Counted(batches, signed.ToDictionary(batch => batch.Key, batch => batch.Value.State), ownMarks);
    }

    private async Task<IReadOnlyList<QualityEvidence>> LatestAsync(
        string lab, string method, EvidenceKind kind, string before, CancellationToken cancel)
    {
        var group = HistoryRecords.Group(method, kind.ToString());
        var page = new PageRequest(LatestBatches) { Group = group, NewestFirst = true, From = before };
        return (await readModels.ListAsync(Evidence, lab, page, cancel)).Items;
    }

    private async Task<IEnumerable<ProficiencyEntry>> RoundsAsync(
        string lab, string method, string before, CancellationToken cancel)
    {
        var group = HistoryRecords.Group(method);
        var page = new PageRequest(PageRequest.Largest) { Group = group, NewestFirst = true, From = before };
        return (await readModels.ListAsync(ProficiencyRecords.Entries, lab, page, cancel)).Items.Reverse();
    }
}
