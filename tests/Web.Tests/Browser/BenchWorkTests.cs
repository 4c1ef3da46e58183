using Congener.Acquisition.V1;
using Congener.Common.V1;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class BenchWorkTests
{
    [Fact]
    public async Task A_live_run_grows_on_the_page_from_its_first_reading()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.Client.Instruments.SaveInstrumentAsync(
            new() { Instrument = new() { Name = "GC-1" } }, cancellationToken: TestLab.Cancel);
        var readings = SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 9000 }, 9000).ToSignal().Values;
        var run = new LiveRun { RunId = "first", IntervalS = 0.05, SignalUnit = "mV", PlannedPoints = readings.Length };
        var status = new LinkStatus { State = LinkState.Running, Run = run };
        await using var tab = await Tab.SignInAsync(lab.As("vera", UserRole.Viewer), "/instruments");
        using var agent = lab.Client.Links.ConnectInstrument(cancellationToken: TestLab.Cancel);
        const string Shown = "document.querySelector('.plot > div')?.chart?.data.at(-1).filter(y => y != null)";
        Task SendAsync(int first, int end) => agent.RequestStream.WriteAsync(new ConnectInstrumentRequest
        {
            Instrument = "GC-1",
            AgentId = "bench",
            Frame = new() { Status = status, FirstPoint = first, Values = { readings[first..end] } },
        }, TestLab.Cancel);

        await SendAsync(0, 500);
        await tab.Link("Today").ClickAsync();
        await Expect(tab.Card("Instruments")).ToContainTextAsync("running");
        await tab.Page.WaitForFunctionAsync($"first => {Shown}?.[0] === first", readings[0]);
        await SendAsync(500, 8000);

        await tab.Page.WaitForFunctionAsync($"top => Math.max(...{Shown}) === top", readings.Max());
        await tab.PictureAsync("today-live");
        Assert.Empty(await EveryPageTests.ViolationsAsync(tab));
    }

    [Fact]
    public async Task Guided_weighing_judges_each_amount_and_starts_a_batch_with_the_real_ones()
    {
        using var lab = await TestLab.OpenAsync();
        await using var tab = await Tab.SignInAsync(lab, "/planner");
        await tab.Field("Solution").FillAsync("Stock");
        await tab.Field("Target: methanol").FillAsync("4000");
        await tab.Button("Plan").ClickAsync();

        await RecordAsync(tab, "99850", "WES");
        await RecordAsync(tab, "1670", "methanol");
        await Expect(tab.Card("as made")).ToContainTextAsync("above");
        await tab.Button("Take back the last").ClickAsync();
        await tab.PictureAsync("weighing");
        await RecordAsync(tab, "168.5", "methanol");
        await Expect(tab.Card("as made")).ToContainTextAsync("within");
        Assert.Empty(await EveryPageTests.ViolationsAsync(tab));
        await tab.Button("Start a batch with these").ClickAsync();
        await tab.Page.Locator(".tabs button", new() { HasText = "Solutions" }).ClickAsync();

        await Expect(tab.Field("Row 4, amount")).ToHaveValueAsync("168.5");
    }

    [Fact]
    public async Task An_admin_saves_a_method_and_gives_a_new_user_a_key_that_works()
    {
        using var lab = await TestLab.OpenAsync();
        await using var tab = await Tab.SignInAsync(lab, "/methods/one");

        await tab.Page.Locator("textarea").FillAsync("name: house\nextends: spirits\ntitel: Ours\n");
        await tab.Button("Check the text").ClickAsync();
        await Expect(tab.Main.GetByRole(AriaRole.Alert)).ToContainTextAsync("titel");
        await tab.Page.Locator("textarea").FillAsync("name: house\nextends: spirits\ntitle: Ours\n");
        await tab.Field("Reason").FillAsync("Our own column");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Card("History")).ToContainTextAsync("Our own column");

        await tab.Link("Users and keys").ClickAsync();
        await tab.Field("User").FillAsync("lee");
        await tab.Button("Save").ClickAsync();
        await tab.Button("Create a key").ClickAsync();
        var key = await tab.Page.Locator(".notice code").InnerTextAsync();
        var me = await lab.WithKey(key).Client.Users.WhoAmIAsync(new(), cancellationToken: TestLab.Cancel);
        Assert.Equal(("lee", UserRole.Analyst), (me.User.Name, me.User.Roles.Single()));
    }

    private static async Task RecordAsync(Tab tab, string amount, string component)
    {
        await Expect(tab.Page.Locator(".steps")).ToContainTextAsync(component);
        await Expect(tab.Page.Locator("button.busy")).ToHaveCountAsync(0);
        await tab.Field("Real amount, mg").FillAsync(amount);
        await tab.Button("Record the amount").ClickAsync();
    }
}
