using System.Globalization;
using System.Text.Json;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Acquisition.Tests.InstrumentFiles;

/// <summary>Real instruments' files, against what other decoders and the vendors' own software made of them.</summary>
public sealed class CorpusTests
{
    [Fact]
    public void Every_real_signal_decodes_to_its_known_extent()
    {
        using var manifest = JsonDocument.Parse(File.ReadAllBytes(Repository.Shared("corpus", "manifest.json")));
        Assert.All(manifest.RootElement.EnumerateArray().ToList(), entry =>
        {
            double Known(string name) => entry.GetProperty(name).GetDouble();
            var within = 1e-6 * (Known("maxSignal") - Known("minSignal"));
            Assert.Contains(Read(entry.GetProperty("file").GetString()!), recording => recording.Signal is { } signal
                && signal.Values.Length == Known("points")
                && Math.Abs((signal.StartS / 60) - Known("startMin")) < 1e-4
                && Math.Abs((signal.EndS / 60) - Known("endMin")) < 1e-4
                && Math.Abs(signal.Values.Min() - Known("minSignal")) < within
                && Math.Abs(signal.Values.Max() - Known("maxSignal")) < within);
        });
    }

    [Fact]
    public void Every_vendor_table_comes_out_in_signal_unit_times_seconds()
    {
        var tables = Directory.GetFiles(Repository.Shared("corpus", "vendor-tables")).Where(path => !path.Contains(".baseline."))
            .ToList();
        Assert.NotEmpty(tables);
        Assert.All(tables, table =>
        {
            var file = Path.GetFileNameWithoutExtension(table).Replace('_', '/').Replace("CAL/3", "CAL_3");
            var recording = Read(file)[0];
            var known = Rows(table).Where(row => Number(row[1]) != 0).OrderBy(row => Number(row[0])).ToList();
            Assert.Equal(("", known.Count), (recording.VendorPeaksRefusal, recording.VendorPeaks.Count));
            foreach (var (row, peak) in known.Zip(recording.VendorPeaks))
            {
                Assert.Equal(Number(row[0]), peak.RetentionMin, 1e-5);
                Assert.Equal(1, peak.Area / Number(row[1]), 1e-5);
                Assert.Equal(Number(row[2]), peak.Height, 1e-5 * Math.Abs(Number(row[2])));
                Assert.Equal(Number(row[3]), peak.StartMin, 1e-5);
                Assert.Equal(Number(row[4]), peak.EndMin, 1e-5);
                Assert.Equal(string.Join(',', row[6..]).Trim('"'), peak.Compound);
            }

            var baselines = Path.ChangeExtension(table, ".baseline.csv");
            foreach (var row in File.Exists(baselines) ? Rows(baselines) : [])
            {
                var peak = recording.VendorPeaks.MinBy(peak => Math.Abs(peak.RetentionMin - Number(row[0])))!;
                Assert.Equal(Number(row[2]), peak.Baseline[0].Signal, 1e-4 * (peak.Height + Math.Abs(Number(row[2]))));
                Assert.Equal(Number(row[4]), peak.Baseline[1].Signal, 1e-4 * (peak.Height + Math.Abs(Number(row[4]))));
            }
        });
    }

    [Theory]
    [InlineData("agilent/foreign-table.D", "belongs to another run: it is of '140+H'")]
    [InlineData("aia/VARIAN1.CDF", "cannot be told")]
    public void A_table_that_cannot_be_trusted_is_refused_and_the_signal_kept(string file, string cause)
    {
        var recording = Assert.Single(Read(file));
        Assert.Contains(cause, recording.VendorPeaksRefusal);
        Assert.Empty(recording.VendorPeaks);
        Assert.NotNull(recording.Signal);
    }

