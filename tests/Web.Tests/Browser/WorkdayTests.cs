using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Sdk;
using Microsoft.Playwright;
using UglyToad.PdfPig;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class WorkdayTests
{
    [Fact]
    public async Task A_dropped_folder_is_edited_signed_by_two_people_and_reported_with_the_edited_numbers()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.Client.Lab.ChangeLabSettingsAsync(
            new() { Settings = new() { SecondPerson = true } }, cancellationToken: TestLab.Cancel);
        await using var anna = await Tab.SignInAsync(await lab.AddUserAsync("anna", UserRole.Reviewer), "/new");

        await anna.DropAsync(Examples.RawTraces, 700, 700);
        await Expect(anna.Field("Row 8, name")).ToHaveValueAsync("Plum brandy");
        await Expect(anna.Main).ToContainTextAsync("No faults found");
        await anna.Button("Submit").ClickAsync();
        await Expect(anna.Page.Locator("h1")).ToHaveTextAsync("raw-traces");
        var id = anna.Page.Url.Split('/')[^1];
        var before = await lab.Client.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel);
        var shown = anna.Page.Locator("[data-sample='Plum brandy'] tr", new() { HasText = "methanol" }).Locator(".value");
        await Expect(shown).ToHaveTextAsync(Methanol(before).Reported);

        // The sheets and runs arrived byte for byte, so the command line finds the same batch on record.
        Assert.Equal(id, (await lab.AnalyzeAsync(Examples.RawTraces)).BatchId);

        await anna.Link("No. 6").ClickAsync();
        await Expect(anna.Card("6. Vodka").Locator(".chromatogram[data-high]")).ToBeVisibleAsync();
        await anna.Page.Keyboard.PressAsync("ArrowDown");
        await Expect(anna.Card("7. Plum brandy")).ToBeVisibleAsync();
        await anna.SettleAsync();
        await anna.Button("methanol").ClickAsync();
        await DragEndInwardsAsync(anna);
        await Expect(anna.Main).ToContainTextAsync("Not saved yet");
        await anna.Button("Save").ClickAsync();
        await Expect(anna.Page.GetByRole(AriaRole.Alert).First).ToContainTextAsync("reason");
        await anna.Field("Reason").FillAsync("The tail belongs to the next peak");
        await anna.Button("Save").ClickAsync();
        await Expect(anna.Card("What the last edit changed")).ToContainTextAsync("methanol");

        var after = await lab.Client.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel);
        var kept = Area(after) / Area(before);
        Assert.InRange(kept, 0.9, 0.998);
        Assert.Equal(Methanol(before).Replicates[0] * kept, Methanol(after).Replicates[0], 1e-6);
        Assert.Equal(Methanol(before).Replicates[1], Methanol(after).Replicates[1]);

        await anna.Link("Sign and report").ClickAsync();
        await anna.Button("Sign as author").ClickAsync();
        await Expect(anna.Page.Locator(".heading")).ToContainTextAsync("authored");
        await anna.Button("Approve").ClickAsync();
        await Expect(anna.Card("Sign").GetByRole(AriaRole.Alert)).ToContainTextAsync("anna");

        await using var boris = await Tab.SignInAsync(await lab.AddUserAsync("boris", UserRole.Reviewer));
        await boris.Card("Awaiting review").GetByRole(AriaRole.Link).ClickAsync();
        await boris.Page.Locator("[data-sample='Plum brandy'] tr", new() { HasText = "methanol" }).Locator(".value").ClickAsync();
        await Expect(boris.Page.Locator(".tree")).ToContainTextAsync("The tail belongs to the next peak");
        await Expect(boris.Page.Locator(".tree")).ToContainTextAsync("solutions.csv, row");
        await boris.Link("Sign and report").ClickAsync();
        foreach (var failed in after.SignOff.FailedChecks)
        {
            await boris.Field($"Justification: {failed.Number}").FillAsync("Seen and accepted");
        }

        await ApproveAsync(boris);

        var text = await ReportAsync(boris);
        await Expect(boris.Row("Plum brandy")).ToContainTextAsync(Methanol(after).Reported);
        Assert.All([Methanol(after).Reported, "anna", "boris"], part => Assert.Contains(part, text, StringComparison.Ordinal));
        Assert.DoesNotContain("DRAFT", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Faults_stand_beside_pasted_cells_and_a_corrected_sheet_amends_the_report()
    {
        using var lab = await TestLab.OpenAsync();
        await using var tab = await Tab.SignInAsync(lab, "/new");
        await tab.Page.WaitForFunctionAsync("() => !!document.ondrop");
        await tab.Page.Locator("input[webkitdirectory]").SetInputFilesAsync(Examples.RawTraces);
        await Expect(tab.Field("Row 9, file")).ToHaveValueAsync("run-08.csv");
        await Expect(tab.Main).ToContainTextAsync("No faults found");
        await tab.Button("Discard").ClickAsync();
        await Expect(tab.Field("Row 9, file")).ToHaveCountAsync(0);


        await PasteAsync(
            tab, "name\trole\tethanol\tmethanol\tabv\r\nGin\tsample\t1000000\t2O\t40\r\nGin\tsample\t1000000\t100\t40\r\n");
        await Expect(tab.Field("Row 2, methanol")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(tab.Page.Locator("tr.fault").First).ToContainTextAsync("'2O' is not a number");
        await tab.Field("Row 2, methanol").FillAsync("100");
        await tab.Button("Factors").ClickAsync();
        await Expect(tab.Field("Row 1, rrf")).ToBeVisibleAsync();
        await PasteAsync(tab, "compound\trrf\nmethanol\t1.25\n");
        await Expect(tab.Main).ToContainTextAsync("No faults found");
        await tab.Button("Submit").ClickAsync();

        // 1.25 × 100 / 1,000,000 × 789,270 mg/L
        await Expect(tab.Page.Locator("[data-sample=Gin]")).ToContainTextAsync("98.66");
        await tab.Link("Sign and report").ClickAsync();
        await ApproveAsync(tab);
        await tab.Link("Sheets").ClickAsync();
        await tab.Link("Correct the sheets").ClickAsync();
        await tab.Button("Factors").ClickAsync();
        await tab.Field("Row 2, rrf").FillAsync("1.5");
        await tab.Field("Reason").FillAsync("A mistyped factor");
        await tab.Button("Submit").ClickAsync();
        await Expect(tab.Page.Locator("[data-sample=Gin]")).ToContainTextAsync("118.4");

        await tab.Link("Sign and report").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Approving it again issues an amendment.");
        await tab.Field("Reason, needed to reject or amend").FillAsync("The factor was wrong");
        await ApproveAsync(tab);
        Assert.Matches("Amendment.*The factor was wrong", await ReportAsync(tab));
    }

    private static async Task ApproveAsync(Tab tab)
    {
        await tab.Button("Approve").ClickAsync();
        await Expect(tab.Page.Locator(".heading")).ToContainTextAsync("approved");
    }

    private static async Task<string> ReportAsync(Tab tab)
    {
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Download the report").ClickAsync());
        using var pdf = PdfDocument.Open(await File.ReadAllBytesAsync(await download.PathAsync(), TestLab.Cancel));
        Assert.EndsWith(".pdf", download.SuggestedFilename, StringComparison.Ordinal);
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }

    private static Quantitation.V1.Result Methanol(Analysis analysis) =>
        analysis.Results.Single(result => result is { Name: "Plum brandy", Compound: "methanol" });

    private static double Area(Analysis analysis) => analysis.Injections.Single(one => one.Injection == 7).Find("methanol")!.Area;

    private static async Task DragEndInwardsAsync(Tab tab)
    {
        await tab.Page.WaitForFunctionAsync("() => (c => c.to - c.from < 2)(document.querySelector('.chromatogram').dataset)");
        var (start, end) =
            (await tab.Page.Locator(".limit.start").BoundingBoxAsync(), await tab.Page.Locator(".limit.end").BoundingBoxAsync());
        await tab.Page.Mouse.MoveAsync(end!.X + (end.Width / 2), end.Y + 100);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(end.X - ((end.X - start!.X) * 0.48f), end.Y + 100, new() { Steps = 3 });
        await tab.Page.Mouse.UpAsync();
    }

    private static async Task PasteAsync(Tab tab, string cells)
    {
        await tab.Page.WaitForFunctionAsync("() => !!document.querySelector('.cells')?.onpaste");
        await tab.Page.Locator("[data-row='0'][data-column='0']").EvaluateAsync(
            """
            (cell, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            }
            """,
            cells);
    }
}
