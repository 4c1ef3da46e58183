using Congener.Metrology.Compounds;
using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>What a run shows of one compound.</summary>
/// <param name="ExpectedMin">With the run's drift.</param>
/// <param name="Peak">Null where there is none.</param>
/// <param name="Doubt">Why neither that peak nor its absence can be relied on.</param>
internal sealed record Match(string Compound, double ExpectedMin, int? Peak = null, string Doubt = "")
{
    /// <summary>The doubt is about the peaks at its time, which a fit can tell apart, and not about the time itself.</summary>
    public bool IsCrowded { get; init; }

    public bool Sure => Peak is not null && Doubt.Length == 0;
}

/// <summary>Gives each compound its peak in one run, and says where that would be a guess.</summary>
internal sealed class Matching
{
    // A peak under this share of another's area is no rival to it; the second is for one that is also twice as far from the time.
    private const double Slight = 0.1, SlightAndFar = 0.3;

    // Out to this many windows, a stray peak forbids saying that the compound is absent.
    private const double Reach = 1.75;

    private const double QuantifiableSignalToNoise = 10;

    // Past the last peak that bears the drift out, a time may be out by this share of the way from there, and of itself at most.
    private const double Unpinned = 0.15, MostUnpinned = 0.06;

    // Of the run's largest peak. Beside ethanol that is some 100 to 200 mg/L AA, which few but the usual congeners reach.
    private const double Sizeable = 2e-4;

    private readonly IReadOnlyList<ExpectedTime> times;
    private readonly Match[] matches;

    /// <param name="times">In order of time.</param>
    public Matching(RunPeaks run, IReadOnlyList<ExpectedTime> times, Drift? beside)
    {
        var readings = DriftSearch.Of(run, times, beside);
        (Run, this.times, Drift, Score) = (run, times, readings[0].Drift, readings[0].Score);
        matches = [.. times.Select(time => new Match(time.Compound, Drift.Apply(time.Minutes)))];
        TakeNamedAndSolvent();

        var open = Compounds.Where(compound => matches[compound].Peak is null).ToList();
        var nearest = FreePeaks().ToLookup(peak => open.Count > 0 ? open.MinBy(compound => Off(compound, peak)) : -1);
        open.ForEach(compound => Choose(compound, [.. nearest[compound]]));
        open.FindAll(compound => matches[compound].Peak is null).ForEach(QuestionAbsence);
        foreach (var rival in readings.Skip(1))
        {
            Weigh(rival);
        }

        matches = Array.ConvertAll(matches, match => match with { IsCrowded = match.Doubt.Length > 0 });
        QuestionTheTimes();
        foreach (var (compound, peak) in Strays().Where(stray => IsSizeable(Area(stray.Peak))))
        {
            var (expected, seen) = (matches[compound].ExpectedMin, Run.Time(peak));
            Flag(compound, $"it is expected at {expected:0.000} min, and may have moved to the large peak at {seen:0.000} min");
        }
    }

    public RunPeaks Run { get; }

    public Drift Drift { get; }

    /// <inheritdoc cref="Reading.Score"/>
    public double Score { get; }

    /// <summary>One for each expected time, in the same order.</summary>
    public IReadOnlyList<Match> Matches => matches;

    /// <summary>Whether enough peaks bear the drift out for the next run to start from it.</summary>
    public bool Settled => Run.Sound && matches.Count(match => match.Sure) >= Math.Clamp(times.Count, 1, 3);

    private IEnumerable<int> Compounds => Enumerable.Range(0, times.Count);

    /// <summary>
    /// Each late compound that counts as not detected, with the largest unknown peak that it may have moved to: a change in the
    /// oven's programme moves late peaks and leaves the early ones, from which the drift was taken.
    /// </summary>
    public List<(int Compound, int Peak)> Strays()
    {
        var pinned = matches.Where(match => match.Sure).Max(match => (double?)match.ExpectedMin);
        var free = FreePeaks().FindAll(Quantifiable);
        return
        [
            .. from compound in Compounds
               where matches[compound] is { Peak: null, Doubt: "" }
               let expected = matches[compound].ExpectedMin
               let reach = Math.Min(Unpinned * (expected - (pinned ?? expected)), MostUnpinned * expected)
               let near = free.FindAll(peak => Off(compound, peak) < reach)
               where near.Count > 0
               select (compound, near.MaxBy(Area)),
        ];
    }

    /// <summary>Whether a peak of this area is too large to be passed over as a foreign one.</summary>
    public bool IsSizeable(double area) => Run.BySize is [var largest, ..] && area >= Sizeable * Area(largest);

    private List<int> FreePeaks() => [.. Enumerable.Range(0, Run.Peaks.Count)
        .Where(peak => Run.Named(peak) is null && !Run.Humps.Contains(peak)).Except(matches.Select(match => match.Peak ?? -1))];

    private double Off(int compound, int peak) => Math.Abs(Run.Time(peak) - matches[compound].ExpectedMin);

    private double Window(int compound, int peak) => Run.Window(times[compound], peak);

    private double Area(int peak) => Run.Peaks[peak].Area;

    private bool InWindow(int compound, int peak) => Off(compound, peak) <= Window(compound, peak);

    private bool InReach(int compound, int peak) =>
        Off(compound, peak) <= Window(compound, peak) + ((Reach - 1) * Run.OwnWindow(times[compound], peak));

