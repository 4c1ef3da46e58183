using Congener.Acquisition.Sequences;
using Congener.Acquisition.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Inbox;

/// <summary>
/// Decides which queued injection a run is. A run in the wrong row is a wrong result under the right name, so any doubt sends it
/// to the inbox.
/// </summary>
public static class Matcher
{
    // A share's clock may differ from the agent's.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromMinutes(1);

    // An older run in the inbox is no part of today's order.
    private static readonly TimeSpan Holds = TimeSpan.FromDays(1);

    /// <summary>The arrival as placed, or as waiting with the reason.</summary>
    /// <param name="open">The instrument's sequences, in the order in which they get runs.</param>
    /// <param name="earlier">Its runs that arrived before this one and are still in the inbox.</param>
    public static Arrival Match(Arrival run, IReadOnlyList<Sequence> open, IEnumerable<Arrival> earlier)
    {
        var finished = run.FinishTime.ToDateTimeOffset();
        var due = open.Where(one => one.QueueTime.ToDateTimeOffset() - ClockSlack <= finished).ToList();
        if (due.Count == 0)
        {
            return Waiting(run, open.Count == 0
                ? $"No injection is queued on {run.Instrument}."
                : "It was recorded before the sequence was queued.");
        }

        var name = run.SampleName.Length > 0 ? run.SampleName : Path.GetFileNameWithoutExtension(run.Origin);
        var known = due.Exists(one => Named(one, name).Count > 0);
        if (run.Matching == Matching.Name || (run.Matching != Matching.Order && (known || run.SampleName.Length > 0)))
        {
            return ByName(run, name, due);
        }

        var sequence = due[0];
        var next = sequence.Injections.Index().First(row => SequenceChanges.Awaits(row.Item));
        if (earlier.FirstOrDefault(other => finished - other.FinishTime.ToDateTimeOffset() < Holds) is { } doubt)
        {
            return new Arrival(Waiting(run, $"Its place in the order depends on {doubt.ArrivalId}, which is in the inbox."))
            {
                Held = true,
            };
        }

        return run.GapTime is { } gap && sequence.QueueTime < gap
            ? Waiting(run, "The agent was not listening for a while before it, so an injection may have been missed.")
            : known && !Named(sequence, name).Contains(next.Index)
            ? Waiting(run, $"It is named '{name}', but '{next.Item.Name}' is next in the order.")
            : Placed(run, sequence.BatchId, next.Index + 1, Matching.Order);
    }

    /// <summary>A tray does not go backwards, so a row that it has passed was more likely missed than run now.</summary>
    /// <param name="lastFilled">The injection of its sequence that got the run before it.</param>
    public static Arrival NotBackwards(Arrival matched, int lastFilled) =>
        matched.MatchedBy == Matching.Order && matched.Injection < lastFilled
            ? Waiting(matched, FormattableString.Invariant(
                $"The run before it went to injection {lastFilled}, and injection {matched.Injection} is still queued."))
            : matched;

    /// <summary>The run as set aside or waiting, if it is an injection that has arrived in another file; else null.</summary>
    /// <param name="recent">The instrument's other arrivals, newest first.</param>
    public static Arrival? AsRepeat(Arrival run, IEnumerable<Arrival> recent)
    {
        if (run.Sketch is not { } mine || recent.LastOrDefault(other => other.Sketch is { } theirs
            && (mine.IsSameRunAs(theirs) || mine.SharesStartWith(theirs))) is not { } first)
        {
            return null;
        }

        var same = $"It is the same injection as {first.ArrivalId} ({first.Origin})";
        var reintegrated = mine.VendorAreas.Count > 0 && first.Sketch.VendorAreas.Count > 0 && mine.Format == first.Sketch.Format;
        return mine.HasTrace && first.Sketch.HasTrace && mine.IsSameRunAs(first.Sketch) && !reintegrated
            ? Leaving(run, ArrivalState.Dismissed, $"{same}, exported again.")
            : Waiting(run, $"{same}. Dismiss it, or return that run and assign this one.");
    }

    /// <summary>A run that was moved from another instrument has no turn among those that came after it.</summary>
    /// <param name="recent">The instrument's other arrivals.</param>
    public static Arrival NotOvertaken(Arrival matched, IEnumerable<Arrival> recent) =>
        (matched.MatchedBy == Matching.Order || matched.Held) && recent.Any(other => other.FinishTime > matched.FinishTime)
            ? Waiting(matched, "A later run of this instrument has arrived, so the order does not tell its place.")
            : matched;

    public static Arrival Waiting(Arrival run, string reason) => Leaving(run, ArrivalState.Waiting, reason);

    public static Arrival Placed(Arrival run, string batchId, int injection, Matching by) =>
        new(Leaving(run, ArrivalState.Placed, "")) { BatchId = batchId, Injection = injection, MatchedBy = by };

    public static Arrival Leaving(Arrival run, ArrivalState state, string reason) =>
        new(run) { State = state, Reason = reason, Held = false, BatchId = "", Injection = 0, MatchedBy = default };

    private static Arrival ByName(Arrival run, string name, List<Sequence> due)
    {
        foreach (var sequence in due)
        {
            if (Named(sequence, name).FindAll(place => SequenceChanges.Awaits(sequence.Injections[place])) is [var first, ..])
            {
                return Placed(run, sequence.BatchId, first + 1, Matching.Name);
            }
        }

        var queued = due.SelectMany(one => one.Injections).Where(SequenceChanges.Awaits).Select(row => row.Name);
        return Waiting(run, $"No injection named '{name}' is queued.{Spelling.Suggest(name, queued)}");
    }

    // Letter case may tell two solutions apart, so it is ignored only where no row has the very name. "1-1" is not "11".
    private static List<int> Named(Sequence sequence, string name)
    {
        List<int> Rows(StringComparison comparison) =>
        [
            .. sequence.Injections.Index()
                .Where(row => Spaced(row.Item.Name).Equals(Spaced(name), comparison)
                    || (row.Item.SampleId.Length > 0 && Spaced(row.Item.SampleId).Equals(Spaced(name), comparison)))
                .Select(row => row.Index),
        ];

        return Rows(StringComparison.Ordinal) is { Count: > 0 } exact ? exact : Rows(StringComparison.OrdinalIgnoreCase);
    }

    private static string Spaced(string name) =>
        string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
