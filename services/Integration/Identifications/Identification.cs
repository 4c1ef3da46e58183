using Congener.Acquisition.V1;
using Congener.Integration.Fitting;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Google.Protobuf.Collections;
using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>A run's matches, and the areas by compound that were written down from them.</summary>
internal sealed record NamedRun(Matching Matching, IdentifiedInjection Injection);

/// <summary>Gives each injection of a batch its areas by compound, or the reason why it has none.</summary>
public static class Identification
{
    private const string NoTimes =
        "The peaks cannot be named: there is no retention sheet, and no standard whose peaks match its compounds in number "
        + "and order. Add retention.csv, with the columns compound and retention_min.";

    /// <param name="tables">The latest revision for each run. A run with neither a table nor a failure is waiting.</param>
    /// <returns>Every injection, in order.</returns>
    public static async Task<PeaksIdentified> OfAsync(
        Batch batch, MethodDefinition method, BatchPlan plan,
        IEnumerable<PeaksIntegrated> tables, IEnumerable<IntegrationFailed> failures, FitSources sources)
    {
        var byRun = tables.ToDictionary(table => table.RunId);
        var causes = failures.ToDictionary(failure => failure.RunId, failure => failure.Cause);
        var runs = batch.Injections.Index().Where(row => row.Item.Run is { } run && byRun.ContainsKey(run.Id))
            .Select(row => new RunPeaks(row.Index + 1, row.Item, byRun[row.Item.Run.Id], Held(row.Item, plan))).ToList();
        var identified = new PeaksIdentified();
        var looks = runs.Count > 0 ? Name(batch, method, plan, runs, identified.Notes) : [];
        if (!batch.VendorPeaks && looks.Exists(look => look.Injection is { Waiting: false, Blocked: "" }))
        {
            identified.Notes.AddRange(await FitAsync(batch, method, plan, looks, sources));
        }

        identified.Notes.AddRange(StrayNote.Of(looks));
        var named = looks.ToDictionary(look => look.Matching.Run.Number, look => look.Injection);
        identified.Notes.AddRange(RunDoubts.MarkCopies(runs, named));
        foreach (var (place, row) in batch.Injections.Index())
        {
            var injection = named.GetValueOrDefault(place + 1) ?? row switch
            {
                { Run.Id: var id } when causes.TryGetValue(id, out var cause) =>
                    new IdentifiedInjection { RunId = id, Blocked = cause },
                { Run: not null } or { Queued: true } => new IdentifiedInjection { Waiting = true },
                _ => TypedAreas.Of(row, method),
            };
            injection.Injection = place + 1;
            injection.ClockMs.AddRange(byRun.GetValueOrDefault(injection.RunId)?.Sketch?.ClockMs ?? []);
            if (injection is { Waiting: false, Blocked: "" })
            {
                injection.Blocked = Unusable(row, injection, method);
            }

            identified.Injections.Add(injection);
        }

        return identified;
    }

    private static RepeatedField<string> Held(Injection row, BatchPlan plan) =>
        row.Role == Role.Standard && plan.Standards.FirstOrDefault(standard => standard.Name == row.Name) is { } contents
            ? contents.Compounds
            : [];

    private static async Task<IEnumerable<string>> FitAsync(
        Batch batch, MethodDefinition method, BatchPlan plan, List<NamedRun> runs, FitSources sources)
    {
        var fit = new BatchFit(method, sources);
        await fit.LearnAsync(runs, plan.Shapes);
        static object Vial(RunPeaks run) => run.Sound ? (run.Row.Name, run.Row.Role, run.Row.Determination) : run.Number;
        foreach (var vial in runs.GroupBy(run => Vial(run.Matching.Run))
            .Where(vial => sources.Only == 0 || vial.Any(run => run.Matching.Run.Number == sources.Only)))
        {
            await fit.RefineAsync([.. vial]);
        }

        var standardToCome = batch.Injections.Any(row => row is { Role: Role.Standard, Queued: true, Exclude: "" });
        return !standardToCome && runs.Exists(run => run.Injection.FitKey.Length > 0) ? fit.Notes() : [];
    }

