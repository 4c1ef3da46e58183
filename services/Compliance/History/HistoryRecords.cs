using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.ControlCharts;
using Congener.Compliance.Renewals;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Google.Protobuf;

namespace Congener.Compliance.History;

/// <summary>
/// What joins batches. Each question is one page of an index, so its cost does not grow with the lab's history.
/// </summary>
public sealed class HistoryRecords(EventStore store, ReadModels readModels)
{
    private const int SameSampleDepth = 20, WorkingDayDepth = 400;

    /// <summary>By sample_id and method, in the order of submission.</summary>
    public static ReadModel<ResultAssessed> Samples { get; } = Determinations("sample-history", result =>
        result.Determination is { Role: Role.Sample or Role.Control, SampleId.Length: > 0 } made
            ? (Group(made.SampleId, made.Provenance.Method), Joining.Place("", result.Submission, made.Injections[0]))
            : null);

    /// <summary>By instrument and method, in the order of measurement.</summary>
    public static ReadModel<ResultAssessed> Controls { get; } = Determinations("control-history", result =>
        result is { ControlPoints.Count: > 0, Determination.Provenance: { Instrument.Length: > 0 } from }
            ? (Group(from.Instrument, from.Method), result.Place())
            : null);

    /// <summary>By instrument, method and duty.</summary>
    public static ReadModel<DutyDone> Done { get; } = new("duties", stored => stored.Event switch
    {
        BatchAssessed assessed => Duties.Kinds.Select(kind => DutyRow(assessed.BatchId, kind, assessed.Use, stored.Time)),
        BatchRefused refused => Duties.Kinds.Select(kind => DutyRow(refused.BatchId, kind, null, stored.Time)),
        _ => [],
    });

    /// <summary>By instrument.</summary>
    public static ReadModel<WorkingDay> Days { get; } = new("working-days", stored =>
        (stored.Event as BatchAssessed)?.Use is { } use ? use.Days.Select(day => DayRow(use.Instrument, day)) : []);

    /// <summary>Each pair of instrument and method, with the rules that it was last used under. By instrument.</summary>
    public static ReadModel<InstrumentUse> InUse { get; } =
        new("in-use", stored => stored.Event is BatchAssessed { Use: { } use } ? [UseRow(use)] : []);

    public static string Group(params string[] names) => string.Join('\n', names).ToLowerInvariant();

    /// <summary>What came before a batch, without the batch itself.</summary>
    public async Task<LabHistory> BeforeAsync(string lab, AssessmentInput input, CancellationToken cancel)
    {
        var (instrument, method, history) = (input.Batch.Instrument, input.Method.Name, new LabHistory());
        if (instrument.Length > 0 && input.Determinations.Max(determination => determination.Date) is { } day)
        {
            // The batch's own rows may be there from an earlier assessment, and must not crowd out the others.
            var own = input.Determinations.Count(determination => determination.Role == Role.Control);
            var controls = await ControlsAsync(lab, instrument, method, Joining.Place(day, input.Submission), own, cancel);
            controls.RemoveAll(control => string.CompareOrdinal(control.Determination.Date, day) > 0 && !Objects(control));
            history = await UpkeepAsync(lab, instrument, method, day, FactorDrift.Depth + 1, cancel);
            history = history with
            {
                Controls = [.. controls.Where(control => control.BatchId != input.BatchId).TakeLast(ControlSeries.Memory)],
                Duties = [.. history.Duties.Where(duty => duty.BatchId != input.BatchId)],
            };
        }

        var same = new List<ResultAssessed>();
        var submitted = Joining.Place("", input.Submission);
        foreach (var group in input.Determinations.Where(one => one.SampleId.Length > 0)
            .Select(one => Group(one.SampleId, method)).Distinct())
        {
            same.AddRange(await LatestAsync(Samples, lab, group, submitted, SameSampleDepth, cancel));
        }

        return history with { SameSamples = same, CalibrationSource = await SourceAsync(lab, input, history.Instrument, cancel) };
    }

    /// <summary>So many controls before a place, and the ones before those that a chart remembers.</summary>
    public Task<List<ResultAssessed>> ControlsAsync(
        string lab, string instrument, string method, string before, int count, CancellationToken cancel) =>
        LatestAsync(Controls, lab, Group(instrument, method), before, count + ControlSeries.Memory, cancel);

    /// <summary>An instrument's record, its duties and its working days, up to the end of a day.</summary>
    public async Task<LabHistory> UpkeepAsync(
        string lab, string instrument, string method, string day, int calibrations, CancellationToken cancel)
    {
        var record = await InstrumentAsync(lab, instrument, cancel);
        var (end, duties) = (Joining.EndOf(day), new List<DutyDone>());
        foreach (var kind in Duties.Kinds)
        {
            var count = kind == CheckKind.CalibrationDue ? calibrations : 2;
            duties.AddRange(await LatestAsync(Done, lab, Group(instrument, method, kind.ToString()), end, count, cancel));
        }

        var days = record is { HasIdleDays: true }
            ? await LatestAsync(Days, lab, Group(instrument), end, WorkingDayDepth, cancel)
            : [];
        return new LabHistory { Instrument = record, Duties = duties, WorkingDays = days.ConvertAll(worked => worked.Date) };
    }

