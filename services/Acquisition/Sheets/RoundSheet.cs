using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.Sheets.Values;
using Congener.Acquisition.V1;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;
using static System.FormattableString;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet of an interlaboratory round, with a row for each result.</summary>
public sealed class RoundSheet
{
    // Beyond it a number is a slip, and its square could overflow.
    private const double Largest = 1e30;

    private static readonly Column
        Lab = new("lab", Content.Text, "laboratory|participant|lab code|lab id|lab no|лаборатория|участник|код лаборатории"),
        Level = new("level", Content.Text, "material|sample|sample id|item|уровень|образец|материал|проба"),
        Compound = new("compound", Content.Text, "analyte|measurand|вещество|компонент|показатель"),
        Value = new("value", Content.Amount, "result|значение|результат"),
        Unit = new("unit", Content.Text, "units|единица|единицы|ед. изм."),
        Expanded = new("expanded_uncertainty", Content.Amount, "U|uncertainty|неопределенность|расширенная неопределенность"),
        Standard = new("standard_uncertainty", Content.Amount, "стандартная неопределенность"),
        Coverage = new("k", Content.SmallNumber, "coverage factor|коэффициент охвата"),
        Assigned = new("assigned", Content.Amount, "assigned value|x_pt|reference value|приписанное значение"),
        AssignedUncertainty = new("assigned_uncertainty", Content.Amount, "U_pt|неопределенность приписанного значения"),
        Sigma = new("sigma_pt", Content.Amount, "sigma|σ|σ_pt|proficiency sd|target sd|сигма"),
        Exclude = new("exclude", Content.Text, "excluded|exclusion|исключить|исключение|исключен"),
        Reason = new("reason", Content.Text, "exclusion reason|причина|причина исключения");

    private static readonly HashSet<string> Yeses = Words.Keys(
        "yes|y|true|1|x|х|+|exclude|excluded|да|истина|исключить|исключен");

    private readonly Dictionary<(Column, string), string> spellings = [];
    private readonly Dictionary<(Column, string Level, string Lab), double> stated = [];
    private readonly Dictionary<string, string> units = [];
    private readonly List<RoundEntry> entries = [];
    private readonly List<string> notes = [];

    public IReadOnlyList<RoundEntry> Entries => entries;

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<LevelTerms> Terms =>
    [
        .. entries.Select(entry => entry.Level).Distinct().Select(level =>
            LevelTerms.Of(level, Stated(Assigned, level), Stated(AssignedUncertainty, level), Stated(Sigma, level))),
    ];

    internal static Layout Layout { get; } = new(
        [Lab, Value],
        [Level, Compound, Unit, Expanded, Standard, Coverage, Assigned, AssignedUncertainty, Sigma, Exclude, Reason]);

    /// <param name="bytes">Text, or a workbook in which one tab has the columns.</param>
    /// <exception cref="RefusedException">With every fault that was found.</exception>
    public static RoundSheet Read(string name, byte[] bytes)
    {
        var (round, faults) = (new RoundSheet(), new List<Fault>());
        try
        {
            if (Table.Read(Open(name, bytes), faults) is { } table && HasClearHeadings(table))
            {
                round.Fill(table, faults);
            }
        }
        catch (BadInputException error)
        {
            // The reader's advice about a batch's folder does not fit here.
            var cause = error.Message.Replace(", or move it out of the batch's folder", "", StringComparison.Ordinal);
            faults.Add(Fault.At(new Source { File = name }, "", cause));
        }

        RefusedException.ThrowIfAny([.. faults.OrderBy(fault => fault.Source.Row).Take(SheetLimits.Faults)]);
        return round;
    }

    private static Sheet Open(string name, byte[] bytes)
    {
        SheetLimits.Check(bytes.Length, SheetLimits.FileBytes, "bytes in the file");
        var sheets = Workbook.Recognises(bytes)
            ? Workbook.Read(name, bytes, SheetKind.Round)
            : [DelimitedText.Read(SheetKind.Round, name, bytes)];
        return sheets switch
        {
            [var only] => only,
            [] => throw new BadInputException("no tab has the headings lab, level and value."),
            _ => throw new BadInputException("several tabs hold results. Put them on one, or save each as a file of its own."),
        };
    }

    private static bool HasClearHeadings(Table table)
    {
        // A small u is by custom a standard uncertainty, but headings are often typed in lower case.
        foreach (var heading in table.Headings.Where(
            heading => heading.Column == Expanded || heading.Column == AssignedUncertainty))
        {
            if (heading.Text is ['u', .. var rest] && !rest.StartsWith('n'))
            {
                table.Refuse(table.HeaderRow, heading.Text, heading.Column == Expanded
                    ? "say which uncertainty this is: head it standard_uncertainty or expanded_uncertainty."
                    : "give the expanded uncertainty (k = 2), and head it assigned_uncertainty.");
            }
        }

        if (table.Has(Level) || table.Has(Compound))
        {
            return true;
        }

        table.Refuse(table.HeaderRow, "", "the column 'level' is missing.");
        return false;
    }

