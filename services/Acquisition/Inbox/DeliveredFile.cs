using System.Globalization;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Acquisition.Inbox;

/// <summary>How a delivered file stands to one that came before it.</summary>
public enum Kinship
{
    Other,

    /// <summary>The same run with nothing more, as after a data system has touched its folder.</summary>
    Copy,

    /// <summary>The same run with more readings, channels or a peak table: the first was taken too soon.</summary>
    Fuller,
}

/// <summary>What can be told from a delivered file alone.</summary>
/// <param name="Unreadable">Why there are no recordings.</param>
public sealed record DeliveredFile(IReadOnlyList<Recording> Recordings, string Unreadable)
{
    private const int OpeningPoints = 32, LongestText = 1000, LongestName = 200;

    /// <summary>Why no rule can place it, or empty.</summary>
    public string Doubt => Unreadable.Length > 0 ? $"It cannot be read. {Storable(Unreadable)}"
        : Recordings.Any(one => one.Run > 1) ? "The file holds several runs. Assign it, and choose one as the channel."
        : "";

    private Recording? First => Recordings.FirstOrDefault(one => one.Signal is not null);

    /// <summary>The same bytes are the same arrival, whoever sends them and under whatever name.</summary>
    public static string IdOf(RawFile file) => Fingerprint.Of("arrival", file.Sha256);

    /// <exception cref="BadInputException">The request itself is faulty. A faulty file is not refused.</exception>
    public static void Check(DeliverRunRequest request)
    {
        var fault = request switch
        {
            _ when request.Instrument.Trim().Length is 0 or > LongestName => "An instrument's name has 1 to 200 characters.",
            { Origin.Length: 0 or > LongestText } => "A run's origin has 1 to 1000 characters.",
            { Unreadable.Length: > 0, Content.IsEmpty: false } => "A delivery has either content or a fault.",
            { Matching: not (Matching.Unspecified or Matching.Name or Matching.Order) } =>
                "Runs are matched by name or by order.",
            _ when Array.Exists([request.FinishTime, request.GapTime, request.SendTime], OutOfRange) =>
                "A delivery's times lie between the years 1970 and 2200.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    public static DeliveredFile Read(string name, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return new DeliveredFile(InstrumentFile.Read(name, bytes), "");
        }
        catch (BadInputException refusal)
        {
            return new DeliveredFile([], refusal.Message);
        }
    }

    /// <param name="run">Null if the agent could not open the file.</param>
    public Arrival Arrival(DeliverRunRequest request, Run? run, DateTimeOffset now)
    {
        var skew = now - (request.SendTime?.ToDateTimeOffset() ?? now);
        Timestamp? Corrected(Timestamp? time) => time is null ? null : (time.ToDateTimeOffset() + skew).ToTimestamp();
        return new Arrival
        {
            ArrivalId = run is not null ? IdOf(run.File)
                : Fingerprint.Of(
                    "fault", request.Instrument, request.Origin, request.Unreadable, request.FinishTime?.ToString() ?? ""),
            Instrument = request.Instrument.Trim(),
            Run = run,
            Origin = request.Origin,
            SampleName = Storable(Recordings.Select(one => one.SampleName).FirstOrDefault(name => name.Length > 0) ?? "").Trim(),
            ArriveTime = now.ToTimestamp(),
            FinishTime = Corrected(request.FinishTime) ?? now.ToTimestamp(),
            GapTime = Corrected(request.GapTime),
            Matching = request.Matching,
            Unreadable = Storable(Unreadable),
            Sketch = Recordings.OrderByDescending(one => one.IsFlame).Take(1).Select(Sketching.Of).FirstOrDefault(),
            Opening = First is { Signal: { } signal } first
                ? Fingerprint.Of(
                [
                    first.SampleName, first.InjectedAt?.ToString("O", CultureInfo.InvariantCulture) ?? "",
                    .. signal.Values.Take(OpeningPoints).Select(CsvText.Of),
                ])
                : ReportOpening(),
        };
    }

    /// <param name="earlier">A file with the same opening. A flat baseline gives that to different runs too.</param>
    public Kinship KinshipTo(DeliveredFile earlier)
    {
        if (First is null && earlier.First is null)
        {
            return Kinship.Copy;
        }

        if (First?.Signal?.Values is not { } mine || earlier.First?.Signal?.Values is not { } theirs
            || mine.AsSpan().CommonPrefixLength(theirs) < Math.Min(mine.Length, theirs.Length))
        {
            return Kinship.Other;
        }

        // A new table on the same signal is a reintegration, which must not be dropped unseen.
        return Extent().CompareTo(earlier.Extent()) > 0 ? Kinship.Fuller
            : Extent() == earlier.Extent() && !Areas().SequenceEqual(earlier.Areas()) ? Kinship.Other
            : Kinship.Copy;
    }

    private static bool OutOfRange(Timestamp? time) =>
        time is { Seconds: < 0 or > 7_258_118_400 } or { Nanos: < 0 or > 999_999_999 };

    // A file's own text must not make the store refuse the run for ever.
    private static string Storable(string text) =>
        string.Concat(text.EnumerateRunes().Take(LongestText).Select(letter => letter.Value < ' ' ? " " : letter.ToString()));

    // A report has no readings. Printed again it has other bytes, and must not pass for the next replicate.
    private string ReportOpening() => Recordings.Any(one => one.VendorPeaks.Count > 0)
        ? Fingerprint.Of(
        [
            "report",
            .. Recordings.SelectMany(one => one.VendorPeaks.Select(peak => CsvText.Of(peak.Area))
                .Prepend(one.InjectedAt?.ToString("O", CultureInfo.InvariantCulture) ?? "").Prepend(one.SampleName)),
        ])
        : "";

    private IEnumerable<double> Areas() => Recordings.SelectMany(one => one.VendorPeaks).Select(peak => peak.Area);

    private (int Points, bool Table) Extent() =>
        (Recordings.Sum(one => one.Signal?.Values.Length ?? 0), Recordings.Any(one => one.VendorPeaks.Count > 0));
}
