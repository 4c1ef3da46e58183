using Congener.Acquisition.V1;
using Congener.Integration.Identifications;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Identifications;

/// <summary>A batch of peak tables from a wax column, built up run by run.</summary>
internal sealed class Sequence
{
    public const double Ethanol = 300_000;

    public static readonly IReadOnlyDictionary<string, double> Times = new Dictionary<string, double>
    {
        ["acetaldehyde"] = 3.70,
        ["methyl acetate"] = 4.22,
        ["ethyl acetate"] = 4.60,
        ["methanol"] = 4.73,
        ["2-propanol"] = 4.95,
        ["ethanol"] = 5.12,
        ["1-propanol"] = 6.60,
        ["isobutanol"] = 7.70,
        ["1-butanol"] = 8.80,
        ["isoamyl alcohol"] = 10.20,
    };

    private const double Noise = 0.002;

    public Sequence(bool sheet = true)
    {
        Method.Compounds.AddRange(Times.Keys.Select(name => new MethodCompound { Name = name }));
        Plan.Standards.Add(new StandardContents { Name = "C", Compounds = { Times.Keys } });
        Batch.Retention.AddRange(sheet ? Sheet : []);
    }

    public static IEnumerable<RetentionTime> Sheet =>
        Times.Select(time => new RetentionTime { Compound = time.Key, RetentionMin = time.Value });

    public Batch Batch { get; } = new();

    public MethodDefinition Method { get; } = new() { Reference = Reference.Ethanol, ReferenceCompound = "ethanol" };

    public BatchPlan Plan { get; } = new();

    public List<PeaksIntegrated> Tables { get; } = [];

    public List<IntegrationFailed> Failures { get; } = [];

    public static Peak PeakAt(double minutes, double area)
    {
        var widthS = 2.8 * Math.Sqrt(minutes / 5.12);
        var height = 0.94 * area / widthS;
        var ratio = height / (3 * Noise);
        return new Peak { RetentionMin = minutes, Area = area, Height = height, WidthS = widthS, SignalToNoise = ratio };
    }

    public static Peak PeakOf(string compound, double area) => PeakAt(Times[compound], area);

    public static Peak[] Standard() =>
        [.. Times.Keys.Select((name, place) => PeakOf(name, name == "ethanol" ? Ethanol : 80 + place))];

    public static Peak[] Vodka(params Peak[] more) =>
        [PeakOf("acetaldehyde", 1), PeakOf("methanol", 19), PeakOf("2-propanol", 2), PeakOf("ethanol", Ethanol), .. more];

    public Sequence AddStandard(double shift = 0, double stretch = 0) => Add(Standard(), shift, stretch, Role.Standard);

    public Sequence Add(IEnumerable<Peak> peaks, double shift = 0, double stretch = 0, Role role = Role.Sample)
    {
        var table = new PeaksIntegrated { RunId = $"run{Batch.Injections.Count}", Revision = 1, Noise = Noise, EndMin = 13 };
        table.Peaks.AddRange(peaks.OrderBy(peak => peak.RetentionMin)
            .Select(peak => new Peak(peak) { RetentionMin = shift + (peak.RetentionMin * (1 + stretch)) }));
        Tables.Add(table);
        Batch.Injections.Add(
            new Injection { Name = role == Role.Standard ? "C" : "S", Role = role, Run = new Run { Id = table.RunId } });
        return this;
    }

    public PeaksIdentified Identify() =>
        Identification.OfAsync(Batch, Method, Plan, Tables, Failures, new(_ => Task.FromResult<Signal?>(null))).Result;

    public IdentifiedInjection Last() => Identify().Injections[^1];
}
