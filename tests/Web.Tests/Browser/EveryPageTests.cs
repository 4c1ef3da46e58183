using System.Reflection;
using System.Text.RegularExpressions;
using Congener.Web.Hosting;
using Deque.AxeCore.Playwright;
using Microsoft.AspNetCore.Components;
using static Congener.EndToEnd.Tests.Central.Centre;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class EveryPageTests
{
    private static readonly Lazy<Task<(TestLab Lab, string[] Paths)>> Filled = new(FillAsync);

    [Theory]
    [InlineData("en")]
    [InlineData("ru")]
    public async Task Every_page_loads_without_an_error_fits_the_screen_and_has_no_serious_violation(string language)
    {
        Repository.Require(Chromium.Path is not null, Chromium.Lacking);
        var (lab, paths) = await Filled.Value;
        var found = new List<string>();
        await using var tab = await Tab.SignInAsync(lab, "/", language);

        foreach (var (index, path) in paths.Index())
        {
            await tab.GoAsync(path);
            await tab.Page.Locator("body:not(:has(.chromatogram:not([hidden]):not([data-high])))").WaitForAsync();
            await tab.PictureAsync($"{language}-{index:00}");
            found.AddRange(
                (await tab.Page.Locator("main .notice[role=alert]").AllInnerTextsAsync()).Select(text => $"{path}: {text}"));
            found.AddRange(
                await tab.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth") ? [$"{path}: wide"] : []);
            found.AddRange(await ViolationsAsync(tab));
        }

        await tab.Page.GotoAsync("/sign-in?failure=Refused");
        found.AddRange(await ViolationsAsync(tab));
        Assert.True(found.Count == 0, string.Join('\n', found));
    }

    [Fact]
    public async Task The_tour_leaves_out_no_page()
    {
        var (_, paths) = await Filled.Value;
        var routes = typeof(ConsoleHost).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => $"^{Regex.Replace(route.Template, "{.*?}", "[^/]+")}$").ToList();

        Assert.True(routes.Count > 20);
        Assert.DoesNotContain(routes, route => !paths.Any(path => Regex.IsMatch(path.Split('?')[0], route)));
    }

    internal static async Task<IEnumerable<string>> ViolationsAsync(Tab tab) =>
        (await tab.Page.RunAxe(
            new Deque.AxeCore.Commons.AxeRunOptions { ResultTypes = [Deque.AxeCore.Commons.ResultType.Violations] }))
        .Violations.Where(violation => violation.Impact is "serious" or "critical")
        .Select(violation => $"{tab.Page.Url}: {violation.Id} at {violation.Nodes[0].Html}");

    // The lab is a centre too, to which three others report.
    private static async Task HoldRoundAsync(TestLab office)
    {
        await Task.WhenAll(Enumerable.Range(1, 3).Select(async number =>
        {
            using var member = await TestLab.OpenAsync();
            var enrolled = await office.EnrolAsync($"lab{number}");
            await enrolled.SendAsync(await member.ApproveAsync(Batch(1 + (number / 50.0), 1.03)));
        }));
        await office.Client.Rounds.SaveRoundAsync(new() { Plan = new() { Name = "PT-1" } }, cancellationToken: TestLab.Cancel);
    }

    private static async Task<(TestLab, string[])> FillAsync()
    {
        var lab = await TestLab.OpenAsync();
        await lab.Client.Instruments.SaveInstrumentAsync(
            new() { Instrument = new() { Name = "GC-1", Model = "FID, wax column" } }, cancellationToken: TestLab.Cancel);
        await lab.AddUserAsync("anna", Common.V1.UserRole.Analyst, "Anna");
        var days = new List<string>();
        foreach (var (day, bias) in new[] { 0.004, -0.008, 0.011, 0.002, 0.12 }.Index())
        {
            days.Add((await Examples.ControlDayAsync(lab, day + 1, bias)).BatchId);
        }

        await HoldRoundAsync(lab);
        var raw = (await lab.AnalyzeAsync(Examples.RawTraces)).BatchId;
        string[] twice = [(await Examples.TypedAsync(lab)).BatchId, (await Examples.TypedAsync(lab, "mi-001-2023")).BatchId];
        string[] tabs =
            ["", "/review/7", "/checks", "/calibration", "/sheets", "/trail", "/revise", "/trace?name=Vodka&compound=methanol"];
        return (lab,
        [
            "/", "/batches", "/new", .. tabs.Select(tab => $"/batches/{raw}{tab}"),
            $"/batches/{days[^1]}", $"/batches/{days[^1]}/sign", $"/batches/{days[^1]}/review",
            "/instruments", "/instruments/one?name=GC-1", "/planner", "/solutions", $"/solutions/certificate?batch={raw}&name=C",
            "/calibrations", "/studies", $"/studies/validation?batches={string.Join(',', days)}",
            $"/studies/comparison?batches={string.Join(',', twice)}", "/charts", "/audit",
            "/methods", "/methods/one?name=spirits", "/specifications", "/specifications/one?name=vodka", "/users?name=anna",
                "/lab",
            "/centre?from=2026-01-01", "/centre/results?from=2026-01-01", "/centre/charts?from=2026-01-01", "/centre/labs",
            "/centre/rounds", "/centre/round?name=PT-1", "/nowhere",
        ]);
    }
}
