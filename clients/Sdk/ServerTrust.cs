using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Congener.Common.V1;

namespace Congener.Sdk;

/// <summary>Trusts a lab's own certificate authority beside those of the machine. Names and dates are still checked.</summary>
public sealed class ServerTrust
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private readonly X509Certificate2Collection authorities = [];

    /// <param name="pemFile">One or more root certificates.</param>
    /// <exception cref="RefusedException">The file holds none.</exception>
    public ServerTrust(string pemFile)
    {
        try
        {
            authorities.ImportFromPemFile(pemFile);
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RefusedException([Fault.Of($"The CA file '{pemFile}' cannot be read: {error.Message}")]);
        }

        RefusedException.ThrowIfAny(
            authorities.Count == 0 ? [Fault.Of($"The CA file '{pemFile}' holds no PEM certificate.")] : []);
    }

    internal RemoteCertificateValidationCallback Check => (_, certificate, sent, errors) => Accepts(certificate, sent, errors);

    private bool Accepts(X509Certificate? certificate, X509Chain? sent, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 server)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(server);
    }
}
