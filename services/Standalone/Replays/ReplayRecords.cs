using System.Security.Cryptography;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.V1;
using Congener.Calibration.Calibrations;
using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Integration.Fitting;
using Congener.Integration.Identifications;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Quantitation.Determinations;
using Congener.Quantitation.Repeatabilities;
using Congener.Sdk;
using Google.Protobuf;
using Grpc.Core;
using static System.FormattableString;

namespace Congener.Standalone.Replays;

/// <summary>
/// Works a batch again on this machine, with the services' own functions. It asks the server only for events and raw files,
/// and each stage starts from what the one before it has just worked out.
/// </summary>
public sealed class ReplayRecords
{
    private const int MostDifferences = 1000;

    // They only tell a service what need not be fitted again.
    private static readonly string[] Keys = ["key", "fit_key"];

    private readonly CongenerClient client;
    private readonly Replay outcome;
    private readonly CancellationToken cancel;
    private readonly Dictionary<(string BatchId, long At), CalibrationRecord?> calibrations = [];
    private readonly Dictionary<string, Maker> makers = [];

    private ReplayRecords(CongenerClient client, string batchId, CancellationToken cancel)
    {
        (this.client, this.cancel) = (client, cancel);
        outcome = new Replay { BatchId = batchId, RecordedEngine = Engine.Revision, ReplayingEngine = Engine.Revision };
    }

    /// <summary>The batch as it was last assessed, and the batches that it rests on as they stood then.</summary>
    public static async Task<Replay> RunAsync(CongenerClient client, string batchId, CancellationToken cancel)
    {
        var replay = new ReplayRecords(client, batchId, cancel);
        var archive = await replay.ReadAsync(batchId, Stage.Assessment, long.MaxValue);
        var (injections, calibration) = await replay.CalibrateAsync(archive);
        replay.Quantify(archive.History, injections, calibration);
        return replay.Finish();
    }

    private Replay Finish()
    {
        outcome.Reproduced = outcome.Differences.Count == 0;
        if (outcome.Differences.Count > MostDifferences)
        {
            // A stage's thousands of differences must not hide what became of the results.
            var stages = outcome.Differences.GroupBy(difference => difference.Stage).ToList();
            Note(Invariant($"There are {outcome.Differences.Count} differences. The first of each stage are listed."));
            outcome.Differences.Clear();
            outcome.Differences.AddRange(stages.SelectMany(stage => stage.Take(MostDifferences / stages.Count)));
        }

        return outcome;
    }

    private async Task<BatchArchive> ReadAsync(string batchId, Stage stage, long before)
    {
        using var call = client.Audit.ExportBatchEvents(
            new ExportBatchEventsRequest { BatchId = batchId }, cancellationToken: cancel);
        var events = await call.ResponseStream.ReadAllAsync(cancel).Select(one => one.Event).ToListAsync(cancel);
        try
        {
            return BatchArchive.Of(batchId, events, stage, before);
        }
        catch (Exception error) when (error is NotAllowedException or NotFoundException)
        {
            throw new BadInputException(error.Message, error);
        }
    }

    private async Task<(IReadOnlyList<IdentifiedInjection>, CalibrationRecord?)> CalibrateAsync(BatchArchive archive)
    {
        var (history, onRecord) = (archive.History, new Dictionary<string, CalibrationRecord>());
        outcome.BatchIds.AddRange(outcome.BatchIds.Contains(history.Id) ? [] : [history.Id]);
        foreach (var id in archive.Sources)
        {
            var source = await ReadAsync(id, Stage.Calibration, archive.CalibratedAt);
            if (calibrations.TryAdd((id, source.CalibratedAt), null))
            {
                (_, calibrations[(id, source.CalibratedAt)]) = await CalibrateAsync(source);
            }

            if (calibrations[(id, source.CalibratedAt)] is { } standing)
            {
                onRecord[id] = standing;
            }
        }

        // What rests on another engine's calibration cannot come out exactly either.
        makers[history.Id] = archive.Sources.Select(makers.GetValueOrDefault).Append(MakerOf(history)).Max();
        var comparison = new Comparison(outcome, history.Id, makers[history.Id]);
        await ReadSheetsAsync(history, onRecord, comparison);
        var injections = await IdentifyAsync(archive, comparison);
        var deferred = history.Last(Stage.Calibration) is CalibrationDeferred;
        return (injections, deferred ? null : Calibrate(history, injections, onRecord, comparison));
    }

    private async Task ReadSheetsAsync(
        BatchHistory history, Dictionary<string, CalibrationRecord> onRecord, Comparison comparison)
    {
        var sheets = new List<SheetFile>();
        foreach (var sheet in history.Batch.Sheets)
        {
            sheets.Add(new SheetFile { Name = sheet.Name, Content = await DownloadAsync(sheet, comparison) });
        }

        outcome.Sheets += sheets.Count;
        if (sheets.Count > 0)
        {
            // As it was submitted or revised, without the runs that an instrument has sent since.
            var written = history.Events(Stage.Submission)
                .Select(stored => (stored.Event as BatchSubmitted)?.Batch ?? (stored.Event as BatchRevised)?.Batch)
                .OfType<Batch>().Last();
            SheetReplay.Run(comparison, sheets, (written, history.Method, history.Plan), onRecord);
        }
        else
        {
            Note($"Batch {history.Id} was submitted without sheets, so its weighings and typed areas are taken as recorded.");
        }
    }

