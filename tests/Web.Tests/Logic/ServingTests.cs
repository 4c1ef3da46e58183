using System.Net;
using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Web.Hosting;

namespace Congener.Web.Tests.Logic;

public class ServingTests
{
    [Fact]
    public async Task Serve_opens_onto_a_console_that_has_every_file_that_its_page_names()
    {
        using var data = new ScratchFolder();
        await using var serve = new RunningProgram("congener.dll", "serve", "--data", data, "--listen", "0", "--format", "json");

        await AssertServesAsync(await serve.PrintedAsync("""(?<="console": ")http://127\.0\.0\.1:\d+"""));
    }

    [Fact]
    public async Task The_console_runs_as_a_program_of_its_own()
    {
        using var lab = await TestLab.OpenAsync();
        await using var console = new RunningProgram("Congener.Web.dll", "--server", lab.Server, "--listen", "0");

        await AssertServesAsync(await console.PrintedAsync(@"http://127\.0\.0\.1:\d+"));
    }

    [Theory]
    [InlineData("listen", "0.0.0.0:5080", "beyond loopback")]
    [InlineData("oidc-client", "console", "needs oidc-authority")]
    [InlineData("public-url", "https://lab.example/console", "without a path")]
    public void A_setting_that_cannot_work_safely_is_refused(string name, string value, string cause) => Assert.Contains(
        cause,
        Assert.Throws<BadInputException>(() => ConsoleSettings.Read(asked => asked == name ? value : null)).Message,
        StringComparison.Ordinal);

    private static async Task AssertServesAsync(string address)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(address) };
        using var answer = await http.GetAsync(new Uri("/batches", UriKind.Relative), TestLab.Cancel);
        var assets = Regex.Matches(await answer.Content.ReadAsStringAsync(TestLab.Cancel), "assets/[^\"]+")
            .Select(one => one.Value).ToList();

        Assert.Equal("/sign-in", answer.RequestMessage!.RequestUri!.AbsolutePath);
        Assert.NotEmpty(assets);
        foreach (var asset in assets.Append("assets/blazor.web.js"))
        {
            using var file = await http.GetAsync(new Uri(asset, UriKind.Relative), TestLab.Cancel);
            Assert.Equal(HttpStatusCode.OK, file.StatusCode);
        }
    }
}
