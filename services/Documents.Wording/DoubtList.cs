using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>
/// A batch's doubts, each cause once, under the numbers that every output and the sign-off share. A stored justification names
/// such a number, so the grouping and the order must stay as they are.
/// </summary>
public sealed class DoubtList
{
    private readonly Dictionary<Doubt, int> numbers;
    private readonly string calibrationBatchId;

    private DoubtList(IReadOnlyList<ListedDoubt> entries, string calibrationBatchId)
    {
        (Entries, this.calibrationBatchId) = (entries, calibrationBatchId);
        numbers = entries.SelectMany(entry => entry.Doubts, (entry, doubt) => (Bare(doubt), entry.Number))
            .DistinctBy(pair => pair.Item1).ToDictionary();
    }

    /// <summary>Those that need a justification come first, and go on from the numbers of the failed checks.</summary>
    public IReadOnlyList<ListedDoubt> Entries { get; }

    public IEnumerable<ListedDoubt> Alarms => Entries.Where(entry => entry.IsAlarm);

    public static DoubtList Of(Analysis analysis)
    {
        var otherBatch = analysis.CalibrationBatchId == analysis.BatchId ? "" : analysis.CalibrationBatchId;
        var ofResults = analysis.Results.Concat(analysis.Sums).Where(ResultWords.IsTested)
            .SelectMany(result => result.Doubts, (result, doubt) => new Holder(doubt, result));
        var ofFactors = analysis.Factors.SelectMany(factor => DoubtsOf(factor, otherBatch), (_, doubt) => new Holder(doubt));
        var failed = analysis.Checks.Where(check => check.Verdict == Verdict.Fail).ToList();
        var entries = ofResults.Concat(ofFactors).GroupBy(holder => Bare(holder.Doubt))
            .GroupBy(Cause)
            .Select(cause => List([.. cause.SelectMany(same => same)], failed))
            .OrderBy(entry => !entry.NeedsJustification).ThenBy(entry => !entry.IsAlarm)
            .Select((entry, index) => entry with { Number = failed.Count + index + 1 });
        return new DoubtList([.. entries], otherBatch);
    }

    /// <summary>What bears on some of the results, or on the calibration, under the same numbers.</summary>
    public DoubtList Only(Func<Result, bool> shown) => new(
        [.. Entries.Select(entry => entry.Only(shown)).Where(entry => entry.Holders.Count > 0)], calibrationBatchId);

    /// <summary>Such as "in doubt (1, 3)". Empty for a sound result.</summary>
    public string Mark(Vocabulary words, Result? result) => Mark(words, result?.Doubts ?? []);

    public string Mark(Vocabulary words, Factor factor) => Mark(words, DoubtsOf(factor, calibrationBatchId));

    private static IEnumerable<Doubt> DoubtsOf(Factor factor, string otherBatch) =>
        factor.Doubts.Concat(factor.Brackets.SelectMany(bracket => bracket.Factor?.Doubts ?? []))
            .Select(doubt => doubt.BatchId.Length > 0 ? doubt : new Doubt(doubt) { BatchId = otherBatch });

    // A factor's doubt has no English yet, and is the same doubt as its copy on a result.
    private static Doubt Bare(Doubt doubt) =>
        new(doubt) { Message = "", Remedy = "", BatchId = doubt.Injections.Count > 0 ? doubt.BatchId : "" };

    // Doubts have one cause where they differ only in their compound and figures. One that names neither an injection nor a
    // compound has nothing else to be told apart by.
    private static Doubt Cause(IGrouping<Doubt, Holder> same)
    {
        var cause = same.Key.Clone();
        if (!cause.IsAlarm && (cause.Names.Remove(DoubtWords.CompoundKey) || cause.Injections.Count > 0))
        {
            cause.Figures.Clear();
            cause.Names.Remove(DoubtWords.UnitKey);
        }

        return cause;
    }

    private static ListedDoubt List(List<Holder> holders, List<Check> failed)
    {
        var entry = new ListedDoubt(0, holders);
        var ofSample = holders.Exists(holder => holder.Result?.Role == Role.Sample);
        return entry with { NeedsJustification = ofSample && !failed.Exists(entry.RestsOn) };
    }

    private IEnumerable<int> Numbers(IEnumerable<Doubt> doubts) =>
        doubts.Select(doubt => numbers.GetValueOrDefault(Bare(doubt))).Where(number => number > 0).Distinct().Order();

    private string Mark(Vocabulary words, IEnumerable<Doubt> doubts) =>
        !doubts.Any() ? ""
        : string.Join(", ", Numbers(doubts)) is { Length: > 0 } listed ? $"{words.Say("in doubt")} ({listed})"
        : words.Say("in doubt");
}
