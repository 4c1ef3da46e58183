using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>What an instrument file holds of one detector channel in one run.</summary>
public sealed record Recording
{
    /// <summary>The kind of file, such as "AIA".</summary>
    public required string Format { get; init; }

    /// <summary>Such as "FID1A"; empty where the file has one channel and does not name it.</summary>
    public string Channel { get; init; } = "";

    /// <summary>Null where the file has only a peak table.</summary>
    public Signal? Signal { get; init; }

    /// <summary>Empty where the file does not say.</summary>
    public string SignalUnit { get; init; } = "";

    public string SampleName { get; init; } = "";

    /// <summary>With offset zero where the file gives no zone; null where the date is absent or can be read two ways.</summary>
    public DateTimeOffset? InjectedAt => InjectionTimes is [var only] ? only : null;

    /// <summary>Every time that the file's date can mean: none, one or two.</summary>
    public IReadOnlyList<DateTimeOffset> InjectionTimes { get; init; } = [];

    /// <summary>What a run recorded by Congener says against itself: that it was simulated, and its marks.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public string Instrument { get; init; } = "";

    /// <summary>The run's place in the file, from 1.</summary>
    public int Run { get; init; } = 1;

    /// <summary>The run's name in a file of several runs, else empty.</summary>
    public string RunLabel { get; init; } = "";

    /// <summary>The vendor software's table, with areas in <see cref="SignalUnit"/> times seconds.</summary>
    public IReadOnlyList<Peak> VendorPeaks { get; init; } = [];

    /// <summary>Why the file's table cannot be used, and <see cref="VendorPeaks"/> is empty; else empty.</summary>
    public string VendorPeaksRefusal { get; init; } = "";

    /// <summary>The text that picks this recording in <see cref="Choose"/>.</summary>
    public string Label => RunLabel.Length == 0 ? Channel : Channel.Length == 0 ? RunLabel : $"{RunLabel}/{Channel}";

    internal bool IsFlame => Channel.Contains("FID", StringComparison.OrdinalIgnoreCase);

    /// <summary>The recording that <paramref name="channel"/> names; without a name, the only one or the only FID.</summary>
    /// <exception cref="BadInputException">None or several fit; the message lists the choices.</exception>
    public static Recording Choose(IReadOnlyList<Recording> recordings, string? channel)
    {
        var fitting = Matching(recordings, channel);
        if (fitting.Count == 1)
        {
            return fitting[0];
        }

        var flames = fitting.Where(one => one.IsFlame).ToList();
        return flames.Count == 1 && fitting.All(one => one.Run == flames[0].Run)
            ? flames[0]
            : throw new BadInputException(
                $"The file has several channels or runs. Choose one as the channel: {Choices(fitting)}.");
    }

    /// <summary>
    /// Those that <paramref name="channel"/> names, by channel, run label, "run/channel", sample name or "#3" for the third run,
    /// or else by a part of the channel's name. Letter case and spaces do not count. Without a name, all.
    /// </summary>
    /// <exception cref="BadInputException">None fits; the message lists the choices.</exception>
    public static IReadOnlyList<Recording> Matching(IReadOnlyList<Recording> recordings, string? channel)
    {
        // A batch names its channel once, and a file with one unnamed trace cannot contradict it.
        if (string.IsNullOrWhiteSpace(channel) || recordings is [{ Label: "" }])
        {
            return recordings;
        }

        var wanted = Key(channel);
        var fitting = recordings.Where(one => one.Names().Any(name => Key(name) == wanted)).ToList();
        if (fitting.Count == 0)
        {
            fitting = [.. recordings.Where(one => Key(one.Channel).Contains(wanted, StringComparison.Ordinal))];
        }

        return fitting.Count > 0
            ? fitting
            : throw new BadInputException($"The file has no channel or run '{channel}'. It has: {Choices(recordings)}.");
    }

    /// <exception cref="BadInputException">There is no trace, or a copy would pass for a sound, real run.</exception>
    internal Signal SignalToExport() => Caveats.Count > 0
        ? throw new BadInputException($"An export would not say what the run's own file does: {string.Join("; ", Caveats)}.")
        : Signal ?? throw new BadInputException("The file has only a peak table, and no trace to export.");

    internal static string Key(string name) => name.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();

    private string[] Names() => [Label, Channel, RunLabel, SampleName, $"#{Run}", $"#{Run}/{Channel}"];

    private static string Choices(IReadOnlyList<Recording> recordings)
    {
        const int Shown = 12;
        var names = string.Join(", ", recordings.Take(Shown).Select(one => $"'{one.Label}'"));
        return recordings.Count > Shown ? $"{names} and {recordings.Count - Shown} more" : names;
    }
}
