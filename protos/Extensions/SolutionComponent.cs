namespace Congener.Acquisition.V1;

public partial class SolutionComponent
{
    /// <summary>Begins the serial number of the simulated balance, which a sheet keeps with each weighing.</summary>
    public const string SimulatedBalance = "SIMULATED";

    public bool IsSimulated => Balance.StartsWith(SimulatedBalance, StringComparison.OrdinalIgnoreCase);

    /// <summary>The cells of a solutions sheet, headings first.</summary>
    /// <param name="figure">Writes a number.</param>
    internal static IEnumerable<string[]> Sheet(IEnumerable<SolutionComponent> rows, Func<double, string> figure)
    {
        string Given(bool present, double value) => present ? figure(value) : "";

        yield return
        [
            "name", "component", "amount", "unit", "purity", "density", "lot", "prepared", "expires", "uncertainty",
            "purity_uncertainty", "balance",
        ];
        foreach (var row in rows)
        {
            yield return
            [
                row.Name, row.Component, Given(row.HasAmount, row.Amount), row.Unit, Given(row.HasPurity, row.Purity),
                Given(row.HasDensityGPerMl, row.DensityGPerMl), row.Lot, row.Prepared, row.Expires,
                Given(row.HasUncertainty, row.Uncertainty), Given(row.HasPurityUncertainty, row.PurityUncertainty), row.Balance,
            ];
        }
    }
}
