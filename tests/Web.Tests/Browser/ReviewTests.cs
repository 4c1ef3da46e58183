using System.Net;
using Congener.Integration.V1;
using Congener.Web.Hosting;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class ReviewTests
{
    private const string Height = "(c => c.high - c.low)(document.querySelector('.chromatogram').dataset)";

    [Fact]
    public async Task A_chromatogram_is_zoomed_and_edited_in_every_way_and_no_lost_connection_loses_an_edit()
    {
        using var lab = await TestLab.OpenAsync();
        using Relay toServices = new(), toConsole = new();
        await using var console =
            await ConsoleHost.StartAsync(new(toServices.Address, new IPEndPoint(IPAddress.Loopback, 0)), TestLab.Cancel);
        toServices.LeadTo(lab.Server);
        toConsole.LeadTo(console.Address);
        var id = (await lab.AnalyzeAsync(Examples.RawTraces)).BatchId;
        await using var tab = await Tab.SignInAsync(lab, $"/batches/{id}/review/7", toConsole.Address);

        await ZoomAsync(tab);
        await ReshapeAsync(tab, PeaksAsync);

        await tab.Button("1-propanol").ClickAsync();
        await tab.Field("Compound").SelectOptionAsync(new SelectOptionValue { Label = "unknown" });
        await tab.Button("Rename").ClickAsync();
        await tab.Field("Reason").FillAsync("A ghost");

        // The line is dead for a while before the browser notices, and the person types on.
        toConsole.Hold();
        await tab.Page.Keyboard.TypeAsync(" peak");
        toConsole.Cut();
        await Expect(tab.Page.GetByText("The connection is lost")).ToBeVisibleAsync();
        toConsole.Release();
        toConsole.LeadTo(console.Address);
        await Expect(tab.Page.GetByText("The connection is lost")).ToBeHiddenAsync();

        toServices.Cut();
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("The services are out of reach.");
        toServices.LeadTo(lab.Server);
        await tab.Page.ReloadAsync();
        await Expect(tab.Field("Reason")).ToHaveValueAsync("A ghost peak");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Card("Manual edits")).ToContainTextAsync("A ghost peak");
        Assert.Equal(6.62, Assert.Single(await PeaksAsync(), peak => peak.Unknown).RetentionMin, 0.01);

        async Task<IList<Peak>> PeaksAsync() => (await lab.Client.Peaks.GetInjectionPeaksAsync(
            new() { BatchId = id, Injection = 7 }, cancellationToken: TestLab.Cancel)).Peaks.Peaks;
    }

    private static async Task ZoomAsync(Tab tab)
    {
        await tab.Button("Whole run").ClickAsync();
        await tab.Page.WaitForFunctionAsync($"() => {Height} > 10000");
        await tab.Button("Noise").ClickAsync();
        await tab.Page.WaitForFunctionAsync($"() => {Height} < 0.1");
        await tab.Button("Congeners").ClickAsync();
        await tab.Field("Standard").CheckAsync();
        await Expect(tab.Page.Locator(".legend")).ToContainTextAsync("4. C");
        await tab.Page.WaitForFunctionAsync("() => document.querySelector('.chromatogram').chart.data[2]?.length > 100");
        await tab.Field("Standard").UncheckAsync();
        await Expect(tab.Page.Locator(".legend")).ToHaveCountAsync(0);
    }

    private static async Task ReshapeAsync(Tab tab, Func<Task<IList<Peak>>> stored)
    {
        var whole = await stored();
        var (last, small) = (whole[^1], whole.Single(peak => peak.Compound == "1-butanol"));

        await tab.Button("isoamyl alcohol").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Edit the peak at 10.232 min");
        await tab.Field("Split at, min").FillAsync("10.25");
        await SaveAsync(tab, "Split", "Two isomers");
        var halves = (await stored()).Skip(whole.Count - 1).ToList();
        Assert.Equal(2, halves.Count);
        Assert.Equal(10.25, halves[0].EndMin, 0.001);
        Assert.Equal(last.Area, halves.Sum(peak => peak.Area), last.Area * 1e-4);

        await tab.Card("Peaks").Locator("tbody button").Nth(whole.Count - 1).ClickAsync();
        await SaveAsync(tab, "Merge with next", "Reported as one");
        Assert.Equal(last.Area, (await stored())[^1].Area, last.Area * 1e-4);

        await tab.Button("1-butanol").ClickAsync();
        await SaveAsync(tab, "Delete", "Carry-over");
        await Expect(tab.Card("What the last edit changed")).ToContainTextAsync("1-butanol");
        Assert.DoesNotContain(await stored(), peak => peak.Compound == "1-butanol");

        await tab.Field("Start, min").FillAsync("8.70");
        await tab.Field("End, min").FillAsync("8.98");
        await SaveAsync(tab, "Add a peak", "It is real after all");
        Assert.Equal(small.Area, (await stored()).Single(peak => peak.Compound == "1-butanol").Area, small.Area * 0.01);
    }

    private static async Task SaveAsync(Tab tab, string edit, string reason)
    {
        await tab.Button(edit).ClickAsync();
        await tab.Field("Reason").FillAsync(reason);
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Card("Manual edits")).ToContainTextAsync(reason);
        await tab.SettleAsync();
    }
}
