using Congener.Acquisition.Sheets.Tables;
using Congener.Acquisition.Sheets.Values;
using Congener.Acquisition.V1;

namespace Congener.Acquisition.Sheets;

/// <summary>The sheet with a row for each component of each solution.</summary>
internal static class SolutionsSheet
{
    private static readonly Column Name = new("name", Content.Text,
        "solution|solution name|название|наименование|имя|раствор|название раствора|наименование раствора");

    private static readonly Column Component =
        new("component", Content.Text, "compound|substance|ingredient|компонент|вещество|соединение");

    private static readonly Column Amount =
        new("amount", Content.Amount, "quantity|qty|value|количество|кол-во|значение|навеска");

    private static readonly Column Unit =
        new("unit", Content.Text, "units|ед.|ед. изм.|единица|единицы|единица измерения|единицы измерения|размерность");

    private static readonly Column Purity =
        new("purity", Content.SmallNumber, "assay|чистота|степень чистоты", ("fraction", 1), ("%", 0.01m));

    private static readonly Column Density =
        new("density", Content.SmallNumber, "плотность|плотность раствора", ("g/mL", 1), ("g/L", 0.001m));

    private static readonly Column Uncertainty =
        new("uncertainty", Content.Amount, "u|standard uncertainty|неопределенность|стандартная неопределенность");

    private static readonly Column PurityUncertainty =
        new("purity_uncertainty", Content.SmallNumber, "u purity|неопределенность чистоты", ("fraction", 1), ("%", 0.01m));

    private static readonly Column Lot = new("lot", Content.Text, "lot no|lot number|партия|номер партии|серия|лот");

    private static readonly Column Prepared =
        new("prepared", Content.Date, "date|prepared on|preparation date|дата|приготовлен|дата приготовления");

    private static readonly Column Expires =
        new("expires", Content.Date, "expiry|expiry date|expiration date|valid until|годен до|срок годности");

    private static readonly Column Balance = new("balance", Content.Text, "весы");

    public static Layout Layout { get; } = new(
        [Name, Component, Amount],
        [Unit, Purity, Density, Uncertainty, PurityUncertainty, Lot, Prepared, Expires, Balance, SharedColumns.Cas]);

    public static List<SolutionComponent> Read(Table table)
    {
        var components = table.Rows.Select(Read).ToList();
        if (!table.Has(Unit) && components.Count > 0 && components.All(component => component.Unit.Length == 0))
        {
            table.Refuse(table.HeaderRow, "", "the column 'unit' is missing.");
            return [];
        }

        return components;
    }

    private static SolutionComponent Read(Row row)
    {
        var unit = row[Unit].Text();
        var component = new SolutionComponent
        {
            Name = row[Name].Name(),
            Component = row[Component].Compound(),
            Unit = UnitSpelling.Find(unit) ?? unit,
            Lot = row[Lot].Text(),
            Prepared = row[Prepared].Date(),
            Expires = row[Expires].Date(),
            Balance = row[Balance].Text(),
            Source = row.Source,
        };
        if (row[Amount].Quantity() is var (amount, stated))
        {
            component.Unit = component.Unit.Length > 0 ? component.Unit : stated;
            if (Agrees(row[Amount], stated, component.Unit))
            {
                component.Amount = amount;
            }
        }

        if (row[Uncertainty].Quantity() is var (uncertainty, itsUnit) && Agrees(row[Uncertainty], itsUnit, component.Unit))
        {
            component.Uncertainty = uncertainty;
        }

        var purity = row[Purity];
        if (purity.Heading.Unit == "%" && (purity.Cell.Number ?? TypedNumber.Parse(purity.Cell.Text)?.Value) <= 1
            && !purity.Cell.Text.EndsWith('%'))
        {
            purity.Refuse($"'{purity.Cell.Text}' looks like a fraction, but the heading says per cent. Write it with a % sign.");
        }
        else
        {
            purity.Store(value => component.Purity = value);
        }

        row[Density].Store(value => component.DensityGPerMl = value);
        row[PurityUncertainty].Store(value => component.PurityUncertainty = value);
        return component;
    }

    // A per cent sign on an amount only repeats %vol; on an uncertainty it may mean a relative one.
    private static bool Agrees(Field field, string stated, string unit)
    {
        var agrees = stated.Length == 0 || stated == unit || stated + " total" == unit
            || (stated == "%" && unit.StartsWith('%') && field.Heading.Column == Amount);
        if (!agrees)
        {
            field.Refuse($"the {field.Heading.Column!.Name} is in {stated}, but the row's unit is '{unit}'.");
        }

        return agrees;
    }
}
