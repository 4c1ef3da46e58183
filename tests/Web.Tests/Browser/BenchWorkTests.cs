using Congener.Common.V1;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class BenchWorkTests
{
    [Fact]
    public async Task An_analyst_adds_an_instrument_watches_its_run_grow_and_sorts_out_its_sequence()
    {
        using var lab = await TestLab.OpenAsync();
        using var chromatograph = new Chromatograph(lab);
        await using var tab = await Tab.SignInAsync(lab.As("anna", UserRole.Analyst), "/instruments");

        await KeepRecordAsync(tab, lab);
        await WatchAsync(tab, chromatograph);
        await SortOutAsync(tab, lab, chromatograph);
    }

    [Fact]
    public async Task Guided_weighing_doubts_an_amount_out_of_bounds_and_starts_a_batch_with_the_real_ones()
    {
        using var lab = await TestLab.OpenAsync();
        await using var tab = await Tab.SignInAsync(lab, "/planner");
        await tab.Field("Solution").FillAsync("Stock");
        await tab.Field("Target: methanol").FillAsync("4000");
        await tab.Button("Plan").ClickAsync();
        await tab.Field("Balance's serial number").FillAsync("B-204");

        await TypeAmountAsync(tab, "99.850 g", "WES");
        await TypeAmountAsync(tab, "1670", "methanol");
        await Expect(tab.Main.GetByRole(AriaRole.Alert)).ToContainTextAsync("1670 mg is outside the bounds");
        await tab.Button("Record it anyway").ClickAsync();
        await Expect(tab.Card("as made")).ToContainTextAsync("above");
        await tab.Button("Take back the last").ClickAsync();
        await TypeAmountAsync(tab, "168.5", "methanol");
        await Expect(tab.Card("as made")).ToContainTextAsync("within");

        tab.Agrees = false;
        await tab.Button("Discard").ClickAsync();
        await tab.Button("Start a batch with these").ClickAsync();
        await tab.Page.Locator(".tabs button", new() { HasText = "Solutions" }).ClickAsync();
        await Expect(tab.Field("Row 3, amount")).ToHaveValueAsync("99850");
        await Expect(tab.Field("Row 4, amount")).ToHaveValueAsync("168.5");
        await Expect(tab.Field("Row 4, balance")).ToHaveValueAsync("B-204");
    }

    private static async Task KeepRecordAsync(Tab tab, TestLab lab)
    {
        await tab.Field("Name").FillAsync(Chromatograph.Name);
        await tab.Button("Save").ClickAsync();
        await tab.Card("Details").GetByLabel("Noise limit").FillAsync("0.02");
        await tab.Field("Reason").FillAsync("From the manual");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Card("Details")).ToContainTextAsync("Saved");
        await tab.Field("Remark").FillAsync("New septum");
        await tab.Button("Add to the log").ClickAsync();
        await Expect(tab.Row("New septum")).ToContainTextAsync("repair");

        var stored = await lab.Client.Instruments.GetInstrumentAsync(
            new() { Name = Chromatograph.Name }, cancellationToken: TestLab.Cancel);
        Assert.Equal(0.02, stored.Instrument.MaxNoise);
    }

    private static async Task WatchAsync(Tab tab, Chromatograph chromatograph)
    {
        const string Shown = "document.querySelector('.plot > div')?.chart?.data.at(-1).filter(y => y != null)";
        await chromatograph.ShowAsync(0, 500);
        await tab.Link("Today").ClickAsync();
        await Expect(tab.Card("Instruments")).ToContainTextAsync("running");
        await tab.Page.WaitForFunctionAsync($"first => {Shown}?.[0] === first", Chromatograph.Readings[0]);
        await chromatograph.ShowAsync(500, 8000);
        await tab.Page.WaitForFunctionAsync($"top => Math.max(...{Shown}) === top", Chromatograph.Readings.Max());
        await tab.Button("×30").ClickAsync();
        await tab.Page.WaitForFunctionAsync($"top => Math.max(...{Shown}) < top / 20", Chromatograph.Readings.Max());
    }

    private static async Task SortOutAsync(Tab tab, TestLab lab, Chromatograph chromatograph)
    {
        const string Why = "Reason to skip, repeat or return";
        var id = await chromatograph.QueueAsync("Gin", "Rum");
        await chromatograph.DeliverAsync("Rinse");
        await chromatograph.DeliverAsync("Jin");
        await tab.GoAsync("/instruments/one?name=GC-1");

        await tab.Field("Reason to dismiss").FillAsync("A rinse");
        await tab.PressInRowAsync("Rinse.txt", "Dismiss");
        await Expect(tab.Row("Rinse.txt")).ToHaveCountAsync(0);
        await AssignAsync(tab, "Afternoon: 2. Rum");
        await tab.Field(Why).FillAsync("It is the gin");
        await tab.PressInRowAsync("Rum", "Return to the inbox");
        await AssignAsync(tab, "Afternoon: 1. Gin");

        // A reason serves one action.
        await tab.PressInRowAsync("Rum", "Skip");
        await Expect(tab.Row("Rum")).ToContainTextAsync("needs a reason");
        await tab.Field(Why).FillAsync("The vial broke");
        await tab.PressInRowAsync("Rum", "Skip");
        await Expect(tab.Card("Sequence")).ToHaveCountAsync(0);

        // A finished sequence leaves the instrument's page, and is still within reach from its batch.
        await tab.GoAsync($"/batches/{id}/sheets");
        await tab.Field(Why).FillAsync("A bubble");
        await tab.PressInRowAsync("Gin", "Repeat");
        await Expect(tab.Row("queued")).ToContainTextAsync("Gin");
        var rows = (await lab.Client.Batches.GetBatchAsync(new() { BatchId = id }, cancellationToken: TestLab.Cancel))
            .Batch.Injections;
        Assert.Equal(("Gin", "Jin.txt"), (rows[0].Name, rows[0].Run.File.Name));
        Assert.Contains("The vial broke", rows.Single(row => row.Name == "Rum").Exclude, StringComparison.Ordinal);
    }

    private static async Task AssignAsync(Tab tab, string injection)
    {
        await tab.Field("Assign to").SelectOptionAsync(new SelectOptionValue { Label = injection });
        await tab.Button("Assign").ClickAsync();
        await Expect(tab.Field("Assign to")).ToHaveCountAsync(0);
    }

    private static async Task TypeAmountAsync(Tab tab, string amount, string component)
    {
        await Expect(tab.Page.Locator(".steps")).ToContainTextAsync(component);
        await Expect(tab.Page.Locator("button.busy")).ToHaveCountAsync(0);
        await tab.Field("Real amount, mg").FillAsync(amount);
        await tab.Page.Keyboard.PressAsync("Enter");
    }
}
