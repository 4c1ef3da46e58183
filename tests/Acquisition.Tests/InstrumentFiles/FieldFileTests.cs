using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Acquisition.Tests.InstrumentFiles;

/// <summary>Files that stand for reported faults, against their twins and the vendors' own exports.</summary>
public sealed class FieldFileTests
{
    [Theory]
    [InlineData("milliseconds.cdf")]
    [InlineData("russian-minutes.cdf")]
    [InlineData("two-times-commas.csv")]
    [InlineData("two-times-semicolons.csv")]
    [InlineData("chromtab-two-signals.csv")]
    [InlineData("run.sirslt")]
    [InlineData("xydata.jdx")]
    [InlineData("xypoints.jdx")]
    public void Every_form_of_one_run_gives_its_trace(string file)
    {
        var signal = Recording.Choose(Read(file), null).Signal!;
        Assert.Equal((3600, null), (signal.Values.Length, signal.TimesS));
        Assert.Equal(719.8, signal.EndS, 0.03);
        Assert.Equal(35_226.7, signal.Values.Max(), 0.05);
    }

    [Fact]
    public void A_Japanese_export_keeps_its_sample_s_name() => Assert.Equal("焼酎 1", Read("shift-jis.txt")[0].SampleName);

    [Fact]
    public void EZChrom_s_data_file_holds_what_its_export_does()
    {
        var (binary, exported) = (Read("real/ezchrom.dat"), Read("real/ezchrom.dat.asc"));
        static object Described(Recording one) =>
            (one.SampleName, one.InjectedAt, one.SignalUnit, one.Signal!.StartS, one.Signal.IntervalS, one.Signal.Values.Length);
        Assert.Equal(["Front Signal (Ch1)", "Back Signal (Ch2)"], binary.Select(one => one.Channel));
        Assert.Equal(exported.Select(Described), binary.Select(Described));

        // The export prints its scale to six digits.
        Assert.All(
            exported.SelectMany(one => one.Signal!.Values).Zip(binary.SelectMany(one => one.Signal!.Values)),
            pair => Assert.Equal(pair.First, pair.Second, 3e-6 * Math.Abs(pair.First)));
    }

    [Fact]
    public void TotalChrom_s_trace_gives_the_times_and_areas_of_its_report()
    {
        var (run, report) = (Read("real/totalchrom.RAX")[0], Read("real/totalchrom.TX0")[0]);
        var (signal, y) = (run.Signal!, run.Signal!.Values);
        Assert.Equal((report.SampleName, report.Channel, report.SignalUnit), (run.SampleName, run.Channel, run.SignalUnit));

        // The first nine peaks stand alone, so each is summed from valley to valley.
        Assert.All(report.VendorPeaks.Take(9), peak =>
        {
            var apex = Enumerable.Range(signal.NearestIndex(peak.RetentionMin * 60) - 3, 7).MaxBy(i => y[i]);
            int Valley(int at, int step) => y[at + step] < y[at] ? Valley(at + step, step) : at;
            var (from, to) = (Valley(apex, -1), Valley(apex, 1));
            var area = (y[from..(to + 1)].Sum() - ((y[from] + y[to]) / 2 * (to - from + 1))) * signal.IntervalS;
            var offset = (y[apex - 1] - y[apex + 1]) / (2 * (y[apex - 1] - (2 * y[apex]) + y[apex + 1]));
            Assert.Equal(1, area / peak.Area, 0.001);
            Assert.Equal(peak.RetentionMin * 60, signal.TimeS(apex) + (offset * signal.IntervalS), 0.16);
        });
    }

    [Theory]
    [InlineData("real/ezchrom.dat")]
    [InlineData("real/totalchrom.RAX")]
    [InlineData("xydata.jdx")]
    [InlineData("xypoints.jdx")]
    public void Half_a_file_is_refused(string file)
    {
        var bytes = File.ReadAllBytes(Repository.Shared("field", file));
        var refusal = Assert.Throws<BadInputException>(() => InstrumentFile.Read(file, bytes.AsMemory(0, bytes.Length / 2)));
        Assert.Contains("cut short", refusal.Message);
    }

    private static IReadOnlyList<Recording> Read(string file) =>
        InstrumentFile.Read(file, RunFolder.Load(Repository.Shared("field", file)));
}
