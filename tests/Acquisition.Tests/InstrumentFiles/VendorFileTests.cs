using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class VendorFileTests
{
    [Theory]
    [InlineData("81", false)]
    [InlineData("179", false)]
    [InlineData("181", false)]
    [InlineData("181", true)]
    public void Each_version_of_the_Agilent_signal_gives_the_same_trace(string version, bool closingWord)
    {
        var recording = Assert.Single(
            InstrumentFile.Read(@"C:\run.D\fid1a.ch", Samples.Channel(version, closingWord: closingWord)));
        Assert.Equal(Samples.Counts.Select(count => count * (1 / 7680.0)), recording.Signal!.Values);
        Assert.Equal((-0.1, 0.2), (recording.Signal.StartS, recording.Signal.IntervalS));
        Assert.Equal(("FID1A", "pA", "vodka 1"), (recording.Channel, recording.SignalUnit, recording.SampleName));
    }

    [Theory]
    [InlineData("13-Jan-15, 11:16:49", "2015-01-13 11:16:49Z")]
    [InlineData("8/20/20 2:00:32 PM", "2020-08-20 14:00:32Z")]
    [InlineData("20/10/2019 21:28:54", "2019-10-20 21:28:54Z")]
    [InlineData("01 Nov 23  12:15 am", "2023-11-01 00:15:00Z")]
    [InlineData("03.04.2020 10:00:00", "2020-04-03 10:00:00Z")]
    [InlineData("03/04/2020 10:00:00", null)]
    [InlineData("31/02/2020 10:00:00", null)]
    public void A_date_is_read_only_where_it_has_one_meaning(string text, string? expected) =>
        Assert.Equal(expected, InstrumentFile.Read("a.ch", Samples.Channel("179", date: text))[0].InjectedAt?.ToString("u"));

    [Theory]
    [InlineData("vodka 1", "1/13/2015 11:16:49 AM", true)]
    [InlineData("vodka 2", "1/13/2015 11:16:49 AM", false)]
    [InlineData("vodka 1", "1/13/2015 11:46:49 AM", false)]
    public void A_folder_s_table_is_used_only_if_it_is_of_the_same_injection(string sample, string date, bool belongs)
    {
        var folder = Samples.Zip(("FID1A.ch", Samples.Channel("179")), ("Report.TXT", Samples.Report(sample, date)));
        var recording = Assert.Single(InstrumentFile.Read("run.D", folder));
        Assert.Equal(belongs ? [("ethyl acetate", 193_322, PeakType.Solvent)] : [],
            recording.VendorPeaks.Select(peak => (peak.Compound, peak.Area, peak.Type)));
        Assert.Equal(!belongs, recording.VendorPeaksRefusal.Contains("another run"));
    }

    [Fact]
    public void Several_runs_in_one_zip_must_be_chosen_from()
    {
        var runs = InstrumentFile.Read(
            "day.zip", Samples.Zip(("a.D/FID1A.ch", Samples.Channel("81")), ("b.D/FID1A.ch", Samples.Channel("81", "gin"))));
        Assert.Contains("'a.D/FID1A', 'b.D/FID1A'", Assert.Throws<BadInputException>(() => Recording.Choose(runs, null)).Message);
        Assert.All(["b.D", "B.D/fid1 a", "#2", "gin"], name => Assert.Equal("gin", Recording.Choose(runs, name).SampleName));
    }

    [Theory]
    [InlineData('\t', '.')]
    [InlineData(',', '.')]
    [InlineData(';', ',')]
    public void A_Shimadzu_export_is_read_with_any_separator(char separator, char mark)
    {
        var text = Samples.ShimadzuExport.Replace('.', mark).Replace($"R{mark}Time", "R.Time").Replace('|', separator);
        var recording = Assert.Single(Read(text));
        Assert.Equal([0, 0.5, 0.002], recording.Signal!.Values);
        var peak = Assert.Single(recording.VendorPeaks);
        Assert.Equal(("2,3-butanediol", 0.25, 0.008, PeakType.Rider), (peak.Compound, peak.Area, peak.RetentionMin, peak.Type));
    }

    [Fact]
    public void Chromeleon_s_grouped_thousands_are_not_decimals()
    {
        var signal = Read(Samples.ChromeleonExport)[0].Signal!;
        Assert.Equal([1234, 1234.5, 7], signal.Values);
    }

    [Fact]
    public void TotalChrom_s_shortened_area_is_rejoined_across_its_decimal_comma()
    {
        var peak = Assert.Single(Read(Samples.TotalChromReport)[0].VendorPeaks);
        Assert.Equal(("ethanol", 1.704, 2.39e6, 9657.5), (peak.Compound, peak.RetentionMin, peak.Area, peak.Height));
    }

    [Fact]
    public void The_other_binary_formats_give_their_traces()
    {
        var gcd = Assert.Single(InstrumentFile.Read("a", Samples.Gcd()));
        Assert.Equal((0.02, Samples.Counts[50], 8.77e9), (gcd.Signal!.StartS, gcd.Signal.Values[50], gcd.VendorPeaks[0].Area));
        Assert.Equal(Samples.Counts[50] / 2, InstrumentFile.Read("a", Samples.PeakSimple())[0].Signal!.Values[50]);
        Assert.Equal("FID2B", InstrumentFile.Read("a", Samples.OpenLab())[0].Channel);
    }

    [Fact]
    public void An_unknown_version_and_files_past_a_limit_are_refused_by_name()
    {
        static void Refused(string cause, byte[] file) =>
            Assert.Contains(cause, Assert.Throws<BadInputException>(() => InstrumentFile.Read("a", file)).Message);
        Refused("version 8;", [1, (byte)'8', .. new byte[2000]]);
        Refused("more bytes than the limit of 67,108,864", new byte[FileLimits.FileBytes + 1]);
        Refused("more bytes than the limit", Samples.Zip(("FID1A.ch", new byte[FileLimits.FileBytes + 1])));
        Refused("more points in a channel than the limit", [.. Samples.Channel("179"), .. new byte[8 * FileLimits.Points]]);
        Refused("more channels than the limit",
            Samples.Zip([.. Enumerable.Range(0, 65).Select(i => ($"{i}.ch", Array.Empty<byte>()))]));
    }

    private static IReadOnlyList<Recording> Read(string text) => InstrumentFile.Read("export.txt", Encoding.UTF8.GetBytes(text));
}
