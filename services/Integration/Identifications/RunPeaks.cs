using Congener.Acquisition.V1;
using Congener.Integration.V1;

namespace Congener.Integration.Identifications;

/// <summary>An injection's peak table, with what matching asks of it. A peak is known by its place in the table.</summary>
internal sealed class RunPeaks
{
    // Of the largest peak's height: a lower peak does not overload the column.
    private const double LowestOverloaded = 0.01;

    // In widths of a peak on it: the column makes no neighbour so much wider.
    private const double HumpWidths = 4;

    private readonly double[] times, widths;
    private readonly int[] ranks;

    /// <param name="held">What the injection was made to contain; empty unless it is a standard.</param>
    public RunPeaks(int number, Injection row, PeaksIntegrated table, IReadOnlyList<string> held)
    {
        (Number, Row, Table, Held) = (number, row, table, held);
        Peaks = [.. table.Peaks.OrderBy(peak => peak.RetentionMin)];
        times = [.. Peaks.Select(peak => peak.RetentionMin)];
        BySize = [.. Enumerable.Range(0, Peaks.Count).OrderByDescending(place => Peaks[place].Area)];
        TotalArea = Peaks.Sum(peak => peak.Area);
        ranks = new int[Peaks.Count];
        for (var rank = 0; rank < ranks.Length; rank++)
        {
            ranks[BySize[rank]] = rank + 1;
        }

        var riders = Peaks.Where(peak => peak is { Type: PeakType.Rider, WidthS: > 0 }).ToList();
        Humps = BySize.Where(place => Peaks[place].Height < LowestOverloaded * Peaks[BySize[0]].Height
            && riders.Exists(rider => Carries(Peaks[place], rider))).ToHashSet();

        // The width of a peak near the noise is unsure, and a broad hump must not claim a broad window.
        double[] own = [.. Peaks.Select(OwnWidthMin)];
        var large = BySize.Take(10).Select(place => own[place]).Order().ToList();
        var typical = large.Count > 0 ? large[(large.Count - 1) / 2] : 0;
        widths = [.. own.Select((width, place) => Math.Clamp(width, typical, ranks[place] == 1 ? double.MaxValue : 3 * typical))];
    }

    /// <summary>The injection's place in the sequence, from 1.</summary>
    public int Number { get; }

    public Injection Row { get; }

    public PeaksIntegrated Table { get; }

    public IReadOnlyList<string> Held { get; }

    /// <summary>In order of retention.</summary>
    public IReadOnlyList<Peak> Peaks { get; }

    /// <summary>Largest area first.</summary>
    public IReadOnlyList<int> BySize { get; }

    public double TotalArea { get; }

    /// <summary>Whether other injections may learn from this one.</summary>
    public bool Sound => Row.Exclude.Length == 0 && Row.Run.Marks.Count == 0;

    public bool IsStandard => Sound && Row.Role == Role.Standard;

    /// <summary>The peak that holds most of the run's area, as the ethanol of a spirit does.</summary>
    public int? Dominant => BySize is [var largest, ..] && Peaks[largest].Area >= 0.7 * TotalArea ? largest : null;

    /// <summary>The peaks that are large enough to be the sample's own ethanol.</summary>
    public IReadOnlySet<int> Solvents { get; set; } = new HashSet<int>();

    /// <summary>Those that carry a far narrower peak, and are too low to be wide from overload. They are no compound.</summary>
    public IReadOnlySet<int> Humps { get; }

    public double Time(int peak) => times[peak];

    /// <summary>At half height, min.</summary>
    public double Width(int peak) => widths[peak];

    /// <summary>1 for the largest area.</summary>
    public int Rank(int peak) => ranks[peak];

    /// <summary>The compound that a person gave the peak, "" for one declared unknown, or null where nobody has said.</summary>
    public string? Named(int peak) => Peaks[peak] switch
    {
        { Unknown: true } => "",
        { Manual: true, Compound: { Length: > 0 } compound } => compound,
        _ => null,
    };

    /// <summary>Whether a person deleted a peak whose top lay within half a width of this one's.</summary>
    public bool WasDeleted(Peak peak) =>
        Table.DeletedMin.Any(timeMin => 60 * Math.Abs(timeMin - peak.RetentionMin) < peak.WidthS / 2);

    /// <summary>The place of the first peak at or after a time.</summary>
    public int From(double timeMin) => Array.BinarySearch(times, timeMin) is var found && found < 0 ? ~found : found;

    /// <summary>How far a peak may be from a compound's time, once drift is allowed for, min.</summary>
    public double Window(ExpectedTime expected, int peak) => Solvents.Contains(peak)
        ? Math.Max(expected.WindowMin ?? 0, Math.Max(1.5 * widths[peak], OwnWindow(expected, peak)))
        : expected.WindowMin ?? OwnWindow(expected, peak);

    /// <summary>The window that follows from the peak's width, whatever the lab has set.</summary>
    public double OwnWindow(ExpectedTime expected, int peak) => expected.Confirmed
        ? Math.Max(0.8 * widths[peak], 0.005 * expected.Minutes)
        : Math.Max(1.2 * widths[peak], 0.01 * expected.Minutes);

    private static bool Carries(Peak hump, Peak rider) =>
        hump.WidthS > HumpWidths * rider.WidthS && rider.RetentionMin > hump.StartMin && rider.RetentionMin < hump.EndMin;

    // A vendor's table may give no width. A Gaussian's is 0.94 area over height; 0.8 % of the time is some 85 000 plates.
    private static double OwnWidthMin(Peak peak) => peak switch
    {
        { WidthS: > 0 } => peak.WidthS / 60,
        { Area: > 0, Height: > 0 } => Math.Min(0.94 * peak.Area / peak.Height / 60, 0.03 * Math.Abs(peak.RetentionMin)),
        _ => 0.008 * Math.Abs(peak.RetentionMin),
    };
}
