using Congener.Acquisition.InstrumentFiles.OtherVendors;
using Congener.Acquisition.InstrumentFiles.Shimadzu;
using Congener.Metrology;
using OpenMcdf;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>An OLE compound file: the container of Shimadzu's and EZChrom's runs, and of older Office documents.</summary>
internal sealed class CompoundFile(RootStorage root, int fileBytes)
{
    private const int LongestName = 31, MostEntries = 1000;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, ..];

    public static Recording[] Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var root = RootStorage.Open(new MemoryStream(bytes.ToArray(), writable: false));
            var file = new CompoundFile(root, bytes.Length);
            return root.TryOpenStorage(GcdFile.RawData, out _) ? GcdFile.Read(file)
                : root.TryOpenStorage(EzChromData.RawData, out _) ? EzChromData.Read(file)
                : throw ForeignFormats.OfCompoundFile([.. file.Names(null)]);
        }
        catch (Exception fault) when (fault is IOException or FormatException or InvalidOperationException or ArgumentException
            or OverflowException or NotSupportedException or KeyNotFoundException)
        {
            throw new BadInputException("the OLE compound file, such as a .gcd or .dat, is damaged or cut short.", fault);
        }
    }

    /// <param name="storage">Null for the top of the file.</param>
    public List<string> Names(string? storage) =>
        [.. Open(storage)?.EnumerateEntries().Take(MostEntries).Select(entry => entry.Name) ?? []];

    /// <summary>Empty if absent.</summary>
    /// <param name="storage">Null for the top of the file.</param>
    public byte[] Stream(string? storage, string name)
    {
        if (Open(storage) is not { } parent || !parent.TryOpenStream(name[..Math.Min(name.Length, LongestName)], out var stream))
        {
            return [];
        }

        using (stream)
        {
            var data = stream.Length <= fileBytes ? new byte[stream.Length] : throw new EndOfStreamException();
            stream.ReadExactly(data);
            return data;
        }
    }

    private Storage? Open(string? storage) => storage is null ? root : root.TryOpenStorage(storage, out var found) ? found : null;
}
