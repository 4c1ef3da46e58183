using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Platform.Hosting;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class OidcTests
{
    [Fact]
    public async Task A_token_gives_the_user_the_lab_and_the_roles_but_never_the_services_role()
    {
        await using var issuer = await TestIssuer.StartAsync();
        await using var host = await StartAsync(issuer);
        using var lab = new TestLab(host.Address);
        var anna = lab.WithKey(
            issuer.Token(lab.Name, new() { ["roles"] = new JsonArray("Reviewer", "service", "7", "offline_access") }));

        var me = (await anna.RunAsync("whoami", "--format", "json")).Json<WhoAmIResponse>();

        Assert.Equal(new User { Name = "anna", DisplayName = "Anna Petrova", Roles = { UserRole.Reviewer } }, me.User);
        Assert.Equal((lab.Name, Proof.OidcToken), (me.Lab, me.Proof));
        Assert.Contains("needs the role admin", (await anna.RunAsync("user", "list")).Error, StringComparison.Ordinal);
        (await lab.WithKey(issuer.Token(lab.Name, new() { ["roles"] = null })).RunAsync("whoami")).Refused("anna has none");
    }

    [Fact]
    public async Task An_unsound_token_is_refused_with_its_cause()
    {
        await using var issuer = await TestIssuer.StartAsync();
        await using var host = await StartAsync(issuer);
        using var lab = new TestLab(host.Address);
        using var strange = RSA.Create(2048);
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var (sound, promoted) =
            (issuer.Token(lab.Name).Split('.'), issuer.Token(lab.Name, new() { ["roles"] = "admin" }).Split('.'));
        (string Cause, string Token)[] cases =
        [
            ("another audience", issuer.Token(lab.Name, new() { ["aud"] = "payroll" })),
            ("another audience", issuer.Token(lab.Name, new() { ["aud"] = null })),
            ("another issuer", issuer.Token(lab.Name, new() { ["iss"] = $"{issuer.Address}/other" })),
            ("has expired", issuer.Token(lab.Name, new() { ["exp"] = now - 90 })),
            ("no expiry", issuer.Token(lab.Name, new() { ["exp"] = null })),
            ("not valid yet", issuer.Token(lab.Name, new() { ["nbf"] = now + 1800 })),
            ("not signed", issuer.Token(lab.Name, signer: strange)),
            ("not signed", issuer.Token(lab.Name, algorithm: "none")),
            ("not signed", issuer.Token(lab.Name, algorithm: "HS256")),
            ("not signed", $"{sound[0]}.{promoted[1]}.{sound[2]}"),
            ("not signed", "a.b.c"),
            ("one lab", issuer.Token(lab.Name, new() { ["lab"] = null })),
            ("one lab", issuer.Token(lab.Name, new() { ["lab"] = new JsonArray("north", "south") })),
            ("one lab", issuer.Token("*DEFAULT*")),
            ("name a user", issuer.Token(lab.Name, new() { ["sub"] = "congener" })),
            ("name a user", issuer.Token(lab.Name, new() { ["sub"] = null })),
        ];

        await Assert.AllAsync(cases, async unsound =>
        {
            var refusal = await SharedStore.RefusalAsync(
                lab.WithKey(unsound.Token).Client.Users.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel));
            Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
            Assert.Contains(unsound.Cause, refusal.Detail, StringComparison.Ordinal);
        });
        Assert.Equal(0, (await lab.WithKey(string.Join('.', sound)).RunAsync("whoami")).Exit);
    }

    [Fact]
    public async Task The_claims_are_settings()
    {
        await using var issuer = await TestIssuer.StartAsync();
        await using var host = await StartAsync(
            issuer, ("oidc-user-claim", "email"), ("oidc-roles-claim", "realm_access.roles"), ("oidc-lab", "north"));
        using var lab = new TestLab(host.Address);
        var claims = new JsonObject
        {
            ["email"] = "anna@lab.test",
            ["realm_access"] = new JsonObject { ["roles"] = new JsonArray("viewer") },
        };

        var me = await lab.WithKey(issuer.Token("south", claims)).RunAsync("whoami", "--format", "csv");

        Assert.Contains("north,anna@lab.test,Anna Petrova,viewer,oidc token", me.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_admin_by_token_may_end_the_last_key_and_shut_out_another_token_but_not_their_own()
    {
        await using var issuer = await TestIssuer.StartAsync();
        await using var host = await StartAsync(issuer);
        using var lab = new TestLab(host.Address);
        var first = await lab.AddUserAsync("anna", UserRole.Admin);
        var boris = lab.WithKey(issuer.Token(lab.Name, new() { ["sub"] = "boris", ["roles"] = "admin" }));
        await boris.RunAsync("user", "add", "boris", "--role", "viewer", "--no-key");

        Assert.Equal(0, (await boris.RunAsync("key", "revoke", first.Key, "--reason", "single sign-on only")).Exit);
        Assert.Equal(0, (await boris.RunAsync("user", "disable", "anna", "--reason", "left")).Exit);

        Assert.Equal("The user anna is disabled.", (await lab.WithKey(issuer.Token(lab.Name)).RunAsync("whoami")).Error.Trim());
        (await boris.RunAsync("user", "disable", "boris", "--reason", "left")).Refused("lock the lab out");
    }

    [Fact]
    public async Task Keys_work_while_the_issuer_is_down_and_tokens_follow_its_return_and_its_new_key()
    {
        await using var issuer = await TestIssuer.StartAsync();
        issuer.IsDown = true;
        await using var host = await StartAsync(issuer);
        using var lab = new TestLab(host.Address);
        var old = lab.WithKey(issuer.Token(lab.Name));

        Assert.Equal(3, (await old.RunAsync("whoami")).Exit);
        Assert.Equal(0, (await (await lab.AddUserAsync("boris", UserRole.Viewer)).RunAsync("whoami")).Exit);

        issuer.IsDown = false;
        await Eventually.HoldsAsync(() => old.RunAsync("whoami"), outcome => outcome.Exit == 0);

        issuer.Key = RSA.Create(2048);
        await Eventually.HoldsAsync(() => lab.WithKey(issuer.Token(lab.Name)).RunAsync("whoami"), outcome => outcome.Exit == 0);
        Assert.Equal(2, (await old.RunAsync("whoami")).Exit);
    }

    private static async Task<ServiceHost> StartAsync(TestIssuer issuer, params (string Name, string Value)[] more)
    {
        var settings = more.Append(("oidc-authority", issuer.Address)).Append(("oidc-audience", "congener")).ToDictionary();
        return await (await SharedStore.OpenAsync()).StartReplicaAsync(SecuritySettings.Read(settings.GetValueOrDefault));
    }
}
