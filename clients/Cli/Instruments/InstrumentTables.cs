using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Methods.V1;

namespace Congener.Cli.Instruments;

internal static class InstrumentTables
{
    public static IReadOnlyDictionary<Occurrence, string> Occurrences { get; } = new Dictionary<Occurrence, string>
    {
        [Occurrence.Repair] = "repair",
        [Occurrence.ColumnChange] = "column-change",
        [Occurrence.ReagentLot] = "reagent-lot",
        [Occurrence.Idleness] = "idleness",
    };

    public static TextTable List(IEnumerable<Instrument> instruments) =>
        new TextTable("", "name", "model", "serial", "column", "detector", "channel", "last logged")
        {
            IfEmpty = "No instrument is on record. Add one with 'congener instrument save'.",
        }.Add(instruments, one =>
        [
            one.Name, one.Model, one.Serial, one.Column, one.Detector, one.Channel,
            one.Log is [.., var last] ? $"{last.Date} {Occurrences.GetValueOrDefault(last.Occurrence)}" : "",
        ]);

    public static TextTable[] Details(Instrument one)
    {
        (string Key, Cell Value)[] properties =
        [
            ("name", one.Name), ("model", one.Model), ("serial", one.Serial), ("column", one.Column), ("detector", one.Detector),
            ("conditions", one.Conditions), ("channel", one.Channel), ("max_noise", Number(one.HasMaxNoise, one.MaxNoise)),
            ("max_drift_per_h", Number(one.HasMaxDriftPerH, one.MaxDriftPerH)),
            ("idle_days", Number(one.HasIdleDays, one.IdleDays)),
        ];
        return
        [
            new TextTable("Instrument", "setting", "value")
                .Add(properties.Where(property => property.Value.Text.Length > 0), property => [property.Key, property.Value]),
            new TextTable("Retention times", "compound", "retention_min", "window_min").Add(
                one.Retention,
                time => [time.Compound, Cell.Of(time.RetentionMin, 5), Cell.Of(time.HasWindowMin, time.WindowMin)]),
            Log(one),
        ];
    }

    public static TextTable Log(Instrument one) =>
        new TextTable($"Log of {one.Name}", "date", "occurrence", "lot", "note", "time") { IfEmpty = "The log is empty." }.Add(
            one.Log, entry => [entry.Date, Occurrences.GetValueOrDefault(entry.Occurrence), entry.Lot, entry.Note, entry.Time]);

    private static Cell Number(bool present, double value) => Cell.Of(present, value) with { AlignRight = false };
}
