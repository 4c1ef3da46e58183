using System.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>Walks UTF-8 text whose lines end in LF, CR LF or a bare CR. A copy keeps its own place.</summary>
internal ref struct LineReader(ReadOnlySpan<byte> text)
{
    private const int LongestLine = 1 << 16;

    /// <summary>What has not been read yet.</summary>
    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    /// <summary>Of the line read last, from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>The next line, or null at the end.</summary>
    public string? Next()
    {
        if (Rest.IsEmpty)
        {
            return null;
        }

        var length = Rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : Rest.Length;
        if (length > LongestLine)
        {
            throw new BadInputException($"line {LineNumber + 1} is longer than the limit of {LongestLine} bytes.");
        }

        // Ctrl-Z ends a DOS file, and joined files keep their byte-order marks.
        var line = Encoding.UTF8.GetString(Rest[..length]).Trim('\u001A', '\0', '\uFEFF');
        Skip(length + (Rest[length..].StartsWith("\r\n"u8) ? 2 : Math.Min(1, Rest.Length - length)), 1);
        return line;
    }

    /// <summary>How many lines are left.</summary>
    public readonly int CountRest()
    {
        var returns = Rest.Count((byte)'\r');
        var bareReturns = returns == 0 ? 0 : returns - Rest.Count("\r\n"u8);
        return Rest.Count((byte)'\n') + bareReturns + (Rest is [] or [.., (byte)'\n' or (byte)'\r'] ? 0 : 1);
    }

    /// <summary>The lines from here to where a copy has come.</summary>
    public readonly LineReader Until(LineReader later) => new(Rest[..^later.Rest.Length]) { LineNumber = LineNumber };

    public void Skip(int bytes, int lines)
    {
        Rest = Rest[bytes..];
        LineNumber += lines;
    }
}