    // A first look at the standards gives their own times. The second uses those, and follows the drift along the sequence.
    private static List<NamedRun> Name(
        Batch batch, MethodDefinition method, BatchPlan plan, List<RunPeaks> runs, RepeatedField<string> notes)
    {
        ReferenceSize.FindSolvents(runs);
        var table = new RetentionTable(batch, method, plan, runs);
        var standards = runs.FindAll(run => run.IsStandard);
        var first = (standards.Count > 0 ? standards : runs).ConvertAll(run => new Matching(run, table.Times, null));
        var times = table.ConfirmedBy(first);
        var second = Follow(runs, times, first.MaxBy(look => (look.Settled, look.Score))!.Run);
        notes.AddRange(table.Notes.Concat(DriftNote(second, table.Times)).Concat(ReferenceSize.Faint(second, method)));
        notes.AddRange(RunDoubts.Saturation(second, method));
        return second.Zip(ReferenceSize.Doubts(second, method)).ToList().ConvertAll(pair =>
        {
            var injection = RunAreas.Of(pair.First, method, pair.Second);
            var unseen = times.Select(time => time.Compound).Where(compound => injection.Find(compound) is null).ToList();
            if (unseen.Count > 0 && pair.First.Run is { Sound: true, Row.Role: Role.Sample or Role.Control } run)
            {
                notes.Add($"Not measured in injection {run.Number}, being outside the integrated part of its run: "
                    + $"{string.Join(", ", unseen)}.");
            }

            injection.Waiting = table.AwaitsStandard;
            injection.Blocked = times.Count == 0 && !table.AwaitsStandard ? NoTimes : "";
            return new NamedRun(pair.First, injection);
        });
    }

    // Outward from the clearest run, so that each run starts from the drift of the one beside it.
    private static List<Matching> Follow(List<RunPeaks> runs, IReadOnlyList<ExpectedTime> times, RunPeaks clearest)
    {
        var start = runs.IndexOf(clearest);
        List<Matching> all = [new Matching(clearest, times, null)];
        foreach (var side in new[] { runs.Take(start).Reverse(), runs.Skip(start + 1) })
        {
            var beside = all[0].Settled ? all[0].Drift : (Drift?)null;
            foreach (var run in side)
            {
                all.Add(new Matching(run, times, beside));
                beside = all[^1].Settled ? all[^1].Drift : beside;
            }
        }

        return [.. all.OrderBy(look => look.Run.Number)];
    }

    private static IEnumerable<string> DriftNote(List<Matching> runs, IReadOnlyList<ExpectedTime> times) => runs
        .SelectMany(look => look.Matches.Where(match => match.Sure).Join(
            times, match => match.Compound, time => time.Compound,
            (match, time) => (look.Run.Number, time.Compound, Share: (look.Run.Time(match.Peak ?? 0) / time.Minutes) - 1)))
        .Where(drift => Math.Abs(drift.Share) >= 0.02).OrderByDescending(drift => Math.Abs(drift.Share)).Take(1)
        .Select(most => Invariant(
            $"Allowed for a drift of up to {100 * most.Share:+0.0;-0.0} % ({most.Compound}, injection {most.Number})."));

    private static string Unusable(Injection row, IdentifiedInjection injection, MethodDefinition method)
    {
        var reference = method.ReferenceCompound;
        var largest = injection.UnknownPeaks.Concat(injection.Compounds.Select(found => found.Peak).OfType<Peak>())
            .MaxBy(peak => peak.Area);
        return injection.Find(reference) switch
        {
            _ when row.Run is { Marks.Count: > 0 } => $"The run is marked: {string.Join("; ", row.Run.Marks)}.",
            _ when method.Reference == Reference.None || row.Role == Role.Wash => "",
            { Blocked: { Length: > 0 } cause } => $"The {reference} peak cannot be used: {cause}.",
            { Area: > 0 } => "",
            null when row.Run is not null =>
                $"There is no {reference} peak: it has no retention time, or its time is outside the recording.",
            _ when row.Run is not null && largest is { Compound: "" } => Invariant(
                $"There is no {reference} peak. The largest peak, at {largest.RetentionMin:0.000} min, is not at its time."),
            _ => $"There is no {reference} peak.",
        };
    }
}
