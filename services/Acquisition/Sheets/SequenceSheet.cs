using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.Sheets.Values;
using Congener.Acquisition.V1;
using Google.Protobuf.Collections;
using static Congener.Acquisition.Sheets.SharedColumns;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet with a row for each injection.</summary>
internal static class SequenceSheet
{
    private static readonly Column Name = new("name", Content.Text,
        "sample|sample name|название|наименование|имя|проба|образец|название пробы|наименование пробы|имя пробы");

    private static readonly Column Role = new("role", Content.Text, "type|sample type|роль|тип|тип пробы|назначение");

    private static readonly Column File = new("file", Content.Text, "file name|data file|path|файл|имя файла|хроматограмма");

    private static readonly Column Abv = new("abv", Content.SmallNumber,
        "strength|alcoholic strength|крепость|объемная доля спирта|объемная доля этилового спирта", ("%vol", 1), ("%", 1));

    private static readonly Column Dilution = new("dilution", Content.Number,
        "dilution factor|разбавление|разведение|коэффициент разбавления|кратность разбавления");

    private static readonly Column IstdMass = new("istd_mass_g", Content.SmallNumber,
        "istd mass|internal standard mass|масса вс|масса внутреннего стандарта", ("g", 1), ("mg", 0.001m));

    private static readonly Column Volume =
        new("volume_ml", Content.Number, "volume|sample volume|объем|объем пробы", ("mL", 1), ("L", 1000), ("uL", 0.001m));

    private static readonly Column IstdSolution = new("istd_solution", Content.Text,
        "internal standard solution|раствор вс|раствор внутреннего стандарта");

    private static readonly Column IstdSolutionMass = new("istd_solution_g", Content.SmallNumber,
        "istd solution mass|масса раствора вс|масса раствора внутреннего стандарта", ("g", 1), ("mg", 0.001m));

    private static readonly Column SampleMass =
        new("sample_g", Content.SmallNumber, "sample mass|масса пробы|навеска пробы", ("g", 1), ("mg", 0.001m));

    private static readonly Column Density =
        new("density", Content.SmallNumber, "sample density|плотность|плотность пробы", ("g/mL", 1), ("g/L", 0.001m));

    private static readonly Column Category = new("category", Content.Text, "категория|вид продукции");

    private static readonly Column SampleId =
        new("sample_id", Content.Text, "sample code|lims id|шифр|шифр пробы|код пробы|номер пробы|идентификатор пробы");

    private static readonly Column Determination = new("determination", Content.Text, "определение|номер определения");

    private static readonly Column SpikeOf = new("spike_of", Content.Text, "добавка к|исходная проба");

    private static readonly Column Sugar =
        new("sugar_g_per_l", Content.SmallNumber, "sugar|sugars|сахар|сахара", ("g/L", 1), ("g/100 mL", 10));

    private static readonly Column Storage =
        new("storage_temperature_c", Content.SmallNumber, "storage temperature|температура хранения", ("°C", 1));

    private static readonly Column Preparation = new("preparation", Content.Text, "подготовка|пробоподготовка|подготовка пробы");

    private static readonly Column Exclude = new("exclude", Content.Text, "excluded|исключить|исключение|исключен");

    private static readonly Column Customer = new("customer", Content.Text, "заказчик");

    private static readonly Column Received = new("received", Content.Text, "date received|дата поступления|дата получения");

    private static readonly Column Description = new("description", Content.Text, "sample description|описание|описание пробы");

    public static Layout Layout { get; } = new(
        [Name, Role],
        [
            File, Channel, Abv, Dilution, IstdMass, Volume, Operator, Date, Category, Chromatograph, SampleId, Determination,
            SpikeOf, CompoundHeadings.Added, Temperature, Pressure, Humidity, Sugar, Preparation, Exclude,
            Customer, Received, Description, Storage, IstdSolution, IstdSolutionMass, SampleMass, Density,
        ],
        CompoundHeadings.Read);

    public static List<Injection> Read(Table table, bool queue)
    {
        if (!queue && !table.Has(File) && !table.Has(CompoundHeadings.Area))
        {
            table.Refuse(table.HeaderRow, "", "the column 'file', or a column of areas for each compound, is missing.");
        }

        RefuseMixedUnits(table, CompoundHeadings.Area);
        RefuseMixedUnits(table, CompoundHeadings.Height);
        List<Injection> injections = [.. table.Rows.Select(row => Read(row, queue))];
        SpellAlike(injections);
        return injections;
    }

    // "VODKA" and "Vodka." are replicates of "Vodka". Solutions keep their spelling, since letter case may tell two apart.
    private static void SpellAlike(List<Injection> injections)
    {
        var first = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var sample in injections.Where(row => row.Role == V1.Role.Sample))
        {
            first.TryAdd(Key(sample.Name), sample.Name);
            sample.Name = first[Key(sample.Name)];
        }

