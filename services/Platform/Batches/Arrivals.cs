using Congener.Acquisition.V1;
using Google.Protobuf.Collections;

namespace Congener.Platform.Batches;

/// <summary>When a batch's injections came on record. None can have been made later, whatever its date says.</summary>
public static class Arrivals
{
    /// <summary>By number less 1: when the row first stood with the date and the data that it has now.</summary>
    public static IReadOnlyList<DateTimeOffset> Of(BatchHistory history)
    {
        var (first, batch) = (new Dictionary<(string, string?, MapField<string, double>), DateTimeOffset>(), new Batch());
        foreach (var stored in history.Events(Stage.Submission))
        {
            batch = (stored.Event as BatchSubmitted)?.Batch ?? (stored.Event as BatchRevised)?.Batch ?? batch;
            IEnumerable<Injection> rows = stored.Event is InjectionAcquired acquired
                ? [new Injection(batch.Injections[acquired.Injection - 1]) { Run = acquired.Run }]
                : batch.Injections;
            foreach (var row in rows)
            {
                first.TryAdd(Key(row), stored.Time);
            }
        }

        return [.. history.Batch.Injections.Select(row => first[Key(row)])];
    }

    private static (string Date, string? Run, MapField<string, double> Areas) Key(Injection row) =>
        (row.Date, row.Run?.Id, row.Areas);
}
