using System.Globalization;
using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class TextTraceTests
{
    [Theory]
    [InlineData("time_min,signal_mV\n0.00,1.5\n0.01,1234.5\n0.02,-3\n")]
    [InlineData("0,1.5\r\n0.01,1234.5\r\n0.02,-3")]
    [InlineData("0\t1.5\r0.01\t1234.5\r0.02\t-3\r")]
    [InlineData("0,1.5\r0.01,1234.5\n0.02,-3\r\n")]
    [InlineData("Time;Signal\n0,00;1,5\n0,01;1234,5\n0,02;-3\n")]
    [InlineData("Time;Signal\n0,00;1,5\n0,01;1.234,5\n0,02;−3\n")]
    [InlineData("Time;Signal\n0,00;1,5\n0,01;1\u00A0234,5\n0,02;-3\n")]
    [InlineData("\"Time\",\"Signal\"\n\"0,00\",\"1,5\"\n\"0,01\",\"1234,5\"\n\"0,02\",\"-3\"\n")]
    [InlineData("time,signal\n0.00,1.5\n0.01,\"1,234.5\"\n0.02,-3\n")]
    [InlineData("  Time (s)   Signal (pA)\n  0,0   1,5\n  0,6   1234,5\n  1,2   -3\n")]
    [InlineData("# time_s signal\n0 1.5\n0.6 1.2345E+03\n# lamp off\n1.2 -3\n")]
    [InlineData("Vodka, lot 7\n3, 2024\n\nTime [ms],Value\n\n0,1.5\n,\n600,1234.5\n1200,-3\n\nEnd of data\n")]
    [InlineData("sep=;\nВремя, с;Сигнал, мВ\n0;1,5\n0,6;1234,5\n1,2;-3\n")]
    [InlineData("Time,Signal\ns,mV\n0,1.5\n0.6,1234.5\n1.2,-3\n")]
    [InlineData("TimeSeconds,Signal\n0,1.5\n0.6,1234.5\n1.2,-3\n")]
    [InlineData("signal,time_s\n1.5,0\n1234.5,0.6\n-3,1.2\n")]
    [InlineData(",time_min,signal\n0,0,1.5\n1,0.01,1234.5\n2,0.02,-3\n")]
    [InlineData("1,0,1.5\n2,0.01,1234.5\n3,0.02,-3\n")]
    [InlineData("#Point,X(Minutes),Y(Response Units)\n0,0,1.5\n1,0.01,1234.5\n2,0.02,-3\n")]
    [InlineData("time_min,oven_C,signal,note\n0,40,1.5,start\n0.01,40,1234.5,\n0.02,41,-3,\n")]
    [InlineData("time_min,signal,,\n0,1.5,,\n0.01,1234.5,,\n0.02,-3,,\n,,,\n")]
    [InlineData(",,\n,time_min,signal\n,0,1.5\n,0.01,1234.5\n,0.02,-3\n")]
    [InlineData("RT(milliseconds),RT(minutes) - NOT USED BY IMPORT,RI,1\n0,0.0,0.0,1.5\n600,0.01,0.0,1234.5\n1200,0.02,0.0,-3")]
    [InlineData("RT(milliseconds);RT(minutes);RI;TIC\n0;0,0;700;1,5\n600;0,01;701;1234,5\n1200;0,02;702;-3")]
    [InlineData("RT(milliseconds),,RI,1\n0,,0,1.5\n600,,0,1234.5\n1200,,0,-3")]
    [InlineData("Time (s),254\n0,1.5\n0.6,1234.5\n1.2,-3\n")]
    [InlineData("Interval (ms),600\n0,1.5\n0.01,1234.5\n0.02,-3\n")]
    [InlineData("TimeMilliSeconds,Signal\n0,1.5\n600,1234.5\n1200,-3\n")]
    [InlineData("Zeit (Sekunde);Signal\n0;1,5\n0,6;1234,5\n1,2;-3\n")]
    [InlineData("Час, хв;Сигнал\n0;1,5\n0,01;1234,5\n0,02;-3\n")]
    [InlineData("時間（秒）,強度\n0,1.5\n0.6,1234.5\n1.2,-3\n")]
    [InlineData("Time,Perc\n0,1.5\n0.01,1234.5\n0.02,-3\n")]
    public void However_it_is_saved_the_trace_is_the_same(string text)
    {
        var signal = Assert.Single(Read(text)).Signal!;
        Assert.Equal([1.5, 1234.5, -3], signal.Values);
        Assert.Equal((0, 0.6, null), (signal.StartS, Math.Round(signal.IntervalS, 12), signal.TimesS));
    }

    [Fact]
    public void Every_encoding_gives_the_same_headings()
    {
        const string Text = "Время, с;Сигнал, мкВ\n0;1,5\n0,6;2\n";
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, TextDecoding.Windows1251];
        byte[][] files =
            [.. encodings.SelectMany(one => new byte[][] { one.GetBytes(Text), [.. one.Preamble, .. one.GetBytes(Text)] })];
        Assert.All(files, file =>
        {
            var recording = InstrumentFile.Read("trace.txt", file)[0];
            Assert.Equal(("µV", 0.6), (recording.SignalUnit, recording.Signal!.IntervalS));
        });
    }

    [Theory]
    [InlineData("Time Min,Signal M V\n")]
    [InlineData("time_min,signal_mV\nmin,-\n")]
    public void A_retyped_heading_keeps_its_unit(string heading) =>
        Assert.Equal("mV", Read(heading + "0,1\n0.01,2\n")[0].SignalUnit);

    [Fact]
    public void A_Western_code_page_is_told_from_a_Cyrillic_one() =>
        Assert.Equal("Fläche, µV, château", TextDecoding.Decode(TextDecoding.Windows1252.GetBytes("Fläche, µV, château")));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Dear colleague,\nthe files follow.\n", "no instrument file of a known kind")]
    [InlineData("time_min,signal\n0,1\n0.01,2\n0.02,n/a\n0.03,1\n", "line 4: the signal 'n/a' is not a number")]
    [InlineData("time_s,signal\n0,NaN\n0.01,2\n0.02,1\n", "line 2: the signal 'NaN'")]
    [InlineData("time_min,signal\nn/a,1\n0.01,2\n0.02,1\n", "line 2: the time 'n/a'")]
    [InlineData("time_min,signal\n#DIV/0!,1\n0.01,2\n0.02,1\n", "line 2: the time '#DIV/0!'")]
    [InlineData("time_min,signal\n,1\n0.01,2\n0.02,1\n", "line 2 has no time")]
    [InlineData("time_min,signal\n0 min,1\n0.01 min,2\n", "line 2 is '0 min,1'")]
    [InlineData("time_min,signal\n", "no rows of time and signal below the heading on line 1")]
    [InlineData("time_min,signal\n0,1\n0.01,2\n0.02,", "line 4 has no signal")]
    [InlineData("time_min,signal\n0,1\n0.01,2\n,5\n", "line 4 has no time")]
    [InlineData("time_min,signal\n0,1\n0.01,2\ntime_min,signal\n0,1\n", "line 4: the time 'time_min'")]
    [InlineData("time_min,signal\n0,1\n0.02,2\n0.01,1\n", "times must rise")]
    [InlineData("time_min,signal\n0,00,1,5\n0,01,2,5\n", "both between the columns and inside the numbers")]
    [InlineData("0,00,1,5\n0,01,2,5\n0,02,2,5\n1,00,3,5\n", "both between the columns and inside the numbers")]
    [InlineData("time_min,signal\n0.00,1.5\n0.01,2.5\n0.02,1,234.5\n", "both between the columns and inside the numbers")]
    [InlineData("time_min,signal\n0.00,1.5\n0.01,2.5\n0.02,3.5,7.5\n", "line 4 has 3 cells, but the table has 2 columns")]
    [InlineData("RT(ms),RT(min),RI,1\n0,0,0,NaN\n600,0.01,0,2\n1200,0.02,0,3\n", "line 2: the signal 'NaN'")]
    [InlineData("7,0.00,1.5\n7,0.01,2.5\n", "the first column does not rise")]
    [InlineData("time_s\tsignal\n0\t1,234\n1\t2,345\n", "'1,234' may have decimals or thousands")]
    [InlineData("time_s;signal\n0;1,5\n1;2.5\n", "another decimal mark")]
    [InlineData("0,1\n300,2\n600,1\n", "may be minutes or seconds")]
    [InlineData("compound,retention_min,area\nmethanol,3.1,20\nethanol,3.6,9000\n", "table of peak areas")]
    [InlineData("1,2.82,\"BB  \",0.07,16919.2\n2,3.39,\"BB  \",0.06,25.8\n", "peak table without headings")]
    [InlineData("name,abv,dilution\nrum,40,1\ngin,41,2\n", "no column is headed as the time")]
    public void What_is_faulty_or_ambiguous_is_refused_with_its_cause(string text, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Read(text)).Message;
        Assert.StartsWith("trace.csv: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("F3")]
    [InlineData("F6")]
    [InlineData("G5")]
    public void Rounded_times_are_still_even(string format)
    {
        var rows = Enumerable.Range(0, 45_001).Select(i => (i / 3000.0).ToString(format, CultureInfo.InvariantCulture) + ",1\n");
        var signal = Read(string.Concat(rows))[0].Signal!;
        Assert.Equal((0.02, null), (Math.Round(signal.IntervalS, 9), signal.TimesS));
    }

    [Fact]
    public void Uneven_times_are_kept() =>
        Assert.Equal([0, 0.5, 1, 4, 4.5], Read("time_s,signal\n0,1\n0.5,1\n1,1\n4,1\n4.5,1\n")[0].Signal!.TimesS!);

    [Fact]
    public void One_missing_row_does_not_shift_the_others()
    {
        var rows = Enumerable.Range(0, 100).Where(i => i != 50).Select(i => $"{i},1\n");
        Assert.Equal(51, Read("time_s,signal\n" + string.Concat(rows))[0].Signal!.TimeS(50));
    }

    [Fact]
    public void Each_signal_column_is_a_channel_and_the_FID_is_the_default()
    {
        var channels = Read("time_min,TCD (mV),FID (pA)\n0,1,5\n0.01,2,6\n");
        Assert.Equal([5, 6], Recording.Choose(channels, null).Signal!.Values);
        Assert.Equal("mV", Recording.Choose(channels, "tcd").SignalUnit);
        Assert.Contains(
            "'TCD (mV)', 'FID (pA)'", Assert.Throws<BadInputException>(() => Recording.Choose(channels, "ECD")).Message);
    }

    [Theory]
    [InlineData("Time (s),254,280\n0,1,5\n0.6,2,6\n", "254", "280")]
    [InlineData("Time (s),RI,FID\n0,1,5\n0.6,2,6\n", "FID")]
    [InlineData("Time (s),RI,UV\n0,1,5\n0.6,2,6\n", "RI", "UV")]
    [InlineData("RT(milliseconds),RT(minutes),RI,31,45\n0,0,0,1,5\n600,0.01,0,2,6\n", "31", "45")]
    public void Channels_may_be_headed_by_numbers_and_only_OpenChrom_s_RI_is_none(string text, params string[] channels)
    {
        var read = Read(text);
        Assert.Equal(channels, read.Select(one => one.Channel));
        Assert.Equal((0.6, 6), (read[^1].Signal!.IntervalS, read[^1].Signal!.Values[1]));
    }

    [Fact]
    public void Every_decimal_is_rounded_as_the_runtime_rounds_it()
    {
        var random = new Random(11);
        string Digits(int most) => string.Concat(Enumerable.Range(0, random.Next(1, most)).Select(_ => random.Next(10)));
        var cells = Enumerable.Range(0, 20_000).Select(i => $"{(i % 3 == 0 ? "-" : "")}{Digits(12)}.{Digits(14)}").ToList();
        var text = "time_s,signal\n" + string.Concat(cells.Select((cell, i) => $"{i},{cell}\n"));
        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), Read(text)[0].Signal!.Values);
    }

    private static IReadOnlyList<Recording> Read(string text) => InstrumentFile.Read("trace.csv", Encoding.UTF8.GetBytes(text));
}