    private static string ReasonIn(Row row)
    {
        var (mark, reason) = (row[Exclude].Text(), row[Reason].Text());
        if (mark.Length == 0 && reason.Length > 0)
        {
            row[Exclude].Refuse("the row has a reason, but does not say whether it is excluded. Write yes or no.");
        }

        if (mark.Length == 0 || Words.MeansNo(mark))
        {
            return "";
        }

        var bare = Yeses.Contains(Spelling.Key(mark));
        if (bare && reason.Length == 0)
        {
            row[Exclude].Refuse($"an exclusion needs its reason. Write that in place of '{mark}', or in a column 'reason'.");
        }

        return bare ? reason : $"{mark} {reason}".TrimEnd();
    }

    private void Fill(Table table, List<Fault> faults)
    {
        Column[] naming = [.. new[] { Level, Compound }.Where(table.Has)];
        foreach (var row in table.Rows)
        {
            var (lab, level) = (Named(row[Lab], Lab), Array.ConvertAll(naming, column => Named(row[column], column)));
            if (lab.Length > 0 && !level.Contains(""))
            {
                Add(row, lab, string.Join(", ", level));
            }
        }

        foreach (var entry in entries)
        {
            var (expanded, standard) = (Stated(Expanded, entry.Level, entry.Lab), Stated(Standard, entry.Level, entry.Lab));
            var coverage = Stated(Coverage, entry.Level, entry.Lab) ?? 2;
            if ((standard ?? expanded / coverage) is { } known)
            {
                (entry.StandardUncertainty, entry.ExpandedUncertainty) = (known, expanded ?? known * coverage);
            }

            entry.Unit = units.GetValueOrDefault(entry.Level, "");
        }

        foreach (var terms in Terms.Where(terms => terms is { HasAssignedUncertainty: true, HasAssignedValue: false }))
        {
            table.Refuse(0, AssignedUncertainty.Name, $"the level '{terms.Level}' has no assigned value for it to belong to.");
        }

        if (faults.Count == 0 && entries.Where(entry => entry.HasValue).DistinctBy(entry => entry.Lab).Count() < 2)
        {
            table.Refuse(
                0, "", entries.Count == 0 ? "the sheet has no results." : "a round needs results from two labs or more.");
        }
    }

    private void Add(Row row, string lab, string level)
    {
        var entry = new RoundEntry { Lab = lab, Level = level };
        if (ReasonIn(row) is { Length: > 0 } reason)
        {
            entry.Exclusion = new Exclusion { Reason = reason };
        }

        var (field, unit) = (row[Value], row[Unit].Text());
        KeepUnit(row[Unit], level, UnitSpelling.Find(unit) ?? unit);
        var censored = field.Cell.Text is ['<' or '>' or '≤' or '≥', ..] || Words.MeansNotDetected(field.Cell.Text);
        if (censored && entry.Exclusion is null)
        {
            field.Refuse($"'{field.Cell.Text}' cannot go into a mean. Give the number, or a reason in the column 'exclude'.");
        }
        else if (!censored && Amount(field, level) is { } value)
        {
            entry.Value = value;
        }

        foreach (var column in new[] { Expanded, Standard, Coverage })
        {
            Keep(row[column], column, level, lab);
        }

        foreach (var column in new[] { Assigned, AssignedUncertainty, Sigma })
        {
            Keep(row[column], column, level, "");
        }

        if (entry.HasValue || entry.Exclusion is not null)
        {
            entries.Add(entry);
        }
        else
        {
            notes.Add(Invariant($"Row {row.Source.Row} has no value, and is left out."));
        }
    }

    // "Lab 1" and "lab1." are one lab. Other punctuation counts, since "1.5" and "15" are two levels.
    private string Named(Field field, Column column)
    {
        var name = field.Name();
        if (field.Cell.IsEmpty)
        {
            field.Refuse($"the {column.Name} is missing.");
        }

        var key = (column, string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.').ToUpperInvariant());
        return spellings.TryAdd(key, name) ? name : spellings[key];
    }

    private double? Amount(Field field, string level)
    {
        if (field.Quantity() is not var (value, unit))
        {
            return null;
        }

        if (Math.Abs(value) > Largest)
        {
            field.Refuse($"{field.Cell.Text} is too large for a measurement.");
        }

        if (field.Heading.Column == Value || unit != "%" || units.GetValueOrDefault(level) == unit)
        {
            KeepUnit(field, level, unit);
        }
        else
        {
            field.Refuse("give it in the unit of the results, not in per cent of them.");
        }

        return value;
    }

    private void KeepUnit(Field field, string level, string unit)
    {
        if (unit.Length > 0 && !units.TryAdd(level, unit) && units[level] != unit)
        {
            field.Refuse($"this is in {unit}, and the level '{level}' is in {units[level]} above. Convert it.");
        }
    }

    // It may stand in one row or in all of them.
    private void Keep(Field field, Column column, string level, string lab)
    {
        if ((column == Coverage ? field.Number() : Amount(field, level)) is not { } value)
        {
            return;
        }

        if (column != Assigned && (value < 0 || (value == 0 && column != AssignedUncertainty)))
        {
            field.Refuse($"{field.Cell.Text} is not above zero. Leave the cell empty if there is no figure.");
        }
        else if (!stated.TryAdd((column, level, lab), value) && stated[(column, level, lab)] is var earlier && earlier != value)
        {
            var whose = lab.Length > 0 ? $"'{lab}' at the level '{level}'" : $"the level '{level}'";
            field.Refuse($"a row above gives {Rounding.Brief(earlier)} for {whose}, which can have only one.");
        }
    }

    private double? Stated(Column column, string level, string lab = "") =>
        stated.TryGetValue((column, level, lab), out var value) ? value : null;
}
