using Congener.Common.V1;

namespace Congener.Sdk;

/// <summary>Who a client calls as. The server reads the lab, the user and the roles from the credential alone.</summary>
/// <param name="credential">Asked for each call, so that a token can be renewed.</param>
public sealed class CongenerIdentity(Func<string> credential)
{
    /// <param name="key">An API key or an OIDC access token.</param>
    public CongenerIdentity(string key)
        : this(() => key)
    {
    }

    /// <exception cref="RefusedException">It could not travel in a header.</exception>
    internal string Credential() =>
        credential().Trim() is { Length: > 0 } text && !text.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? text
            : throw new RefusedException([Fault.Of("The key is empty, or holds a character that no key or token has.")]);
}
