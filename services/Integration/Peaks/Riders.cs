using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>Decides which peaks of a cluster ride on a larger one's tail or front, and draws the skim under them.</summary>
/// <param name="onlyIfTold">Skims only where a timed event asks for it.</param>
internal sealed class Riders(Trace trace, FlankFit flanks, Timetable timetable, bool onlyIfTold)
{
    /// <summary>The most that a flank falls in one peak width and still goes on under the next peak.</summary>
    public const double SlowFlank = 2.5;

    // Of the parent's height: a taller peak is always parted by a drop line.
    private const double TallestRider = 0.1;

    // Of the parent's height: a shoulder that rises less than this above the flank may ride however high up it sits.
    private const double Bump = 0.005;

    // So may a shoulder on a peak that is this many times as wide.
    private const double Broader = 2.5;

    // Of the small peak's own height: the flank under it must be this high to matter, and higher under a shoulder.
    private const double LowestFlank = 0.1, LowestUnderShoulder = 1.5;

    // Of its height before a shoulder: a flank that goes on has this much left, a width past the shoulder.
    private const double GoesOn = 0.1;

    /// <summary>Takes the riders out of the cluster, and returns them in groups with the skim under each.</summary>
    public List<(Cluster Group, Polyline Skim)> TakeFrom(Cluster cluster, Polyline baseline)
    {
        var taken = new List<(Cluster, Polyline)>();
        var apexes = cluster.Apexes;
        var riding = new bool[apexes.Count];
        for (int direction = 1; direction >= -1 && apexes.Count > 1; direction -= 2)
        {
            for (int parent = direction > 0 ? 0 : apexes.Count - 1; parent >= 0 && parent < apexes.Count; parent += direction)
            {
                if (!riding[parent])
                {
                    TakeBeside(cluster, baseline, parent, direction, riding, taken);
                }
            }
        }

        int kept = 0;
        for (int i = 0; i < riding.Length; i++)
        {
            apexes[kept] = apexes[i];
            kept += riding[i] ? 0 : 1;
        }

        apexes.RemoveRange(kept, riding.Length - kept);
        return taken;
    }

    private void TakeBeside(
        Cluster cluster, Polyline baseline, int parent, int direction, bool[] riding, List<(Cluster, Polyline)> taken)
    {
        var apexes = cluster.Apexes;
        int next = parent + direction;
        while (next >= 0 && next < apexes.Count && !riding[next] && MayRide(apexes[next], apexes[parent], baseline))
        {
            next += direction;
        }

        int count = Math.Abs(next - parent) - 1, first = direction > 0 ? parent + 1 : next + 1;
        if (count == 0)
        {
            return;
        }

        int from = first > 0 ? Math.Min(apexes[first - 1].Right, apexes[first].Left) : cluster.Start;
        int end = first + count, to = end < apexes.Count ? Math.Max(apexes[end].Left, apexes[end - 1].Right) : cluster.End;
        (from, to) = (Math.Max(from, cluster.Start), Math.Min(to, cluster.End));
        var groups = Cluster.Gather(trace, apexes.GetRange(first, count), from, to);
        for (int g = direction > 0 ? 0 : groups.Count - 1, at = parent; g >= 0 && g < groups.Count; g += direction)
        {
            if (!Rides(groups[g], apexes[parent], baseline, direction))
            {
                return;
            }

            int before = g > 0 ? groups[g - 1].End : from, after = g + 1 < groups.Count ? groups[g + 1].Start : to;
            var skim = flanks.OnFlank(groups[g], before, after, baseline) ?? groups[g].Chord(trace);
            taken.Add((groups[g], skim));
            for (int i = 0; i < groups[g].Apexes.Count; i++)
            {
                at += direction;
                riding[at] = true;
            }
        }
    }

    private bool MayRide(Apex apex, Apex parent, Polyline baseline)
    {
        double height = Height(apex.At, baseline), parentHeight = Height(parent.At, baseline);
        bool onBroadFlank = apex.IsShoulder && parent.Width > Broader * apex.Width;
        return timetable.Parting(trace.TimeS(apex.At)) switch
        {
            TimedAction.Drop => false,
            TimedAction.Skim => height < parentHeight,
            _ => !onlyIfTold && height < parentHeight && (height < TallestRider * parentHeight || onBroadFlank),
        };
    }

    /// <summary>A flank that dies away before the small peak is shared by a drop line; one that goes on is skimmed.</summary>
    private bool Rides(Cluster group, Apex parent, Polyline baseline, int direction)
    {
        var nearest = group.Apexes[direction > 0 ? 0 : ^1];
        if (timetable.Parting(trace.TimeS(nearest.At)) == TimedAction.Skim)
        {
            return true;
        }

        int foot = direction > 0 ? group.Start : group.End;
        double width = trace.WidthAt(nearest.At);
        int uphill = foot - (direction * Math.Min((int)Math.Max(nearest.Width, width), Math.Abs(foot - parent.At)));
        double near = Height(foot, baseline), far = Height(direction > 0 ? group.End : group.Start, baseline), own = 0;
        foreach (var apex in group.Apexes)
        {
            own = Math.Max(own, trace.Smooth[apex.At] - group.Chord(trace, apex.At));
        }

        // Where the trace is down a width further on, what lifts the shoulder's foot is the shoulder itself.
        int downhill = (direction > 0 ? group.End : group.Start) + (direction * (int)width);
        double beyond = Height(Math.Clamp(downhill, 0, trace.Count - 1), baseline);
        bool mereBump = own < Bump * Height(parent.At, baseline) || parent.Width > Broader * nearest.Width;
        return (nearest.IsShoulder && mereBump && near > LowestUnderShoulder * own && beyond >= GoesOn * near)
            || (near > LowestFlank * own && far < near && Height(uphill, baseline) < SlowFlank * near);
    }

    private double Height(int at, Polyline baseline) => trace.Above(baseline, at);
}
