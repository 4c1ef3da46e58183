using Congener.Common.V1;
using Congener.Methods.V1;

namespace Congener.Integration.V1;

public partial class IdentifiedInjection
{
    /// <summary>Null where the compound was not measured.</summary>
    internal CompoundPeak? Find(string compound) => Compounds.FirstOrDefault(peak => peak.Compound == compound);

    /// <summary>The compound that a peak of the run's table was taken for, or "". A fitted area keeps that peak's time.</summary>
    internal string NameOf(Peak peak) => Compounds.FirstOrDefault(found =>
        found.Peak?.RetentionMin == peak.RetentionMin && (found.Peak.Fitted || found.Area == peak.Area))?.Compound ?? "";

    /// <summary>A run's table, with each fitted compound added, or in place of the peak that was taken for it.</summary>
    internal IEnumerable<Peak> WithFitted(IEnumerable<Peak> table) =>
        Compounds.Select(found => found.Peak).Where(peak => peak is { Fitted: true })
            .UnionBy(table, peak => peak.RetentionMin).OrderBy(peak => peak.RetentionMin);

    /// <summary>A copy without what only the fit and its plots need.</summary>
    internal IdentifiedInjection WithoutFit()
    {
        var brief = new IdentifiedInjection(this) { Shapes = null, FitKey = "" };
        brief.Parts.Clear();
        return brief;
    }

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
