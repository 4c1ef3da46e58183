using Google.Protobuf;
using JasperFx.Events.Daemon;
using JasperFx.Events.Projections;
using Marten;
using Marten.Subscriptions;

namespace Congener.Platform.Steps;

/// <summary>
/// A service's Marten subscription. It runs on one leader and an exception would stall it, so it only queues work,
/// in the transaction that records its progress.
/// </summary>
internal sealed class StepSubscription : SubscriptionBase
{
    private readonly ILookup<Type, (Type Step, Trigger Trigger)> triggers;

    public StepSubscription(string service, IEnumerable<(Type Step, Trigger Trigger)> triggers)
    {
        Name = service;
        this.triggers = triggers.ToLookup(entry => entry.Trigger.Event);
        foreach (var type in this.triggers)
        {
            IncludeType(type.Key);
        }
    }

    public override Task<IChangeListener> ProcessEventsAsync(
        EventRange page, ISubscriptionController controller, IDocumentOperations operations, CancellationToken cancellationToken)
    {
        foreach (var stored in page.Events)
        {
            foreach (var (step, trigger) in triggers[stored.EventType].Where(one => one.Trigger.Applies((IMessage)stored.Data)))
            {
                operations.QueueSqlCommand(
                    "insert into congener.work (step, lab, key, trace) values (?, ?, ?, ?)",
                    step.Name, stored.TenantId, trigger.Key((IMessage)stored.Data), stored.CorrelationId ?? "");
            }
        }

        return Task.FromResult(NullChangeListener.Instance);
    }
}
