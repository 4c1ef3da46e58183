using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Congener.Metrology;
using Congener.Web.SignIn;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Congener.Web.Hosting;

/// <param name="Server">The services' address or addresses, as the SDK takes them.</param>
public sealed record ConsoleSettings(string Server, IPEndPoint Listen)
{
    public ServerTrust? Trust { get; init; }

    /// <summary>Null is plain text.</summary>
    public HttpsConnectionAdapterOptions? Tls { get; init; }

    /// <summary>What browsers call the console, where a proxy stands before it.</summary>
    public Uri? PublicUrl { get; init; }

    public OidcClient? Oidc { get; init; }

    /// <param name="flag">The value given for a setting's name, which beats a variable such as CONGENER_TLS_KEY.</param>
    /// <exception cref="BadInputException">With the cause.</exception>
    public static ConsoleSettings Read(Func<string, string?> flag)
    {
        var listen = EndPoint(Given("listen") ?? "5080");
        var certificate = Given("tls-certificate") is { } file ? Load(file, Given("tls-key")) : null;
        if (certificate is null && !IPAddress.IsLoopback(listen.Address)
            && !string.Equals(Given("plaintext"), "true", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"The console's {listen} is beyond loopback, where keys would travel in plain text. "
                + "Set --tls-certificate and --tls-key, or --plaintext true behind a proxy that has TLS.");
        }

        return new ConsoleSettings(Given("server") ?? "127.0.0.1:5100", listen)
        {
            Tls = certificate,
            Trust = Given("ca") is { } authority ? new ServerTrust(authority) : null,
            PublicUrl = Given("public-url") is { } url ? Origin(url) : null,
            Oidc = OidcClient.Read(Given),
        };

        string? Given(string name) =>
            (flag(name) ?? Environment.GetEnvironmentVariable($"CONGENER_{name.ToUpperInvariant().Replace('-', '_')}"))
            is { Length: > 0 } value ? value : null;
    }

    private static IPEndPoint EndPoint(string text) =>
        ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) ? new IPEndPoint(IPAddress.Loopback, port)
        : IPEndPoint.TryParse(text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase), out var given) ? given
        : throw new BadInputException($"'{text}' is not an address for the console, such as 127.0.0.1:5080.");

    private static Uri Origin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "https" or "http", PathAndQuery: "/" }
            ? url
            : throw new BadInputException("public-url is an address without a path, such as https://gc.lab.example.");

    private static HttpsConnectionAdapterOptions Load(string file, string? key)
    {
        try
        {
            using var read = X509Certificate2.CreateFromPemFile(file, key);
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(file);
            var own = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null);
            return new HttpsConnectionAdapterOptions { ServerCertificate = own, ServerCertificateChain = chain };
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The console cannot use the certificate '{file}': {error.Message}", error);
        }
    }
}
