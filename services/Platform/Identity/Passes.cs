using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Platform.Store;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Npgsql;

namespace Congener.Platform.Identity;

/// <summary>
/// The credential of a process that holds the store. It signs with a key that never leaves its memory. Hosts in the same process
/// know that key, and others trust it once its public half is in the store, so there is no shared secret to set or to leak.
/// </summary>
public sealed class Passes(NpgsqlDataSource database)
{
    internal const string Prefix = "cgp_";

    // Room for the clocks of two machines to differ.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    private static readonly ECDsa Own = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private static readonly ByteString OwnPublicKey = ByteString.CopyFrom(Own.ExportSubjectPublicKeyInfo());
    private static readonly ConcurrentDictionary<ByteString, ECDsa> Imported = new() { [OwnPublicKey] = Own };

    /// <summary>Signs a new pass for each call.</summary>
    public static CongenerIdentity For(Caller caller) => new(() => Sign(caller, Lifetime));

    public static string Sign(Caller caller, TimeSpan lifetime)
    {
        var pass = new Pass
        {
            Signer = OwnPublicKey,
            Lab = caller.Lab,
            User = caller.User,
            Roles = { caller.Roles },
            ExpireTime = (DateTimeOffset.UtcNow + lifetime).ToTimestamp(),
        }.ToByteArray();
        lock (Own)
        {
            var signature = Own.SignData(pass, HashAlgorithmName.SHA256);
            return $"{Prefix}{Base64Url.EncodeToString(pass)}.{Base64Url.EncodeToString(signature)}";
        }
    }

    /// <summary>Makes every host on this store accept this process's passes.</summary>
    public async Task EnrolAsync(CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await connection.ExecuteAsync(
            "insert into congener.signers values ($1) on conflict do nothing", [OwnPublicKey.ToByteArray()], cancel);
    }

    internal async Task<Caller> ReadAsync(string text, CancellationToken cancel)
    {
        if (Parse(text) is not var (pass, signed, signature)
            || await FindSignerAsync(pass.Signer, cancel) is not { } signer
            || !Verifies(signer, signed, signature))
        {
            throw new NotAuthenticatedException("The pass was not signed by a process that holds this store.");
        }

        return pass.ExpireTime.ToDateTimeOffset() > DateTimeOffset.UtcNow
            ? new Caller(pass.Lab, pass.User) { Roles = pass.Roles, Proof = Proof.StoreAccess }
            : throw new NotAuthenticatedException("The pass has expired. Check the clocks of the services' machines.");
    }

    private static (Pass Pass, byte[] Signed, byte[] Signature)? Parse(string text)
    {
        try
        {
            if (text[Prefix.Length..].Split('.') is not [var body, var signature])
            {
                return null;
            }

            var signed = Base64Url.DecodeFromChars(body);
            return (Pass.Parser.ParseFrom(signed), signed, Base64Url.DecodeFromChars(signature));
        }
        catch (Exception error) when (error is FormatException or InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private static bool Verifies(ECDsa signer, byte[] signed, byte[] signature)
    {
        lock (signer)
        {
            return signer.VerifyData(signed, signature, HashAlgorithmName.SHA256);
        }
    }

    private static ECDsa Import(ByteString publicKey)
    {
        var signer = ECDsa.Create();
        signer.ImportSubjectPublicKeyInfo(publicKey.Span, out _);
        return signer;
    }

    private async Task<ECDsa?> FindSignerAsync(ByteString publicKey, CancellationToken cancel) =>
        publicKey == OwnPublicKey
        || await database.QueryAsync(
            "select 1 from congener.signers where public_key = $1", [publicKey.ToByteArray()], _ => true, cancel) is [_]
            ? Imported.GetOrAdd(publicKey, Import)
            : null;
}
