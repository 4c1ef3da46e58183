using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Sdk;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Congener.Acquisition.Instruments;

/// <summary>Tidies what is to be recorded of an instrument, or refuses it with every fault.</summary>
internal sealed class InstrumentReview
{
    private const int LongestName = 200;
    private const int LongestText = 4_000;
    private const int MostRetentionTimes = 1_000;
    private const double LongestRunMin = 1_440;

    private readonly List<Fault> faults = [];

    /// <summary>Without its log.</summary>
    public static Instrument Of(Instrument submitted)
    {
        var review = new InstrumentReview();
        var instrument = submitted.Clone();
        instrument.Log.Clear();
        instrument.Name = review.Text("name", instrument.Name, LongestName);
        review.That(instrument.Name.Length > 0, "name", "The instrument has no name.");
        review.That(!instrument.Name.Any(char.IsControl), "name", "The name holds a line break or another control character.");
        instrument.Model = review.Text("model", instrument.Model, LongestName);
        instrument.Serial = review.Text("serial", instrument.Serial, LongestName);
        instrument.Column = review.Text("column", instrument.Column, LongestName);
        instrument.Detector = review.Text("detector", instrument.Detector, LongestName);
        instrument.Channel = review.Text("channel", instrument.Channel, LongestName);
        instrument.Conditions = review.Text("conditions", instrument.Conditions, LongestText);
        review.Positive("max_noise", instrument.HasMaxNoise, instrument.MaxNoise);
        review.Positive("max_drift_per_h", instrument.HasMaxDriftPerH, instrument.MaxDriftPerH);
        review.Positive("idle_days", instrument.HasIdleDays, instrument.IdleDays);
        review.CheckRetention(instrument);
        RefusedException.ThrowIfAny(review.faults);
        return instrument;
    }

    public static LogEntry Of(LogEntry submitted, DateTimeOffset now)
    {
        var review = new InstrumentReview();
        var typedTime = review.Text("time", submitted.Time, LongestName);
        var entry = new LogEntry
        {
            Occurrence = submitted.Occurrence,
            Date = submitted.Date.Length > 0 ? review.Text("date", submitted.Date, LongestName) : LabDate.Format(now),
            Time = LabDate.ParseTime(typedTime) is { } time ? LabDate.Format(time) : "",
            LogTime = Timestamp.FromDateTimeOffset(now),
            Note = review.Text("note", submitted.Note, LongestText),
            Lot = review.Text("lot", submitted.Lot, LongestName),
        };
        review.That(entry.Occurrence != Occurrence.Unspecified && Enum.IsDefined(entry.Occurrence), "occurrence",
            "Say what happened: a repair, a column change, a new reagent lot or idleness.");
        var date = LabDate.Parse(entry.Date);
        review.That(date?.Year >= 1950, "date", $"'{entry.Date}' is not a date such as 2026-03-31.");
        review.That(typedTime.Length == 0 || entry.Time.Length > 0, "time", $"'{typedTime}' is not a time such as 14:30.");
        review.That(typedTime.Length == 0 || submitted.Date.Length > 0, "date", "A time needs its date.");
        review.That(!LabDate.IsFuture(entry.Date, now, entry.Time), "date",
            $"{entry.Date} is in the future. The log holds what has happened.");
        RefusedException.ThrowIfAny(review.faults);
        return entry;
    }

    private void CheckRetention(Instrument instrument)
    {
        if (instrument.Retention.Count > MostRetentionTimes)
        {
            That(false, "retention", "There are more retention times than the limit of 1,000.");
            return;
        }

        var seen = new HashSet<string>();
        foreach (var time in instrument.Retention)
        {
            // A compound that is not in the catalogue may be one that a lab's method adds.
            var typed = Text("retention", time.Compound, LongestName);
            (time.Compound, time.Source) = (CompoundCatalogue.Find(typed)?.Name ?? typed, null);
            That(typed.Length > 0, "retention", "A retention time has no compound.");
            That(seen.Add(Spelling.Key(time.Compound)), "retention", $"{time.Compound} has two retention times.");
            That(time.RetentionMin is > 0 and <= LongestRunMin, "retention",
                $"The retention time of {time.Compound} must be above 0 and at most 1440 min.");
            That(!time.HasWindowMin || time.WindowMin is > 0 and <= LongestRunMin, "retention",
                $"The window of {time.Compound} must be above 0 and at most 1440 min.");
        }

        var ordered = instrument.Retention.OrderBy(time => time.RetentionMin).ToList();
        instrument.Retention.Clear();
        instrument.Retention.AddRange(ordered);
    }

    private string Text(string field, string text, int longest)
    {
        That(text.Length <= longest, field,
            FormattableString.Invariant($"The text is longer than the limit of {longest} characters."));
        return text[..Math.Min(text.Length, longest)].Trim();
    }

    private void Positive(string field, bool given, double value) =>
        That(!given || (double.IsFinite(value) && value > 0), field, "It must be a number above zero.");

    private void That(bool sound, string field, string cause)
    {
        if (!sound)
        {
            faults.Add(Fault.At(null, field, cause));
        }
    }
}