    private async Task<IReadOnlyList<IdentifiedInjection>> IdentifyAsync(BatchArchive archive, Comparison comparison)
    {
        var (history, tables) = (archive.History, new List<IMessage>());
        foreach (var run in history.Batch.Injections.Select(row => row.Run).OfType<Run>().DistinctBy(run => run.Id))
        {
            var replay = new RunReplay(
                run, history.Method, history.Batch.VendorPeaks,
                [.. archive.Run(run.Id).Select(stored => stored.Event)],
                [.. archive.Edits(run.Id).Select(stored => (PeaksEdited)stored.Event)]);
            tables.Add(replay.From((await DownloadAsync(run.File, comparison)).ToByteArray(), history.Id, comparison));
            (outcome.Runs, outcome.Edits) = (outcome.Runs + 1, outcome.Edits + replay.Edits.Count);
        }

        var identified = await Identification.OfAsync(
            history.Batch, history.Method, history.Plan, tables.OfType<PeaksIntegrated>(), tables.OfType<IntegrationFailed>(),
            new FitSources(SignalAsync));
        foreach (var (was, now) in history.Injections.Zip(identified.Injections))
        {
            comparison.Compare("areas", Invariant($"injection {was.Injection}"), was, now, Keys);
        }

        return identified.Injections;
    }

    // Only a run whose file was found and read has a table, and so is asked for.
    private async Task<Signal?> SignalAsync(Run run)
    {
        var request = new DownloadRawFileRequest { Sha256 = run.File.Sha256 };
        var file = await client.RawFiles.DownloadRawFileAsync(request, cancellationToken: cancel);
        return RunTable.SignalOf(RunSignal.Of(run, file.Content.ToByteArray()));
    }

    private static CalibrationRecord? Calibrate(
        BatchHistory history,
        IReadOnlyList<IdentifiedInjection> injections,
        Dictionary<string, CalibrationRecord> onRecord,
        Comparison comparison)
    {
        IMessage? recorded = history.Last(Stage.Calibration) is CalibrationFailed failed ? failed : history.Calibration;
        try
        {
            var record = Calibrator.Calibrate(CalibrationStep.Input(history, onRecord) with { Injections = injections });
            record.Revision = record.BatchId == history.Id ? history.Calibration?.Revision ?? 0 : record.Revision;
            comparison.Compare("calibration", "", recorded, record, Keys);
            return record;
        }
        catch (RefusedException refused)
        {
            var failure = new CalibrationFailed { Faults = { refused.Faults } };
            if (recorded is CalibrationFailed)
            {
                comparison.Compare("calibration", "", recorded, failure, "batch_id", "depends_on");
            }
            else
            {
                comparison.CompareInput("calibration", "", recorded, failure);
            }

            return null;
        }
    }

    private void Quantify(BatchHistory history, IReadOnlyList<IdentifiedInjection> injections, CalibrationRecord? calibration)
    {
        var comparison = new Comparison(outcome, history.Id, makers[history.Id]);
        var made = calibration is null
            ? []
            : Quantifier.Of(new QuantitationInput(history.Batch, history.Method, injections, calibration, history.SubmittedOn)
            {
                EarlierScatter = ScatterRecords.Pinned(history) ?? [],
            });
        outcome.Results = made.Sum(one => one.Results.Count + one.Sums.Count);
        if (history.Last(Stage.Assessment) is BatchAssessed assessed)
        {
            var input = new AssessmentInput(history.Id, history.Batch, history.Method, injections, calibration ?? new(), made)
            {
                Arrivals = Arrivals.Of(history),
            };
            ResultReplay.Run(comparison, input, history.Determinations, new Assessment(history.Assessed, assessed));
        }
        else if (calibration is not null)
        {
            comparison.Changes("results", "the batch", "refused", "has results");
        }
        else
        {
            Note("The batch was refused, and has no results.");
        }
    }

    // Empty where the file is gone.
    private async Task<ByteString> DownloadAsync(RawFile file, Comparison comparison)
    {
        try
        {
            var request = new DownloadRawFileRequest { Sha256 = file.Sha256 };
            var content = (await client.RawFiles.DownloadRawFileAsync(request, cancellationToken: cancel)).Content;
            comparison.Count(1);
            if (Convert.ToHexStringLower(SHA256.HashData(content.Span)) is var found && found != file.Sha256)
            {
                comparison.Differs("raw files", $"{file.Name}, sha256", file.Sha256, found);
            }

            return content;
        }
        catch (RpcException missing) when (missing.StatusCode == StatusCode.NotFound)
        {
            comparison.Differs("raw files", file.Name, file.Sha256, "not in the store");
            return ByteString.Empty;
        }
    }

    // By the submission, since a revision integrates no run again.
    private Maker MakerOf(BatchHistory history)
    {
        var submitted = (BatchSubmitted)history.Submission.Event;
        var (engine, release) = submitted.Release.Length > 0 ? (submitted.EngineRevision, submitted.Release) : (1, "1.0.0");
        if (engine == Engine.Revision)
        {
            return release == Engine.Version ? Maker.ThisRelease : Maker.OtherRelease;
        }

        outcome.RecordedEngine = outcome.RecordedEngine == Engine.Revision ? engine : Math.Min(outcome.RecordedEngine, engine);
        Note(Invariant($"Batch {history.Id} was submitted to Congener {release}, with engine {engine}. ")
            + Invariant($"This is {Engine.Version}, with engine {Engine.Revision}."));
        return Maker.OtherEngine;
    }

    private void Note(string note) => outcome.Notes.AddRange(outcome.Notes.Contains(note) ? [] : [note]);
}
