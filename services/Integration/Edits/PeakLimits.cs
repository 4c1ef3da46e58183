using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;
using static System.FormattableString;
using static Congener.Integration.Edits.WorkingTable;

namespace Congener.Integration.Edits;

/// <summary>The edits that measure peaks anew. None of them lets a stretch of signal count twice.</summary>
/// <param name="noiseAt">By the time in minutes.</param>
/// <param name="original">The integrator's own peaks, which say where the signal was clipped.</param>
internal sealed class PeakLimits(WorkingTable table, Signal signal, Func<double, double> noiseAt, IReadOnlyList<Peak> original)
{
    private const int MostBaselinePoints = 1000;

    public void Move(Peak old, MoveLimits move)
    {
        var chord = Chord(move.HasStartMin ? move.StartMin : old.StartMin, move.HasEndMin ? move.EndMin : old.EndMin);
        if (move.Baseline is null && Math.Abs(chord.StartMin - old.StartMin) + Math.Abs(chord.EndMin - old.EndMin) < Touching)
        {
            return;
        }

        table.Remove(old);
        var neighbours = MakeRoom(chord, old);
        var ground = Ground([old, .. neighbours]);
        ground.InsertRange(0, chord.StartMin < ground[0].TimeMin - Touching ? [chord.Baseline[0]] : []);
        ground.AddRange(chord.EndMin > ground[^1].TimeMin + Touching ? [chord.Baseline[^1]] : []);
        Measure(chord.StartMin, chord.EndMin, move.Baseline is { } drawn ? Points(drawn) : ground, old);
        foreach (var neighbour in neighbours)
        {
            GiveWay(neighbour, chord, Ground([old, neighbour]));
        }
    }

    public Peak Add(AddPeak add)
    {
        var chord = Chord(add.StartMin, add.EndMin);
        foreach (var neighbour in MakeRoom(chord, null))
        {
            GiveWay(neighbour, chord, neighbour.Baseline);
        }

        var type = table.Peaks.Any(other => Encloses(other, chord)) ? PeakType.Rider : PeakType.Resolved;
        return Measure(chord.StartMin, chord.EndMin, Points(add.Baseline ?? new DrawnBaseline()), new Peak { Type = type });
    }

    public void Split(Peak old, double atMin)
    {
        if (!(atMin > old.StartMin + Touching && atMin < old.EndMin - Touching))
        {
            throw Refusal($"{atMin} min is not within the peak, which runs from {old.StartMin:0.000} to {old.EndMin:0.000} min.");
        }

        if (table.Peaks.FirstOrDefault(other => Encloses(old, other) && Holds(other, atMin)) is { } rider)
        {
            throw Refusal($"A drop line at {atMin} min would cut through the rider at {rider.RetentionMin:0.000} min.");
        }

        // A name given by hand stays with the part that has the top.
        table.Remove(old);
        var top = new Peak(old) { Type = old.Type == PeakType.Resolved ? PeakType.Fused : old.Type };
        var other = new Peak { Type = old.Type == PeakType.Rider ? PeakType.Rider : PeakType.Fused };
        Measure(old.StartMin, atMin, old.Baseline, old.RetentionMin <= atMin ? top : other);
        Measure(atMin, old.EndMin, old.Baseline, old.RetentionMin <= atMin ? other : top);
    }

    public void Merge(List<Peak> parts)
    {
        if (parts.Count < 2)
        {
            throw new BadInputException("A merge needs two peaks or more.");
        }

        if (parts.Select(part => part.Compound).Where(name => name.Length > 0).ToList() is [var one, var another, ..])
        {
            throw new BadInputException($"The peaks were named {one} and {another} by hand. Take one name back first.");
        }

        var outer = parts.FindAll(part => !parts.Exists(other => Encloses(other, part)));
        var whole = new Peak { StartMin = parts.Min(part => part.StartMin), EndMin = parts.Max(part => part.EndMin) };
        parts.ForEach(table.Remove);
        if (table.Peaks.FirstOrDefault(other => Overlap(other, whole)
            && !outer.TrueForAll(part => Encloses(other, part)) && !outer.Exists(part => Encloses(part, other))) is { } between)
        {
            throw Refusal($"The peak at {between.RetentionMin:0.000} min lies between them. Merge it too, or delete it first.");
        }

        var like = new Peak(parts.MaxBy(part => part.Area)) { Compound = string.Concat(parts.Select(part => part.Compound)) };
        like.Unknown &= like.Compound.Length == 0;
        Measure(whole.StartMin, whole.EndMin, Ground(outer), like);
    }

