using Congener.Common.V1;
using Congener.Methods.V1;

namespace Congener.Integration.V1;

public partial class IdentifiedInjection
{
    /// <summary>Null where the compound was not measured.</summary>
    internal CompoundPeak? Find(string compound) => Compounds.FirstOrDefault(peak => peak.Compound == compound);

    /// <summary>
    /// What the method divides this injection's areas by. Above zero unless the injection is blocked or waiting.
    /// </summary>
    internal double ReferenceArea(MethodDefinition method) =>
        method.Reference == Reference.None ? 1 : Find(method.ReferenceCompound)?.Area ?? 0;

    /// <summary>The standard deviation of the baseline near a compound; 0 where there is no trace.</summary>
    internal double NoiseNear(CompoundPeak peak) => peak.HasNoise ? peak.Noise : Noise;

    /// <summary>The relative standard uncertainty that integration leaves in the response of a peak that was found.</summary>
    internal double IntegrationUncertainty(CompoundPeak peak, MethodDefinition method) => double.Hypot(
        peak.AreaUncertainty / peak.Area,
        Find(method.ReferenceCompound) is { Area: > 0 } reference ? reference.AreaUncertainty / reference.Area : 0);

    /// <summary>Those of the peak, and of the reference's that it is divided by.</summary>
    internal IEnumerable<Doubt> DoubtsOf(CompoundPeak peak, MethodDefinition method) =>
        peak.Doubts.Concat(Find(method.ReferenceCompound)?.Doubts ?? []);

    internal double Response(CompoundPeak peak, MethodDefinition method) => peak.Area / ReferenceArea(method);
}
