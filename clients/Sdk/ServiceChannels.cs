using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;

namespace Congener.Sdk;

/// <summary>Sends each call to the address of the service that owns it.</summary>
internal sealed class ServiceChannels : CallInvoker, IDisposable
{
    private const string AnyService = "";

    private readonly Dictionary<string, GrpcChannel> channels = [];

    public ServiceChannels(string addresses, ServerTrust? trust)
    {
        foreach (var entry in addresses.Split(',', StringSplitOptions.TrimEntries))
        {
            var (service, address) = entry.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var own]
                ? (name, own)
                : (AnyService, entry);
            channels[service] = Open(address, trust);
        }
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).BlockingUnaryCall(method, host, options, request);

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).AsyncUnaryCall(method, host, options, request);

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).AsyncServerStreamingCall(method, host, options, request);

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) =>
        For(method).AsyncClientStreamingCall(method, host, options);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) =>
        For(method).AsyncDuplexStreamingCall(method, host, options);

    public void Dispose()
    {
        foreach (var channel in channels.Values)
        {
            channel.Dispose();
        }
    }

    private static GrpcChannel Open(string address, ServerTrust? trust)
    {
        // A key leaves this machine in plain text only if the address says "http://".
        var local = trust is null && Uri.TryCreate("http://" + address, UriKind.Absolute, out var plain) && plain.IsLoopback;
        var text = address.Contains("://", StringComparison.Ordinal) ? address : (local ? "http://" : "https://") + address;
        if (!Uri.TryCreate(text, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new UriFormatException($"'{address}' is not a server's address, such as http://127.0.0.1:5100.");
        }

        return GrpcChannel.ForAddress(uri, new GrpcChannelOptions
        {
            MaxReceiveMessageSize = CongenerClient.LargestMessageBytes,
            DisposeHttpClient = true,
            HttpHandler = new SocketsHttpHandler
            {
                UseProxy = !uri.IsLoopback,
                SslOptions = { RemoteCertificateValidationCallback = trust?.Check },
                EnableMultipleHttp2Connections = true,
                ConnectCallback = ConnectAsync,
                ConnectTimeout = TimeSpan.FromSeconds(10),
                KeepAlivePingDelay = TimeSpan.FromSeconds(20),
                KeepAlivePingTimeout = TimeSpan.FromSeconds(20),
            },
        });
    }

    // With a callback of ours, gRPC's load balancer leaves connecting to the handler. One address needs no balancer,
    // and its own connecting backs off for minutes and has races that leave a call waiting until its deadline.
    private static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(context.DnsEndPoint, cancel).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    // "congener.calibration.v1.MethodService" belongs to "calibration".
    private CallInvoker For(IMethod method)
    {
        var service = method.ServiceName.Split('.') is [_, var name, ..] ? name : AnyService;
        return (channels.GetValueOrDefault(service) ?? channels.GetValueOrDefault(AnyService))?.CreateCallInvoker()
            ?? throw new RpcException(new Status(StatusCode.Unavailable, $"No address is set for the {service} service."));
    }
}
