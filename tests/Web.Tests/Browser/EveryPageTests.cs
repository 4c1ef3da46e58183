using System.Reflection;
using System.Text.RegularExpressions;
using Congener.Common.V1;
using Congener.Web.Hosting;
using Microsoft.AspNetCore.Components;

namespace Congener.Web.Tests.Browser;

[Trait("Category", "Browser"), Collection("Browser")]
public class EveryPageTests
{
    private readonly List<string> found = [], visited = [];
    private Tab english = null!, russian = null!;

    [Fact]
    public async Task Every_page_loads_without_an_error_fits_the_screen_and_has_no_serious_violation_in_either_language()
    {
        Repository.Require(Chromium.Path is not null, Chromium.Lacking);
        using var lab = new TestLab(await SharedHost.AddressAsync(), "north");
        var anna = lab.As("anna", UserRole.Admin, UserRole.Central);
        await using var first = english = await Tab.SignInAsync(anna, "/nowhere");
        await using var second = russian = await english.InRussianAsync();
        await VisitAsync("today-empty", "/");
        await VisitAsync("new", "/new");
        await english.GoAsync("/");
        await english.Button("Load an example").ClickAsync();
        await english.Field("Row 9, role").FillAsync("smaple");
        await english.Page.Keyboard.PressAsync("Enter");
        await Expect(english.Main).ToContainTextAsync("Faults: 1");
        await VisitAsync("new-fault", "/new", "tr.fault");

        var days = await TourBatchesAsync(anna);
        await TourInstrumentsAsync(anna);
        await TourStandardsAsync(anna, days);
        await TourOfficeAsync(anna);
        foreach (var (tab, language) in new[] { (english, "en"), (russian, "ru") })
        {
            await tab.Page.GotoAsync($"/language/{language}?back=/sign-in?failure=Refused");
            await InspectAsync(tab, $"sign-in-{language}");
        }

        var routes = typeof(ConsoleHost).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => $"^{Regex.Replace(route.Template, "{.*?}", "[^/]+")}$").ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
        Assert.True(routes.Count > 20);
        Assert.DoesNotContain(routes, route => !visited.Exists(path => Regex.IsMatch(path.Split('?')[0], route)));

