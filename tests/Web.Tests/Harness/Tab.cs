using System.Collections.Concurrent;
using System.Net;
using Congener.Web.Hosting;
using Microsoft.Playwright;

namespace Congener.Web.Tests.Harness;

/// <summary>One person's browser on the real console. A script error or a request to another host fails the test.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private const int PatienceMs = 90_000;

    private static readonly Lazy<Task<IBrowser>> Browser = new(Chromium.LaunchAsync);
    private static readonly ConcurrentDictionary<string, Lazy<Task<ConsoleHost>>> Consoles = [];

    private readonly ConcurrentQueue<string> complaints = [];

    private Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Console += (_, message) =>
            Complain(message.Text.Contains("Content Security", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) =>
            Complain(new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false }, request.Url);
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public static async Task<Tab> OpenAsync(string console, string language = "en")
    {
        Repository.Require(Chromium.Path is not null, Chromium.Lacking);
        SetDefaultExpectTimeout(PatienceMs);
        var context = await (await Browser.Value).NewContextAsync(
            new() { BaseURL = console, Locale = language, ViewportSize = new() { Width = 1366, Height = 768 } });
        context.SetDefaultTimeout(PatienceMs);
        return new Tab(await context.NewPageAsync());
    }

    public static async Task<string> ConsoleOfAsync(TestLab lab) => (await Consoles.GetOrAdd(lab.Server, server => new(
        () => ConsoleHost.StartAsync(new(server, new IPEndPoint(IPAddress.Loopback, 0)), CancellationToken.None))).Value).Address;

    /// <summary>Asks for a page, is sent to sign in, and comes back to it.</summary>
    public static async Task<Tab> SignInAsync(TestLab person, string path = "/", string language = "en")
    {
        var tab = await OpenAsync(await ConsoleOfAsync(person), language);
        await tab.Page.GotoAsync(path);
        await tab.Page.Locator("[name=key]").FillAsync(person.Key);
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SettleAsync();
        return tab;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Card(string heading) =>
        Page.Locator("section.card", new() { Has = Page.Locator("h2", new() { HasText = heading }) });

    public async Task GoAsync(string path)
    {
        await Page.GotoAsync(path);
        await SettleAsync();
    }

    /// <summary>Until the page is there and nothing on it is loading.</summary>
    public Task SettleAsync() => Page.Locator(".shell main:has(h1):not(:has(.loading))").WaitForAsync();

    /// <summary>Saves a picture where CONGENER_SCREENSHOTS names a folder.</summary>
    public async Task PictureAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("CONGENER_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Join(folder, name + ".png") });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(complaints);
    }

    private void Complain(bool wrong, string what)
    {
        if (wrong)
        {
            complaints.Enqueue(what);
        }
    }
}