        var otherNames = injections.Where(row => row.Role != V1.Role.Sample).Select(row => row.Name).ToHashSet();
        foreach (var spiked in injections.Where(row => row.SpikeOf.Length > 0 && !otherNames.Contains(row.SpikeOf)))
        {
            spiked.SpikeOf = first.GetValueOrDefault(Key(spiked.SpikeOf), spiked.SpikeOf);
        }

        static string Key(string name) => string.Join(' ', name.TrimEnd('.').Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static void RefuseMixedUnits(Table table, Column column)
    {
        if (table.Headings.Where(heading => heading.Column == column && heading.Unit.Length > 0)
            .DistinctBy(heading => heading.Unit).ToList() is [var first, var second, ..])
        {
            table.Refuse(table.HeaderRow, second.Text,
                $"the unit differs from that of '{first.Text}'. Give every {column.Name} in one unit.");
        }
    }

    private static Injection Read(Row row, bool queue)
    {
        var injection = new Injection
        {
            Name = row[Name].Name(),
            Role = row[Role].Word(Words.RoleOf, "standard", "blank", "linearity", "control", "sample", "wash") ?? default,
            Operator = row[Operator].Text(),
            Date = row[Date].Date(),
            Time = row[Date].Time(),
            Category = row[Category].Text(),
            Instrument = row[Chromatograph].OptionalName(),
            SampleId = row[SampleId].OptionalName(),
            Determination = row[Determination].Text(),
            SpikeOf = row[SpikeOf].OptionalName(),
            Preparation = row[Preparation].Word(Words.PreparationOf, "distilled", "clear", "undistilled") ?? default,
            Exclude = row[Exclude].Text() is var reason && !Words.MeansNo(reason) ? reason : "",
            Note = string.Join("; ", row.All(Column.Note).Select(field => field.Cell.Text).Where(note => note.Length > 0)),
            Customer = row[Customer].Text(),
            Received = row[Received].Date(),
            Description = row[Description].Text(),
            IstdSolution = row[IstdSolution].OptionalName(),
            Source = row.Source,
        };
        row[Abv].Store(value => injection.Abv = value);
        row[Dilution].Store(value => injection.Dilution = value);
        row[IstdMass].Store(value => injection.IstdMassG = value);
        row[Volume].Store(value => injection.VolumeMl = value);
        row[IstdSolutionMass].Store(value => injection.IstdSolutionG = value);
        row[SampleMass].Store(value => injection.SampleG = value);
        row[Density].Store(value => injection.DensityGPerMl = value);
        row[Temperature].Store(value => injection.TemperatureC = value);
        row[Pressure].Store(value => injection.PressureKpa = value);
        row[Humidity].Store(value => injection.HumidityPercent = value);
        row[Sugar].Store(value => injection.SugarGPerL = value);
        row[Storage].Store(value => injection.StorageTemperatureC = value);

        var file = row[File].OptionalName().Trim('"');
        injection.Queued = Words.MeansQueued(file);
        if (file.Length > 0 && !injection.Queued)
        {
            injection.Run = new Run { File = new RawFile { Name = file.Replace('\\', '/') }, Channel = row[Channel].Text() };
        }

        ReadPeaks(row.All(CompoundHeadings.Area), injection.Areas, injection.Run is not null || injection.Queued);
        ReadPeaks(row.All(CompoundHeadings.Height), injection.Heights, hasRun: true);
        foreach (var field in row.All(CompoundHeadings.Retention).Where(field => !Words.MeansNotDetected(field.Cell.Text)))
        {
            field.Store(value => injection.RetentionMin[field.Heading.Compound] = value);
        }

        foreach (var field in row.All(CompoundHeadings.Added))
        {
            field.Store(value => injection.Added[field.Heading.Compound] = value);
        }

        injection.Queued |= queue && injection is { Run: null, Areas.Count: 0, Exclude: "" };
        if (injection.Queued && !row[Channel].IsBlank)
        {
            row[Channel].Refuse("a queued row cannot have a channel of its own. Name it in the sheet 'batch'.");
        }

        return injection;
    }

    // Only a zero or a word that says so makes a compound "not detected".
    private static void ReadPeaks(IEnumerable<Field> fields, MapField<string, double> peaks, bool hasRun)
    {
        foreach (var field in fields)
        {
            var text = field.Cell.Text;
            if (Words.MeansNotDetected(text))
            {
                peaks[field.Heading.Compound] = 0;
            }
            else if (Words.IsDash(text) && !hasRun)
            {
                field.Refuse(
                    $"'{text}' could mean not detected or not measured. Write 0 or n.d. for the first, nothing for the second.");
            }
            else if (text.StartsWith('<'))
            {
                field.Refuse(
                    $"'{text}' is not a number. Write the peak's {field.Heading.Column!.Name}, or n.d. if there is no peak.");
            }
            else
            {
                field.Store(value => peaks[field.Heading.Compound] = value);
            }
        }
    }
}
