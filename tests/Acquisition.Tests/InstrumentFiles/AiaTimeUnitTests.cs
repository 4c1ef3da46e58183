using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class AiaTimeUnitTests
{
    [Theory]
    [InlineData(1, "|-|seconds|Time-Sec|time in seconds|TimeInSeconds|s|Sec.|second(s)|Sekunden|secondes|segundos|сек|секунды|秒")]
    [InlineData(60, "Minutes|MIN|time (min)|minute(s)|decimal minutes|Minuten|minutos|minuty|minuuttia|perc")]
    [InlineData(60, "мин.|Время, мин|хв|分")]
    [InlineData(0.001, "milliseconds|ms|mSec|milli-seconds|MilliSeconds|Millisekunden|milisegundos|мс|миллисекунды|ミリ秒|毫秒")]
    [InlineData(1e-6, "microseconds|µs")]
    [InlineData(3600, "hours|h|hour(s)|Stunden|часы")]
    public void A_unit_is_known_in_any_spelling(double seconds, string spellings) =>
        Assert.All(spellings.Split('|'), unit => Assert.Equal(200 * seconds, IntervalS(Encoding.UTF8.GetBytes(unit)), 1e-9));

    [Theory]
    [InlineData(1251, "мин", 60)]
    [InlineData(1251, "с", 1)]
    [InlineData(866, "мин", 60)]
    [InlineData(866, "мс", 0.001)]
    [InlineData(1250, "másodperc", 1)]
    [InlineData(1253, "λεπτά", 60)]
    [InlineData(932, "分", 60)]
    [InlineData(936, "分钟", 60)]
    [InlineData(950, "秒", 1)]
    [InlineData(949, "분", 60)]
    public void A_unit_is_known_in_any_code_page(int page, string unit, double seconds) =>
        Assert.Equal(200 * seconds, IntervalS(CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(unit)), 1e-9);

    [Fact]
    public void The_attribute_may_be_in_the_plural() => Assert.Equal(12_000, IntervalS([.. "minutes"u8], "retention_units"));

    [Theory]
    [InlineData("scans")]
    [InlineData("nominal")]
    [InlineData("m")]
    [InlineData("???")]
    [InlineData("0.1 sec")]
    [InlineData("1/100 min")]
    [InlineData("tenths of seconds")]
    [InlineData("kiloseconds")]
    [InlineData("points per second")]
    [InlineData("min:sec")]
    [InlineData("時間")]
    public void Another_unit_is_refused_and_never_taken_for_seconds(string unit) => Assert.Contains(
        $"retention_unit is '{unit}', which is no known unit of time",
        Assert.Throws<BadInputException>(() => IntervalS(Encoding.UTF8.GetBytes(unit))).Message);

    // Of a file with three readings, 200 units apart.
    private static double IntervalS(byte[] unit, string attribute = "retention_unit")
    {
        const int Dimensions = 10, Variables = 11, Attributes = 12, Text = 2, Integer = 4, DataAt = 400;
        static byte[] Words(params int[] words) => [.. words.SelectMany(word => BitConverter.GetBytes(word).Reverse())];
        static byte[] Padded(byte[] text) => [.. Words(text.Length), .. text, .. new byte[-text.Length & 3]];
        static byte[] Name(string name) => Padded(Encoding.ASCII.GetBytes(name));
        byte[] header =
        [
            .. "CDF\u0001"u8, .. Words(0, Dimensions, 1), .. Name("point_number"), .. Words(3),
            .. Words(Attributes, 1), .. Name(attribute), .. Words(Text), .. Padded(unit),
            .. Words(Variables, 2), .. Name("actual_sampling_interval"), .. Words(0, 0, 0, Integer, 4, DataAt),
            .. Name("ordinate_values"), .. Words(1, 0, 0, 0, Integer, 12, DataAt + 4),
        ];
        byte[] file = [.. header, .. new byte[DataAt - header.Length], .. Words(200, 1, 2, 3)];
        return InstrumentFile.Read("run.cdf", file)[0].Signal!.IntervalS;
    }
}
