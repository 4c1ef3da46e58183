namespace Congener.Acquisition.V1;

internal enum SheetKind
{
    Sequence,
    Solutions,
    Retention,
    Factors,
    Batch,

    /// <summary>Of an interlaboratory round. It is no part of a batch, and goes by no name.</summary>
    Round,
}

/// <summary>Tells a batch's sheets by their names, so that a client sends just the files that the service reads.</summary>
internal static class SheetNames
{
    // Letters and digits only, in lower case.
    private static readonly Dictionary<string, SheetKind> Kinds = new (SheetKind Kind, string Names)[]
    {
        (SheetKind.Sequence, "sequence injections последовательность вводы инжекции"),
        (SheetKind.Solutions, "solutions solution растворы раствор"),
        (SheetKind.Retention, "retention retentions retentiontimes удерживание временаудерживания времяудерживания"),
        (SheetKind.Factors, "factors responsefactors коэффициенты факторы градуировочныекоэффициенты"),
        (SheetKind.Batch, "batch партия серия"),
    }.SelectMany(sheet => sheet.Names.Split(' ').Select(name => KeyValuePair.Create(name, sheet.Kind))).ToDictionary();

    /// <summary>Whether the file is a workbook, or text under a sheet's name.</summary>
    public static bool MayHoldSheet(string fileName) => IsWorkbook(fileName) || OfTextFile(fileName) is not null;

    /// <summary>The lock files of Excel and LibreOffice and the "._" files of macOS are not workbooks.</summary>
    public static bool IsWorkbook(string fileName) =>
        Extension(fileName) is ".xlsx" or ".xlsm" or ".xls" && Path.GetFileName(fileName) is not (['~', '$', ..] or ['.', ..]);

    public static bool IsMethodFile(string fileName) => Extension(fileName) is ".yaml" or ".yml";

    /// <summary>Windows hides extensions, so "sequence.csv.txt" counts too.</summary>
    public static SheetKind? OfTextFile(string fileName)
    {
        var stem = Path.GetFileName(fileName);
        if (!IsText(stem) || stem is ['~', '$', ..] or ['.', ..])
        {
            return null;
        }

        stem = Path.GetFileNameWithoutExtension(stem);
        return OfTab(IsText(stem) ? Path.GetFileNameWithoutExtension(stem) : stem);
    }

    /// <summary>By the name of a workbook's tab, in English or Russian and in any letter case.</summary>
    public static SheetKind? OfTab(string name) =>
        Kinds.TryGetValue(string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit)), out var kind) ? kind : null;

    private static bool IsText(string fileName) => Extension(fileName) is ".csv" or ".tsv" or ".txt";

    private static string Extension(string fileName) => Path.GetExtension(fileName).ToLowerInvariant();
}
