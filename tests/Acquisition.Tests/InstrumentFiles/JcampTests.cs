using System.Globalization;
using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class JcampTests
{
    private const string Even = "##XYDATA= (X++(Y..Y))\n";

    private static readonly double[] Readings = [0, 3, 6, 9, 9, 9, -3.5, 125, 125, 125];

    [Theory]
    [InlineData(Even + "2 0 12 24 36 36\n7 36 -14 500 500 500")]
    [InlineData(Even + "2,0,12,24,36,36 $$ a remark\n##= another\n7.0, 3.6E+01, -1.4e1, 5E2, 500, 500")]
    [InlineData(Even + "2+0+12+24+36+36\n7+36-14+500+500+500")]
    [InlineData(Even + "2@A2B4C6C6\n7C6a4E00E00E00")]
    [InlineData(Even + "2@A2B4C6U\n8a4E00U")]
    [InlineData(Even + "2@J2J2J2%%\n7C6n0N14%%\n11E00")]
    [InlineData(Even + "2@J2U\n5C6%Tn0\n8a4N14%T\n11E00")]
    [InlineData(Even + "2.0E+00 @J2U\n5 C6Ua4N14%T")]
    [InlineData("##XYPOINTS= (XY..XY)\n2,0; 3,12; 4,24\n5, 36 6, 36\n7 36\n8,-14;9,500;10,500;11,5E+2")]
    public void Every_form_of_table_gives_the_same_trace(string table)
    {
        var run = Assert.Single(Read(Samples.JcampHeader + table + "\n##END=\n"));
        Assert.Equal(Readings, run.Signal!.Values);
        Assert.Equal((1, 0.5, "pA", "Plum"), (run.Signal.StartS, run.Signal.IntervalS, run.SignalUnit, run.SampleName));
        Assert.Equal(new DateTimeOffset(2024, 3, 5, 10, 15, 0, TimeSpan.Zero), run.InjectedAt);
    }

    [Fact]
    public void Any_trace_survives_compression()
    {
        static string Coded(int number, string positive, string negative) =>
            Math.Abs(number).ToString(CultureInfo.InvariantCulture) is var digits
                ? (number < 0 ? negative : positive)[digits[0] - '0'] + digits[1..]
                : "";
        var random = new Random(14);
        var counts = new List<int> { 5001 };
        var table = new StringBuilder();
        while (counts.Count < 3000)
        {
            table.Append(counts.Count - 1).Append(Coded(counts[^1], "@ABCDEFGHI", "@abcdefghi"));
            for (var left = random.Next(1, 9); left > 0; left--)
            {
                var (step, times) = (random.Next(-999, 1000) / random.Next(1, 500), Math.Max(1, random.Next(-20, 25)));
                table.Append(Coded(step, "%JKLMNOPQR", "%jklmnopqr")).Append(times > 1 ? Coded(times, " STUVWXYZs", "") : "");
                var last = counts[^1];
                counts.AddRange(Enumerable.Range(1, times).Select(i => last + (i * step)));
            }

            table.Append('\n');
        }

        const string Header = "##TITLE=\n##JCAMP-DX=5\n##XUNITS=ms\n##FIRSTX=0\n##DELTAX=1\n";
        var signal = Read($"{Header}##NPOINTS={counts.Count}\n{Even}{table}##END=")[0].Signal!;
        Assert.Equal(counts.Select(count => (double)count), signal.Values);
        Assert.Equal(0.001, signal.IntervalS);
    }

    [Fact]
    public void A_falling_axis_is_turned_round()
    {
        var header = Samples.JcampHeader.Replace("FIRSTX= 1", "FIRSTX= 5.5").Replace("LASTX= 5.5", "LASTX= 1");
        var signal = Read(header + Even + "11 500 500 500 -14 36\n6 36 36 24 12 0\n##END=")[0].Signal!;
        Assert.Equal(Readings, signal.Values);
        Assert.Equal((1, 0.5), (signal.StartS, signal.IntervalS));
    }

    [Fact]
    public void Each_chromatogram_of_a_linked_file_is_a_run_and_its_spectra_are_passed_over()
    {
        var one = Samples.JcampCompressed;
        var blocks = one + one.Replace("GAS CHROMATOGRAM", "MASS SPECTRUM") + one.Replace("Plum", "Pear");
        var linked = $"##TITLE= day\n##JCAMP-DX= 5.01\n##DATA TYPE= LINK\n##BLOCKS= 3\n{blocks}";
        Assert.Equal(["Plum", "Pear"], Read(linked + "##END=").Select(run => run.Label));
        Assert.Contains("cut short", Assert.Throws<BadInputException>(() => Read(linked)).Message);
    }

    [Theory]
    [InlineData("GAS CHROMATOGRAM", "NMR FID", "of the type 'NMR FID', not a chromatogram")]
    [InlineData("GAS CHROMATOGRAM", "INFRARED SPECTRUM", "of the type 'INFRARED SPECTRUM'")]
    [InlineData("##XYDATA", "##PEAK TABLE", "no trace as ##XYDATA")]
    [InlineData("X++(Y..Y)", "XYW..XYW", "unknown form '(XYW..XYW)'")]
    [InlineData("SECONDS", "SCANS", "'SCANS', which is no known unit of time")]
    [InlineData("##END=", "", "cut short")]
    [InlineData("##NPOINTS= 10", "", "lacks its ##NPOINTS")]
    [InlineData("NPOINTS= 10", "NPOINTS= 11", "states 11 points and holds 10")]
    [InlineData("LASTX= 5.5", "LASTX= 55", "the time in line 14 does not fit")]
    [InlineData("YFACTOR= 0.25", "YFACTOR= 0", "a factor is zero")]
    [InlineData("5C6", "5C7", "the check value in line 14")]
    [InlineData("J2U", "J2?", "a reading as missing")]
    [InlineData("J2U", "J2s999999999999", "passes its stated count")]
    public void What_is_damaged_or_no_chromatogram_is_refused_as_JCAMP(string sound, string faulty, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Read(Samples.JcampCompressed.Replace(sound, faulty))).Message;
        Assert.Contains("JCAMP-DX", message);
        Assert.Contains(cause, message);
    }

    private static IReadOnlyList<Recording> Read(string text) => InstrumentFile.Read("run", Encoding.UTF8.GetBytes(text));
}
