using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Store;

namespace Congener.Platform.Identity;

/// <summary>The message names the cause, and never repeats the credential.</summary>
internal sealed class NotAuthenticatedException(string message) : Exception(message);

/// <summary>
/// Finds who is behind a credential. Nothing is cached, so a revocation holds on every replica once it is stored.
/// </summary>
internal sealed class Credentials(ReadModels readModels, Passes passes, TimeProvider clock, OidcTokens? tokens = null)
{
    /// <exception cref="NotAuthenticatedException">With the cause.</exception>
    public async Task<Caller> IdentifyAsync(string credential, CancellationToken cancel)
    {
        var caller = credential switch
        {
            "" => throw new NotAuthenticatedException(
                "The call has no credentials. Give an API key or a token: --key, CONGENER_KEY, or 'authorization: Bearer ...'."),
            _ when credential.StartsWith(Passes.Prefix, StringComparison.Ordinal) => await passes.ReadAsync(credential, cancel),
            _ when tokens is not null && credential.Count('.') == 2 => await tokens.ReadAsync(credential, cancel),
            _ => await ReadKeyAsync(credential, cancel),
        };
        var user = caller.Has(UserRole.Service)
            ? null
            : (await readModels.GetAsync(UserIndex.Users, caller.Lab, [caller.User], cancel)).GetValueOrDefault(caller.User);
        return user switch
        {
            null => caller,
            { Disabled: true } when caller.Proof != Proof.StoreAccess =>
                throw new NotAuthenticatedException($"The user {user.Name} is disabled."),
            _ => caller with { DisplayName = user.DisplayName, Roles = caller.Proof == Proof.ApiKey ? user.Roles : caller.Roles },
        };
    }

    // Only the holder of the whole key learns that it was revoked or has expired.
    private async Task<Caller> ReadKeyAsync(string credential, CancellationToken cancel)
    {
        if (KeyText.Find(credential) is not { } text || text.Secret != credential)
        {
            var nor = tokens is null ? "" : ", nor an OIDC token";
            throw new NotAuthenticatedException($"This is not a whole API key, which starts with {KeyText.Prefix}{nor}.");
        }

        var issued = (await readModels.GetAsync(UserIndex.Keys, text.Lab, [text.Id], cancel)).GetValueOrDefault(text.Id);
        return (issued is not null && text.HasHash(issued.Sha256) ? issued.Key : null) switch
        {
            null => throw new NotAuthenticatedException("The key is not known here."),
            var key when key.WorksAt(clock.GetUtcNow()) =>
                new Caller(text.Lab, key.User) { Proof = Proof.ApiKey, KeyId = key.Id },
            { RevokeTime: { } time } key => throw new NotAuthenticatedException(
                $"The key {key.Id} was revoked on {LabDate.Format(time.ToDateTimeOffset())}."),
            var key => throw new NotAuthenticatedException(
                $"The key {key.Id} expired on {LabDate.Format(key.ExpireTime.ToDateTimeOffset())}."),
        };
    }
}
