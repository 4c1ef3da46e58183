using System.Net;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Congener.Platform.Rest;

/// <summary>Where HTTP/1.1 is served. Without TLS it cannot share gRPC's port.</summary>
public sealed class RestPort
{
    public const string Meaning =
        "The address or port for REST and its OpenAPI page, or off. By default gRPC's usual port plus 100, else a free one.";

    private const int Offset = 100;

    private ListenOptions? listening;

    /// <summary>Such as "http://127.0.0.1:5200", once the host has started.</summary>
    public string? Address => listening?.ToString();

    /// <summary>
    /// Null is no REST. A host that was moved off its usual port has neighbours, so no other port is assumed free.
    /// </summary>
    public static IPEndPoint? Choose(string? given, IPEndPoint grpc, int usualPort) => given switch
    {
        null or "" => new IPEndPoint(grpc.Address, grpc.Port == usualPort ? usualPort + Offset : 0),
        "off" => null,
        _ when HostSettings.ParseEndPoint(given) is var own && (own.Port == 0 || !own.Equals(grpc)) => own,
        _ => throw new BadInputException($"REST needs a port of its own: gRPC has {grpc}."),
    };

    /// <exception cref="BadInputException">Keys would cross a network unprotected.</exception>
    internal void Listen(KestrelServerOptions kestrel, IPEndPoint address, SecuritySettings security) =>
        kestrel.Listen(address, endpoint =>
        {
            var tls = security.TlsFor(address);
            endpoint.Protocols = tls is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2;
            listening = tls is null ? endpoint : endpoint.UseHttps(tls);
        });
}
