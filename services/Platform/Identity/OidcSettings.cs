using Congener.Metrology;

namespace Congener.Platform.Identity;

/// <summary>Whose OIDC access tokens are accepted, and where they name the user, the lab and the roles.</summary>
/// <param name="Authority">The issuer's address, under which its discovery document lies.</param>
public sealed record OidcSettings(Uri Authority, string Audience)
{
    public string UserClaim { get; init; } = "sub";

    public string LabClaim { get; init; } = "lab";

    public string RolesClaim { get; init; } = "roles";

    /// <summary>The lab of every token, for an issuer that serves one lab. The lab claim is then not read.</summary>
    public string? Lab { get; init; }

    /// <summary>Null if no authority is set.</summary>
    internal static OidcSettings? Read(Func<string, string?> given)
    {
        if (given("oidc-authority") is not { } authority)
        {
            return given("oidc-audience") is null ? null : throw new BadInputException("oidc-audience needs oidc-authority.");
        }

        // Whoever could change the issuer's keys on their way here could sign in as anyone.
        if (!Uri.TryCreate(authority, UriKind.Absolute, out var uri)
            || !(uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback)))
        {
            throw new BadInputException("oidc-authority is an https address; plain http will do on loopback only.");
        }

        var defaults = new OidcSettings(uri, given("oidc-audience") ?? throw new BadInputException(
            "oidc-authority needs oidc-audience, or a token meant for any other application would be accepted."));
        return defaults with
        {
            UserClaim = given("oidc-user-claim") ?? defaults.UserClaim,
            LabClaim = given("oidc-lab-claim") ?? defaults.LabClaim,
            RolesClaim = given("oidc-roles-claim") ?? defaults.RolesClaim,
            Lab = given("oidc-lab") is { } lab ? Names.Lab(lab) : null,
        };
    }
}