    private bool Comparable(int compound, int peak, int best) =>
        Area(peak) >= Area(best) * (Off(compound, peak) > 2 * Off(compound, best) ? SlightAndFar : Slight);

    private void Flag(int compound, FormattableString doubt)
    {
        if (matches[compound] is { Doubt: "" } match && (match.Peak is not { } peak || Run.Named(peak) is null))
        {
            matches[compound] = match with { Doubt = Invariant(doubt) };
        }
    }

    private void FlagDoubled(int compound, int one, int other) => Flag(
        compound,
        $"two peaks, at {Run.Time(Math.Min(one, other)):0.000} and {Run.Time(Math.Max(one, other)):0.000} min, could be it");

    private void TakeNamedAndSolvent()
    {
        foreach (var compound in Compounds)
        {
            var name = times[compound].Compound;
            if (Run.BySize.FirstOrDefault(peak => Run.Named(peak) == name, -1) is >= 0 and var named)
            {
                matches[compound] = matches[compound] with { Peak = named };
            }
            else if (name == Compound.Ethanol)
            {
                Choose(compound, [.. Run.Solvents.Where(peak => Run.Named(peak) is null && InWindow(compound, peak))]);
            }
        }
    }

    private void Choose(int compound, List<int> near)
    {
        // A standard is known to hold the compound, so there a time that is a little out does not rule its peak out.
        var learning = !times[compound].Confirmed && Run.Held.Contains(times[compound].Compound);
        var candidates = near.FindAll(peak => learning ? InReach(compound, peak) : InWindow(compound, peak));
        if (times[compound].Confirmed
            && candidates.FindAll(peak => Off(compound, peak) <= Run.OwnWindow(times[compound], peak)) is { Count: > 0 } close)
        {
            candidates = close;
        }

        if (candidates.Count == 0)
        {
            return;
        }

        var best = candidates.MaxBy(Area);
        matches[compound] = matches[compound] with { Peak = best };
        var offCentre = !learning && Off(compound, best) > Window(compound, best) / 2;
        bool Rivals(int peak) => candidates.Contains(peak)
            ? Comparable(compound, peak, best) || (offCentre && Off(compound, peak) < Off(compound, best) / 2)
            : offCentre && InReach(compound, peak) && Area(peak) >= Area(best);
        if (near.FirstOrDefault(peak => peak != best && Rivals(peak), -1) is >= 0 and var rival)
        {
            FlagDoubled(compound, best, rival);
        }
    }

    private void QuestionAbsence(int compound)
    {
        var expected = matches[compound].ExpectedMin;
        foreach (var owner in Compounds.Where(other => matches[other].Peak is not null))
        {
            var peak = matches[owner].Peak.GetValueOrDefault();
            var shared = InWindow(compound, peak) && Off(compound, peak) < Math.Max(2 * Off(owner, peak), Run.Width(peak) / 2);
            if (shared && !Run.Solvents.Contains(peak) && Run.Named(peak) is null)
            {
                FormattableString either =
                    $"the peak at {Run.Time(peak):0.000} min could be {times[owner].Compound} or {times[compound].Compound}";
                Flag(owner, either);
                Flag(compound, either);
            }
            else if (Off(compound, peak) < 0.75 * Run.Width(peak))
            {
                Flag(compound, $"its place, {expected:0.000} min, is under the peak of {times[owner].Compound}");
            }
        }

        foreach (var peak in FreePeaks().Where(peak => InReach(compound, peak) && Quantifiable(peak))
            .OrderBy(peak => Off(compound, peak)))
        {
            Flag(compound,
                $"it is expected at {expected:0.000} min, and the peak at {Run.Time(peak):0.000} min may or may not be it");
        }
    }

    private bool Quantifiable(int peak) =>
        Run.Peaks[peak] is { HasSignalToNoise: false } or { SignalToNoise: >= QuantifiableSignalToNoise };

    // Another drift explains the run about as well: whatever it would name otherwise is in doubt.
    private void Weigh(Reading rival)
    {
        foreach (var compound in Compounds)
        {
            var (ours, theirs) = (matches[compound].Peak ?? -1, rival.Peaks[compound]);
            if (ours == theirs)
            {
                continue;
            }

            if (ours < 0 && Quantifiable(theirs))
            {
                Flag(compound, $"the drift is unsure, and the peak at {Run.Time(theirs):0.000} min may or may not be it");
            }
            else if (ours >= 0 && theirs >= 0 && Comparable(compound, theirs, ours))
            {
                FlagDoubled(compound, ours, theirs);
            }
            else if (ours >= 0 && Array.IndexOf(rival.Peaks, ours) is >= 0 and var other)
            {
                Flag(compound,
                    $"the peak at {Run.Time(ours):0.000} min could be {times[compound].Compound} or {times[other].Compound}");
            }
            else if (ours >= 0 && theirs < 0 && Run.Solvents.Contains(ours))
            {
                Flag(compound,
                    $"the peak at {Run.Time(ours):0.000} min is far from its usual place, and no other peak bears that out");
            }
        }
    }

    // With no peak where it should be, the times may be another programme's, and "not detected" would be a guess.
    private void QuestionTheTimes()
    {
        if (!Compounds.Any(compound => matches[compound].Peak is not null && !times[compound].Isolated)
            && FreePeaks().Exists(Quantifiable))
        {
            foreach (var compound in Compounds.Where(compound => matches[compound].Peak is null))
            {
                Flag(compound, $"none of the run's peaks is at an expected time, so the retention times may not be this run's");
            }
        }
    }
}
