using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;
using static System.FormattableString;

namespace Congener.Acquisition.Sequences;

/// <summary>
/// What an analyst does to a running sequence. Each gives a new batch, in which every injection keeps its number.
/// </summary>
public static class SequenceChanges
{
    private const int LongestReason = 1000;

    /// <summary>Whether a run is expected for it.</summary>
    public static bool Awaits(Injection row) => row is { Queued: true, Exclude: "" };

    public static string Reason(string given, string action) => given.Trim() is { Length: > 0 and <= LongestReason } reason
        ? reason
        : throw new BadInputException($"{action} needs a reason, of at most 1000 characters.");

    public static Injection Row(Batch batch, int number) => number >= 1 && number <= batch.Injections.Count
        ? batch.Injections[number - 1]
        : throw new BadInputException(Invariant($"The batch has injections 1 to {batch.Injections.Count}, and no {number}."));

    public static Injection QueuedRow(Batch batch, int number) => Row(batch, number) is var row && Awaits(row)
        ? row
        : throw new BadInputException(Invariant($"Injection {number} ({row.Name}) is not queued."));

    /// <param name="numbers">None means all that are queued.</param>
    public static Batch Skip(Batch before, IReadOnlyCollection<int> numbers, string reason)
    {
        var batch = before.Clone();
        List<Injection> rows =
            [.. numbers.Count > 0 ? numbers.Select(one => QueuedRow(batch, one)) : batch.Injections.Where(Awaits)];
        rows.ForEach(row => (row.Queued, row.Exclude) = (false, reason));
        return rows.Count > 0 ? batch : throw new BadInputException("The sequence has no queued injections.");
    }

    public static Batch Repeat(Batch before, int number, string reason)
    {
        var batch = before.Clone();
        var row = Row(batch, number);
        if (row.Run is null || row.Exclude.Length > 0 || batch.Instrument.Length == 0)
        {
            throw new BadInputException(batch.Instrument.Length == 0
                ? "The batch names no instrument, so nothing can be queued in it."
                : Invariant($"Injection {number} ({row.Name}) has no run to repeat, or is excluded already."));
        }

        batch.Injections.Add(new Injection(row) { Run = null, Queued = true });
        row.Exclude = reason;
        return batch;
    }

    public static Batch QueueAgain(Batch before, int number)
    {
        var batch = before.Clone();
        var row = Row(batch, number);
        (row.Run, row.Queued) = (null, row.Exclude.Length == 0);
        return batch;
    }

    /// <summary>
    /// Corrected sheets still say "queued" where runs have come since. Those rows get their runs and exclusions, found by name
    /// and replicate, or by place where the name is what was corrected.
    /// </summary>
    /// <param name="delivered">Whether the instrument delivered the run, so that no sheet names its file.</param>
    /// <exception cref="RefusedException">A delivered run would be left without a row.</exception>
    public static void KeepRuns(Batch revised, Batch current, Func<Run, bool> delivered)
    {
        var old = Keyed(current).ToDictionary(one => one.Key, one => one.Row);
        var rows = Keyed(revised).ToList();
        var keys = rows.Select(one => one.Key).ToHashSet();
        var orphans = Keyed(current).Select(one => keys.Contains(one.Key) ? null : one.Row).ToList();
        foreach (var (place, (key, row)) in rows.Index().Where(one => one.Item.Row.Queued))
        {
            var earlier = old.GetValueOrDefault(key) ?? orphans.ElementAtOrDefault(place);
            if (earlier is { Queued: false } && earlier.Role == row.Role
                && (earlier.Run is not null || earlier.Exclude.Length > 0))
            {
                (row.Run, row.Queued) = (earlier.Run?.Clone(), false);
                row.Exclude = row.Exclude.Length > 0 ? row.Exclude : earlier.Exclude;
            }
        }

        var kept = revised.Injections.Select(row => row.Run?.File?.Sha256).ToHashSet();
        RefusedException.ThrowIfAny(
        [
            .. current.Injections.Index()
                .Where(one => one.Item.Run is { } run && delivered(run) && !kept.Contains(run.File.Sha256))
                .Select(one => Fault.Of(Invariant($"Injection {one.Index + 1} ({one.Item.Name}) has a run from the instrument, ")
                    + "and the new sheets have no queued row for it. Add the row, or return the run to the inbox first.")),
        ]);
    }

    private static IEnumerable<(string Key, Injection Row)> Keyed(Batch batch)
    {
        var seen = new Dictionary<string, int>();
        foreach (var row in batch.Injections)
        {
            var name = $"{row.Role}\0{row.Name.ToUpperInvariant()}\0{row.Determination}";
            yield return (Invariant($"{name}\0{seen[name] = seen.GetValueOrDefault(name) + 1}"), row);
        }
    }
}
