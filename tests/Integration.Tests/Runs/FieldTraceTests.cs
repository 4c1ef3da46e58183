using System.Globalization;
using System.Text.Json.Nodes;
using Congener.Integration.Peaks;
using Congener.Metrology;

namespace Congener.Integration.Tests.Runs;

/// <summary>A real run from the reference folder: a few wide, huge peaks among many narrow, small ones.</summary>
public sealed class FieldTraceTests
{
    private const string Name = "real/wide-and-narrow.csv";

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_plain_peak_is_found_at_any_sampling_rate(int every)
    {
        var plain = JsonNode.Parse(File.ReadAllText(Repository.Shared("field", "expected.json")))!.AsArray()
            .Single(one => (string?)one!["file"] == Name)!["plain"]!.AsArray();
        var values = File.ReadLines(Repository.Shared("field", Name)).Where((line, i) => line.Length > 0 && i % every == 0)
            .Select(line => double.Parse(line.Split('\t')[1], CultureInfo.InvariantCulture));

        var table = Integrator.Integrate(new Signal(0.05, 0.05 * every, [.. values]));

        Assert.All(plain, minutes => Assert.Contains(table.Peaks, peak => Math.Abs(peak.RetentionMin - (double)minutes!) < 0.03));
        Assert.InRange(table.Noise, 0.002, 0.005);
    }
}
