using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Fitting;

/// <summary>What the fit needs beside a batch's peak tables.</summary>
/// <param name="Signals">
/// Asked for one run at a time, since all would be too bulky. A run that gets null keeps its summed areas, with no uncertainty.
/// </param>
public sealed record FitSources(Func<Run, Task<Signal?>> Signals)
{
    /// <summary>The injections as last identified, by number less 1. A fit whose input is the same is not made again.</summary>
    public IReadOnlyList<IdentifiedInjection> Earlier { get; init; } = [];

    /// <summary>The one injection that is wanted, so that only its vial is fitted; 0 for all.</summary>
    public int Only { get; init; }
}