    // A control that came first and is dated later may belong on either side. It counts against a batch, and clears nothing.
    private static bool Objects(ResultAssessed control) =>
        control.ControlPoints.Any(point => point.Missed || point.Rejections.Count > 0);

    private async Task<Instrument?> InstrumentAsync(string lab, string name, CancellationToken cancel) =>
        Instrument.From((await store.ReadAsync(lab, Instrument.StreamOf(name), cancel)).Select(stored => stored.Event));

    private async Task<CalibrationSource?> SourceAsync(
        string lab, AssessmentInput input, Instrument? known, CancellationToken cancel)
    {
        if (input.Calibration.BatchId is not { Length: > 0 } id || id == input.BatchId)
        {
            return null;
        }

        var source = await BatchHistory.ReadAsync(store, lab, id, Stage.Identification, cancel);
        return new CalibrationSource(
            new Timeline(source.Batch, source.Injections, Arrivals.Of(source)),
            await CalibrationUse.RejectionAsync(store, lab, id, cancel),
            known ?? await InstrumentAsync(lab, input.Calibration.Instrument, cancel));
    }

    private async Task<List<T>> LatestAsync<T>(
        ReadModel<T> model, string lab, string group, string before, int count, CancellationToken cancel)
        where T : class, IMessage<T>, new()
    {
        var page = new PageRequest(count) { Group = group, NewestFirst = true, From = before };
        return [.. (await readModels.ListAsync(model, lab, page, cancel)).Items.Reverse()];
    }

    private static Row<WorkingDay> DayRow(string instrument, string day) =>
        new(Group(instrument, day), new() { Date = day }) { Group = Group(instrument), Sort = day };

    private static Row<InstrumentUse> UseRow(InstrumentUse use) =>
        new(Group(use.Instrument, use.Method), new() { Instrument = use.Instrument, Method = use.Method, Rules = use.Rules })
        {
            Group = Group(use.Instrument),
            Sort = Group(use.Instrument, use.Method),
        };

    private static Row<DutyDone> DutyRow(string batchId, CheckKind kind, InstrumentUse? use, DateTimeOffset recorded) =>
        use?.Done.Where(duty => duty.Duty == kind).Select(duty => DoneBy(duty, recorded)).FirstOrDefault() is { } done
            ? new($"{batchId} {kind}", done)
            {
                Group = Group(use.Instrument, use.Method, kind.ToString()),
                Sort = Joining.Place(done.Date, use.Submission),
            }
            : new($"{batchId} {kind}", null);

    private static DutyDone DoneBy(DutyDone duty, DateTimeOffset recorded) =>
        LabDate.IsFuture(duty.Date, recorded) ? new(duty) { Date = LabDate.Format(recorded) } : duty;

    // Release 1.0.0 did not note an arrival, and the event's own time is the nearest to it.
    private static IMessage WithArrival(Recorded stored) =>
        stored.Event is ResultAssessed { ArrivedOn: "" } result
        && FutureDates.ArrivedOn(result.Determination.Date, stored.Time) is { Length: > 0 } day
            ? new ResultAssessed(result) { ArrivedOn = day }
            : stored.Event;

    private static ReadModel<ResultAssessed> Determinations(
        string name, Func<ResultAssessed, (string Group, string Sort)?> place) =>
        new(name, stored => WithArrival(stored) switch
        {
            ResultAssessed result when place(result) is var (group, sort) =>
                [new($"{result.BatchId} {result.Determination.Id}", Gist(result)) { Group = group, Sort = sort }],
            ResultAssessed { Revision: > 1 } result => [new($"{result.BatchId} {result.Determination.Id}", null)],
            ResultWithdrawn withdrawn => [new($"{withdrawn.BatchId} {withdrawn.DeterminationId}", null)],
            _ => [],
        });

    // Only what a later batch compares itself with.
    private static ResultAssessed Gist(ResultAssessed result)
    {
        var gist = result.Clone();
        gist.Conformity = null;
        gist.Checks.Clear();
        gist.Checks.AddRange(result.Checks.Where(Repeats.Counts)
            .Select(check => new Check { Kind = check.Kind, Compound = check.Compound, Verdict = check.Verdict }));
        gist.Determination.Sums.Clear();
        gist.Determination.Results.Clear();
        gist.Determination.Results.AddRange(result.Determination.Results.Where(one => one.HasValue).Select(one =>
            new Result
            {
                Compound = one.Compound,
                Value = one.Value,
                Unit = one.Unit,
                Replicates = { one.Replicates },
                Standing = one.Standing,
                Doubts = { one.Doubts.Select(doubt => Doubt.Raise(doubt.Code)) },
            }));
        return gist;
    }
}
