using System.Net;
using System.Text.Json.Nodes;
using Congener.Common.V1;
using Congener.EndToEnd.Tests.Identity;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Standalone;
using Congener.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class AccessTests
{
    [Fact]
    public async Task A_viewer_cannot_edit_and_another_lab_sees_nothing()
    {
        using var lab = await TestLab.OpenAsync();
        using var other = await TestLab.OpenAsync();
        var id = (await lab.AnalyzeAsync(Examples.RawTraces)).BatchId;
        await using var viewer =
            await Tab.SignInAsync(await lab.AddUserAsync("vera", UserRole.Viewer), $"/batches/{id}/review/7");
        await using var stranger = await Tab.SignInAsync(other, $"/batches/{id}/review/7");

        await viewer.Button("methanol").ClickAsync();
        await Expect(viewer.Page.Locator("tr.chosen")).ToContainTextAsync("methanol");
        await Expect(viewer.Page.Locator(".limit.end")).ToBeHiddenAsync();
        await Expect(viewer.Button("Split")).ToHaveCountAsync(0);
        await viewer.Link("Sign and report").ClickAsync();
        await Expect(viewer.Button("Download the report")).ToBeVisibleAsync();
        await Expect(viewer.Button("Sign as author")).ToHaveCountAsync(0);
        foreach (var path in new[] { "/new", "/users" })
        {
            await viewer.GoAsync(path);
            await Expect(viewer.Main).ToContainTextAsync("Your role does not allow this.");
        }

        await Expect(stranger.Main.GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
        Assert.DoesNotMatch("raw-traces|Plum|methanol", await stranger.Page.ContentAsync());
    }

    [Fact]
    public async Task A_role_that_is_taken_away_holds_on_a_page_that_is_already_open_and_so_does_signing_out()
    {
        using var lab = await TestLab.OpenAsync();
        var id = (await Examples.TypedAsync(lab)).BatchId;
        await lab.AddUserAsync("root", UserRole.Admin);
        await using var tab = await Tab.SignInAsync(await lab.AddUserAsync("anna", UserRole.Analyst), $"/batches/{id}/sign");

        await lab.Client.Users.ChangeUserAsync(
            new() { Name = "anna", Roles = { UserRole.Viewer }, Reason = "Moved" }, cancellationToken: TestLab.Cancel);
        await tab.Button("Sign as author").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Your role does not allow this.");

        var second = await tab.Page.Context.NewPageAsync();
        await second.GotoAsync("/batches");
        await second.GetByText("Sign out").ClickAsync();
        await Expect(second.GetByLabel("Personal key")).ToBeVisibleAsync();
        await tab.Link("Batches").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Your sign-in has ended.");
    }

    [Fact]
    public async Task A_wrong_key_is_refused_and_what_people_type_stays_text()
    {
        const string Name = "<b id=bold>Gin</b> &amp; {0}";
        using var lab = await TestLab.OpenAsync();
        var id = (await Examples.ControlDayAsync(lab, 1, 0, Name)).BatchId;
        await using var tab = await Tab.OpenAsync(await Tab.ConsoleOfAsync(lab));

        await tab.Page.GotoAsync($"/batches/{id}");
        await tab.Field("Personal key").FillAsync("cgk_lab_no_such");
        await tab.Button("Sign in").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("unknown, expired or disabled");
        await tab.Field("Personal key").FillAsync(lab.Key);
        await tab.Button("Sign in").ClickAsync();
        await tab.Card(Name).Locator("a.value").First.ClickAsync();

        await Expect(tab.Page.Locator(".tree")).ToContainTextAsync(Name);
        await Expect(tab.Page.Locator("#bold")).ToHaveCountAsync(0);
        await tab.Link("Русский").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync($"Откуда это число: {Name}, метанол");

        await tab.Page.GotoAsync("/batches?search=rum");
        await Expect(tab.Main).ToContainTextAsync("Нет серии со всеми этими словами.");
        await tab.Field("Поиск по серии, пробе, заказчику или прибору").FillAsync(Name);
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Main.Locator($"a[href*='{id}']")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_person_signs_in_at_the_issuer_and_their_token_is_renewed()
    {
        await using var issuer = await TestIssuer.StartAsync();
        var (nonce, renewals, loopback) = ("", 0, new IPEndPoint(IPAddress.Loopback, 0));
        issuer.SignIn = async http =>
        {
            if (http.Request.Path == "/authorize")
            {
                nonce = http.Request.Query["nonce"].ToString();
                http.Response.Redirect($"{http.Request.Query["redirect_uri"]}?code=1&state={http.Request.Query["state"]}");
                return;
            }

            var renewing = (await http.Request.ReadFormAsync())["refresh_token"] == "again";
            renewals += renewing ? 1 : 0;
            await http.Response.WriteAsJsonAsync(new JsonObject
            {
                ["token_type"] = "Bearer",
                ["expires_in"] = renewing ? 3600 : 1,
                ["refresh_token"] = "again",
                ["access_token"] = issuer.Token("north", new() { ["name"] = renewing ? "Anna Renewed" : "Anna" }),
                ["id_token"] = issuer.Token("north", new() { ["aud"] = "console", ["nonce"] = nonce, ["iat"] = 1 }),
            });
        };
        var security = new SecuritySettings { Oidc = new OidcSettings(new Uri(issuer.Address), "congener") };
        var settings = new HostSettings(await TestPostgres.NewDatabaseAsync(), loopback)
        {
            Security = security,
            LogLevel = Serilog.Events.LogEventLevel.Error,
        };
        await using var services = await ServiceHost.StartAsync(settings, StandaloneHost.Modules, TestLab.Cancel);
        await using var console = await ConsoleHost.StartAsync(
            new(services.Address, loopback) { Oidc = new(new Uri(issuer.Address), "console") }, TestLab.Cancel);
        await using var tab = await Tab.OpenAsync(console.Address);

        await tab.Page.GotoAsync("/batches");
        await tab.Link("Sign in with the lab's account").ClickAsync();

        await Expect(tab.Main).ToContainTextAsync("There are no batches yet.");
        await Expect(tab.Page.Locator(".me")).ToContainTextAsync("Anna Renewed");
        await Expect(tab.Page.Locator(".me")).ToContainTextAsync("north · analyst");
        Assert.Equal(1, renewals);
    }
}
