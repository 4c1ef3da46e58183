using static System.FormattableString;

namespace Congener.Tests.Support;

/// <summary>
/// Batch folders for the method "spirits" in which no two runs are alike. The same number gives the same folder.
/// </summary>
public sealed class Workload : IDisposable
{
    /// <summary>A blank, a standard and three samples, each injected twice.</summary>
    public const int Injections = 10;

    private const double StandardMgPerLAa = 260;

    private static readonly string[] Congeners = [.. SyntheticTrace.WaxColumn.Keys.Where(name => name != "ethanol")];

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("congener-test-");

    /// <summary>A batch of 12-minute traces, run-1.csv to run-10.csv.</summary>
    public string Raw(int number, double rateHz = 20)
    {
        var folder = Write(number, "file", (run, _) => Invariant($"run-{run}.csv"));
        var times = SyntheticTrace.WaxColumn.Select(peak => Invariant($"{peak.Key},{peak.Value.RetentionMin}"));
        File.WriteAllLines(Path.Join(folder, "retention.csv"), ["compound,retention_min", .. times]);
        foreach (var (run, _, _, trace) in Runs(number))
        {
            File.WriteAllText(Path.Join(folder, Invariant($"run-{run}.csv")), (trace with { RateHz = rateHz }).ToCsv());
        }

        return folder;
    }

    public string Typed(int number) => Write(
        number,
        string.Join(',', SyntheticTrace.WaxColumn.Keys),
        (_, trace) => string.Join(',', trace.Peaks.Select(peak => Invariant($"{peak.Area:F4}"))));

    public void Dispose() => root.Delete(recursive: true);

    private static IEnumerable<(int Run, string Name, string Role, SyntheticTrace Trace)> Runs(int number)
    {
        var random = new Random(number);
        (string Name, string Role, double MgPerLAa)[] vials =
        [
            ("WES", "blank", 2),
            ("C", "standard", StandardMgPerLAa + 2),
            .. Enumerable.Range(1, 3).Select(sample => (Invariant($"S{sample}"), "sample", 20 + (400 * random.NextDouble()))),
        ];
        return vials.SelectMany(vial => new[] { vial, vial }).Select((vial, place) => (place + 1, vial.Name, vial.Role,
            SyntheticTrace.Spirit(vial.MgPerLAa * (1 + (0.004 * random.NextDouble()))) with
            {
                Seed = (number * Injections) + place,
            }));
    }

    private string Write(int number, string heading, Func<int, SyntheticTrace, string> cells)
    {
        var folder = root.CreateSubdirectory(Invariant($"batch-{number}")).FullName;
        var rows = Runs(number).Select(row => $"{row.Name},{row.Role},2026-03-02,{cells(row.Run, row.Trace)}");
        File.WriteAllLines(Path.Join(folder, "sequence.csv"), [$"name,role,date,{heading}", .. rows]);
        File.WriteAllLines(
            Path.Join(folder, "solutions.csv"),
            [
                "name,component,amount,unit,purity,density",
                "WES,ethanol,40.0,%vol,,0.94805",
                "C,WES,900000,mg,,",
                .. Congeners.Select(compound => $"C,{compound},99.0,mg,1,"),
            ]);
        return folder;
    }
}
