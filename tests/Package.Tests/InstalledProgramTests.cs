using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UglyToad.PdfPig;
using static Congener.Package.Tests.Commands;

namespace Congener.Package.Tests;

[Trait("Category", "Package")]
[Collection(nameof(Release))]
public sealed partial class InstalledProgramTests(Release release) : IAsyncDisposable
{
    private readonly LabComputer computer = new();

    [Fact]
    public async Task The_tool_from_a_clone_does_the_main_job_and_passes_its_selftest()
    {
        await computer.InstallToolAsync(await release.FromCloneAsync());

        await DoesTheMainJobAsync();
        await PassesItsSelftestAsync();
    }

    [Fact]
    public async Task The_tool_from_the_package_does_the_main_job_passes_its_selftest_and_serves_the_console()
    {
        await computer.InstallToolAsync(await release.PackageAsync());

        await DoesTheMainJobAsync();
        await PassesItsSelftestAsync();
        await ServesUntilKilledAsync();
    }

    [Fact]
    public async Task The_linux_archive_does_the_same_with_no_dotnet()
    {
        await computer.UnpackAsync(await release.PackageAsync($"congener-{Release.Version}-linux-x64.tar.gz"));

        await DoesTheMainJobAsync();
        Assert.Equal(computer.Programs, (string?)(await PassesItsSelftestAsync())["runtimeFolder"]);
        await ServesUntilKilledAsync();
    }

    public ValueTask DisposeAsync() => computer.DisposeAsync();

    private string PdfText(string name)
    {
        using var document = PdfDocument.Open(Path.Join(computer.Home, name));
        return string.Join(' ', document.GetPages().SelectMany(page => page.GetWords()));
    }

    private async Task DoesTheMainJobAsync()
    {
        Assert.Equal(Release.Version, (await computer.CongenerAsync("--version")).Trim());
        await computer.CongenerAsync("examples", "raw-traces");

        var analysis = await computer.CongenerAsync(
            "analyze", "examples/raw-traces", "--report", "first.pdf", "--lang", "ru", "--format", "json");
        await computer.CongenerAsync("peaks", "examples/raw-traces/run-01.csv", "--plot", "run.png");

        // The contents that the traces were simulated from, mg/L AA.
        var methanol = JsonNode.Parse(analysis)!["results"]!.AsArray().Where(row => (string?)row!["compound"] == "methanol")
            .ToDictionary(row => (string)row!["name"]!, row => (double)row!["value"]!);
        Assert.Equal(60.5, methanol["Vodka"], 0.71);
        Assert.Equal(2961, methanol["Plum brandy"], 30.0);
        Assert.Matches("Протокол испытаний.*метанол 60,5", PdfText("first.pdf"));
        Assert.Equal("PNG"u8, File.ReadAllBytes(Path.Join(computer.Home, "run.png")).AsSpan(1, 3));
        Assert.StartsWith(Bundled, File.ReadAllText(Path.Join(computer.Cluster, "postmaster.opts")), StringComparison.Ordinal);
    }

    private string Bundled => Path.Join(computer.Home, ".local/share/congener-postgres/embedded-postgres-linux-");

    /// <returns>What it says of the installation.</returns>
    private async Task<JsonNode> PassesItsSelftestAsync()
    {
        var control = Path.Join(computer.Cluster, "global", "pg_control");
        var before = File.ReadAllBytes(control);

        var printed = JsonNode.Parse(await computer.CongenerAsync("selftest", "--format", "json"))!;

        // Every line but the heading, and then replay and audit verify.
        var answers = File.ReadLines(Repository.PathOf("examples", "answers.csv")).Count() - 1 + 2;
        Assert.Equal((answers, 0), ((int)printed["compared"]!, (int)printed["failed"]!));
        var installation = printed["installation"]!;
        Assert.NotEqual("root", (string?)installation["user"]);
        Assert.StartsWith(Bundled, (string?)installation["postgresFolder"], StringComparison.Ordinal);

        // The command that docs/selftest.md gives the auditor.
        var check = File.ReadLines(Repository.PathOf("docs", "selftest.md")).Single(line => line.Contains("| sha256sum"));
        var hash = (await RunAsync((string)installation["folder"]!, "sh", "-c", check))[..64];
        var report = PdfText(Path.GetFileName(Assert.Single(Directory.GetFiles(computer.Home, "selftest-*.pdf"))));
        Assert.Matches($"Passed: all {answers} values.*{hash}.*Signature", report);

        Assert.Equal(before, File.ReadAllBytes(control));
        Assert.Empty(Directory.GetDirectories(computer.Temporary, "congener-*"));
        return installation;
    }

    private async Task ServesUntilKilledAsync()
    {
        using var server = Process.Start(computer.Congener("serve", "--listen", "0", "--format", "csv"))!;
        try
        {
            var log = server.StandardError.ReadToEndAsync(Cancel);
            var headings = await server.StandardOutput.ReadLineAsync(Cancel) ?? throw new InvalidOperationException(await log);
            var shown = headings.Split(',').Zip((await server.StandardOutput.ReadLineAsync(Cancel))!.Split(',')).ToDictionary();
            await ShowsTheConsoleAsync(shown["console"], shown["key"]);
        }
        finally
        {
            server.Kill();

            // Only the installation's watcher can now stop PostgreSQL.
            var waited = Stopwatch.StartNew();
            while (File.Exists(Path.Join(computer.Cluster, "postmaster.pid")))
            {
                Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "PostgreSQL was left running.");
                await Task.Delay(50, Cancel);
            }
        }
    }

    private static async Task ShowsTheConsoleAsync(string address, string key)
    {
        using var browser = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(address) };
        var token = FormToken().Match(await browser.GetStringAsync("/", Cancel)).Groups;
        using var form = new FormUrlEncodedContent([new("key", key), new("back", "/"), new(token[1].Value, token[2].Value)]);
        using var page = await browser.PostAsync("/sign-in", form, Cancel);

        var assets = Asset().Matches(await page.Content.ReadAsStringAsync(Cancel)).Select(link => link.Groups[1].Value).ToList();

        Assert.Contains(assets, asset => asset.Contains("blazor.web.js", StringComparison.Ordinal));
        Assert.Contains(assets, asset => asset.Contains("console.css", StringComparison.Ordinal));
        foreach (var asset in assets)
        {
            using var response = await browser.GetAsync(asset, Cancel);
            response.EnsureSuccessStatusCode();
            Assert.Matches("^text/(css|javascript)$", response.Content.Headers.ContentType?.MediaType);
            Assert.NotEmpty(await response.Content.ReadAsByteArrayAsync(Cancel));
        }
    }

    [GeneratedRegex("""name="(__RequestVerificationToken)" value="([^"]+)["]""")]
    private static partial Regex FormToken();

    [GeneratedRegex("""(?:src|href)="([^"]+\.(?:js|css)(?:\?[^"]*)?)["]""")]
    private static partial Regex Asset();
}
