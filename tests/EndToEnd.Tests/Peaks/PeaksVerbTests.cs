using System.Text.Json.Nodes;
using Congener.Cli;
using Congener.Integration.V1;
using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Peaks;

public sealed class PeaksVerbTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("congener-peaks").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task A_real_AIA_file_decodes_to_its_known_figures_and_the_vendors_main_peaks()
    {
        const string Name = "aia/PK-SUM01N01.CDF";
        var manifest = JsonNode.Parse(File.ReadAllText(Repository.Shared("corpus", "manifest.json")))!.AsArray();
        var known = manifest.Single(entry => (string?)entry!["file"] == Name)!;

        var run = Assert.Single((await JsonAsync(Repository.Shared("corpus", Name))).Chromatograms);

        Assert.Equal((int)known["points"]!, run.Points);
        Assert.Equal((double)known["startMin"]!, run.StartMin, 1e-6);
        Assert.Equal((double)known["endMin"]!, run.EndMin, 1e-6);
        Assert.Equal(((double)known["minSignal"]!, (double)known["maxSignal"]!), (run.MinSignal, run.MaxSignal));
        Assert.NotEmpty(known["peaks"]!.AsArray());
        Assert.All(known["peaks"]!.AsArray(), vendors =>
        {
            var peak = Assert.Single(run.Peaks, peak => Math.Abs(peak.RetentionMin - (double)vendors![0]!) < 0.03);
            Assert.Equal(1, peak.Area / (double)vendors![1]!, 0.05);
        });
    }

    [Fact]
    public async Task A_pattern_that_the_shell_left_alone_is_expanded()
    {
        string[] wanted = [Trace("a.csv"), Trace("b.csv")];
        Trace("c.txt");

        var (exit, output, _) = await RunAsync(PathOf("*.csv"), PathOf("*.cdf"), "--format", "json");

        var list = ChromatogramList.Parser.ParseJson(output);
        Assert.Equal(wanted, list.Chromatograms.Select(run => run.File));
        Assert.Equal((2, PathOf("*.cdf")), (exit, Assert.Single(list.Refused).File));
    }

    [Fact]
    public async Task The_JSON_is_what_protobuf_prints_with_every_field_of_a_peak()
    {
        var (_, output, _) = await RunAsync(Trace("проба '1'.csv"), PathOf("absent.cdf"), "--format", "json");

        var formatter = new JsonFormatter(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));
        var printed = JsonNode.Parse(output)!;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(formatter.Format(ChromatogramList.Parser.ParseJson(output))), printed));
        Assert.Equal(
            Peak.Descriptor.Fields.InFieldNumberOrder().Select(field => field.JsonName).Order(),
            printed["chromatograms"]![0]!["peaks"]![1]!.AsObject().Select(field => field.Key).Order());
    }

    [Fact]
    public async Task A_refused_file_is_named_and_the_others_are_printed_in_order()
    {
        File.WriteAllText(PathOf("notes.txt"), "Nothing was injected.");

        var (status, output, error) = await RunAsync(Trace("b.csv"), PathOf("notes.txt"), Trace("a.csv"), "--format", "json");

        var list = ChromatogramList.Parser.ParseJson(output);
        Assert.Equal(2, status);
        Assert.Equal(["b.csv", "a.csv"], list.Chromatograms.Select(run => Path.GetFileName(run.File)));
        Assert.Equal($"{PathOf("notes.txt")}: {Assert.Single(list.Refused).Cause}", error.TrimEnd());
    }

    [Theory]
    [InlineData("table", "area, mV·s", 12)]
    [InlineData("csv", "retention_min,compound,area", 11)]
    public async Task Tables_have_a_row_for_each_peak(string format, string heading, int lines)
    {
        var (status, output, _) = await RunAsync(Trace("run.csv"), "--format", format);

        Assert.Equal((0, lines), (status, output.TrimEnd().Split('\n').Length));
        Assert.Contains(heading, output, StringComparison.Ordinal);
        Assert.Contains("solvent", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("out.csv", 1e-9)]
    [InlineData("out.CDF", 1e-3)]
    public async Task An_export_reads_back_to_the_same_areas(string name, double within)
    {
        var first = (await JsonAsync(Trace("run.csv"), "--export", PathOf(name))).Chromatograms[0];

        var again = Assert.Single((await JsonAsync(PathOf(name))).Chromatograms);

        Assert.Equal((first.Points, "mV", 10), (again.Points, again.SignalUnit, again.Peaks.Count));
        Assert.All(first.Peaks.Zip(again.Peaks), pair => Assert.Equal(1, pair.Second.Area / pair.First.Area, within));
    }

    [Fact]
    public async Task Braces_give_each_trace_its_own_picture_in_the_language_asked_for()
    {
        await JsonAsync(Trace("a.csv"), Trace("b.csv"), "--plot", PathOf("plots/{}.svg"), "--lang", "ru");

        Assert.Equal(["a.svg", "b.svg"], Directory.GetFiles(PathOf("plots")).Select(Path.GetFileName).Order());
        Assert.Contains("мин", File.ReadAllText(PathOf("plots/b.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--export", "run.csv", "never overwritten")]
    [InlineData("--plot", "run.gif", ".svg or .png")]
    [InlineData("--lang", "de", "en or ru")]
    [InlineData("--plto", "run.svg", "'--plto' is not understood")]
    public async Task A_wrong_option_is_refused_and_the_raw_file_is_untouched(string option, string value, string cause)
    {
        var raw = File.ReadAllText(Trace("run.csv"));

        var (status, _, error) = await RunAsync(PathOf("run.csv"), option, value.Contains('.') ? PathOf(value) : value);

        Assert.Equal(2, status);
        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.Equal(raw, File.ReadAllText(PathOf("run.csv")));
    }

    private static async Task<(int Status, string Output, string Error)> RunAsync(params string[] words)
    {
        using StringWriter output = new(), error = new();
        var status = await CongenerTool.RunAsync(["peaks", .. words], output, error, TestContext.Current.CancellationToken);
        return (status, output.ToString(), error.ToString());
    }

    private static async Task<ChromatogramList> JsonAsync(params string[] words)
    {
        var (status, output, error) = await RunAsync([.. words, "--format", "json"]);
        Assert.True(status == 0, error);
        return ChromatogramList.Parser.ParseJson(output);
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    private string Trace(string name)
    {
        File.WriteAllText(PathOf(name), SyntheticTrace.Spirit(100).ToCsv());
        return PathOf(name);
    }
}
