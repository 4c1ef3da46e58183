namespace Congener.Agent.Simulation;

/// <summary>What can be made to go wrong in a simulated run.</summary>
public enum RunFault
{
    None,

    /// <summary>The detector's amplifier cuts off the ethanol peak, within the meter's range.</summary>
    Clipping,
    Overload,
    Overflow,
    Timing,
    NoValue,
    EarlyStart,
    DroppedLink,
    Garbled,

    /// <summary>The meter answers, and has no more readings.</summary>
    Stall,

    /// <summary>The meter stays connected, and answers no more.</summary>
    Silence,
}

public sealed record VirtualInjection(string Name, Liquid Liquid)
{
    /// <summary>Strikes halfway through the run, unless its nature gives it another time.</summary>
    public RunFault Fault { get; init; }

    /// <summary>From halfway on, the meter gives one reading at a time until this has completed.</summary>
    public Task Linger { get; init; } = Task.CompletedTask;
}
