using Congener.Acquisition.V1;
using Congener.Integration.Edits;
using Congener.Integration.Fitting;
using Congener.Integration.Identifications;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Fitting;

/// <summary>A batch of traces, from their signals to their areas by compound.</summary>
internal sealed class TraceBatch
{
    private readonly List<Signal> signals = [];
    private readonly List<PeaksIntegrated> tables = [];

    /// <param name="times">Every standard holds all of these compounds.</param>
    public TraceBatch(IEnumerable<(string Compound, double Minutes)> times)
    {
        foreach (var (compound, minutes) in times)
        {
            Batch.Retention.Add(new RetentionTime { Compound = compound, RetentionMin = minutes });
            Method.Compounds.Add(new MethodCompound { Name = compound });
        }

        Plan.Standards.Add(new StandardContents { Name = "C", Compounds = { Method.Compounds.Select(one => one.Name) } });
    }

    public Batch Batch { get; } = new();

    public MethodDefinition Method { get; } = new() { Reference = Reference.Ethanol, ReferenceCompound = "ethanol" };

    public BatchPlan Plan { get; } = new();

    /// <summary>The runs whose signals were asked for, by injection.</summary>
    public List<int> Fetched { get; } = [];

    public TraceBatch Add(Signal signal, Role role = Role.Sample, string name = "S")
    {
        var data = new SignalData { StartS = signal.StartS, IntervalS = signal.IntervalS, Values = { signal.Values } };
        data.TimesS.AddRange(signal.TimesS ?? []);
        var table = RunTable.Of(new GetSignalResponse { Signal = data }, Method.Integration, vendorPeaks: false);
        table.RunId = $"run{tables.Count}";
        signals.Add(signal);
        tables.Add(table);
        Batch.Injections.Add(
            new Injection { Name = role == Role.Standard ? "C" : name, Role = role, Run = new() { Id = table.RunId } });
        return this;
    }

    /// <summary>The table's peak nearest to a time, in the last run unless an injection is given.</summary>
    public Peak Summed(double minutes, int injection = 0) =>
        tables[injection > 0 ? injection - 1 : ^1].Peaks.MinBy(peak => Math.Abs(peak.RetentionMin - minutes))!;

    /// <param name="edit">Given the number of the last run's peak that is nearest to the time.</param>
    public TraceBatch Edit(double minutes, Func<int, PeakEdit> edit)
    {
        tables[^1] = PeakEditor.Apply([tables[^1]], edit(tables[^1].Peaks.IndexOf(Summed(minutes)) + 1), signals[^1], Method);
        return this;
    }

    public Task<PeaksIdentified> IdentifyAsync(PeaksIdentified? earlier = null)
    {
        Task<Signal?> SignalAsync(Run run)
        {
            Fetched.Add(tables.FindIndex(table => table.RunId == run.Id) + 1);
            return Task.FromResult<Signal?>(signals[Fetched[^1] - 1]);
        }

        Fetched.Clear();
        return Identification.OfAsync(
            Batch, Method, Plan, tables, [], new FitSources(SignalAsync) { Earlier = earlier?.Injections ?? [] });
    }

    public async Task<IdentifiedInjection> LastAsync() => (await IdentifyAsync()).Injections[^1];
}
