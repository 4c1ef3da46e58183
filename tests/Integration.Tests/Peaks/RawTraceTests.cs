using System.Globalization;
using System.Text.Json.Nodes;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

/// <summary>The reference folder's batch of traces, whose simulator is not ours.</summary>
public class RawTraceTests
{
    [Theory]
    [InlineData("Vodka", 5)]
    [InlineData("Plum brandy", 7)]
    public void Area_ratios_give_the_known_contents(string sample, int firstRun)
    {
        var known = JsonNode.Parse(File.ReadAllText(PathOf("expected.json")))!["expect"]!.AsArray();
        var (blank, standard, ratios) = (MeanRatios(1), MeanRatios(3), MeanRatios(firstRun));

        // The standard is weighed into 900 g of the blank: 40 %vol, at 948.05 g/L.
        const double AlcoholL = 900 / 948.05 * 0.40;
        Assert.Equal(9, standard.Count);
        Assert.All(standard.Keys, compound =>
        {
            double added = Number(Rows("solutions.csv").Single(row => row[1] == compound)[2]) / AlcoholL;
            var wanted = known.Single(row => (string?)row!["where"]!["name"] == sample
                && (string?)row["where"]!["compound"] == compound)!;
            double found = added * ratios[compound] / (standard[compound] - blank[compound]);
            Assert.Equal((double)wanted["is"]!, found, (double)wanted["within"]!);
        });
    }

    private static string PathOf(string name) => Repository.Shared("cases", "raw-traces", name);

    private static List<string[]> Rows(string name) => [.. File.ReadLines(PathOf(name)).Skip(1).Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Each compound's area over ethanol's, as the mean of a run and the next.</summary>
    private static Dictionary<string, double> MeanRatios(int firstRun)
    {
        IReadOnlyList<Peak>[] runs = [Integrate(firstRun), Integrate(firstRun + 1)];
        return Rows("retention.csv").Where(row => row[0] != "ethanol").ToDictionary(row => row[0], row => runs.Average(peaks =>
            peaks.Where(peak => Math.Abs(peak.RetentionMin - Number(row[1])) < 0.06).Sum(peak => peak.Area)
            / peaks.Single(peak => peak.Type == PeakType.Solvent).Area));
    }

    private static IReadOnlyList<Peak> Integrate(int run)
    {
        var rows = Rows($"run-0{run}.csv");
        double intervalS = Number(rows[^1][0]) * 60 / (rows.Count - 1);
        return Integrator.Integrate(new Signal(0, intervalS, [.. rows.Select(row => Number(row[1]))])).Peaks;
    }
}
