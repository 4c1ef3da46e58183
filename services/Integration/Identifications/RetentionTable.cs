using Congener.Acquisition.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Identifications;

/// <summary>The times at which a batch's compounds are sought, and where they came from.</summary>
internal sealed class RetentionTable
{
    private readonly List<ExpectedTime> times = [];
    private readonly List<string> notes = [];
    private readonly bool fromSheet;

    public RetentionTable(Batch batch, MethodDefinition method, BatchPlan plan, IReadOnlyList<RunPeaks> runs)
    {
        fromSheet = batch.Retention.Count > 0;
        Add(batch.Retention.Select(Expected), "");
        var standards = runs.Where(run => run.IsStandard).OrderByDescending(run => run.Held.Count).ToList();
        standards.ForEach(standard => Learn(standard, Teaching.From(standard, method)));
        AwaitsStandard = times.Count == 0
            && batch.Injections.Any(row => row is { Role: Role.Standard, Queued: true, Exclude: "" });
        if (AwaitsStandard)
        {
            return;
        }

        if (times.Count == 0)
        {
            Add(plan.FallbackRetention.Select(Expected), $"Retention times are those of {plan.FallbackOrigin}.");
        }

        if (times.Count == 0 && batch.VendorPeaks)
        {
            Add(VendorsNames(runs, method), "Retention times are those of the peaks that the vendor's tables name.");
        }

        runs.Where(run => run.Sound).OrderByDescending(run => run.IsStandard).ToList().ForEach(LearnNamed);
        if (times.Count > 0 && method.Reference != Reference.Added && !Has(Compound.Ethanol))
        {
            LearnEthanol(runs);
            if (!fromSheet && !EthanolIsInOrder(method))
            {
                times.Clear();
                notes.Clear();
            }
        }

        var untimed = standards.SelectMany(run => run.Held).Distinct().Where(compound => !Has(compound)).ToList();
        if (times.Count > 0 && untimed.Count > 0)
        {
            notes.Add($"Not measured, for want of a row in the retention sheet: {string.Join(", ", untimed)}.");
        }
    }

    /// <summary>In order of time. Empty if nothing gives any.</summary>
    public IReadOnlyList<ExpectedTime> Times => times;

    public IReadOnlyList<string> Notes => notes;

    /// <summary>There are no times yet, and a standard that may teach them is still to come.</summary>
    public bool AwaitsStandard { get; }

    /// <summary>The times as the standards show them, which removes the errors of a rounded or an old sheet.</summary>
    public IReadOnlyList<ExpectedTime> ConfirmedBy(IReadOnlyList<Matching> firstLook) =>
    [
        .. times.Select((time, place) =>
        {
            var seen = firstLook.Where(look => look.Run.IsStandard && look.Matches[place].Sure)
                .Select(look => (look.Run, look.Drift, Peak: look.Matches[place].Peak.GetValueOrDefault()))
                .Where(found => found.Run.Held.Contains(time.Compound) || found.Run.Named(found.Peak) is not null)
                .Select(found => found.Drift.Undo(found.Run.Time(found.Peak))).Order().ToList();
            return seen.Count == 0
                ? time
                : time with { Minutes = seen[seen.Count / 2], Confirmed = true, WindowMin = fromSheet ? time.WindowMin : null };
        }).OrderBy(time => time.Minutes),
    ];

    private static ExpectedTime Expected(RetentionTime row) =>
        new(row.Compound, row.RetentionMin) { WindowMin = row.HasWindowMin ? row.WindowMin : null };

    private static IEnumerable<ExpectedTime> VendorsNames(IReadOnlyList<RunPeaks> runs, MethodDefinition method) =>
        runs.Where(run => run.Sound).SelectMany(run => run.Peaks)
            .GroupBy(peak => CompoundSpelling.Find(peak.Compound, method) ?? "", peak => peak.RetentionMin)
            .Where(named => named.Key.Length > 0)
            .Select(named => new ExpectedTime(named.Key, named.Order().ElementAt(named.Count() / 2)));

