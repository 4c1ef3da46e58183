using Congener.Acquisition.V1;
using Congener.Compliance.Checks;
using Congener.Compliance.ControlCharts;
using Congener.Compliance.Detectors;
using Congener.Compliance.Doubts;
using Congener.Compliance.History;
using Congener.Compliance.Renewals;
using Congener.Compliance.Specifications;
using Congener.Compliance.Uncertainties;
using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Compliance.Assessments;

/// <summary>A batch's results, worded and checked. The results have no revisions yet.</summary>
public sealed record Assessment(IReadOnlyList<ResultAssessed> Results, BatchAssessed Batch)
{
    public IEnumerable<Check> Checks => Results.SelectMany(result => result.Checks).Concat(Batch.Checks);

    public static Assessment Of(AssessmentInput input)
    {
        List<Subject> subjects = [.. input.Determinations.Select(determination => new Subject(input, determination))];
        FutureDates.Apply(input, subjects);
        foreach (var subject in subjects)
        {
            ResultChecks.Apply(input, subject);
            Wording.Apply(input, subject);
        }

        foreach (var (index, subject) in subjects.Index())
        {
            var earlier = subject.Assessed.Earlier(input.History, subjects.Take(index).Select(before => before.Assessed));
            Trueness.Apply(input, subject, subjects);
            BetweenDays.Apply(input, subject, earlier);
            PeakChecks.Apply(input, subject);
            PreparationChecks.Apply(input, subject);
            Repeats.Apply(subject.Assessed, earlier);
            RepeatDoubts.Apply(input, subject, earlier, subjects);
        }

        LinearRangeDoubts.Apply(input, subjects);
        ControlChecks.Apply(input, subjects);
        var assessment = new Assessment([.. subjects.Select(subject => subject.Assessed)], OfBatch(input, subjects));
        var controlsHeld = ControlDoubts.Apply(input, subjects);
        CheckDoubts.Apply(input, subjects, assessment.Batch.Checks);
        CalibrationDoubts.Apply(input, subjects, assessment.Batch.Checks);
        CalibrationStanding.Apply(input, subjects, assessment.Batch.Checks);
        SampleDoubts.Apply(input, subjects);
        foreach (var subject in subjects)
        {
            Doubting.Close(input.Method, subject);
            ConformityChecks.Apply(input, subject);
        }

        assessment.Batch.Checks.AddRange(MissingInput.Of(input.Rules, assessment.Checks.Select(check => check.Kind).ToHashSet()));
        assessment.Batch.Summary = Summary(input, assessment.Checks.Count(check => check.Verdict == Verdict.Fail));
        assessment.Batch.Summary.Grounds = GroundsOf(input, subjects, assessment.Checks, controlsHeld);
        return assessment;
    }

    private static BatchAssessed OfBatch(AssessmentInput input, List<Subject> subjects)
    {
        var calibration = Duties.Calibration(input);
        List<Check> checks =
        [
            .. Linearity.Of(input), .. CalibrationChecks.Of(input), .. SolutionChecks.Of(input), .. ConditionChecks.Of(input),
            .. FactorDrift.Checks(input, calibration),
        ];
        var use = new InstrumentUse
        {
            Instrument = input.Batch.Instrument,
            Method = input.Method.Name,
            Rules = input.Rules,
            Submission = input.Submission,
            Days = { subjects.SelectMany(subject => subject.Days).Distinct().Order(StringComparer.Ordinal) },
            Done = { Duties.Periodic(input, subjects, checks).Prepend(calibration).OfType<DutyDone>() },
        };
        return new BatchAssessed
        {
            BatchId = input.BatchId,
            DeterminationIds = { input.Determinations.Select(determination => determination.Id) },
            Checks = { checks, Schedule.Checks(input, subjects, use) },
            Use = use.Instrument.Length > 0 ? use : null,
            Evidence = BatchEvidence.Of(input, subjects),
            OwnUncertainties = { OwnUncertainties.ToRecord(input.History.Uncertainties) },
            Detector = input.History.Detector,
        };
    }

    private static AnalysisSummary Summary(AssessmentInput input, int failed) => new()
    {
        BatchId = input.BatchId,
        State = input.Batch.Injections.Zip(input.Injections).Any(pair => pair.Second.Waiting && pair.First.Exclude.Length == 0)
            ? AnalysisState.Waiting
            : failed > 0 ? AnalysisState.Failed : AnalysisState.Passed,
        Samples = input.Determinations.Where(one => one.Role == Role.Sample).DistinctBy(one => one.Name).Count(),
        FailedChecks = failed,
    };

    private static Grounds GroundsOf(AssessmentInput input, List<Subject> subjects, IEnumerable<Check> checks, int controlsHeld)
    {
        var samples = input.Determinations.Where(one => one.Role == Role.Sample).ToList();
        var made = subjects.ConvertAll(subject => subject.Determination);
        return new Grounds
        {
            ResultsInDoubt = BatchVerdict.CountInDoubt(made.SelectMany(one => one.Results), made.SelectMany(one => one.Sums)),
            FactorsInDoubt = input.Calibration.Factors.Count(
                factor => factor.Doubts.Count > 0 || factor.Brackets.Any(bracket => bracket.Factor.Doubts.Count > 0)),
            ChecksPassed = checks.Count(BatchVerdict.IsPassedCheck),
            StandardInjections = input.Calibration.Factors.Where(factor => factor.HasValue)
                .Min(factor => (int?)factor.Points.Count) ?? 0,
            ControlsHeld = controlsHeld,
            ReplicatedSamples = samples.Count(sample => sample.Injections.Count > 1),
            SingleSamples = samples.Count(sample => sample.Injections.Count == 1),
        };
    }
}