        // The check itself finds what it should.
        await english.Page.EvaluateAsync("document.body.append(document.createElement('input'))");
        Assert.StartsWith("label at", Assert.Single(await english.ViolationsAsync()), StringComparison.Ordinal);
    }

    private async Task<List<string>> TourBatchesAsync(TestLab lab)
    {
        var instrument = new Acquisition.V1.Instrument { Name = Chromatograph.Name, Column = "Wax, 60 m", Detector = "FID" };
        await lab.Client.Instruments.SaveInstrumentAsync(new() { Instrument = instrument }, cancellationToken: TestLab.Cancel);
        var days = new List<string>();
        foreach (var (day, bias) in new[] { 0.004, -0.008, 0.011, 0.002, 0.12 }.Index())
        {
            days.Add((await Examples.ControlDayAsync(lab, day + 1, bias)).BatchId);
        }

        var raw = (await lab.AnalyzeAsync(Examples.RawTraces)).BatchId;
        await VisitAsync("batches", "/batches");
        await VisitAsync("results", $"/batches/{raw}");
        await VisitAsync("review", $"/batches/{raw}/review/7", ".chromatogram[data-high]");
        await english.Button("methanol").ClickAsync();
        await russian.Button("метанол").ClickAsync();
        await InspectBothAsync("review-peak", ".limit.end:not([hidden])");
        await english.Field("End, min").FillAsync("4.8");
        await english.Button("Move limits").ClickAsync();
        await Expect(english.Main).ToContainTextAsync("Not saved yet");
        await VisitAsync("trace", $"/batches/{raw}/trace?name=Vodka&compound=methanol");
        await VisitAsync("review-edit", $"/batches/{raw}/review/7", ".chromatogram[data-high]");
        await russian.Field("Причина").FillAsync("Хвост соседнего пика");
        await russian.Button("Сохранить").ClickAsync();
        await russian.Card("Ручные правки").WaitForAsync();
        await russian.SettleAsync();
        await InspectAsync(russian, "review-saved-ru");
        foreach (var tab in new[] { "calibration", "sheets", "sign", "trail", "revise" })
        {
            await VisitAsync(tab, $"/batches/{raw}/{tab}");
        }

        await VisitAsync("certificate", $"/solutions/certificate?batch={raw}&name=C");
        await VisitAsync("results-failed", $"/batches/{days[^1]}");
        await VisitAsync("checks", $"/batches/{days[^1]}/checks");
        await VisitAsync("sign-failed", $"/batches/{days[^1]}/sign");
        await VisitAsync("review-typed", $"/batches/{days[^1]}/review");
        return days;
    }

    private async Task TourInstrumentsAsync(TestLab lab)
    {
        using var chromatograph = new Chromatograph(lab);
        await chromatograph.QueueAsync("Gin", "Rum", "Whisky");
        await chromatograph.DeliverAsync("Gin");
        await chromatograph.DeliverAsync("Rinse");
        await VisitAsync("instruments", "/instruments");
        await chromatograph.ShowAsync(0, 8000);
        await VisitAsync("today", "/", ".plot > div:not([data-points='0'])");
        await VisitAsync("instrument", "/instruments/one?name=GC-1", ".plot > div:not([data-points='0'])");
    }

    private async Task TourStandardsAsync(TestLab lab, List<string> days)
    {
        string[] twice = [(await Examples.TypedAsync(lab)).BatchId, (await Examples.TypedAsync(lab, "mi-001-2023")).BatchId];
        await VisitAsync("planner", "/planner");
        await english.Button("Plan").ClickAsync();
        await english.Page.Locator(".steps").WaitForAsync();
        foreach (var page in new[] { "solutions", "calibrations", "studies", "charts", "uncertainty", "audit" })
        {
            await VisitAsync(page, $"/{page}");
        }

        await VisitAsync("weighing", "/planner");
        await VisitAsync("validation", $"/studies/validation?batches={string.Join(',', days)}");
        await VisitAsync("comparison", $"/studies/comparison?batches={string.Join(',', twice)}");
    }

    private async Task TourOfficeAsync(TestLab lab)
    {
        await Examples.HearFromMembersAsync(lab);
        await lab.Client.Rounds.SaveRoundAsync(new() { Plan = new() { Name = "PT-1" } }, cancellationToken: TestLab.Cancel);
        await lab.AddUserAsync("boris", UserRole.Reviewer);
        await VisitAsync("centre", "/centre?from=2026-01-01");
        foreach (var tab in new[] { "results", "charts", "labs", "rounds" })
        {
            await VisitAsync($"centre-{tab}", $"/centre/{tab}?from=2026-01-01");
        }

        await VisitAsync("centre-round", "/centre/round?name=PT-1");
        await VisitAsync("methods", "/methods");
        await VisitAsync("method", "/methods/one?name=spirits");
        await VisitAsync("specifications", "/specifications");
        await VisitAsync("specification", "/specifications/one?name=vodka");
        await VisitAsync("users", "/users?name=boris");
        await VisitAsync("lab", "/lab");
        await VisitAsync("missing", "/nowhere");
    }

    /// <param name="awaited">What is drawn after the page has loaded.</param>
    private async Task VisitAsync(string name, string path, string awaited = "h1")
    {
        if (visited is [.., var last] && last == path)
        {
            await russian.GoAsync("/nowhere");
        }

        visited.Add(path);
        await Task.WhenAll(english.GoAsync(path), russian.GoAsync(path));
        await InspectBothAsync(name, awaited);
    }

    private async Task InspectBothAsync(string name, string awaited)
    {
        foreach (var (tab, language) in new[] { (english, "en"), (russian, "ru") })
        {
            await tab.Main.Locator(awaited).First.WaitForAsync();
            var errors = await tab.Main.Locator(".notice[role=alert]").AllInnerTextsAsync();
            found.AddRange(errors.Select(text => $"{name}: {text}"));
            await InspectAsync(tab, $"{name}-{language}");
        }
    }

    private async Task InspectAsync(Tab tab, string name)
    {
        await tab.PictureAsync(name);
        var wide = await tab.Page.EvaluateAsync<bool>(
            "[document.documentElement, ...document.querySelectorAll('.scroll')].some(one => one.scrollWidth > one.clientWidth)");
        found.AddRange((await tab.ViolationsAsync()).Concat(wide ? ["too wide"] : []).Select(fault => $"{name}: {fault}"));
    }
}
