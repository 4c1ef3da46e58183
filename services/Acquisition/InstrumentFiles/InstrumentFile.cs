using System.Text;
using Congener.Acquisition.InstrumentFiles.Agilent;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Acquisition.InstrumentFiles.Jcamp;
using Congener.Acquisition.InstrumentFiles.OtherVendors;
using Congener.Acquisition.InstrumentFiles.Shimadzu;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Acquisition.Text;
using Congener.LiveRuns;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Reads any supported instrument file, which it recognises by content.</summary>
public static class InstrumentFile
{
    // Every text format shows what it is within this much.
    private const int HeaderBytes = 4096;

    /// <summary>One recording for each channel of each run; never none. They keep no hold on <paramref name="bytes"/>.</summary>
    /// <param name="name">Opens every refusal, and names the channel of an Agilent signal file.</param>
    /// <exception cref="BadInputException">The file is foreign, damaged, ambiguous or past a limit.</exception>
    public static IReadOnlyList<Recording> Read(string name, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            FileLimits.CheckSize(bytes.Length);
            return ReadByContent(name, bytes);
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException($"{name}: {refusal.Message}", refusal);
        }
    }

    private static Recording[] ReadByContent(string name, ReadOnlyMemory<byte> bytes) => bytes.Span switch
    {
        [] => throw new BadInputException("the file is empty."),
        var start when RunFile.Recognises(start) => [RecordedRun.Read(start)],
        var start when NetCdf.Recognises(start) => [AiaFile.Read(bytes)],
        var start when ChannelFile.Recognises(start) => [ChannelFile.Read(name, start)],
        var start when RunArchive.Recognises(start) => RunArchive.Read(bytes),
        var start when CompoundFile.Recognises(start) => CompoundFile.Read(bytes),
        var start when PeakSimple.Recognises(start) => [PeakSimple.Read(start)],
        var start when ForeignFormats.OfBytes(start) is { } refusal => throw refusal,
        _ => ReadText(TextDecoding.ToUtf8(bytes).Span),
    };

    private static Recording[] ReadText(ReadOnlySpan<byte> text)
    {
        var lines = new LineReader(text);
        var content = text.TrimStart(" \t\r\n"u8);
        return content[..Math.Min(content.Length, HeaderBytes)] switch
        {
            // As a plain trace it would lose its marks, and that it was simulated.
            var start when RecordedRun.ShowsIn(start) =>
                throw new BadInputException("this Congener run was saved again by another program. Use the original file."),
            var start when JcampFile.Recognises(start) => JcampFile.Read(lines),
            var start when TotalChromTrace.Recognises(start) => [TotalChromTrace.Read(lines)],
            var start when AsciiExport.Recognises(start) => AsciiExport.Read(lines),
            var start when PeakSimple.Recognises(start) => [PeakSimple.Read(content)],
            var start when EzChrom.Recognises(start) => EzChrom.Read(lines),
            var start when TotalChrom.Recognises(start) => [TotalChrom.Read(lines)],
            var start when ChromTab.Recognises(start) => ChromTab.Read(lines),
            var start when WatersArw.Recognises(start) => WatersArw.Read(new LineReader(content)),
            var start when Chromeleon.Recognises(start) => [Chromeleon.Read(lines)],
            var start when TextReport.Recognises(start) => TablesOnly(TextReport.Read(Encoding.UTF8.GetString(content))),
            [_, ..] start when ForeignFormats.OfText(start, content.TrimEnd(" \t\r\n"u8)[^1]) is { } refusal => throw refusal,
            [(byte)'<', ..] => TablesOnly(XmlResults.Read(Encoding.UTF8.GetString(content))),
            _ => TextTrace.Read(lines),
        };
    }

    private static Recording[] TablesOnly(List<ResultTable> tables) => tables.Count > 0
        ? [.. tables.Select(table => table.AsRecording())]
        : throw new BadInputException("the Agilent report holds no peak table.");
}
