using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.Sheets.Values;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;
using static Congener.Acquisition.Sheets.SharedColumns;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet called "batch": a key and a value in each row, for what holds for the whole batch.</summary>
internal static class SettingsSheet
{
    private static readonly Column Name = new("name", Content.Text, "batch|batch name|название|наименование|имя|партия|серия");

    private static readonly Column Method = new("method", Content.Text, "метод|методика");

    private static readonly Column Peaks = new("peaks", Content.Text, "пики");

    private static readonly Column Calibration =
        new("calibration", Content.Text, "calibration batch|calibration batch id|градуировка|калибровка");

    private static readonly HashSet<string> ValueHeadings = Words.Keys("value|значение");

    public static Layout Layout { get; } =
        new([], [Name, Method, Chromatograph, Channel, Peaks, Calibration, Operator, Date, Temperature, Pressure, Humidity]);

    /// <summary>Fills in the batch, and each injection that does not speak for itself.</summary>
    public static void Apply(Sheet sheet, Batch batch, List<Fault> faults)
    {
        var settings = Read(sheet, faults);
        batch.Name = Setting(Name)?.Text() ?? "";
        batch.Method = Setting(Method)?.OptionalName() ?? "";
        batch.Instrument = Setting(Chromatograph)?.OptionalName() ?? "";
        batch.Channel = Setting(Channel)?.Text() ?? "";
        batch.VendorPeaks = Setting(Peaks)?.Word(Words.MeansVendorPeaks, "own", "vendor") ?? false;
        batch.CalibrationBatchId = Setting(Calibration)?.OptionalName() ?? "";

        var defaults = new Injection { Operator = Setting(Operator)?.Text() ?? "", Date = Setting(Date)?.Date() ?? "" };
        Setting(Temperature)?.Store(value => defaults.TemperatureC = value);
        Setting(Pressure)?.Store(value => defaults.PressureKpa = value);
        Setting(Humidity)?.Store(value => defaults.HumidityPercent = value);
        for (var i = 0; i < batch.Injections.Count; i++)
        {
            var filled = defaults.Clone();
            filled.Time = batch.Injections[i].Date.Length == 0 ? Setting(Date)?.Time() ?? "" : "";
            filled.MergeFrom(batch.Injections[i]);
            batch.Injections[i] = filled;
        }

        Field? Setting(Column column) => settings.GetValueOrDefault(column);
    }

    private static Dictionary<Column, Field> Read(Sheet sheet, List<Fault> faults)
    {
        var settings = new Dictionary<Column, Field>();
        foreach (var line in sheet.Lines)
        {
            var cells = line.Cells.SkipWhile(cell => cell.IsEmpty).ToList();
            if (cells is not [var key, var value, ..] || ValueHeadings.Contains(Spelling.Key(value.Text)))
            {
                // A title, a key without a value or the header; but "peaks = vendor" in one cell must not pass for a title.
                if (cells is [var only] && only.Text.Split(['=', ':', ',', ';'], 2) is [var start, { Length: > 0 }]
                    && Layout.Knows(start))
                {
                    faults.Add(Fault.At(sheet.At(line.Number), "", "put the key and its value in two cells."));
                }

                continue;
            }

            var heading = Layout.Read(key.Text);
            var fault = heading switch
            {
                { Column: null } => $"the key '{key.Text}' is unknown. The keys are {string.Join(", ", Layout.Names)}."
                    + Spelling.Suggest(key.Text, Layout.Names),
                { Column.Content: Content.Remark } => null,
                { Column: var column } when settings.ContainsKey(column) => "this key is given twice.",
                _ when cells.Count > 2 =>
                    "the row has more cells than a key and a value. Put a value with a comma in quotation marks.",
                _ => heading.Fault,
            };
            if (fault is not null)
            {
                faults.Add(Fault.At(sheet.At(line.Number), key.Text, fault));
            }
            else
            {
                // Each value is read as a table of one cell, under its key.
                var table = new Table(sheet, [heading], [new Line(line.Number, [value], 1)], faults);
                settings[heading.Column!] = table.Rows.Single()[heading.Column!];
            }
        }

        return settings;
    }
}
