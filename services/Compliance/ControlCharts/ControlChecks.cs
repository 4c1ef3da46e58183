using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Metrology.Statistics;
using Congener.Quantitation.V1;

namespace Congener.Compliance.ControlCharts;

/// <summary>Puts a batch's controls on their charts, and marks the samples that follow a rejected one.</summary>
internal static class ControlChecks
{
    private const double ActionLimit = 3;

    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var controls = subjects.Where(subject => subject.Determination.Role == Role.Control).ToList();
        foreach (var control in controls)
        {
            control.Assessed.ControlPoints.AddRange(
                control.Values.Select(result => Point(input, control, result, subjects)).OfType<ControlPoint>());
        }

        List<ResultAssessed> all = [.. input.History.Controls, .. controls.Select(control => control.Assessed)];
        var entries = all.CountedOnce(input.BatchId).OrderBy(Joining.Place, StringComparer.Ordinal)
            .SelectMany(control => control.ControlPoints.Select(point => (Place: control.Place(), Point: point))).ToList();
        foreach (var compound in entries.GroupBy(entry => entry.Point.Compound))
        {
            var judged = ControlSeries.Judge(compound.Select(entry => entry.Point));
            var series = compound.Zip(judged, (entry, point) => (entry.Place, Point: point)).ToList();
            foreach (var subject in subjects.Where(subject => subject.IsTested))
            {
                var place = subject.Assessed.Place();
                if (subject.Determination.Role == Role.Sample)
                {
                    var before = series.TakeWhile(entry => string.CompareOrdinal(entry.Place, place) < 0)
                        .Select(entry => entry.Point);
                    Mark(input, subject, ControlSeries.Unresolved(before));
                }
                else if (series.Find(entry => entry.Place == place && entry.Point.BatchId == input.BatchId).Point is { } own)
                {
                    Charted(input, subject, own);
                }
            }
        }
    }

    // A chart fails a batch only where the method asks for one, and an instrument is named to keep it for.
    private static bool WarnsOnly(AssessmentInput input) =>
        input.Rules.ControlChart is not { WarnOnly: false } || input.Batch.Instrument.Length == 0;

    private static ControlPoint? Point(AssessmentInput input, Subject control, Result result, IReadOnlyList<Subject> batch)
    {
        if (Trueness.Expected(input, control, result.Compound, batch) is not (> 0 and var assigned))
        {
            return null;
        }

        var point = new ControlPoint
        {
            BatchId = input.BatchId,
            Name = control.Determination.Name,
            Compound = result.Compound,
            Date = control.Determination.Date,
            Value = result.Value,
            Assigned = assigned,
            Unit = result.Unit,
            BiasPercent = 100 * (result.Value - assigned) / assigned,
            Replicates = result.Replicates.Count,
        };
        var range = input.Method.RangeAt(result.Compound, assigned);
        if (range?.SdOfMean(point.Replicates) is > 0 and var sd)
        {
            point.Score = point.BiasPercent / sd;
        }

        if (point.Replicates > 1 && range?.RelativeRepeatability is > 0 and var repeatability)
        {
            point.RangeScore = Descriptive.Range(result.Replicates) / (repeatability * assigned);
        }

        return point;
    }

    private static void Charted(AssessmentInput input, Subject control, ControlPoint point)
    {
        var points = control.Assessed.ControlPoints;
        points[points.Index().First(own => own.Item.Compound == point.Compound).Index] = point;
        var check = control.Add(Judging.Open(CheckKind.ControlChart, input.Rules.ControlChart?.Clause, "σ", point.Compound));
        if (!point.HasScore)
        {
            check.Unassessed("The method states no precision between days at this content.");
            return;
        }

        var (broken, state) = point.Rejections.Count > 0 ? (point.Rejections, "Out of control") : (point.Warnings, "Warning");
        check.Judge(point.Score, -ActionLimit, ActionLimit, warnOnly: false)
            .Decide(broken.Count > 0, point.Rejections.Count == 0 || WarnsOnly(input))
            .Noting(broken.Count == 0 ? "" : $"{state}: {string.Join(", ", broken)}.");
    }

    private static void Mark(AssessmentInput input, Subject sample, ControlPoint? rejected)
    {
        if (rejected is null || sample.ResultOf(rejected.Compound) is not { HasValue: true } result)
        {
            return;
        }

        result.OutOfControl = true;
        result.Doubt(
        [
            Doubt.Raise(DoubtCode.OutOfControl).With("compound", result.Compound).With("control", rejected.Name)
                .With("date", rejected.Date),
        ]);
        foreach (var sum in sample.Determination.Sums)
        {
            sum.OutOfControl |= input.Method.Sums.Any(
                defined => defined.Name == sum.Compound && defined.Compounds.Contains(result.Compound));
        }

        var where = rejected.BatchId == input.BatchId ? "" : $" of {rejected.Date} in batch {rejected.BatchId}";
        sample.Add(Judging.Open(CheckKind.ControlChart, input.Rules.ControlChart?.Clause, "σ", result.Compound))
            .Judge(rejected.Score, -ActionLimit, ActionLimit, warnOnly: false).Decide(missed: true, WarnsOnly(input))
            .Noting($"It follows the control '{rejected.Name}'{where}, which broke {string.Join(", ", rejected.Rejections)}.");
    }
}