    private static BadInputException Refusal(FormattableString cause) => new(Invariant(cause));

    private static List<BaselinePoint> Ground(IEnumerable<Peak> peaks) =>
        [.. peaks.SelectMany(peak => peak.Baseline).DistinctBy(point => point.TimeMin).OrderBy(point => point.TimeMin)];

    private static List<BaselinePoint> Points(DrawnBaseline drawn) => drawn.Points.Count <= MostBaselinePoints
        ? [.. drawn.Points]
        : throw new BadInputException($"A baseline has at most {MostBaselinePoints} points.");

    private static bool Holds(Peak peak, double timeMin) => peak.StartMin < timeMin && timeMin < peak.EndMin;

    private static bool ShareDropLine(Peak early, Peak late) => Math.Abs(early.EndMin - late.StartMin) < Touching
        && early.Type != PeakType.Resolved && late.Type != PeakType.Resolved
        && (early.Type == PeakType.Rider) == (late.Type == PeakType.Rider);

    // Refuses limits that are not numbers, not in order or not within the run.
    private Peak Chord(double startMin, double endMin) => PeakMeasure.Between(signal, startMin, endMin, null, noiseAt(startMin));

    /// <summary>The neighbours whose limits have to follow a peak's new ones.</summary>
    private List<Peak> MakeRoom(Peak span, Peak? old)
    {
        var following = new List<Peak>();
        foreach (var other in table.Peaks)
        {
            var (parent, rider) = (old is not null && Encloses(other, old), old is not null && Encloses(old, other));
            var mayRide = rider || other.Type == PeakType.Rider || original.Any(first => Encloses(first, other));
            if (!Overlap(other, span))
            {
                var left = old is not null && ShareDropLine(other, old) && span.StartMin > old.StartMin + Touching;
                var right = old is not null && ShareDropLine(old, other) && span.EndMin < old.EndMin - Touching;
                following.AddRange((left || right) && Overlap(span, old!) ? [other] : []);
            }
            else if (Holds(span, other.RetentionMin) && !(Encloses(span, other) && mayRide))
            {
                throw Refusal(
                    $"These limits reach over the top of the peak at {other.RetentionMin:0.000} min. Merge or delete that one.");
            }
            else if (!Encloses(other, span) && !Encloses(span, other))
            {
                following.Add(!parent && !rider ? other : throw Refusal(
                    $"A rider must lie within its parent. First move or delete the peak at {other.RetentionMin:0.000} min."));
            }
        }

        return following;
    }

    private void GiveWay(Peak neighbour, Peak span, IReadOnlyList<BaselinePoint> ground)
    {
        table.Remove(neighbour);
        var before = neighbour.RetentionMin <= span.StartMin;
        Measure(before ? neighbour.StartMin : span.EndMin, before ? span.StartMin : neighbour.EndMin, ground, neighbour);
    }

    /// <param name="like">Gives the peak its type and any name.</param>
    private Peak Measure(double startMin, double endMin, IReadOnlyList<BaselinePoint> baseline, Peak like)
    {
        var peak = PeakMeasure.Between(signal, startMin, endMin, baseline, noiseAt((startMin + endMin) / 2));
        (peak.Type, peak.Compound, peak.Unknown, peak.Manual) = (like.Type, like.Compound, like.Unknown, true);
        if (like.Type == PeakType.Shoulder && Holds(peak, like.RetentionMin))
        {
            peak.RetentionMin = like.RetentionMin;
        }

        // No edit makes a clipped top sound, not even deleting the peak and adding it again.
        if (peak.Defect.Length == 0 && original.FirstOrDefault(clipped => Overloads.IsClipped(clipped)
            && startMin < clipped.RetentionMin + (clipped.WidthS / 120)
            && clipped.RetentionMin - (clipped.WidthS / 120) < endMin) is { } under)
        {
            peak.Defect = under.Defect;
        }

        table.Add(peak);
        return peak;
    }
}
