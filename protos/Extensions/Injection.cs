namespace Congener.Acquisition.V1;

public partial class Injection
{
    internal double DilutionFactor => HasDilution ? Dilution : 1;

    /// <summary>The internal standard that was added, per litre of the undiluted sample.</summary>
    internal double? AddedStandardMgPerL => HasIstdMassG && HasVolumeMl ? 1e6 * IstdMassG / VolumeMl * DilutionFactor : null;
}
