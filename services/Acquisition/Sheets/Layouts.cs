using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Sheets;

internal static class Layouts
{
    public static Layout Of(SheetKind kind) => kind switch
    {
        SheetKind.Sequence => SequenceSheet.Layout,
        SheetKind.Solutions => SolutionsSheet.Layout,
        SheetKind.Retention => RetentionSheet.Layout,
        SheetKind.Factors => FactorsSheet.Layout,
        SheetKind.Round => RoundSheet.Layout,
        _ => SettingsSheet.Layout,
    };
}
