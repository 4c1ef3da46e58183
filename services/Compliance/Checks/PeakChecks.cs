using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>A determination's peaks: whether duplicate injections agree, and whether the column does its work.</summary>
internal static class PeakChecks
{
    public static void Apply(AssessmentInput input, Subject subject)
    {
        var rules = input.Rules;
        List<IdentifiedInjection> usable = [.. subject.Injections.Where(injection => injection.Blocked.Length == 0)];
        if (subject.IsTested)
        {
            Duplicates(subject, usable, CheckKind.DuplicateArea, rules.DuplicateArea, peak => peak.Area);
            Duplicates(subject, usable, CheckKind.DuplicateHeight, rules.DuplicateHeight, peak => Given(peak.Peak?.Height));
            Duplicates(
                subject, usable, CheckKind.DuplicateRetention, rules.DuplicateRetention, peak => Given(peak.Peak?.RetentionMin));
        }

        // A blank's traces say nothing about the column.
        var found = usable.SelectMany(injection => injection.Compounds).Where(peak => peak.Area > 0);
        foreach (var peaks in found.Where(_ => subject.Determination.Role is not (Role.Blank or Role.Wash))
            .GroupBy(peak => peak.Compound))
        {
            Column(input, subject, peaks);
            Retention(input, subject, peaks);
        }
    }

    private static double? Given(double? figure) => figure > 0 ? figure : null;

    private static void Duplicates(
        Subject subject, List<IdentifiedInjection> injections, CheckKind kind, Rule? rule, Func<CompoundPeak, double?> figure)
    {
        if (rule is null)
        {
            return;
        }

        // Where ethanol has runs of its own, the internal standard is compared only among runs of the same kind.
        var series = injections.GroupBy(injection => string.Join('\n', injection.Compounds.Select(peak => peak.Compound).Order()))
            .SelectMany(alike => alike.SelectMany(injection => injection.Compounds).GroupBy(peak => peak.Compound))
            .Where(peaks => peaks.Any(peak => peak.Area > 0) && peaks.All(peak => peak.Blocked.Length == 0));
        var spreads = series.ToLookup(
            peaks => peaks.Key,
            peaks => peaks.Any(peak => figure(peak) is null) ? null : Spread([.. peaks.Select(figure).OfType<double>()]));
        if (spreads.All(compound => compound.Max() is null))
        {
            subject.Add(Open(kind, rule.Clause, "%")).Judge(null, rule);
            return;
        }

        foreach (var compound in spreads)
        {
            subject.Add(Open(kind, rule.Clause, "%", compound.Key)).Judge(compound.Max(), rule)
                .Unless(subject.ResultOf(compound.Key) is { Standing: Standing.BelowRange or Standing.BelowQuantitation },
                    ResultChecks.OutsideRange);
        }
    }

    private static void Column(AssessmentInput input, Subject subject, IGrouping<string, CompoundPeak> peaks)
    {
        if (input.Rules.Separation is { } separation
            && peaks.Min(peak => peak.HasSeparation ? peak.Separation : (double?)null) is { } worst)
        {
            subject.Add(Open(CheckKind.Separation, separation.Clause, compound: peaks.Key)).Judge(worst, separation);
        }

        if (input.Rules.Plates is { } plates
            && (input.Method.Reference == Reference.None || peaks.Key == input.Method.ReferenceCompound)
            && peaks.Min(peak => peak.Peak is { HasPlates: true } ? peak.Peak.Plates : (double?)null) is { } fewest)
        {
            subject.Add(Open(CheckKind.Plates, plates.Clause, compound: peaks.Key)).Judge(fewest, plates);
        }
    }

    private static void Retention(AssessmentInput input, Subject subject, IGrouping<string, CompoundPeak> peaks)
    {
        if (input.Rules.Retention is { } rule
            && input.Method.Compound(peaks.Key) is { HasRetentionMin: true, HasRetentionWindowMin: true } usual
            && peaks.Select(peak => Given(peak.Peak?.RetentionMin)).OfType<double>().ToList() is [_, ..] times)
        {
            subject.Add(Open(CheckKind.RetentionWindow, rule.Clause, "min", peaks.Key)).Judge(
                times.MaxBy(time => Math.Abs(time - usual.RetentionMin)),
                usual.RetentionMin - usual.RetentionWindowMin,
                usual.RetentionMin + usual.RetentionWindowMin,
                rule.WarnOnly);
        }
    }
}
