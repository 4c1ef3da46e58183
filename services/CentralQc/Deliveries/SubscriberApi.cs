using Congener.Central.V1;
using Congener.CentralQc.Members;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Dapr.AppCallback.Autogen.Grpc.v1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Serilog;
using Outcome = Dapr.AppCallback.Autogen.Grpc.v1.TopicEventResponse.Types.TopicEventResponseStatus;

namespace Congener.CentralQc.Deliveries;

/// <summary>What the Dapr sidecar calls. Its own key names the centre; only a delivery's signature names the lab.</summary>
internal sealed class SubscriberApi(HostSettings settings, MemberRecords members, DeliveryRecords records, ILogger log)
    : AppCallback.AppCallbackBase
{
    private static readonly JsonParser Json = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public override Task<ListTopicSubscriptionsResponse> ListTopicSubscriptions(Empty request, ServerCallContext context)
    {
        var (pubsub, topic) = (settings.Exchange.SubscribePubsub, settings.Exchange.Topic);
        var subscription = new TopicSubscription { PubsubName = pubsub, Topic = topic };
        return Task.FromResult(new ListTopicSubscriptionsResponse { Subscriptions = { subscription } });
    }

    public override Task<ListInputBindingsResponse> ListInputBindings(Empty request, ServerCallContext context) =>
        Task.FromResult(new ListInputBindingsResponse());

    // An outage of the store ends in an error status, on which Dapr delivers again.
    public override async Task<TopicEventResponse> OnTopicEvent(TopicEventRequest request, ServerCallContext context)
    {
        var (centre, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        try
        {
            var delivery = Json.Parse<Delivery>(request.Data.ToStringUtf8());
            var lab = await members.SignerAsync(centre, delivery, cancel)
                ?? throw new BadInputException("It is not signed with the publishing key of an enrolled lab.");
            await records.ReceiveAsync(centre, lab, delivery, cancel);
            return new TopicEventResponse { Status = Outcome.Success };
        }
        catch (NotAllowedException error)
        {
            log.Warning("The message {Id} has to wait: {Cause}", request.Id, error.Message);
            return new TopicEventResponse { Status = Outcome.Retry };
        }
        catch (Exception error) when (error is BadInputException or InvalidJsonException or InvalidProtocolBufferException)
        {
            log.Warning("The message {Id} is refused: {Cause}", request.Id, error.Message);
            return new TopicEventResponse { Status = Outcome.Drop };
        }
    }
}
