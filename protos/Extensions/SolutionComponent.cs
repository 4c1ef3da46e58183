namespace Congener.Acquisition.V1;

public partial class SolutionComponent
{
    /// <summary>Begins the serial number of the simulated balance, which a sheet keeps with each weighing.</summary>
    public const string SimulatedBalance = "SIMULATED";

    public bool IsSimulated => Balance.StartsWith(SimulatedBalance, StringComparison.OrdinalIgnoreCase);
}
