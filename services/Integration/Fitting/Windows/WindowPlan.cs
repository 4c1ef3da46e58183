namespace Congener.Integration.Fitting.Windows;

/// <summary>Where a compound is expected in a run.</summary>
/// <param name="SpreadS">How much further than usual overload may spread it, on either side.</param>
internal sealed record Place(string Compound, double TimeS, double WidthS, double SpreadS = 0);

/// <summary>Gathers compounds that are near each other into windows. All lengths are in widths.</summary>
internal static class WindowPlan
{
    // Compounds this close share a window, which begins so far before the first and ends so far before the next one's.
    private const double Together = 20, Before = 9, BeforeNext = 7;

    // The cost of a fit grows with the square of its parts, so after so many compounds a smaller distance ends a window.
    private const int Many = 8;
    private const double TogetherAmongMany = 12;

    // A window keeps this far from an obstacle. Its front is felt so many of its own sigmas earlier.
    private const double OffObstacle = 1.5, FrontReach = 8;

    // A compound is fitted only if its window reaches this far on both sides of it.
    private const double LeastRoom = 2;

    // With fewer readings to a width, the binned signal says too little of a shape.
    private const double FewestReadings = 1.2;

    private const int FewestBins = 12;

    /// <param name="after">How far a window goes on after its last compound.</param>
    public static IEnumerable<(Window Window, List<Place> Places)> Lay(
        RunTrace trace, IEnumerable<Place> all, IReadOnlyList<Obstacle> obstacles, double after)
    {
        var groups = new List<(Room Room, List<Place> Places)>();
        foreach (var place in all.Where(place => place.WidthS >= FewestReadings * trace.StepS).OrderBy(place => place.TimeS))
        {
            if (RoomOf(place, trace, obstacles) is not { } room)
            {
                continue;
            }

            if (groups is [.., var (last, places)] && ReferenceEquals(last.Ahead, room.Ahead)
                && place.TimeS - places[^1].TimeS - places[^1].SpreadS - place.SpreadS
                    < (places.Count < Many ? Together : TogetherAmongMany) * place.WidthS)
            {
                places.Add(place);
                groups[^1] = (last with { ToS = room.ToS }, places);
            }
            else
            {
                groups.Add((room, [place]));
            }
        }

        foreach (var (number, (room, places)) in groups.Index())
        {
            var next = groups.Skip(number + 1).FirstOrDefault(other => ReferenceEquals(other.Room.Ahead, room.Ahead)).Places?[0];
            var fromS = Math.Max(room.FromS, places.Min(place => place.TimeS - (Before * place.WidthS) - place.SpreadS));
            var toS = Math.Min(room.ToS, places.Max(place => place.TimeS + (after * place.WidthS) + place.SpreadS));
            toS = next is null ? toS : Math.Min(toS, next.TimeS - (BeforeNext * next.WidthS) - next.SpreadS);
            var felt = room.Ahead is { } ahead && toS > ahead.FrontS - (FrontReach * ahead.Front.WidthS) ? ahead : null;
            var window = new Window(trace, fromS, toS, places.Average(place => place.WidthS), felt);
            if (window.Times.Count >= FewestBins)
            {
                yield return (window, places);
            }
        }
    }

    // Null for a compound that is in an obstacle, or too near to one or to an end of the run.
    private static Room? RoomOf(Place place, RunTrace trace, IReadOnlyList<Obstacle> obstacles)
    {
        var behind = obstacles.Where(obstacle => obstacle.FrontS < place.TimeS).MaxBy(obstacle => obstacle.BackS);
        var ahead = obstacles.Where(obstacle => obstacle.FrontS >= place.TimeS).MinBy(obstacle => obstacle.FrontS);
        var (offS, leastS) = (OffObstacle * place.WidthS, LeastRoom * place.WidthS);
        var fromS = behind is null ? trace.StartS : behind.BackS + offS;
        var toS = ahead is null ? trace.EndS : Math.Clamp(place.TimeS + leastS, ahead.FrontS - offS, ahead.FrontS);
        return fromS <= place.TimeS - leastS && toS >= place.TimeS + leastS ? new Room(fromS, toS, ahead) : null;
    }

    private sealed record Room(double FromS, double ToS, Obstacle? Ahead);
}
