using System.Buffers.Text;
using System.Text.Json;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Sdk;
using Grpc.Core;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;
using Serilog;

namespace Congener.Platform.Identity;

/// <summary>Checks OIDC access tokens against the keys that their issuer publishes.</summary>
internal sealed class OidcTokens : IDisposable
{
    private readonly JsonWebTokenHandler handler = new();
    private readonly OidcSettings settings;
    private readonly ILogger log;
    private readonly HttpClient http;
    private readonly ConfigurationManager<OpenIdConnectConfiguration> issuer;
    private readonly TokenValidationParameters rules;

    public OidcTokens(OidcSettings settings, ServerTrust? trust, ILogger log)
    {
        (this.settings, this.log) = (settings, log);
        http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = !settings.Authority.IsLoopback,
            SslOptions = { RemoteCertificateValidationCallback = trust?.Check },
        })
        {
            Timeout = TimeSpan.FromSeconds(20),
            MaxResponseContentBufferSize = 1 << 20,
        };
        issuer = new ConfigurationManager<OpenIdConnectConfiguration>(
            $"{settings.Authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
            new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(http) { RequireHttps = settings.Authority.Scheme == "https" })
        {
            AutomaticRefreshInterval = TimeSpan.FromMinutes(15),
            RefreshInterval = TimeSpan.FromSeconds(30),

            // Otherwise a key that the issuer has withdrawn would be honoured for another hour.
            UseLastKnownGoodConfiguration = false,
        };
        rules = new TokenValidationParameters
        {
            ConfigurationManager = issuer,
            ValidAudience = settings.Audience,
            ValidAlgorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"],
            ClockSkew = TimeSpan.FromMinutes(1),
        };
    }

    public async Task<Caller> ReadAsync(string token, CancellationToken cancel)
    {
        try
        {
            await issuer.GetConfigurationAsync(cancel);
        }
        catch (InvalidOperationException error)
        {
            log.Warning("The OIDC issuer is out of reach: {Cause}", error.GetBaseException().Message);
            throw new RpcException(
                new Status(StatusCode.Unavailable, "The OIDC issuer is out of reach, so no token can be checked."));
        }

        var result = await handler.ValidateTokenAsync(token, rules);
        if (!result.IsValid)
        {
            throw new NotAuthenticatedException(result.Exception switch
            {
                SecurityTokenExpiredException => "The token has expired.",
                SecurityTokenNotYetValidException => "The token is not valid yet.",
                SecurityTokenNoExpirationException => "The token has no expiry.",
                SecurityTokenInvalidAudienceException => "The token is meant for another audience.",
                SecurityTokenInvalidIssuerException => "The token is from another issuer.",
                _ => "The token is not signed with a key of the issuer.",
            });
        }

        using var claims = JsonDocument.Parse(Base64Url.DecodeFromChars(((JsonWebToken)result.SecurityToken).EncodedPayload));
        return CallerOf(claims.RootElement);
    }

    public void Dispose() => http.Dispose();

    // A name is first taken whole, since it may be a URL, and then as a path such as "realm_access.roles".
    private static List<string> Values(JsonElement claims, string name)
    {
        if (claims.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        if (claims.TryGetProperty(name, out var claim))
        {
            List<JsonElement> values = claim.ValueKind == JsonValueKind.Array ? [.. claim.EnumerateArray()] : [claim];
            return [.. values.Where(value => value.ValueKind == JsonValueKind.String).Select(value => value.ToString())];
        }

        return name.Split('.', 2) is [var outer, var rest] && claims.TryGetProperty(outer, out var inner)
            ? Values(inner, rest)
            : [];
    }

    private Caller CallerOf(JsonElement claims)
    {
        var lab = settings.Lab ?? (Values(claims, settings.LabClaim) is [var named] && Names.IsLab(named)
            ? named
            : throw new NotAuthenticatedException($"The token's claim '{settings.LabClaim}' does not name one lab."));
        var user = Values(claims, settings.UserClaim) is [var name] && Names.IsUser(name)
            ? Names.User(name)
            : throw new NotAuthenticatedException($"The token's claim '{settings.UserClaim}' does not name a user.");
        return new Caller(lab, user)
        {
            DisplayName = Values(claims, "name").Find(Names.IsPlain) ?? user,
            Roles = [.. Values(claims, settings.RolesClaim).Select(Access.UserRoleNamed).OfType<UserRole>().Distinct().Order()],
            Proof = Proof.OidcToken,
        };
    }
}
