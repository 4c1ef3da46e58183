using Microsoft.Playwright;

namespace Congener.Web.Tests.Harness;

/// <summary>The machine's own browser. Playwright downloads none.</summary>
internal static class Chromium
{
    public const string Lacking = "there is no Chromium; install it, or name it in CONGENER_BROWSER";

    public static string? Path { get; } = new[]
    {
        Environment.GetEnvironmentVariable("CONGENER_BROWSER"), "/usr/bin/chromium", "/usr/bin/chromium-browser",
        "/usr/bin/google-chrome",
    }.FirstOrDefault(File.Exists);

    public static async Task<IBrowser> LaunchAsync() =>
        await (await Playwright.CreateAsync())
            .Chromium.LaunchAsync(new() { ExecutablePath = Path, Args = ["--no-proxy-server", "--disable-gpu"] });
}
