using Congener.Integration.Peaks;
using Congener.Integration.V1;

namespace Congener.Integration.Tests.Peaks;

internal static class Truth
{
    /// <summary>Integrates a trace and checks that it holds its peaks and no others, within a share plus the noise.</summary>
    public static IReadOnlyList<Peak> Recovered(SyntheticTrace trace, double share) =>
        Holds(Integrator.Integrate(trace.ToSignal()).Peaks, trace, share);

    /// <summary>The same check of peaks that were found in the trace once something was done to it.</summary>
    public static IReadOnlyList<Peak> Holds(IReadOnlyList<Peak> peaks, SyntheticTrace trace, double share)
    {
        string found = string.Join("; ", peaks.Select(peak => $"{peak.RetentionMin:F3} {peak.Type} {peak.Area:G5}"));
        Assert.True(trace.Peaks.Count == peaks.Count, $"Wanted {trace.Peaks.Count} peaks, found {found}");
        foreach (var (wanted, peak) in trace.Peaks.Zip(peaks))
        {
            Assert.True(
                Math.Abs(peak.Area - wanted.Area) <= (share * wanted.Area) + (3 * trace.Noise),
                $"Wanted {wanted.Area:G5} at {wanted.RetentionMin} min, found {found}");
            Assert.Equal(wanted.RetentionMin, peak.RetentionMin, 0.05);
            Assert.Empty(peak.Defect);
        }

        return peaks;
    }
}
