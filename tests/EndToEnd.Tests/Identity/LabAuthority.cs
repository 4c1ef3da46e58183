using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Congener.Platform.Hosting;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>A lab's own CA, with its files in a folder.</summary>
internal sealed class LabAuthority : IDisposable
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    private readonly ScratchFolder folder = new();
    private readonly ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly X509Certificate2 root;

    public LabAuthority()
    {
        var request = new CertificateRequest($"CN=Lab CA {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(Now.AddDays(-10), Now.AddDays(10));
        folder.Write("ca.pem", root.ExportCertificatePem());
    }

    public string File => folder.PathOf("ca.pem");

    /// <param name="name">The host that the certificate is for; null for 127.0.0.1.</param>
    public SecuritySettings Issue(string? name = null, int daysLeft = 5)
    {
        using var own = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Congener", own, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        if (name is null)
        {
            names.AddIpAddress(IPAddress.Loopback);
        }
        else
        {
            names.AddDnsName(name);
        }

        request.CertificateExtensions.Add(names.Build());
        var serial = Guid.NewGuid();
        using var issued = request.Create(root, Now.AddDays(-5), Now.AddDays(daysLeft), serial.ToByteArray());
        folder.Write($"{serial}.pem", issued.ExportCertificatePem()).Write($"{serial}.key", own.ExportPkcs8PrivateKeyPem());
        return new SecuritySettings { TlsCertificate = folder.PathOf($"{serial}.pem"), TlsKey = folder.PathOf($"{serial}.key") };
    }

    public void Dispose()
    {
        root.Dispose();
        key.Dispose();
        folder.Dispose();
    }
}
