using Congener.Acquisition.InstrumentFiles.Agilent;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Reads any supported instrument file, which it recognises by content.</summary>
public static class InstrumentFile
{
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
        var start when NetCdf.Recognises(start) => [AiaFile.Read(bytes)],
        var start when ChannelFile.Recognises(start) => [ChannelFile.Read(name, start)],
        _ => TextTrace.Read(new LineReader(TextDecoding.ToUtf8(bytes).Span)),
    };
}