    private bool Has(string compound) => times.Exists(time => time.Compound == compound);

    // A method's times are for its suggested conditions. Ethanol on the wrong side of one shows that they were not used.
    private bool EthanolIsInOrder(MethodDefinition method)
    {
        var order = method.Compounds.Where(one => !one.Unplaced).Select(one => one.Name).Where(Has).ToList();
        var timed = times.Select(time => time.Compound).Where(order.Contains).ToList();
        return order.IndexOf(Compound.Ethanol) == timed.IndexOf(Compound.Ethanol);
    }

    private void Add(IEnumerable<ExpectedTime> more, string note)
    {
        var added = more.Where(time => time.Minutes > 0 && !Has(time.Compound)).ToList();
        times.AddRange(added);
        times.Sort((early, late) => early.Minutes.CompareTo(late.Minutes));
        if (added.Count > 0 && note.Length > 0)
        {
            notes.Add(note);
        }
    }

    // A standard adds only the compounds that have no time yet, and only if it agrees with the times that there are.
    private void Learn(RunPeaks standard, IReadOnlyList<ExpectedTime> taught)
    {
        var news = taught.Where(time => !Has(time.Compound)).ToList();
        if (news.Count == 0)
        {
            return;
        }

        var look = new Matching(standard, times, null);
        var agrees = look.Matches.All(match => taught.FirstOrDefault(time => time.Compound == match.Compound) is { } same
            ? match.Peak is { } peak && standard.Time(peak) == same.Minutes
            : match.Peak is not { } other || taught.All(time => time.Minutes != standard.Time(other)));
        if (agrees)
        {
            var which = times.Count == 0 ? "" : $" of {string.Join(", ", news.Select(time => time.Compound))}";
            Add(
                news.Select(time => time with { Minutes = look.Drift.Undo(time.Minutes) }),
                $"Retention times{which} were taught by the standard '{standard.Row.Name}' (injection {standard.Number}), "
                + "whose peaks match its compounds in number and order of elution.");
        }
    }

    private void LearnNamed(RunPeaks run)
    {
        var news = run.BySize.Where(peak => run.Named(peak) is { Length: > 0 } name && !Has(name)).Order().ToList();
        if (news.Count > 0)
        {
            var drift = new Matching(run, times, null).Drift;
            var names = string.Join(", ", news.Select(run.Named));
            Add(
                news.Select(peak => new ExpectedTime(run.Peaks[peak].Compound, drift.Undo(run.Time(peak)))),
                $"Retention times of {names} are those of the peaks named by hand in injection {run.Number}.");
        }
    }

    // A sheet often leaves ethanol out. It is the solvent, unless that stands at another compound's time.
    private void LearnEthanol(IReadOnlyList<RunPeaks> runs)
    {
        foreach (var run in runs.Where(run => run.Sound).OrderByDescending(run => run.IsStandard))
        {
            if (run.Dominant is not { } solvent || !run.Solvents.Contains(solvent) || run.Named(solvent) is not null)
            {
                continue;
            }

            var rest = run.Table.Clone();
            rest.Peaks.Remove(run.Peaks[solvent]);
            var look = new Matching(new RunPeaks(run.Number, run.Row, rest, run.Held), times, null);
            var minutes = look.Drift.Undo(run.Time(solvent));
            if (times.Zip(look.Matches).All(pair =>
                pair.Second.Peak is not null || Math.Abs(pair.First.Minutes - minutes) > run.OwnWindow(pair.First, solvent)))
            {
                Add(
                    [new ExpectedTime(Compound.Ethanol, minutes) { Isolated = !look.Matches.Any(match => match.Sure) }],
                    $"Ethanol has no stated retention time, and was taken to be the solvent peak of injection {run.Number}.");
                return;
            }
        }
    }
}
