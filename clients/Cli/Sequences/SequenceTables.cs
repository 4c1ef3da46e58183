using Congener.Acquisition.V1;
using Congener.Cli.Common;
using static System.FormattableString;

namespace Congener.Cli.Sequences;

internal static class SequenceTables
{
    public static TextTable Injections(Sequence sequence) =>
        new TextTable(
            Invariant($"{sequence.Name} ({sequence.BatchId}) on {sequence.Instrument}: {sequence.Queued} queued"),
            "injection", "name", "role", "state", "file", "note").Add(
            sequence.Injections.Index(),
            one =>
            [
                one.Index + 1, one.Item.Name, Words.Of(one.Item.Role), StateOf(one.Item), one.Item.Run?.File.Name,
                one.Item.Exclude.Length > 0 ? one.Item.Exclude : Notes(one.Item.Run),
            ]);

    public static TextTable Arrivals(IEnumerable<Arrival> arrivals) =>
        new TextTable("", "run", "instrument", "origin", "sample", "finished", "state", "outcome", "note")
        {
            IfEmpty = "The inbox is empty.",
        }.Add(arrivals, run =>
        [
            run.ArrivalId, run.Instrument, run.Origin, run.SampleName, Cell.At(run.FinishTime), Words.Of(run.State),
            Outcome(run), Notes(run.Run),
        ]);

    public static string Outcome(Arrival run) => run.State == ArrivalState.Placed
        ? Invariant($"Injection {run.Injection} of {run.BatchId}, by {Words.Of(run.MatchedBy)}.")
        : run.Reason;

    public static string Notes(Run? run) =>
        string.Join("; ", (run?.Marks ?? []).Concat(run?.Simulated == true ? ["simulated"] : []));

    private static string StateOf(Injection row) => row switch
    {
        { Exclude.Length: > 0 } => "excluded",
        { Queued: true } => "queued",
        { Run.Marks.Count: > 0 } => "marked",
        { Run: not null } => "acquired",
        _ => "typed",
    };
}
