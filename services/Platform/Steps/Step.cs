using Congener.Platform.Identity;
using Google.Protobuf;

namespace Congener.Platform.Steps;

/// <summary>Something to bring up to date for a lab, such as one batch's calibration.</summary>
public sealed record Work(string Lab, string Key)
{
    public Caller Caller => Caller.Service(Lab);
}

/// <summary>
/// A service's reaction to events. It reads what stands in the store and appends what follows from it, so running it twice
/// is harmless. One key is worked on by one replica at a time. Its class name is stored in the queue.
/// </summary>
public abstract class Step
{
    /// <summary>It waits on a system that may hang, so it gets hands of its own and holds up no other step.</summary>
    public virtual bool CallsOutside => false;

    /// <summary>An outage or a changed stream is tried again; any other exception ends in <see cref="FailAsync"/>.</summary>
    public abstract Task RunAsync(Work work, CancellationToken cancel);

    /// <summary>Appends the event that says why the work cannot be done, so that nobody waits for it.</summary>
    public abstract Task FailAsync(Work work, string cause, CancellationToken cancel);
}

/// <summary>An event that gives a step work, and the key of that work.</summary>
public sealed record Trigger(Type Event, Func<IMessage, string> Key)
{
    /// <summary>Whether this very event gives work.</summary>
    public Func<IMessage, bool> Applies { get; private init; } = _ => true;

    public static Trigger On<TEvent>(Func<TEvent, string> key, Func<TEvent, bool>? when = null)
        where TEvent : IMessage =>
        new(typeof(TEvent), stored => key((TEvent)stored)) { Applies = stored => when?.Invoke((TEvent)stored) ?? true };
}
