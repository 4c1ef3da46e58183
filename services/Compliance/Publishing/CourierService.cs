using System.Text;
using Congener.Central.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Sdk;
using Dapr.Client;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Congener.Compliance.Publishing;

/// <summary>Hands a publication to the centre, or to the Dapr sidecar. Every failure is an <see cref="RpcException"/>.</summary>
internal sealed class CourierService(HostSettings host, Peers peers) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ExchangeSettings settings = host.Exchange;
    private readonly DaprClient? sidecar = host.Exchange.PublishPubsub is null ? null : Sidecar(host.Exchange.DaprEndpoint);
    private readonly CongenerClient? centre = host.Exchange.PublishTo is { } address ? new(address, trust: host.Security.Trust)
        : null;

    /// <summary>Null where the lab does not publish. A new destination starts from the lab's first approval.</summary>
    public string? DestinationOf(string lab)
    {
        var route = sidecar is null ? "by gRPC" : $"by {settings.PublishPubsub}/{settings.Topic}";
        var generation = settings.PublishGeneration.Length > 0 ? $", generation {settings.PublishGeneration}" : "";
        return settings.PublishKeys.GetValueOrDefault(lab) is { } key ? $"{key.Lab} {route} with the key {key.Id}{generation}"
            : settings.PublishCentre is { } tenant ? $"{tenant} on this store{generation}"
            : null;
    }

    public async Task SendAsync(string lab, Publication publication, CancellationToken cancel)
    {
        var key = settings.PublishKeys.GetValueOrDefault(lab);
        var delivery = key is null
            ? new Delivery { Publication = publication.ToByteString() }
            : DeliverySeal.Seal(publication, key);
        if (sidecar is not null)
        {
            await PublishAsync(sidecar, delivery, cancel);
            return;
        }

        var client = centre?.As(key is null ? Passes.For(Caller.Service(lab)) : new CongenerIdentity(key.Secret))
            ?? peers.For(lab);
        var request = new DeliverApprovalRequest { Delivery = delivery, Centre = key is null ? settings.PublishCentre : "" };
        await client.Deliveries.DeliverApprovalAsync(request, deadline: DateTime.UtcNow + Patience, cancellationToken: cancel);
    }

    public void Dispose()
    {
        sidecar?.Dispose();
        centre?.Dispose();
    }

    private static DaprClient Sidecar(string? endpoint)
    {
        var builder = new DaprClientBuilder().UseGrpcChannelOptions(new GrpcChannelOptions
        {
            ThrowOperationCanceledOnCancellation = true,
            DisposeHttpClient = true,
            HttpHandler = new SocketsHttpHandler { UseProxy = false },
        });
        return (endpoint is null ? builder : builder.UseGrpcEndpoint(endpoint)).Build();
    }

    private async Task PublishAsync(DaprClient dapr, Delivery delivery, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        try
        {
            var json = Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(delivery));
            var envelope = new Dictionary<string, string> { ["cloudevent.type"] = Delivery.Descriptor.FullName };
            await dapr.PublishByteEventAsync(
                settings.PublishPubsub!, settings.Topic, json, "application/json", envelope, limit.Token);
        }
        catch (Exception error) when (error is Dapr.DaprException or RpcException or OperationCanceledException
            && !cancel.IsCancellationRequested)
        {
            // Of the sidecar's refusals, only that of a message's size is about the message.
            var status = (error as RpcException ?? error.InnerException as RpcException)?.Status;
            throw new RpcException(new Status(
                status?.StatusCode == StatusCode.ResourceExhausted ? StatusCode.ResourceExhausted : StatusCode.Unavailable,
                $"The Dapr sidecar did not take it: {status?.Detail ?? error.Message}"));
        }
    }
}
