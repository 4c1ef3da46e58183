using System.Globalization;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>A method's timed events. An event applies to the peaks whose top lies in its window; the last listed wins.</summary>
internal sealed class Timetable
{
    private readonly IReadOnlyList<TimedEvent> events;

    public Timetable(IReadOnlyList<TimedEvent> events)
    {
        this.events = events;
        for (int i = 0; i < events.Count; i++)
        {
            var timed = events[i];
            if (timed.Action == TimedAction.Unspecified || !Enum.IsDefined(timed.Action))
            {
                throw Refusal(timed, "has no action: ignore, baseline, drop, skim or smallest area");
            }

            if (!double.IsFinite(timed.FromMin) || !(EndMin(timed) > timed.FromMin))
            {
                throw Refusal(timed, "must end after it starts");
            }

            if (timed.Action == TimedAction.SmallestArea && !(timed.Area >= 0))
            {
                throw Refusal(timed, "needs a smallest area of 0 or more");
            }

            if (timed.Action == TimedAction.Baseline)
            {
                AddForcedBaseline(timed);
            }
        }
    }

    /// <summary>In order of time, and apart.</summary>
    public List<TimedEvent> ForcedBaselines { get; } = [];

    public static double EndMin(TimedEvent timed) => timed.HasToMin ? timed.ToMin : double.PositiveInfinity;

    /// <summary>Drop, skim, or unspecified where the integrator decides.</summary>
    public TimedAction Parting(double timeS) =>
        Last(timeS / 60, TimedAction.Drop, TimedAction.Skim)?.Action ?? TimedAction.Unspecified;

    /// <summary>Whether the integrator may draw a skim of its own here.</summary>
    public bool MaySkim(double timeS) =>
        Parting(timeS) != TimedAction.Drop && Last(timeS / 60, TimedAction.Baseline, TimedAction.Baseline) is null;

    /// <summary>Whether the method says how to measure a peak here, so that no fit may change its area.</summary>
    public bool Prescribes(double timeMin) => Parting(60 * timeMin) != TimedAction.Unspecified || !MaySkim(60 * timeMin);

    public bool Reports(Peak peak) =>
        Last(peak.RetentionMin, TimedAction.Ignore, TimedAction.Ignore) is null
        && peak.Area >= (Last(peak.RetentionMin, TimedAction.SmallestArea, TimedAction.SmallestArea)?.Area ?? 0);

    private static BadInputException Refusal(TimedEvent timed, string fault) =>
        new(string.Create(CultureInfo.InvariantCulture, $"The timed event from {timed.FromMin} min {fault}."));

    private void AddForcedBaseline(TimedEvent timed)
    {
        int earlier = 0;
        foreach (var other in ForcedBaselines)
        {
            if (other.FromMin < EndMin(timed) && timed.FromMin < EndMin(other))
            {
                throw Refusal(timed, "forces a baseline where another already does");
            }

            earlier += other.FromMin < timed.FromMin ? 1 : 0;
        }

        ForcedBaselines.Insert(earlier, timed);
    }

    private TimedEvent? Last(double minutes, TimedAction either, TimedAction or)
    {
        for (int i = events.Count - 1; i >= 0; i--)
        {
            var timed = events[i];
            if ((timed.Action == either || timed.Action == or) && minutes >= timed.FromMin && minutes <= EndMin(timed))
            {
                return timed;
            }
        }

        return null;
    }
}
