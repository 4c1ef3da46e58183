using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>
/// An OIDC issuer on loopback: a discovery document, a key set, and tokens signed without the product's library.
/// </summary>
internal sealed class TestIssuer : IAsyncDisposable
{
    private readonly WebApplication app;

    private TestIssuer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(http =>
        {
            if (SignIn is not null && http.Request.Path.Value is "/authorize" or "/token")
            {
                return SignIn(http);
            }

            http.Response.StatusCode = IsDown ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
            return http.Response.WriteAsync((http.Request.Path == "/keys" ? KeySet() : Discovery()).ToJsonString());
        });
    }

    public string Address => app.Urls.First();

    public RSA Key { get; set; } = RSA.Create(2048);

    public bool IsDown { get; set; }

    /// <summary>Answers /authorize and /token, for a client that signs a person in.</summary>
    public RequestDelegate? SignIn { get; set; }

    private string KeyId => Convert.ToHexString(SHA256.HashData(Key.ExportRSAPublicKey()))[..8];

    public static async Task<TestIssuer> StartAsync()
    {
        var issuer = new TestIssuer();
        await issuer.app.StartAsync(TestLab.Cancel);
        return issuer;
    }

    /// <summary>A sound token for the analyst anna, but for the claims that are changed; a null removes one.</summary>
    public string Token(string lab, JsonObject? changes = null, string algorithm = "RS256", RSA? signer = null)
    {
        var claims = new JsonObject
        {
            ["iss"] = Address,
            ["aud"] = "congener",
            ["exp"] = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds(),
            ["sub"] = "Anna",
            ["name"] = "Anna Petrova",
            ["lab"] = lab,
            ["roles"] = new JsonArray("analyst"),
        };
        foreach (var (claim, value) in changes ?? [])
        {
            claims.Remove(claim);
            if (value is not null)
            {
                claims[claim] = value.DeepClone();
            }
        }

        var signed = $"{Encode(new JsonObject { ["alg"] = algorithm, ["kid"] = KeyId, ["typ"] = "JWT" })}.{Encode(claims)}";
        var signature = algorithm switch
        {
            "none" => [],
            "HS256" => HMACSHA256.HashData(Key.ExportSubjectPublicKeyInfo(), Encoding.ASCII.GetBytes(signed)),
            _ => (signer ?? Key).SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1),
        };
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static string Encode(JsonObject part) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(part.ToJsonString()));

    private JsonObject Discovery() => new()
    {
        ["issuer"] = Address,
        ["jwks_uri"] = $"{Address}/keys",
        ["authorization_endpoint"] = $"{Address}/authorize",
        ["token_endpoint"] = $"{Address}/token",
    };

    private JsonObject KeySet()
    {
        var key = Key.ExportParameters(includePrivateParameters: false);
        return new JsonObject
        {
            ["keys"] = new JsonArray(new JsonObject
            {
                ["kty"] = "RSA",
                ["use"] = "sig",
                ["kid"] = KeyId,
                ["n"] = Base64Url.EncodeToString(key.Modulus),
                ["e"] = Base64Url.EncodeToString(key.Exponent),
            }),
        };
    }
}
