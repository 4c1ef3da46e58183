using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Compliance.Analyses;

/// <summary>Puts together what the five services made of a batch.</summary>
public sealed class AnalysisRecords(SignOffRecords signOffs)
{
    private static readonly Role[] ReadingOrder =
        [Role.Sample, Role.Control, Role.Standard, Role.Blank, Role.Linearity, Role.Wash];

    public static ReadModel<AnalysisSummary> Summaries { get; } = new("analyses", stored => stored.Event switch
    {
        BatchAssessed assessed => [new(assessed.BatchId, assessed.Summary)],
        BatchRefused refused => [new(refused.BatchId, new() { BatchId = refused.BatchId, State = AnalysisState.Refused })],
        _ => [],
    });

    public static Analysis Compose(BatchHistory history)
    {
        var analysis = new Analysis
        {
            BatchId = history.Id,
            Name = history.Batch.Name,
            Method = history.Method.Name,
            MethodRevision = history.Method.Revision,
            Instrument = history.Batch.Instrument,
            SubmittedBy = history.Submission.User,
            SubmitTime = history.Submission.Time.ToTimestamp(),
            Injections = { history.Injections.Select(injection => injection.WithoutFit()) },
            Notes = { (history.Last(Stage.Identification) as PeaksIdentified)?.Notes ?? [] },
            Simulated = history.Batch.Injections.Any(row => row.Run is { Simulated: true })
                || history.Batch.Solutions.Any(row => row.IsSimulated),
        };
        switch (history.Last(Stage.Assessment))
        {
            case BatchRefused refused:
                analysis.State = AnalysisState.Refused;
                analysis.Faults.AddRange(refused.Faults);
                break;
            case BatchAssessed assessed:
                (analysis.State, analysis.Grounds) = (assessed.Summary.State, assessed.Summary.Grounds);
                AddResults(analysis, history.Assessed);
                analysis.Checks.AddRange(assessed.Checks);
                AddCalibration(analysis, history.Last(Stage.Calibration) is CalibrationApplied ? history.Calibration : null);
                break;
        }

        analysis.State = history.CaughtUp(Stage.Assessment) ? analysis.State : AnalysisState.Working;
        analysis.Notes.AddRange(
            AnalysisNotes.Of(history.Batch, history.Events(Stage.Edits).Select(stored => stored.Event).OfType<PeaksEdited>()));
        return analysis;
    }

    public async Task<Analysis> ReadAsync(string lab, string batchId, CancellationToken cancel)
    {
        var batch = await signOffs.ReadAsync(lab, batchId, cancel);
        batch.Content.Analysis.SignOff = batch.SignOff;
        return batch.Content.Analysis;
    }

    private static void AddResults(Analysis analysis, IEnumerable<ResultAssessed> standing)
    {
        foreach (var assessed in standing.OrderBy(result => Array.IndexOf(ReadingOrder, result.Determination.Role)))
        {
            var determination = assessed.Determination.Clone();
            analysis.Results.AddRange(determination.Results);
            analysis.Sums.AddRange(determination.Sums);
            analysis.Checks.AddRange(assessed.Checks);
            analysis.Conformity.AddRange(assessed.Conformity is { } conformity ? [conformity] : []);
            determination.Results.Clear();
            determination.Sums.Clear();
            analysis.Determinations.Add(determination);
        }
    }

    private static void AddCalibration(Analysis analysis, CalibrationRecord? calibration)
    {
        if (calibration is not null)
        {
            analysis.Solutions.AddRange(calibration.Solutions.SelectMany(solution => solution.Contents));
            analysis.Factors.AddRange(calibration.Factors);
            analysis.BlankCorrections.AddRange(calibration.BlankCorrections);
            analysis.Notes.AddRange(calibration.Notes);
            analysis.CalibrationBatchId = calibration.BatchId;
            analysis.Simulated |= calibration.Simulated;
        }
    }
}
