using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet with response factors that the lab already has.</summary>
internal static class FactorsSheet
{
    private static readonly Column Rrf = new("rrf", Content.SmallNumber,
        "relative response factor|относительный коэффициент|относительный коэффициент отклика|относительный фактор отклика");

    private static readonly Column Rf =
        new("rf", Content.Number, "response factor|абсолютный коэффициент|коэффициент отклика|фактор отклика");

    private static readonly Column Uncertainty =
        new("uncertainty", Content.Number, "u|standard uncertainty|неопределенность|стандартная неопределенность");

    public static Layout Layout { get; } = new([SharedColumns.Compound], [Rrf, Rf, Uncertainty, SharedColumns.Cas]);

    public static List<TypedFactor> Read(Table table)
    {
        if (table.Has(Rrf) || table.Has(Rf))
        {
            return [.. table.Rows.Select(Read)];
        }

        table.Refuse(table.HeaderRow, "", "the column 'rrf' or 'rf' is missing.");
        return [];
    }

    private static TypedFactor Read(Row row)
    {
        var factor = new TypedFactor { Compound = row[SharedColumns.Compound].Compound(), Source = row.Source };
        if (!row[Rrf].IsBlank && !row[Rf].IsBlank)
        {
            row[Rf].Refuse("the row has both an rrf and an rf. Keep one of them.");
        }
        else
        {
            row[Rrf].Store(value => factor.Rrf = value);
            row[Rf].Store(value => factor.Rf = value);
        }

        row[Uncertainty].Store(value => factor.Uncertainty = value);
        return factor;
    }
}
