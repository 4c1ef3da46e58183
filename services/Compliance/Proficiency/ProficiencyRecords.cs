using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Compliance.Proficiency;

/// <summary>The lab's results in proficiency tests. Each has a stream of its own.</summary>
public sealed class ProficiencyRecords(EventStore store, ReadModels readModels)
{
    /// <summary>By method, in the order of recording.</summary>
    public static ReadModel<ProficiencyEntry> Entries { get; } = new("proficiency", stored => stored.Event switch
    {
        ProficiencyResultRecorded recorded => [EntryRow(recorded, stored)],
        ProficiencyResultWithdrawn gone => [new(gone.EntryId, new() { WithdrawalReason = gone.Reason }) { Amends = true }],
        _ => [],
    });

    /// <param name="result">As <see cref="ProficiencyReview"/> gives it.</param>
    public async Task<RecordProficiencyResultResponse> RecordAsync(
        Caller caller, ProficiencyResult result, CancellationToken cancel)
    {
        var id = ProficiencyReview.IdOf(result);
        var history = await store.ReadAsync(caller.Lab, Stream(id), cancel);
        var standing = history is [.., { Event: ProficiencyResultRecorded last }] ? last.Result : null;
        if (standing is null)
        {
            await AppendAsync(caller, id, history.Count, new ProficiencyResultRecorded { EntryId = id, Result = result }, cancel);
        }
        else if (!standing.Equals(result))
        {
            throw new NotAllowedException(
                $"The round '{standing.Round}' already has another result for {standing.Compound} under {standing.Method}. "
                + $"Withdraw the entry {id} first, or add the sample to the round's name.");
        }

        return new() { Entry = await EntryAsync(caller.Lab, id, cancel), Changed = standing is null };
    }

    public async Task<WithdrawProficiencyResultResponse> WithdrawAsync(
        Caller caller, string id, string reason, CancellationToken cancel)
    {
        var withdrawn = new ProficiencyResultWithdrawn { EntryId = id, Reason = Withdrawal.Reason(reason) };
        var history = await store.ReadAsync(caller.Lab, Stream(id), cancel);
        var stood = history is [.., { Event: ProficiencyResultRecorded }];
        if (stood)
        {
            await AppendAsync(caller, id, history.Count, withdrawn, cancel);
        }

        return new() { Entry = await EntryAsync(caller.Lab, id, cancel), Changed = stood };
    }

    private static string Stream(string id) => $"proficiency/{id}";

    private static Row<ProficiencyEntry> EntryRow(ProficiencyResultRecorded recorded, Recorded stored)
    {
        var entry = ProficiencyReview.Entry(recorded.Result);
        (entry.RecordedBy, entry.RecordTime) = (stored.User, stored.Time.ToTimestamp());
        return new(recorded.EntryId, entry)
        {
            Group = HistoryRecords.Group(recorded.Result.Method),
            Sort = Joining.Place("", stored.Sequence),
        };
    }

    private async Task<ProficiencyEntry> EntryAsync(string lab, string id, CancellationToken cancel) =>
        (await readModels.GetAsync(Entries, lab, [id], cancel)).GetValueOrDefault(id)
        ?? throw new NotFoundException($"There is no proficiency entry '{id}'.");

    private Task AppendAsync(Caller caller, string id, int version, IMessage change, CancellationToken cancel) =>
        store.AppendAsync(caller, new Changes().Expect(Stream(id), version).Add(Stream(id), change), cancel);
}
