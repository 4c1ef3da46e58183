using Congener.Metrology;

namespace Congener.Acquisition.Sheets;

/// <summary>Bounds on a batch's sheets, far above real use.</summary>
public static class SheetLimits
{
    public const int Files = 100;

    public const int FileBytes = 8 << 20;

    /// <summary>Of one xlsx workbook.</summary>
    public const int UnpackedBytes = 64 << 20;

    public const int Injections = 2_000;

    public const int RoundResults = 20_000;

    /// <summary>In the solutions sheet, and in each optional sheet.</summary>
    public const int Rows = 1_000;

    /// <summary>Filled rows above the headings.</summary>
    public const int TitleRows = 50;

    public const int Columns = 500;

    public const int CellCharacters = 2_000;

    /// <summary>Rows times columns of a tab, empty but formatted cells included.</summary>
    public const int TabCells = 50_000_000;

    /// <summary>More are counted and not listed.</summary>
    public const int Faults = 200;

    internal static int RowsOf(V1.SheetKind kind) =>
        kind switch { V1.SheetKind.Sequence => Injections, V1.SheetKind.Round => RoundResults, _ => Rows };

    internal static void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw new BadInputException(Exceeded(limit, things));
        }
    }

    internal static string Exceeded(int limit, string things) =>
        FormattableString.Invariant($"there are more {things} than the limit of {limit:N0}.");
}
