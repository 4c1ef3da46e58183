using Congener.Acquisition.V1;
using Congener.Agent.Spooling;
using Congener.LiveRuns;

namespace Congener.Agent;

/// <summary>Where an agent's runs come from.</summary>
public abstract class RunSource
{
    /// <summary>Such as "folder D:\Data".</summary>
    public abstract string Description { get; }

    /// <summary>Adds finished runs to the spool, and shows what it is doing, until it is cancelled or fails.</summary>
    /// <param name="envelope">What every delivery says: the instrument, and how to match.</param>
    internal abstract Task CollectAsync(Spool spool, DeliverRunRequest envelope, LiveSignal live, CancellationToken stop);
}