    [Theory]
    [InlineData("agilent/6890-sequence/001F0145.D", "Report.TXT")]
    [InlineData("agilent/8890-oil.D", "sequence.acam_")]
    public void The_lesser_result_files_agree_with_the_preferred_ones(string folder, string file)
    {
        var preferred = Read(folder);
        var packed = Samples.Zip([.. Directory.GetFiles(Repository.Shared("corpus", folder))
            .Where(path => path.EndsWith(".ch", StringComparison.Ordinal) || path.EndsWith(file, StringComparison.Ordinal))
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)))]);
        foreach (var lesser in new[] { InstrumentFile.Read("run.zip", packed), Read($"{folder}/{file}") })
        {
            Assert.Equal(preferred.Select(one => (one.Channel, one.VendorPeaks.Count)),
                lesser.Select(one => (one.Channel, one.VendorPeaks.Count)));
            Assert.All(preferred.SelectMany(one => one.VendorPeaks).Zip(lesser.SelectMany(one => one.VendorPeaks)), pair =>
            {
                Assert.Equal(1, pair.Second.Area / pair.First.Area, 1e-5);
                Assert.Equal(pair.First.Type, pair.Second.Type);
            });
        }
    }

    [Theory]
    [InlineData("agilent/6890-sequence/001F0110.D", "FID1A", "pA", "DFA-708-01", "2023-07-24T23:52:11+00:00")]
    [InlineData("agilent/openlab.dx", "FID2B", "pA", "FKB-FA-060-RI", "2023-08-12T04:45:48.7916517+02:00")]
    [InlineData("aia/CLASS10.CDF", "Other", "Volts", "Vitamin STD", "1994-06-07T09:35:56+09:00")]
    [InlineData("shimadzu/solvent-riders.txt", "SFID1 (Ch1)", "µV", "ladder w/ IS", "2018-11-15T12:20:51+00:00")]
    [InlineData("shimadzu/lc-commas.txt", "Detector A-Ch1", "mV", "6", "2012-02-21T11:59:34+00:00")]
    [InlineData("shimadzu/ladder.gcd", "SFID1 (Ch1)", "µV", "FS19_214", null)]
    [InlineData("text/chromeleon-decimal-comma.txt", "ED_1", "nC", "20170526_MME_AA_STD-Mix2", "2017-05-26T16:52:02+00:00")]
    [InlineData("text/ezchrom.asc", "Ch1", "pA", "2023-06-29-Ni5silica-methanation", "2023-06-29T16:07:41+00:00")]
    [InlineData("text/waters.arw", "2475ChA ex280/em350", "", "14", null)]
    [InlineData("peaksimple/run.CHR", "FID", "", "No injection ECD noise", "2021-09-20T21:12:13+00:00")]
    [InlineData("tables/totalchrom.TX0", "A", "µV", "EXP-24-AK6145_a_001", null)]
    public void The_run_is_described(string file, string channel, string unit, string sample, string? injected)
    {
        var recording = Read(file)[0];
        Assert.Equal((channel, unit, sample), (recording.Channel, recording.SignalUnit, recording.SampleName));
        Assert.Equal(
            injected is null ? null : DateTimeOffset.Parse(injected, CultureInfo.InvariantCulture), recording.InjectedAt);
    }

    [Fact]
    public void One_run_is_chosen_from_an_export_of_many()
    {
        var runs = Read("tables/shimadzu-75-runs.txt");
        var peak = Assert.Single(Recording.Choose(runs, "1p__21.01.2019_1").VendorPeaks);
        Assert.Equal((75, "etoh", 5.863, 1088), (runs.Count, peak.Compound, peak.RetentionMin, peak.Area));
    }

    [Fact]
    public void TotalChrom_s_out_of_range_warning_marks_the_clipped_peaks()
    {
        var peaks = Read("tables/totalchrom.TX0")[0].VendorPeaks;
        Assert.Equal(13, peaks.Count);
        Assert.Equal([3843600.67, 1713921.67], peaks.Where(peak => peak.Defect.Length > 0).Select(peak => peak.Area));
    }

    [Theory]
    [InlineData("agilent/081-GC-FID.D/081-GC-FID.CH")]
    [InlineData("agilent/181-GC-FID.D/181-GC-FID.CH")]
    [InlineData("agilent/masshunter.D/FID1A.ch")]
    [InlineData("agilent/openlab.dx")]
    [InlineData("aia/tgnthpgc.cdf")]
    [InlineData("shimadzu/ladder.gcd")]
    [InlineData("shimadzu/solvent-riders.txt")]
    [InlineData("text/chromeleon.txt")]
    [InlineData("text/ezchrom.asc")]
    [InlineData("peaksimple/run.CHR")]
    [InlineData("peaksimple/run.ASC")]
    public void Half_a_file_is_refused(string file)
    {
        var bytes = File.ReadAllBytes(Repository.Shared("corpus", file));
        Assert.Throws<BadInputException>(() => InstrumentFile.Read(file, bytes.AsMemory(0, bytes.Length / 16 * 8)));
    }

    private static IReadOnlyList<Recording> Read(string file) =>
        InstrumentFile.Read(file, RunFolder.Load(Repository.Shared("corpus", file)));

    private static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => cell.Length == 0 ? 0 : double.Parse(cell, CultureInfo.InvariantCulture);
}
