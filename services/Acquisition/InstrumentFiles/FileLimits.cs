using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Bounds on one instrument file, far above real use, that keep a damaged one from exhausting the machine.</summary>
public static class FileLimits
{
    public const int FileBytes = 64 << 20;

    /// <summary>What is read out of one zip.</summary>
    public const int UnpackedBytes = 128 << 20;

    /// <summary>In one channel: almost three hours at 500 Hz.</summary>
    public const int Points = 5_000_000;

    /// <summary>In all the blocks of a text file, where compression can make many of few bytes.</summary>
    public const int PointsInFile = 4 * Points;

    /// <summary>In one run.</summary>
    public const int Channels = 64;

    public const int Runs = 5_000;

    /// <summary>In one vendor's table.</summary>
    public const int Peaks = 20_000;

    public static void CheckSize(long bytes) => Check(bytes, FileBytes, "bytes");

    internal static void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw new BadInputException(FormattableString.Invariant($"the file has more {things} than the limit of {limit:N0}."));
        }
    }
}
