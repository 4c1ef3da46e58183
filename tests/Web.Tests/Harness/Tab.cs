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
        page.Dialog += (_, question) => _ = Agrees ? question.AcceptAsync() : question.DismissAsync();
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Console += (_, message) =>
            Complain(message.Text.Contains("Content Security", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) =>
            Complain(new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false }, request.Url);
    }

    public IPage Page { get; }

    /// <summary>The answer to any question that the browser asks.</summary>
    public bool Agrees { get; set; } = true;

    public ILocator Main => Page.Locator("main");

    public static async Task<Tab> OpenAsync(string console)
    {
        Repository.Require(Chromium.Path is not null, Chromium.Lacking);
        SetDefaultExpectTimeout(PatienceMs);
        var context = await (await Browser.Value).NewContextAsync(
            new() { BaseURL = console, Locale = "en", ViewportSize = new() { Width = 1366, Height = 768 } });
        context.SetDefaultTimeout(PatienceMs);
        return new Tab(await context.NewPageAsync());
    }

    public static async Task<string> ConsoleOfAsync(TestLab lab) => (await Consoles.GetOrAdd(lab.Server, server => new(
        () => ConsoleHost.StartAsync(new(server, new IPEndPoint(IPAddress.Loopback, 0)), CancellationToken.None))).Value).Address;

    /// <summary>Asks for a page, is sent to sign in, and comes back to it.</summary>
    public static async Task<Tab> SignInAsync(TestLab person, string path = "/", string? console = null)
    {
        var tab = await OpenAsync(console ?? await ConsoleOfAsync(person));
        await tab.Page.GotoAsync(path);
        await tab.Page.Locator("[name=key]").FillAsync(person.Key);
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SettleAsync();
        return tab;
    }

    /// <summary>A second tab of the same sign-in, in Russian. This one stays in English until it is reloaded.</summary>
    public async Task<Tab> InRussianAsync()
    {
        var tab = new Tab(await Page.Context.NewPageAsync());
        await tab.Page.GotoAsync("/language/ru?back=/nowhere");
        await tab.SettleAsync();
        return tab;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Card(string heading) =>
        Page.Locator("section.card", new() { Has = Page.Locator("h2", new() { HasText = heading }) });

    /// <summary>The row of a table that has a cell with just this text.</summary>
    public ILocator Row(string cell) => Page.Locator("tr", new() { Has = Page.GetByText(cell, new() { Exact = true }) });

    public Task PressInRowAsync(string cell, string button) =>
        Row(cell).GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    /// <summary>As a link does, which costs far less than loading the page anew.</summary>
    public async Task GoAsync(string path)
    {
        await Page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
        await Page.Locator($".me a[href$='back={Uri.EscapeDataString(path)}']").WaitForAsync();
        await SettleAsync();
    }

    /// <summary>Drags a file or folder from the desktop, by the browser's own input events.</summary>
    public async Task DropAsync(string path, int x, int y)
    {
        await Page.WaitForFunctionAsync("() => !!document.ondrop");
        var devTools = await Page.Context.NewCDPSessionAsync(Page);
        var data = new { items = Array.Empty<object>(), files = new[] { path }, dragOperationsMask = 1 };
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await devTools.SendAsync("Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = x, ["y"] = y, ["data"] = data });
        }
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
        await (Page.Context.Pages[0] == Page ? Page.Context.CloseAsync() : Page.CloseAsync());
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
