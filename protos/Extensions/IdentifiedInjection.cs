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

    internal double Response(CompoundPeak peak, MethodDefinition method) => peak.Area / ReferenceArea(method);
}
