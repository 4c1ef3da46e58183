using Congener.Common.V1;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class OfficeTests
{
    [Fact]
    public async Task An_admin_keeps_the_labs_definitions_and_users_and_holds_a_round()
    {
        using var lab = await TestLab.OpenAsync();
        await using var tab = await Tab.SignInAsync(lab, "/methods/one");

        await DefineAsync(tab);
        await DescribeLabAsync(tab, lab);
        await IssueAndRevokeKeyAsync(tab, lab);
        await HoldRoundAsync(tab, lab);
    }

    private static async Task DefineAsync(Tab tab)
    {
        var text = tab.Page.Locator("textarea");
        await text.FillAsync("name: house\nextends: spirits\ntitel: Ours\n");
        await tab.Button("Check the text").ClickAsync();
        await Expect(tab.Main.GetByRole(AriaRole.Alert)).ToContainTextAsync("titel");
        await text.FillAsync("name: house\nextends: spirits\ntitle: Ours\n");
        await tab.Field("Reason").FillAsync("Our own column");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Card("History")).ToContainTextAsync("Our own column");

        await tab.GoAsync("/specifications/one");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Row("methanol")).ToContainTextAsync("≤ 100");
        await text.FillAsync((await text.InputValueAsync()).Replace("100", "80", StringComparison.Ordinal));
        await tab.Field("Reason").FillAsync("The buyer's limit");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Row("methanol")).ToContainTextAsync("≤ 80");
        await Expect(tab.Card("History").Locator("details")).ToHaveCountAsync(2);
    }

    private static async Task DescribeLabAsync(Tab tab, TestLab lab)
    {
        var logo = await tab.Page.Locator(".brand img").ScreenshotAsync();
        await tab.GoAsync("/lab");
        await tab.Field("Name in Russian").FillAsync("Северная лаборатория");
        await tab.Page.Locator("[type=file]")
            .SetInputFilesAsync(new FilePayload { Name = "logo.png", MimeType = "image/png", Buffer = logo });
        await tab.Field("Nobody who worked on a batch may review or approve it").CheckAsync();
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Saved");

        var stored = (await lab.Client.Lab.GetLabSettingsAsync(new(), cancellationToken: TestLab.Cancel)).Settings;
        Assert.Equal(("Северная лаборатория", true), (stored.NameRu, stored.SecondPerson));
        Assert.Equal(logo, stored.Logo);
    }

    private static async Task IssueAndRevokeKeyAsync(Tab tab, TestLab lab)
    {
        await tab.GoAsync("/users");
        await tab.Field("User").FillAsync("lee");
        await tab.Button("Save").ClickAsync();
        await tab.Button("Create a key").ClickAsync();
        var lee = lab.WithKey(await tab.Page.Locator(".notice code").InnerTextAsync()).Client.Users;
        var me = await lee.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel);
        Assert.Equal(("lee", UserRole.Analyst), (me.User.Name, me.User.Roles.Single()));

        await tab.Field("Reason to revoke").FillAsync("Lost");
        await tab.Button("Revoke").ClickAsync();
        await Expect(tab.Card("Keys")).ToContainTextAsync("revoked");
        await Assert.ThrowsAsync<Grpc.Core.RpcException>(
            async () => await lee.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel));
    }

    private static async Task HoldRoundAsync(Tab tab, TestLab office)
    {
        const string Why = "Reason to exclude, readmit or close again";
        await Examples.HearFromMembersAsync(office);
        await tab.GoAsync("/centre/labs");
        await tab.Field("Laboratory").FillAsync("south");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Row("south")).ToContainTextAsync("enabled");
        await tab.Field("Reason to suspend or readmit").FillAsync("It has moved");
        await tab.PressInRowAsync("south", "Suspend");
        await Expect(tab.Row("south")).ToContainTextAsync("disabled");

        await tab.GoAsync("/centre/rounds");
        await tab.Field("Name").FillAsync("PT-1");
        await tab.Button("Save").ClickAsync();
        await tab.Link("PT-1").ClickAsync();

        // The labs' means are 102.5, 103.5 and 104.5 mg/L AA.
        var (mean, highest) = (tab.Page.Locator("dt:text-is('Mean') + dd"), tab.Row("104.5").GetByRole(AriaRole.Button));
        await Expect(mean).ToHaveTextAsync("103.5");
        foreach (var expected in new[] { "103.0", "103.5" })
        {
            await tab.Field(Why).FillAsync("Asked about its standard");
            await highest.ClickAsync();
            await Expect(mean).ToHaveTextAsync(expected);
        }

        await tab.Button("Close the round and show it to its labs").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Closed, edition 1");
    }
}
