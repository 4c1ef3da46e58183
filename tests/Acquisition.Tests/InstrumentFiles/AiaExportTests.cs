using System.Diagnostics;
using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class AiaExportTests : IDisposable
{
    private static readonly Recording Run = new()
    {
        Format = "text",
        Channel = "FID1A",
        Signal = new Signal(-0.25, 0.5, [1, 1, 1, 1, 3, 9, 3, 1, 1, 1]),
        SignalUnit = "µV",
        SampleName = "водка №1",
        InjectionTimes = [new DateTimeOffset(2024, 3, 4, 5, 6, 7, TimeSpan.FromHours(3))],
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void We_read_back_what_we_wrote()
    {
        var back = Assert.Single(InstrumentFile.Read("run.cdf", AiaExport.Write(Run, [Methanol(area: 6)])));
        Assert.Equal(Run.Signal!.Values, back.Signal!.Values);
        Assert.Equal((-0.25, 0.5), (back.Signal.StartS, back.Signal.IntervalS));
        Assert.Equal((Run.Channel, Run.SignalUnit, Run.SampleName, Run.InjectedAt),
            (back.Channel, back.SignalUnit, back.SampleName, back.InjectedAt));
        Assert.Equal(Methanol(area: 6), Assert.Single(back.VendorPeaks));
    }

    [Fact]
    public void Uneven_times_survive_and_so_does_a_run_without_peaks()
    {
        var uneven = Run with { Signal = new Signal(0, 2, [1, 2, 3]) { TimesS = [0, 0.1, 4] } };
        var back = InstrumentFile.Read("run.cdf", AiaExport.Write(uneven, []))[0];
        Assert.Equal([0, 0.1, 4], back.Signal!.TimesS!);
        Assert.Empty(back.VendorPeaks);
    }

    [Theory]
    [InlineData(6, 6.0)]
    [InlineData(6e6, 6.0)]
    [InlineData(100, 6.0)]
    [InlineData(20, null)]
    public void Another_writer_s_area_unit_is_found_from_the_trace_or_the_table_refused(double stated, double? expected)
    {
        var file = Encoding.Latin1.GetString(AiaExport.Write(Run, [Methanol(stated)])).Replace("Congener", "Somebody");
        var back = InstrumentFile.Read("run.cdf", Encoding.Latin1.GetBytes(file))[0];
        Assert.Equal(expected, back.VendorPeaks.Select(peak => (double?)Math.Round(peak.Area, 9)).SingleOrDefault());
        Assert.Equal(expected is null, back.VendorPeaksRefusal.Contains("cannot be told"));
    }

    [Fact]
    public void Ncdump_reads_ours()
    {
        File.WriteAllBytes(Path.Combine(folder.FullName, "run.cdf"), AiaExport.Write(Run, [Methanol(area: 6)]));
        var dump = NetCdfTool("ncdump", "run.cdf");
        Assert.All(["ordinate_values = 1, 1, 1, 1, 3, 9, 3, 1, 1, 1 ;", "peak_area = 6 ;", "\"methanol\""], line =>
            Assert.Contains(line, dump));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    public void We_read_interleaved_records_as_the_netCDF_library_writes_them(string version)
    {
        File.WriteAllText(Path.Combine(folder.FullName, "run.cdl"), """
            netcdf run { dimensions: point_number = UNLIMITED;
            variables: short ordinate_values(point_number); ordinate_values:uniform_sampling_flag = "N";
            double raw_data_retention(point_number); :retention_unit = "Minutes";
            data: ordinate_values = 5, -6, 7; raw_data_retention = 0, 0.25, 1; }
            """);
        NetCdfTool("ncgen", "-k", version, "-o", "run.cdf", "run.cdl");
        var signal = InstrumentFile.Read("run.cdf", File.ReadAllBytes(Path.Combine(folder.FullName, "run.cdf")))[0].Signal!;
        Assert.Equal([5, -6, 7], signal.Values);
        Assert.Equal([0, 15, 60], signal.TimesS!);
    }

    private static Peak Methanol(double area) => new()
    {
        Compound = "methanol",
        RetentionMin = 2.25 / 60,
        Area = area,
        Height = 8,
        StartMin = 0.75 / 60,
        EndMin = 3.75 / 60,
        Type = PeakType.Resolved,
        Baseline =
        {
            new BaselinePoint { TimeMin = 0.75 / 60, Signal = 1 },
            new BaselinePoint { TimeMin = 3.75 / 60, Signal = 1 },
        },
    };

    private string NetCdfTool(string tool, params string[] arguments)
    {
        Repository.Require(Repository.FindProgram(tool) is not null, $"{tool} (netcdf-bin) is not installed");
        using var process = Process.Start(
            new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, WorkingDirectory = folder.FullName })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
