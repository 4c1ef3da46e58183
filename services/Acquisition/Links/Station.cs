using Congener.Acquisition.V1;
using Congener.LiveRuns;

namespace Congener.Acquisition.Links;

/// <summary>One agent's connection to this replica.</summary>
public sealed class AgentLine(string agentId)
{
    private readonly TaskCompletionSource ousted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string AgentId => agentId;

    /// <summary>What its lease holds.</summary>
    public string Token { get; } = $"{agentId}/{Guid.NewGuid():N}";

    /// <summary>Completes when the instrument has gone to another connection.</summary>
    public Task Ousted => ousted.Task;

    public void Oust() => ousted.TrySetResult();
}

/// <summary>
/// An instrument as this replica sees it. Its signal is written by the agent if that is here, else by the mirror.
/// </summary>
/// <param name="key">"lab/instrument".</param>
public sealed class Station(string key)
{
    private readonly Lock gate = new();
    private AgentLine? holder;

    public string Key => key;

    public LiveSignal Signal { get; } = new();

    public bool HeldHere => holder is not null;

    public bool HeldByOtherThan(AgentLine line) => holder is { } other && other.AgentId != line.AgentId;

    /// <summary>
    /// False while another agent is connected. The same agent ousts its own connection, which may be half dead.
    /// </summary>
    public bool Take(AgentLine line)
    {
        lock (gate)
        {
            if (HeldByOtherThan(line))
            {
                return false;
            }

            holder?.Oust();
            holder = line;
            return true;
        }
    }

    public void Leave(AgentLine line)
    {
        lock (gate)
        {
            if (holder == line)
            {
                holder = null;
                Show(LinkState.Offline, "");
            }
        }
    }

    /// <param name="from">Null for the mirror.</param>
    public void Apply(SignalFrame frame, AgentLine? from)
    {
        lock (gate)
        {
            if (holder == from)
            {
                Signal.Apply(frame);
            }
        }
    }

    /// <summary>Only while no agent is here. The last run stays in view.</summary>
    public void Show(LinkState state, string detail)
    {
        lock (gate)
        {
            if (holder is null)
            {
                Signal.Change(status => (status.State, status.Detail) = (state, detail));
            }
        }
    }
}
