using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Sdk;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Congener.Platform.Hosting;

/// <summary>How a host's connections are protected, and whom it trusts. No setting turns authentication off.</summary>
public sealed record SecuritySettings
{
    /// <summary>Each is a flag such as <c>--tls-key</c>, or a variable such as <c>CONGENER_TLS_KEY</c>.</summary>
    public static IReadOnlyList<(string Name, string Value, string Meaning)> Described { get; } =
    [
        ("tls-certificate", "FILE", "The server's certificate as PEM, followed by any intermediate ones. Turns TLS on."),
        ("tls-key", "FILE", "Its private key as PEM, unless that is in the certificate's file."),
        ("plaintext", "true", "Allow listening beyond loopback without TLS, where a mesh or a private network protects it."),
        ("oidc-authority", "URL", "Accept the access tokens of this OIDC issuer."),
        ("oidc-audience", "NAME", "The audience that a token must name."),
        ("oidc-user-claim", "CLAIM", "The claim with the user's lasting name. The default is sub."),
        ("oidc-roles-claim", "CLAIM", "The claim with the user's roles. The default is roles."),
        ("oidc-lab-claim", "CLAIM", "The claim with the user's lab. The default is lab."),
        ("oidc-lab", "NAME", "The lab of every token, in place of a claim."),
    ];

    /// <summary>A PEM file. Null is plain text.</summary>
    public string? TlsCertificate { get; init; }

    public string? TlsKey { get; init; }

    /// <summary>Whether plain text may go beyond loopback.</summary>
    public bool Plaintext { get; init; }

    /// <summary>The lab's own CA, for calls to the other services and to the OIDC issuer.</summary>
    public ServerTrust? Trust { get; init; }

    public OidcSettings? Oidc { get; init; }

    /// <param name="flag">The value given for a setting's name, which beats its variable.</param>
    public static SecuritySettings Read(Func<string, string?> flag)
    {
        return new SecuritySettings
        {
            TlsCertificate = Given("tls-certificate"),
            TlsKey = Given("tls-key"),
            Plaintext = bool.TryParse(Given("plaintext") ?? "false", out var plaintext)
                ? plaintext
                : throw new BadInputException("plaintext is true or false."),
            Trust = Given("ca") is { } authority ? new ServerTrust(authority) : null,
            Oidc = OidcSettings.Read(Given),
        };

        string? Given(string name) => HostSettings.Given(flag, name);
    }

    /// <summary>How to listen on the address: with TLS, or null for plain text.</summary>
    /// <exception cref="BadInputException">Keys would cross a network unprotected, or the certificate cannot be used.</exception>
    public HttpsConnectionAdapterOptions? TlsFor(IPEndPoint listen) => this switch
    {
        { TlsCertificate: { } file } => Load(file, TlsKey),
        { TlsKey: not null } => throw new BadInputException("tls-key needs tls-certificate."),
        _ when Plaintext || IPAddress.IsLoopback(listen.Address) => null,
        _ => throw new BadInputException(
            $"{listen} is beyond loopback, where keys would travel in plain text. Set --tls-certificate and --tls-key, "
            + "or --plaintext true if a mesh or a private network protects the traffic."),
    };

    private static HttpsConnectionAdapterOptions Load(string file, string? key)
    {
        try
        {
            using var read = X509Certificate2.CreateFromPemFile(file, key);
            if (read.NotAfter < DateTime.Now)
            {
                throw new BadInputException(
                    $"The certificate '{file}' expired on {LabDate.Format(new DateTimeOffset(read.NotAfter))}.");
            }

            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(file);
            return new HttpsConnectionAdapterOptions
            {
                // Windows cannot serve with a key that was read from PEM.
                ServerCertificate = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null),
                ServerCertificateChain = chain,
            };
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The certificate '{file}' and its key cannot be used: {error.Message}", error);
        }
    }
}
