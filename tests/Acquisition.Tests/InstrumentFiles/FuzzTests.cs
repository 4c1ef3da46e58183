using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

/// <summary>A damaged file gives a sound trace or a refusal, and never a hang, another exception or a large allocation.</summary>
public sealed class FuzzTests
{
    private const int Rounds = 1500;
    private const long MostAllocatedBytes = 4 << 20;

    private static readonly Dictionary<string, Func<byte[]>> Files = new()
    {
        ["ch 81"] = () => Samples.Channel("81"),
        ["ch 179"] = () => Samples.Channel("179"),
        ["ch 181"] = () => Samples.Channel("181"),
        ["AIA"] = () => Aia(uneven: false),
        ["AIA, uneven and of another writer"] = () =>
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(Aia(uneven: true)).Replace("Congener", "Somebody")),
        ["gcd"] = Samples.Gcd,
        ["dx"] = Samples.OpenLab,
        ["result folder"] = () => Samples.Zip(("run.dx", Samples.OpenLab())),
        ["EZChrom .dat"] = () => Samples.EzChrom(),
        ["TotalChrom .RAX"] = () => Encoding.UTF8.GetBytes(Samples.TotalChromTrace),
        ["CHROMTAB"] = () => Encoding.UTF8.GetBytes(Samples.ChromTab),
        ["JCAMP-DX"] = () => Encoding.UTF8.GetBytes(Samples.JcampCompressed),
        ["OpenChrom"] = () => [.. "RT(milliseconds),RT(minutes),RI,1\n0,0.0,0.0,5\n600,0.01,0.0,6\n1200,0.02,0.0,7\n"u8],
        ["CHR"] = Samples.PeakSimple,
        ["report"] = () => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, Samples.Report("rum", "1/13/2015 11:16:49 AM")),
        ["Shimadzu"] = () => Encoding.UTF8.GetBytes(Samples.ShimadzuExport.Replace('|', ',')),
        ["Chromeleon"] = () => Encoding.UTF8.GetBytes(Samples.ChromeleonExport),
        ["TotalChrom"] = () => Encoding.UTF8.GetBytes(Samples.TotalChromReport),
        ["EZChrom"] = () =>
            [.. "Version:\t3\nSampling Rate:\t5\t5\tHz\nTotal Data Points:\t2\t2\nY Axis Multiplier:\t1\t2\n1\n2\n3\n4\n"u8],
        ["Waters"] = () => [.. "\"SampleName\"\t\"Channel\"\r\"14\"\t\"A\"\r0\t1\r0.01\t2\r0.02\t3\r"u8],
        ["text"] = () => [.. "Run 7\nTime;Signal;note\nmin;mV;\n0,00;1,5;\"a\"\n0,01;2;\n0,02;3;\n"u8],
    };

    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Formats))]
    public Task Damage_is_survived(string format) => Task.Run(
        () =>
        {
            var original = Files[format]();
            InstrumentFile.Read(format, original);
            int[] filled = [.. Enumerable.Range(0, original.Length).Where(i => original[i] is not (0 or 0xFF))];
            var refused = Enumerable.Range(0, Rounds).Count(seed => IsRefused(Damaged(original, filled, new Random(seed)), seed));
            Assert.InRange(refused, 1, Rounds - 1);
        },
        TestContext.Current.CancellationToken);

    [Theory]
    [InlineData("gcd")]
    [InlineData("result folder")]
    [InlineData("EZChrom .dat")]
    [InlineData("JCAMP-DX")]
    public void A_file_that_is_cut_anywhere_is_refused_or_has_lost_nothing(string format)
    {
        var whole = Files[format]();
        static IEnumerable<(double, double, double)> Points(IEnumerable<Recording> recordings) =>
            recordings.SelectMany(one => one.Signal!.Values.Select(value => (one.Signal.StartS, one.Signal.IntervalS, value)));
        var expected = Points(InstrumentFile.Read(format, whole)).ToList();
        for (var length = 0; length < whole.Length; length += 1 + (whole.Length / 500))
        {
            var part = whole.AsMemory(0, length);
            var fault = Record.Exception(() => Assert.Equal(expected, Points(InstrumentFile.Read(format, part))));
            Assert.True(fault is null or BadInputException, $"{length} bytes: {fault}");
        }
    }

    private static bool IsRefused(byte[] file, int seed)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        IReadOnlyList<Recording> recordings = [];
        var fault = Record.Exception(() => recordings = InstrumentFile.Read("file", file));
        Assert.True(fault is null or BadInputException, $"seed {seed}: {fault}");
        Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostAllocatedBytes, $"seed {seed} allocated too much");
        Assert.True(fault is not null || recordings.Count > 0, $"seed {seed} gave nothing");
        Assert.All(recordings, recording =>
            Assert.True(recording.Signal is null
                || (recording.Signal.EndS > recording.Signal.StartS && recording.Signal.Values.All(double.IsFinite))));
        return fault is not null;
    }

    // Headers are mostly padding, so the damage is aimed at and near the bytes that mean something.
    private static byte[] Damaged(byte[] original, int[] filled, Random random)
    {
        byte[][] pieces = [[0], [0xFF], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0xFF], [0x7F, 0xFF, 0xFF, 0xFF],
            [0xFF, 0xFF, 0xFF, 0x7F], [.. "\n"u8], [.. ",,"u8]];
        var file = original.ToArray();
        for (var hits = random.Next(1, 4); hits > 0; hits--)
        {
            var at = Math.Max(0, filled[random.Next(filled.Length)] - random.Next(4));
            byte[] piece = random.Next(2) == 0
                ? [(byte)random.Next(random.Next(2) == 0 ? 16 : 256)] : pieces[random.Next(pieces.Length)];
            piece.AsSpan(0, Math.Min(piece.Length, file.Length - at)).CopyTo(file.AsSpan(at));
        }

        return random.Next(8) == 0 ? file[..random.Next(file.Length)] : file;
    }

    private static byte[] Aia(bool uneven)
    {
        var signal = new Signal(0, 0.2, [.. Samples.Counts.Select(count => (double)count)])
        {
            TimesS = uneven ? [.. Enumerable.Range(0, 100).Select(i => (0.2 * i) + (i % 2 * 0.13))] : null,
        };
        Peak peak = new() { RetentionMin = 1 / 6.0, Area = 8.77e9, Height = 3.5e9, StartMin = 0.05, EndMin = 0.3 };
        peak.Baseline.Add(
            [new BaselinePoint { TimeMin = 0.05, Signal = 1000 }, new BaselinePoint { TimeMin = 0.3, Signal = 1000 }]);
        return AiaExport.Write(new Recording { Format = "", Signal = signal }, [peak]);
    }
}
