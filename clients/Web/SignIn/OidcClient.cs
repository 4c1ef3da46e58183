using Congener.Metrology;

namespace Congener.Web.SignIn;

/// <summary>The console as a client of the lab's OIDC issuer. The services judge the access tokens that it gets.</summary>
public sealed record OidcClient(Uri Authority, string Id)
{
    /// <summary>Null for a public client.</summary>
    public string? Secret { get; init; }

    public string Scope { get; init; } = "openid profile";

    /// <summary>Null unless a client is named.</summary>
    internal static OidcClient? Read(Func<string, string?> given)
    {
        if (given("oidc-client") is not { } id)
        {
            return null;
        }

        if (!Uri.TryCreate(given("oidc-authority"), UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw new BadInputException("oidc-client needs oidc-authority: an https address, or http on loopback.");
        }

        var client = new OidcClient(authority, id) { Secret = given("oidc-client-secret") };
        return client with { Scope = given("oidc-scope") ?? client.Scope };
    }
}
