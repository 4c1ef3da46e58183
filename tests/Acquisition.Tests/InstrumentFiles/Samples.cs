using System.IO.Compression;
using System.Text;
using OpenMcdf;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.Tests.InstrumentFiles;

/// <summary>Small files of each format, built here. The binary ones hold <see cref="Counts"/> at 5 Hz.</summary>
internal static class Samples
{
    /// <summary>With | for the separator.</summary>
    public const string ShimadzuExport = """
        [Header]
        Application Name|LabSolutions

        [Peak Table(Detector A)]
        # of Peaks|1
        Peak#|R.Time|Area|Height|Mark|Name|Plate #
        1|0.008|250|500| TV|2,3-butanediol|12

        [LC Chromatogram(Detector A-Ch1)]
        Interval(msec)|500
        # of Points|3
        Intensity Units|mV
        Intensity Multiplier|0.001
        R.Time (min)|Intensity
        0.00000|-0
        0.00833|500
        0.01667|2
        """;

    public const string ChromeleonExport = "URL\tnone\nChromatogram Data Information:\nData Points\t3\nSignal Unit\tpA\n"
        + "Chromatogram Data:\nTime (min)\tStep (s)\tValue (pA)\n"
        + "0,000000\tn.a.\t1.234\n0,010000\t0,6\t1.234,5\n0,020000\t0,6\t7\n";

    public const string TotalChromReport = """
        "Software Version:",6.3.2,"Date:","09-10-2024 15:38:24"
        "Data Acquisition Time:","09-10-2024 15:24:19","Cycle:",8
        "Peak","Component","Time","Area","Area","Height"
        "#","Name","[min]","[%]","[uV*sec]","[uV]"
        ------,------,------,------,------,------
        1,"ethanol","1,704","100,00",2,39e+06,"9657,5"
        -,"methanol","1,900","0,00","0,00","0,00"
        "","","",------,------,------
        """;

    /// <summary>Half a second apart, with 50 counts to the microvolt.</summary>
    public const string TotalChromTrace = """
        Checksum Passed

        [Raw File A/D Header]

        0, "20240305101500+0100", 0, "anna"
        "C:\GC\day.seq", 0
        "NONE", 0, 0
        0.03333333, 5000, 100, "None"
        1, 0, 4

        [Sequence Cycle Information]

        "B", 1, 0, 0, "Plums", "Plum, lot 7", "001"

        [Raw Data Points]

        100
        5000
        250
        150

        [NAI Box Information]

        0, 1, 1
        2, 16, 1000

        [Instrument Configuration Information]

        "GC-2", "CLR", "NONE"
        0, 0, 0
        0, 0, 0, 0
        50, 1
        50, 0
        """;

    public const string ChromTab = """
        "Path","File","Date Acquired","Sample","Misc"
        "C:\data\","a.D","15 Jan 2024  10:30","Plum, lot 7",""
        "Signal: a.D\TCD1A.ch"
        0.000,1.5
        0.010,2.5
        0.020,3.5
        "Signal: a.D\FID2B.ch"
        0.000,10
        0.010,20
        0.020,30

        """;

    /// <summary>The header of ten readings half a second apart, whose table and end are to follow.</summary>
    public const string JcampHeader = """
        ##TITLE= Plum
        ##JCAMP-DX= 5.01 $$ a remark
        ##DATA TYPE= GAS CHROMATOGRAM
        ##LONG DATE= 2024/03/05 10:15:00
        ##XUNITS= SECONDS
        ##YUNITS= pA
        ##XFACTOR= 0.5
        ##YFACTOR= 0.25
        ##FIRSTX= 1
        ##LASTX= 5.5
        ##NPOINTS= 10

        """;

    public const string JcampCompressed = JcampHeader + "##XYDATA= (X++(Y..Y))\n2@J2U\n5C6%Tn0\n8a4N14%T\n11E00\n##END=\n";

    /// <summary>A peak at 10 s that passes 2^31, as solvent peaks do.</summary>
    public static long[] Counts { get; } =
        [.. Enumerable.Range(0, 100).Select(i => 1000 + (long)(3.5e9 * Math.Exp(-Math.Pow((i - 50) / 5.0, 2) / 2)))];

    public static byte[] Channel(
        string version, string sample = "vodka 1", string date = "13-Jan-15, 11:16:49", bool closingWord = false)
    {
        var wide = version != "81";
        var header = new byte[wide ? 0x1800 : 0x400];
        void Text(int at, string text, bool asWide)
        {
            header[at] = (byte)text.Length;
            (asWide ? Encoding.Unicode : Encoding.Latin1).GetBytes(text).CopyTo(header, at + 1);
        }

        Text(0, version, asWide: false);
        Text(wide ? 0x35A : 0x018, sample, wide);
        Text(wide ? 0x957 : 0x0B2, date, wide);
        Text(wide ? 0x104C : 0x244, "pA", wide);
        WriteSingleBigEndian(header.AsSpan(0x11A), -100);
        WriteSingleBigEndian(header.AsSpan(0x11E), -100 + (200 * (Counts.Length - 1)));
        WriteInt32BigEndian(header.AsSpan(wide ? 0x101A : 0x212), (1 << 16) + 5);
        WriteDoubleBigEndian(header.AsSpan(wide ? 0x127C : 0x284), 1 / 7680.0);
        var body = version == "179" ? Counts.SelectMany(count => BitConverter.GetBytes((double)count)) : SecondDifferences();
        return [.. header, .. body, .. new byte[closingWord ? 2 : 0]];
    }

