using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Metrology.Compounds;

namespace Congener.Compliance.Detectors;

/// <summary>An injection that is not excluded, as the detector saw it.</summary>
internal sealed record Shot(Injection Row, IdentifiedInjection Peaks)
{
    public int Number => Peaks.Injection;

    public string Channel => Row.Run?.Channel ?? "";

    public CompoundPeak? Ethanol => Peaks.Find(Compound.Ethanol);

    /// <summary>In the signal's unit; 0 where it is unknown.</summary>
    public double EthanolHeight => Ethanol?.Peak?.Height ?? 0;

    public static List<Shot> All(Batch batch, IEnumerable<IdentifiedInjection> injections) =>
        [.. batch.Injections.Zip(injections, (row, peaks) => new Shot(row, peaks)).Where(shot => shot.Row.Exclude.Length == 0)];

    public double RatioToEthanol(string compound) => Peaks.Find(compound)?.Area / Ethanol?.Area ?? 0;
}
