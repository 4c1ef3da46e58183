using System.Security.Cryptography;
using System.Text;
using Congener.Central.V1;
using Google.Protobuf;

namespace Congener.Platform.Identity;

/// <summary>
/// Proves which lab a delivery is from where no credential can travel with it, as on a broker. The signing key follows from
/// the lab's API key, so the lab keeps one secret, and the centre stores nothing with which to sign.
/// </summary>
public static class DeliverySeal
{
    public static Delivery Seal(Publication publication, KeyText key)
    {
        using var signer = SignerOf(key);
        var delivery = new Delivery { Publication = publication.ToByteString(), KeyId = key.Id };
        delivery.Signature = ByteString.CopyFrom(signer.SignData(Signed(delivery), HashAlgorithmName.SHA256));
        return delivery;
    }

    public static ByteString PublicKeyOf(KeyText key)
    {
        using var signer = SignerOf(key);
        return ByteString.CopyFrom(signer.ExportSubjectPublicKeyInfo());
    }

    public static bool Holds(Delivery delivery, ByteString publicKey)
    {
        using var signer = ECDsa.Create();
        signer.ImportSubjectPublicKeyInfo(publicKey.Span, out _);
        return signer.VerifyData(Signed(delivery), delivery.Signature.Span, HashAlgorithmName.SHA256);
    }

    private static byte[] Signed(Delivery delivery) =>
        [.. Encoding.UTF8.GetBytes(delivery.KeyId + "\n"), .. delivery.Publication.Span];

    private static ECDsa SignerOf(KeyText key)
    {
        var scalar = HKDF.DeriveKey(
            HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(key.Secret), 32, info: [.. "congener delivery"u8]);

        // It must lie below the curve's order.
        scalar[0] &= 0x7F;
        return ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = scalar });
    }
}