    public static byte[] Report(string sample, string date) => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes($"""
        Data File C:\RUN.D
        Sample Name: {sample}
        =====================================================================
        Injection Date  : {date}                Inj :   1
        Signal 1: FID1 A, Front Signal

        RetTime  Type     Area     Amt/Area    Amount   Grp   Name
         [min]          [pA*s]                [ng/ul]
        -------|------|----------|----------|----------|--|------------------
          0.100             -          -          -        methanol
          0.165 VB S   1.93322e5     1.00000  1.93322e5    ethyl acetate
        Totals :                              1.93322e5
        """)];

    public static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in members)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var member = entry.Open();
                member.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] OpenLab() => Zip(("a1.CH", Channel("179")), ("injection.acmd", Encoding.UTF8.GetBytes("""
        <ACMD xmlns="urn:schemas-agilent-com:acmd20"><InjectionInfo><SampleName>rum</SampleName><Signals><Signal>
        <Encoding>Agilent.OpenLab.Rawdata/Signal179</Encoding><TraceId>a1</TraceId><ChannelName>FID2B</ChannelName>
        <NumberOfValues>100</NumberOfValues></Signal></Signals></InjectionInfo></ACMD>
        """)));

    public static byte[] Gcd()
    {
        using var file = new MemoryStream();
        using (var root = RootStorage.Create(file, OpenMcdf.Version.V3, StorageModeFlags.LeaveOpen))
        {
            var raw = root.CreateStorage("LSS Raw Data");
            var readings = Counts.SelectMany(count => BitConverter.GetBytes((double)count));
            Write(raw, "Chromatogram Ch1", [.. "RC\0\0"u8, 200, 0, 0, 0, 100, 0, 0, 0, .. new byte[12], .. readings]);
            Write(raw, "2D Data Item",
                [0, 0, .. "<GUD><DII><DLT>0000000000003440</DLT><DSID>D1</DSID><DSN>FID1</DSN></DII></GUD>"u8]);
            var peak = new byte[792];
            WriteInt32LittleEndian(peak.AsSpan(4), 10_020);
            WriteDoubleLittleEndian(peak.AsSpan(8), 8.77e9);
            Write(root.CreateStorage("LSS Data Processing"), "PT-D1", [.. "VER1"u8, 1, .. new byte[15], .. peak]);
        }

        return file.ToArray();
    }

    /// <summary>The FID has a 2^-10 pA step, and the TCD the same counts in steps of -2 µV, 0.1 s apart.</summary>
    public static byte[] EzChrom(int statedPoints = 100, float statedScale = 1 / 1024f)
    {
        static byte[] Text(string text) => [(byte)text.Length, .. Encoding.Latin1.GetBytes(text)];
        static byte[] Description(string number, string name, float intervalS, string unit, float scale) =>
        [
            1, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0, .. Text(number), 1, 0, 0, 0, .. Text(name),
            .. BitConverter.GetBytes(intervalS), .. Text(unit), .. BitConverter.GetBytes(scale), .. new byte[9],
        ];
        byte[] Trace(float intervalS, float scale) =>
        [
            3, 0, 0, 0, .. BitConverter.GetBytes(statedPoints), .. new byte[12],
            .. Counts.SelectMany(count => BitConverter.GetBytes((int)(count / 2))),
            .. new byte[16], .. BitConverter.GetBytes(intervalS), .. BitConverter.GetBytes(scale), .. new byte[16],
        ];
        return Compound(
            ("Chrom Header", [.. new byte[8], .. BitConverter.GetBytes(45_356.4375), .. Text("a.met"), .. Text("Plum")]),
            ("Detector Trace Handler",
                [.. Description("100", "FID", 0.2f, "pA", statedScale), .. Description("0", "TCD", 0.1f, "µV", -2)]),
            ("Detector Data/Detector 0 Trace", Trace(0.1f, -2)),
            ("Detector Data/Detector 100 Trace", Trace(0.2f, 1 / 1024f)));
    }

    /// <param name="streams">Each at the top, or as "storage/name".</param>
    public static byte[] Compound(params (string Path, byte[] Bytes)[] streams)
    {
        using var file = new MemoryStream();
        using (var root = RootStorage.Create(file, OpenMcdf.Version.V3, StorageModeFlags.LeaveOpen))
        {
            foreach (var group in streams.GroupBy(stream => stream.Path.Split('/') is [var storage, _] ? storage : null))
            {
                var parent = group.Key is null ? root : root.CreateStorage(group.Key);
                group.ToList().ForEach(stream => Write(parent, stream.Path.Split('/')[^1], stream.Bytes));
            }
        }

        return file.ToArray();
    }

    public static byte[] PeakSimple() =>
    [
        .. "<TYPE>=CHROM\r\n<RATE>=5Hz\r\n<SIZE>=100\r\n<CONTROL FILENAME>=a.CON\r\n"u8,
        .. Counts.SelectMany(count => BitConverter.GetBytes((int)(count / 2))),
    ];

    private static void Write(Storage storage, string name, byte[] bytes)
    {
        using var stream = storage.CreateStream(name);
        stream.Write(bytes);
    }

    private static IEnumerable<byte> SecondDifferences()
    {
        long value = 0, slope = 0;
        foreach (var count in Counts)
        {
            var change = count - value - slope;
            var fits = Math.Abs(change) < 0x7FFF;
            var word = new byte[8];
            WriteInt64BigEndian(word, fits ? change << 48 : (0x7FFFL << 48) | count);
            (value, slope) = (count, fits ? slope + change : 0);
            foreach (var part in word[..(fits ? 2 : 8)])
            {
                yield return part;
            }
        }
    }
}
