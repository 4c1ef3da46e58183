namespace Congener.Acquisition.V1;

public partial class Injection
{
    internal double DilutionFactor => HasDilution ? Dilution : 1;

    /// <summary>A sample or a wash is never a solution, whatever its name.</summary>
    internal bool NamesSolution => Role is not (Role.Sample or Role.Wash or Role.Unspecified);

    /// <summary>Of the sample that the internal standard was added to: pipetted, or weighed.</summary>
    internal double? TakenMl => HasVolumeMl ? VolumeMl : HasSampleG && HasDensityGPerMl ? SampleG / DensityGPerMl : null;

    /// <summary>The internal standard that was added: as it is, or in a weighed portion of a solution.</summary>
    /// <param name="mgPerG">Its mass fraction in that solution.</param>
    internal double? AddedStandardG(double? mgPerG) =>
        HasIstdMassG ? IstdMassG : HasIstdSolutionG ? IstdSolutionG * mgPerG / 1000 : null;

    /// <summary>The internal standard that was added, per litre of the undiluted sample.</summary>
    internal double? AddedStandardMgPerL(double? mgPerG) => 1e6 * AddedStandardG(mgPerG) / TakenMl * DilutionFactor;
}
