using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Sheets;

/// <summary>Turns a folder's sheets into a batch. It finds faults of form; its review finds those of meaning.</summary>
public static class BatchSheets
{
    /// <summary>Reads as much as it can and lists every fault. A faulty cell is left unset and its row is kept.</summary>
    /// <param name="queue">Rows with neither a file nor areas are queued.</param>
    public static ReadSheetsResponse Read(IReadOnlyList<SheetFile> files, bool queue = false, bool withCells = false)
    {
        var response = new ReadSheetsResponse { Batch = new Batch() };
        if (files.Count > SheetLimits.Files)
        {
            response.Faults.Add(Fault.Of(SheetLimits.Exceeded(SheetLimits.Files, "sheets and workbooks in the folder")));
            return response;
        }

        var faults = new List<Fault>();
        var sheets = FindSheets(files, response, faults);
        response.Sheets.AddRange(withCells ? sheets.Values.Select(sheet => sheet.ToCells()) : []);
        foreach (var sheet in sheets.Values)
        {
            var found = new List<Fault>();
            Fill(response.Batch, sheet, queue, found);
            faults.AddRange(found.OrderBy(fault => fault.Source.Row));
        }

        response.Faults.AddRange(faults.Take(SheetLimits.Faults));
        if (faults.Count > SheetLimits.Faults)
        {
            response.Faults.Add(Fault.Of(
                FormattableString.Invariant($"{faults.Count - SheetLimits.Faults} more faults are not listed.")));
        }

        return response;
    }

    // In the order of their kinds, which puts the batch's defaults after the sequence that they fill in.
    private static SortedDictionary<SheetKind, Sheet> FindSheets(
        IReadOnlyList<SheetFile> files, ReadSheetsResponse response, List<Fault> faults)
    {
        var sheets = new SortedDictionary<SheetKind, Sheet>();
        var sequenceMayBeUnread = false;
        var candidates = files.Where(file => SheetNames.MayHoldSheet(file.Name));
        foreach (var file in candidates.OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            try
            {
                // An empty tab is a template's unused one.
                var held = SheetsIn(file).Where(sheet => sheet.Lines.Count > 0 || sheet.Kind == SheetKind.Sequence).ToList();
                response.UsedFiles.AddRange(held.Take(1).Select(_ => file.Name));
                foreach (var sheet in held.Where(sheet => !sheets.TryAdd(sheet.Kind, sheet)))
                {
                    var other = sheets[sheet.Kind].Name;
                    faults.Add(Fault.At(sheet.At(), "", $"this sheet is given twice: here and in {other}. Keep one."));
                }
            }
            catch (BadInputException error)
            {
                faults.Add(Fault.At(new Source { File = file.Name }, "", error.Message));
                sequenceMayBeUnread |= SheetNames.OfTextFile(file.Name) is null or SheetKind.Sequence;
            }
        }

        if (!sheets.ContainsKey(SheetKind.Sequence) && !sequenceMayBeUnread)
        {
            faults.Add(Fault.Of("the sheet 'sequence' is missing. Add sequence.csv, or a workbook with a tab called sequence."));
        }

        return sheets;
    }

    // The content decides: programs save text as .xls, and people rename a workbook to .csv.
    private static List<Sheet> SheetsIn(SheetFile file)
    {
        var bytes = file.Content.Span;
        SheetLimits.Check(bytes.Length, SheetLimits.FileBytes, "bytes in the file");
        if (Workbook.Recognises(bytes))
        {
            return Workbook.Read(file.Name, bytes.ToArray());
        }

        var kind = SheetNames.OfTextFile(file.Name) ?? SheetNames.OfTab(Path.GetFileNameWithoutExtension(file.Name));
        if (kind is null && Path.GetExtension(file.Name).Length > ".xls".Length)
        {
            throw new BadInputException(
                "the file is not an Excel workbook. Save it again, or move it out of the batch's folder.");
        }

        return kind is null ? [] : [DelimitedText.Read(kind.Value, file.Name, bytes)];
    }

    private static void Fill(Batch batch, Sheet sheet, bool queue, List<Fault> faults)
    {
        switch (sheet.Kind)
        {
            case SheetKind.Sequence:
                batch.Injections.AddRange(Rows(table => SequenceSheet.Read(table, queue)));
                break;
            case SheetKind.Solutions:
                batch.Solutions.AddRange(Rows(SolutionsSheet.Read));
                break;
            case SheetKind.Retention:
                batch.Retention.AddRange(Rows(RetentionSheet.Read));
                break;
            case SheetKind.Factors:
                batch.Factors.AddRange(Rows(FactorsSheet.Read));
                break;
            default:
                SettingsSheet.Apply(sheet, batch, faults);
                break;
        }

        List<T> Rows<T>(Func<Table, List<T>> read) => Table.Read(sheet, faults) is { } table ? read(table) : [];
    }
}
