using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

/// <summary>TotalChrom's .RAX, EZChrom's .dat and Agilent's CHROMTAB.</summary>
public sealed class VendorTraceTests
{
    [Theory]
    [InlineData("0.03333333")]
    [InlineData("0,03333333")]
    public void TotalChrom_s_counts_become_microvolts_and_start_one_interval_in(string length)
    {
        var run = Assert.Single(Read(Samples.TotalChromTrace.Replace("0.03333333", length)));
        Assert.Equal([2, 100, 5, 3], run.Signal!.Values);
        Assert.Equal((0.5, 2), (Math.Round(run.Signal.StartS, 6), Math.Round(run.Signal.EndS, 6)));
        Assert.Equal(("B", "µV", "Plum, lot 7", "GC-2"), (run.Channel, run.SignalUnit, run.SampleName, run.Instrument));
        Assert.Equal(new DateTimeOffset(2024, 3, 5, 10, 15, 0, TimeSpan.FromHours(1)), run.InjectedAt);
    }

    [Theory]
    [InlineData("50, 0", "20, 0")]
    [InlineData("[Instrument Configuration Information]", "[Other]")]
    public void TotalChrom_s_counts_stay_counts_where_the_scale_is_not_certain(string stated, string instead)
    {
        var run = Read(Samples.TotalChromTrace.Replace(stated, instead))[0];
        Assert.Equal(("counts", 5000), (run.SignalUnit, run.Signal!.Values[1]));
    }

    [Theory]
    [InlineData("250\n", "", "cut short: it states 4 points and holds 3")]
    [InlineData("250\n", "250\n250\n", "damaged: it states 4 points and holds 5")]
    [InlineData("250\n", "2x0\n", "reading in line 19 is '2x0'")]
    [InlineData("Passed", "Failed", "failed its checksum")]
    [InlineData("0.03333333", "0.3333333", "does not fit its sampling rate")]
    [InlineData("[NAI Box Information]", "[Raw Data Points]", "a second [Raw Data Points]")]
    public void A_damaged_TotalChrom_trace_is_refused(string sound, string faulty, string cause) =>
        AssertRefused(cause, () => Read(Samples.TotalChromTrace.Replace(sound, faulty)));

    [Fact]
    public void Each_EZChrom_detector_has_its_own_rate_unit_and_scale()
    {
        var channels = InstrumentFile.Read("run.dat", Samples.EzChrom());
        Assert.Equal(
            [("FID (Ch1)", "pA", 0.2), ("TCD (Ch2)", "µV", 0.1)],
            channels.Select(one => (one.Channel, one.SignalUnit, one.Signal!.IntervalS)));
        Assert.Equal(1, channels[0].Signal!.Values[50] / (Samples.Counts[50] / 2048.0), 1e-7);
        Assert.Equal(-1000, channels[1].Signal!.Values[0]);
        Assert.Equal(("Plum", "2024-03-05 10:30:00Z"), (channels[0].SampleName, channels[0].InjectedAt?.ToString("u")));
    }

    [Theory]
    [InlineData(200, 1 / 1024f, "cut short: it states 200 points")]
    [InlineData(90, 1 / 1024f, "does not match its description")]
    [InlineData(100, 1 / 512f, "does not match its description")]
    [InlineData(100, 0, "does not describe 'Detector 100 Trace'")]
    [InlineData(int.MaxValue, 1 / 1024f, "more points in a channel than the limit")]
    public void A_damaged_EZChrom_file_is_refused(int points, float scale, string cause) =>
        AssertRefused(cause, () => InstrumentFile.Read("run.dat", Samples.EzChrom(points, scale)));

    [Fact]
    public void Each_block_of_a_CHROMTAB_is_a_channel_and_the_FID_is_the_default()
    {
        var channels = Read(Samples.ChromTab);
        var flame = Recording.Choose(channels, null);
        Assert.Equal(["TCD1A", "FID2B"], channels.Select(one => one.Label));
        Assert.Equal([10, 20, 30], flame.Signal!.Values);
        Assert.Equal((0.6, "Plum, lot 7"), (flame.Signal.IntervalS, flame.SampleName));
        Assert.Equal("2024-01-15 10:30:00Z", flame.InjectedAt?.ToString("u"));
    }

    [Fact]
    public void A_CHROMTAB_s_runs_must_be_chosen_from()
    {
        var second = Samples.ChromTab.Replace("a.D", "b.D").Replace("Plum, lot 7", "Pear").Replace(",30\n", ",99\n");
        var runs = Read(Samples.ChromTab + second);
        AssertRefused("'a.D/TCD1A', 'a.D/FID2B', 'b.D/TCD1A', 'b.D/FID2B'", () => Recording.Choose(runs, null));
        Assert.Equal(99, Recording.Choose(runs, "Pear").Signal!.Values[2]);
    }

    [Fact]
    public void A_CHROMTAB_of_one_signal_fits_any_channel_that_its_batch_names() =>
        Assert.Equal([1, 2], Recording.Choose(Read("\"TIC: a.D\\data.ms\"\n0.00,1\n0.01,2\n"), "FID").Signal!.Values);

    [Theory]
    [InlineData("0.020,30", "0.020,3x", "the CHROMTAB signal FID2B: line 10")]
    [InlineData("0.000,10\n0.010,20\n0.020,30\n", "", "FID2B: it has no rows")]
    [InlineData("Signal: a.D\\FID2B.ch", "Sig", "line 7: the time 'Sig' is not a number")]
    public void A_damaged_CHROMTAB_is_refused(string sound, string faulty, string cause) =>
        AssertRefused(cause, () => Read(Samples.ChromTab.Replace(sound, faulty)));

    private static void AssertRefused(string cause, Func<object> read) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(read).Message);

    private static IReadOnlyList<Recording> Read(string text) => InstrumentFile.Read("run", Encoding.UTF8.GetBytes(text));
}
