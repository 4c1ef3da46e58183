using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;

namespace Congener.Integration.Identifications;

/// <summary>Gives each injection of a batch its areas by compound, or the reason why it has none.</summary>
public static class Identification
{
    /// <param name="tables">The latest revision for each run; every other run is among the failures.</param>
    /// <returns>Every injection, in order.</returns>
    public static PeaksIdentified Of(
        Batch batch, MethodDefinition method, BatchPlan plan, IEnumerable<PeaksIntegrated> tables, IEnumerable<IntegrationFailed> failures)
    {
        var byRun = tables.ToDictionary(table => table.RunId);
        var causes = failures.ToDictionary(failure => failure.RunId, failure => failure.Cause);
        var times = batch.Retention.Count > 0 ? batch.Retention : plan.FallbackRetention;
        var identified = new PeaksIdentified();
        foreach (var row in batch.Injections)
        {
            var injection = row switch
            {
                { Run.Id: var id } when byRun.TryGetValue(id, out var table) => Nearest(table, times),
                { Run.Id: var id } => new IdentifiedInjection { RunId = id, Blocked = causes[id] },
                { Queued: true } => new IdentifiedInjection { Waiting = true },
                _ => TypedAreas.Of(row, method),
            };
            injection.Injection = identified.Injections.Count + 1;
            if (injection is { Waiting: false, Blocked: "" })
            {
                injection.Blocked = Unusable(row, injection, method);
            }

            identified.Injections.Add(injection);
        }

        return identified;
    }

    private static string Unusable(Injection row, IdentifiedInjection injection, MethodDefinition method)
    {
        var reference = method.ReferenceCompound;
        return injection.Find(reference) switch
        {
            _ when row.Run is { Marks.Count: > 0 } => $"The run is marked: {string.Join("; ", row.Run.Marks)}.",
            _ when method.Reference == Reference.None => "",
            { Blocked.Length: > 0 } peak => $"The {reference} peak cannot be used: {peak.Blocked}",
            null or { Area: <= 0 } => $"There is no {reference} peak.",
            _ => "",
        };
    }

    private static IdentifiedInjection Nearest(PeaksIntegrated table, IReadOnlyList<RetentionTime> times)
    {
        var injection = new IdentifiedInjection { RunId = table.RunId, PeaksRevision = table.Revision };
        foreach (var time in times)
        {
            var peak = table.Peaks.Where(near => Math.Abs(near.RetentionMin - time.RetentionMin) < 0.06).MaxBy(near => near.Area);
            injection.Compounds.Add(
                new CompoundPeak { Compound = time.Compound, Area = peak?.Area ?? 0, Blocked = peak?.Defect ?? "", Peak = peak });
        }

        return injection;
    }
}
