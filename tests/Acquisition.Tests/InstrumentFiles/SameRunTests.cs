using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class SameRunTests
{
    private static readonly SyntheticTrace Spirit = SyntheticTrace.Spirit(20);

    [Fact]
    public void A_run_is_known_in_another_format_and_unit_and_with_another_first_reading()
    {
        var signal = Spirit.ToSignal();
        var text = Read(Encoding.UTF8.GetBytes(Spirit.ToCsv()));
        var aia = Read(AiaExport.Write(new Recording { Format = "", Signal = signal }, []));
        var microvolts = Of(signal with { Values = [0, .. signal.Values.Select(value => Math.Round(1000 * value))] });

        Assert.Equal((true, true, true), (text.IsSameRunAs(aia), aia.IsSameRunAs(microvolts), microvolts.IsSameRunAs(text)));
    }

    [Fact]
    public void Injections_that_differ_in_their_noise_alone_are_different_runs()
    {
        var runs = Enumerable.Range(1, 40).Select(seed => Of((Spirit with { Seed = seed }).ToSignal())).ToList();

        Assert.All(runs, run => Assert.Same(run, Assert.Single(runs, run.IsSameRunAs)));
    }

    [Theory]
    [InlineData("3/4/2026 10:15:07 AM", "Gin", "3/4/2026 10:15:07 AM", "12.9", "4000.5", true)]
    [InlineData("3/4/2026 10:15:07 AM", "Gin", "3/4/2026 10:30:07 AM", "12.9", "4000.5", false)]
    [InlineData("3/4/2026 10:15:07 AM", "Rum", "3/4/2026 10:15:07 AM", "12.9", "4000.5", false)]
    [InlineData("", "Gin", "", "12.9", "4321.5", true)]
    [InlineData("", "Gin", "", "12.9", "4000.5", false)]
    public void A_reintegrated_report_is_known_by_its_time_or_by_the_peaks_that_stayed(
        string date, string otherName, string otherDate, string methanol, string ethanol, bool same)
    {
        var first = Read(Report("Gin", date, "12.5", "4321.5"));

        Assert.Equal(same, first.IsSameRunAs(Read(Report(otherName, otherDate, methanol, ethanol))));
    }

    [Theory]
    [InlineData("   1   4.600       12.5", "1   4.600       12.5")]
    [InlineData("   1   4.600       12.5", "1 4.600 12.5")]
    [InlineData("       12.5", "      *****")]
    public void A_reports_row_that_has_slipped_is_refused_and_not_dropped(string printed, string pasted)
    {
        var report = Encoding.UTF8.GetString(Report("Gin", "", "12.5", "4321.5")).Replace(printed, pasted);

        var refusal = Assert.Throws<BadInputException>(() => Read(Encoding.UTF8.GetBytes(report)));

        Assert.Contains("line 10 has no time and area", refusal.Message, StringComparison.Ordinal);
    }

    private static RunSketch Read(byte[] file) => Sketching.Of(InstrumentFile.Read("run", file)[0]);

    private static RunSketch Of(Signal signal) => Sketching.Of(new Recording { Format = "", Signal = signal });

    private static byte[] Report(string name, string date, string methanol, string ethanol) => Encoding.UTF8.GetBytes($"""
        Data File A.D
        Sample Name: {name}
        Injection Date  : {date}
        =====================
        Signal 1: FID1 A,

        Peak RetTime    Area
          #   [min]   [pA*s]
        ----|-------|----------|
           1   4.600 {methanol,10}
           2   5.350 {ethanol,10}
           3   6.600       7.25
        Totals :

        """);
}
