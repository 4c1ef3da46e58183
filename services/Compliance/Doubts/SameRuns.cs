using System.Globalization;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Integration.V1;

namespace Congener.Compliance.Doubts;

/// <summary>A file that stands under two names, or a row of areas that was pasted twice, is wrong for one of them.</summary>
internal static class SameRuns
{
    // Typed areas with fewer significant digits between them can agree by chance.
    private const int TellingDigits = 10;

    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var byRun = subjects.SelectMany(subject => subject.Injections, (subject, peaks) => (Subject: subject, Peaks: peaks))
            .GroupBy(one => RunOf(input, one.Peaks));
        foreach (var same in byRun.Where(same => same.Key.Length > 0
            && same.DistinctBy(one => one.Subject.Determination.Name).Count() > 1))
        {
            // Two are enough to find it by, and a thousand would be in each of a thousand results.
            var first = same.First();
            var other = same.First(one => one.Subject.Determination.Name != first.Subject.Determination.Name);
            foreach (var (subject, peaks) in same.Where(one => one.Subject.IsTested).DistinctBy(one => one.Subject))
            {
                var own = subject.Determination.Name == first.Subject.Determination.Name ? other.Peaks : peaks;
                subject.Doubt(Doubt.Raise(DoubtCode.SameRun, first.Peaks.Injection, own.Injection));
            }
        }
    }

    // Empty where nothing tells it from another run.
    private static string RunOf(AssessmentInput input, IdentifiedInjection peaks)
    {
        if (peaks.RunId.Length > 0)
        {
            return peaks.CopyOf > 0 ? input.Injections[peaks.CopyOf - 1].RunId : peaks.RunId;
        }

        var areas = peaks.Compounds.Select(peak => peak.Area.ToString("R", CultureInfo.InvariantCulture)).ToList();
        return areas.Sum(area => area.Replace(".", "", StringComparison.Ordinal).Trim('0').Length) >= TellingDigits
            && peaks.Compounds.Count(peak => peak.Area > 0) > 1
            ? string.Join(' ', areas)
            : "";
    }
}
