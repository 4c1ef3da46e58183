using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Google.Protobuf;

namespace Congener.Platform.Batches;

/// <summary>A batch as its events leave it, up to the stage that was read.</summary>
public sealed class BatchHistory
{
    private readonly IReadOnlyList<Recorded>[] stages;
    private readonly Dictionary<int, IdentifiedInjection> identified = [];
    private readonly Dictionary<string, Determination> determinations = [];
    private readonly Dictionary<string, ResultAssessed> assessed = [];

    /// <param name="stages">The events of each <see cref="Stage"/> from the first on.</param>
    public BatchHistory(string id, IReadOnlyList<Recorded>[] stages)
    {
        Id = id;
        this.stages = stages;
        foreach (var stored in stages.SelectMany(stage => stage))
        {
            Apply(stored.Event);
        }
    }

    public string Id { get; }

    public Recorded Submission => stages[0][0];

    public string SubmittedOn => LabDate.Format(Submission.Time);

    public Batch Batch { get; private set; } = new();

    public MethodDefinition Method { get; private set; } = new();

    public BatchPlan Plan { get; private set; } = new();

    /// <summary>By number less 1. One that has not been through identification yet is waiting.</summary>
    public IReadOnlyList<IdentifiedInjection> Injections =>
    [
        .. Enumerable.Range(1, Batch.Injections.Count)
            .Select(number =>
                identified.GetValueOrDefault(number) ?? new IdentifiedInjection { Injection = number, Waiting = true }),
    ];

    /// <summary>The last one established, even if a later state of the input has failed.</summary>
    public CalibrationRecord? Calibration { get; private set; }

    /// <summary>Null while it is put off, and after a failure.</summary>
    public CalibrationRecord? StandingCalibration => Last(Stage.Calibration) is CalibrationApplied ? Calibration : null;

    /// <summary>Those that stand, in the order of injection.</summary>
    public IReadOnlyList<Determination> Determinations =>
        Last(Stage.Quantitation) is BatchQuantified done ? [.. done.DeterminationIds.Select(id => determinations[id])] : [];

    /// <summary>Those that stand, in the order of injection.</summary>
    public IReadOnlyList<ResultAssessed> Assessed =>
        Last(Stage.Assessment) is BatchAssessed done ? [.. done.DeterminationIds.Select(id => assessed[id])] : [];

    /// <exception cref="NotFoundException">The lab has no such batch.</exception>
    public static async Task<BatchHistory> ReadAsync(
        EventStore store, string lab, string id, Stage upTo, CancellationToken cancel)
    {
        // Downstream first: an append in between then shows as a step that is behind, never as one that has caught up.
        var stages = await store.ReadAsync(lab, [.. BatchStreams.Stages(id).Take((int)upTo + 1).Reverse()], cancel);
        Array.Reverse(stages);
        return stages[0].Count > 0 ? new BatchHistory(id, stages) : throw new NotFoundException($"There is no batch '{id}'.");
    }

    /// <summary>The batch as it stood at that place in the lab's events.</summary>
    public BatchHistory AsOf(long sequence) =>
        new(Id, [.. stages.Select(events => events.TakeWhile(stored => stored.Sequence <= sequence).ToList())]);

    public IReadOnlyList<Recorded> Events(Stage stage) => stages[(int)stage];

    public IMessage? Last(Stage stage) => Events(stage) is [.., var last] ? last.Event : null;

    /// <summary>The latest revision of a determination, whether or not it still stands.</summary>
    public Determination? LastQuantified(string determinationId) => determinations.GetValueOrDefault(determinationId);

    /// <inheritdoc cref="LastQuantified"/>
    public ResultAssessed? LastAssessed(string determinationId) => assessed.GetValueOrDefault(determinationId);

    /// <summary>Whether the stage, and every one before it, accounts for all of the batch's input.</summary>
    public bool CaughtUp(Stage stage) =>
        BatchStreams.CaughtUp([.. stages.Take((int)stage + 1).Select(events => events is [.., var last] ? last.Sequence : 0)]);

    /// <summary>Changes that are stored only if nothing that was read has changed since.</summary>
    public Changes Change()
    {
        var changes = new Changes();
        foreach (var (stream, events) in BatchStreams.Stages(Id).Zip(stages))
        {
            changes.Expect(stream, events.Count);
        }

        return changes;
    }

    /// <summary>
    /// A step's changes: its news, then the event that closes it. Empty if it had caught up and has nothing new.
    /// </summary>
    public Changes Conclude(Stage stage, IReadOnlyCollection<IMessage> news, IMessage closing) =>
        news.Count == 0 && CaughtUp(stage) && closing.Equals(Last(stage))
            ? new Changes()
            : Change().Add(BatchStreams.Stages(Id)[(int)stage], [.. news, closing]);

    private void Apply(IMessage stored)
    {
        switch (stored)
        {
            case BatchSubmitted submitted:
                (Batch, Method, Plan) = (submitted.Batch.Clone(), submitted.Method, submitted.Plan);
                break;
            case BatchRevised revised:
                (Batch, Plan) = (revised.Batch.Clone(), revised.Plan);
                break;
            case InjectionAcquired acquired:
                Batch.Injections[acquired.Injection - 1].Run = acquired.Run;
                Batch.Injections[acquired.Injection - 1].Queued = false;
                break;
            case PeaksIdentified peaks:
                foreach (var injection in peaks.Injections)
                {
                    identified[injection.Injection] = injection;
                }

                break;
            case CalibrationEstablished established:
                Calibration = established.Calibration;
                break;
            case ResultQuantified quantified:
                determinations[quantified.Determination.Id] = quantified.Determination;
                break;
            case ResultAssessed result:
                assessed[result.Determination.Id] = result;
                break;
        }
    }
}
