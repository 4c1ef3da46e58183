namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class DoubtTests
{
    private const string Solutions = "name,component,amount,unit\nC,ethanol,40,%vol\nC,methanol,250,mg/L AA\n";
    private const string BadStandard = """
        name,role,ethanol,methanol,category
        C,standard,1000000,250,
        C,standard,1000000,350,
        Water,wash,0,0.2,
        Vodka,sample,1000000,30,vodka
        Vodka,sample,1000000,30.2,vodka

        """;

    [Fact]
    public async Task A_result_in_doubt_is_marked_never_green_and_approved_only_with_a_justification()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions).Write("sequence.csv", BadStandard);
        var id = (await lab.AnalyzeAsync(folder)).BatchId;
        await using var tab = await Tab.SignInAsync(lab);
        await Expect(tab.Card("Failed or in doubt").Locator(".mark")).ToHaveTextAsync("in doubt");

        await tab.GoAsync($"/batches/{id}");
        await Expect(tab.Card("Doubts")).ToContainTextAsync("standard C differ");
        await Expect(tab.Page.Locator("[data-sample=Vodka] tr", new() { HasText = "±" }).First).ToContainTextAsync("in doubt (1");
        await Expect(tab.Card("Washes")).ToContainTextAsync("Water, injection 3");
        await Expect(tab.Page.Locator(".mark.good, [data-sample=Water]")).ToHaveCountAsync(0);
        await InspectAsync(tab, "results-doubt-en");
        await tab.GoAsync($"/batches/{id}/trace?name=Vodka&compound=methanol");
        await Expect(tab.Card("Doubts")).ToContainTextAsync("standard C differ");
        await InspectAsync(tab, "trace-doubt-en");
        await tab.GoAsync($"/batches/{id}/calibration");
        await Expect(tab.Card("Response factors")).ToContainTextAsync("in doubt (1");

        await tab.GoAsync($"/batches/{id}/sign");
        await tab.Button("Approve").ClickAsync();
        await Expect(tab.Main.GetByRole(Microsoft.Playwright.AriaRole.Alert)).ToContainTextAsync("A doubt blocks approval");
        await InspectAsync(tab, "sign-doubt-en");
        await tab.Field("Justification: 1").FillAsync("For information only");
        await tab.Button("Approve").ClickAsync();
        await Expect(tab.Page.Locator(".heading")).ToContainTextAsync("approved");
        await Expect(tab.Page.Locator(".heading")).ToContainTextAsync("in doubt");
    }

    [Fact]
    public async Task An_alarm_stands_above_every_tab_in_Russian_too()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions)
            .Write("sequence.csv", BadStandard + "Seized,sample,0,900000,\n");
        var id = (await lab.AnalyzeAsync(folder)).BatchId;
        await using var english = await Tab.SignInAsync(lab, $"/batches/{id}/sheets");
        await using var russian = await english.InRussianAsync();

        await russian.GoAsync($"/batches/{id}");

        await Expect(english.Main.Locator(".notice").First).ToContainTextAsync("Seized: Mostly methanol");
        await Expect(russian.Main.Locator(".notice").First).ToContainTextAsync("метанол");
        await InspectAsync(russian, "results-alarm-ru");
    }

    private static async Task InspectAsync(Tab tab, string name)
    {
        await tab.PictureAsync(name);
        Assert.Empty(await tab.ViolationsAsync());
    }
}
