using Congener.Acquisition.V1;
using Congener.Metrology;

namespace Congener.Calibration.Standards;

/// <summary>A solutions sheet to fill in at the balance.</summary>
internal static class SolutionsCsv
{
    /// <summary>
    /// A planned amount is left empty, so that it cannot pass for one that was measured. A flask's volume stays.
    /// </summary>
    public static string Of(IEnumerable<SolutionComponent> made, IEnumerable<SolutionComponent> planned)
    {
        string[] lines =
        [
            "name,component,amount,unit,purity,density,lot,prepared,expires,uncertainty,purity_uncertainty,balance",
            .. made.Select(row => Line(row, withAmount: true)),
            .. planned.Select(row => Line(row, withAmount: row.Unit == "mL total")),
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Line(SolutionComponent row, bool withAmount) => string.Join(
        ',',
        CsvText.Of(row.Name), CsvText.Of(row.Component), Number(withAmount, row.Amount), row.Unit,
        Number(row.HasPurity, row.Purity),
        Number(row.HasDensityGPerMl, row.DensityGPerMl), CsvText.Of(row.Lot), row.Prepared, row.Expires,
        Number(row.HasUncertainty, row.Uncertainty), Number(row.HasPurityUncertainty, row.PurityUncertainty),
        CsvText.Of(row.Balance));

    private static string Number(bool given, double value) => given ? CsvText.Of(value) : "";
}
