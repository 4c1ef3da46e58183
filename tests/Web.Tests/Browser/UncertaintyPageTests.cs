using Congener.Compliance.V1;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class UncertaintyPageTests
{
    [Fact]
    public async Task The_page_shows_what_the_evidence_is_and_what_is_lacking_in_either_language()
    {
        using var lab = await TestLab.OpenAsync();
        var method = (await Examples.ControlDayAsync(lab, 1, 0.004)).Method;
        await Examples.ControlDayAsync(lab, 2, -0.008);
        var round = new ProficiencyResult { Round = "R7", Date = "2026-03-02", Method = method, Compound = "methanol" };
        (round.Value, round.Assigned, round.AssignedUncertainty) = (104, 100, 6);
        await lab.Client.Uncertainties.RecordProficiencyResultAsync(new() { Result = round }, cancellationToken: TestLab.Cancel);

        await using var english = await Tab.SignInAsync(lab, "/uncertainty");
        await using var russian = await english.InRussianAsync();
        await russian.GoAsync("/uncertainty");

        await Expect(english.Card(method)).ToContainTextAsync("Controls: 2 of the 20 needed.");
        await Expect(english.Card(method)).ToContainTextAsync("Recoveries: 0; rounds: 1");
        await Expect(english.Card(method).GetByText("5.0", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(russian.Main).ToContainTextAsync("Контрольных проб: 2 из 20 необходимых.");
        await russian.PictureAsync("uncertainty-ru");
        Assert.Empty(await english.ViolationsAsync());
    }
}
