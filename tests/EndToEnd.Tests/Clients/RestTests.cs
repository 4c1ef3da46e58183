using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.EndToEnd.Tests.Central;
using Congener.EndToEnd.Tests.Identity;
using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Rest;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;

namespace Congener.EndToEnd.Tests.Clients;

public sealed partial class RestTests
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task Every_route_is_under_its_service_and_admits_whom_its_rpc_admits()
    {
        using var lab = await TestLab.OpenAsync();

        await Assert.AllAsync(await RoutesAsync(), async route =>
        {
            Assert.StartsWith($"/{route.Rpc.File.Package.Split('.')[1]}/v1/", route.Path, StringComparison.Ordinal);
            Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync(null, route.Path, route.Body)).Status);
            foreach (var role in new[] { UserRole.Viewer, UserRole.Analyst, UserRole.Admin, UserRole.Instrument })
            {
                var (status, answer) = await SendAsync(lab.As("someone", role).Key, route.Path, route.Body);
                var admitted = route.Rpc.GetOptions().GetExtension(AccessExtensions.Access).Admits(role);
                Assert.Equal(!admitted, status == HttpStatusCode.Forbidden);
                Assert.True((int)status < 500 && !answer.Contains("no such RPC", StringComparison.Ordinal), answer);
            }
        });
    }

    [Fact]
    public async Task Another_labs_batch_is_not_found()
    {
        using var ours = await TestLab.OpenAsync();
        using var theirs = await TestLab.OpenAsync();
        var path = $"/compliance/v1/analyses/{(await ours.AnalyzeTypedAsync()).BatchId}";

        var (status, answer) = await SendAsync(theirs.Key, path);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.NotFound), ((await SendAsync(ours.Key, path)).Status, status));
        Assert.Equal("congener", (string?)JsonNode.Parse(answer)?["details"]?[0]?["domain"]);
    }

    [Theory]
    [InlineData("\"amount\": 40", "\"amount\": 140", "140")]
    [InlineData("\"sampleId\"", "\"dilutoin\"", "batch.injections[1].dilutoin: Unknown field. Did you mean")]
    [InlineData("\"amount\": 40", "\"amount\": \"40,5\"", "batch.solutions[0].amount: \"40,5\" is not a number")]
    [InlineData("\"amount\": 40", "\"amount\": 40, \"amount\": 4", "amount: This field is given twice")]
    [InlineData("\"methanol\": 2", "\"methanol\": 2, \"methanol\": 3", "methanol: This key is given twice")]
    [InlineData("\"methanol\": 2", "\"methanol\": null", "areas.methanol: null is not a number")]
    [InlineData("ROLE_SAMPLE", "sample", "is not one of ROLE_STANDARD, ")]
    [InlineData("\"spirits\"", "\"spirits\", \"yaml\": \"name: x\"", "Give only one of name, yaml")]
    [InlineData("\"Typed areas\",", "\"Typed areas\"", "not valid JSON")]
    public async Task A_faulty_body_is_refused_with_its_faults(string sound, string faulty, string cause)
    {
        using var lab = await TestLab.OpenAsync();
        var body = File.ReadAllText(Repository.PathOf("examples", "rest", "batch.json"));

        var (status, answer) =
            await SendAsync(lab.Key, "/acquisition/v1/batches", body.Replace(sound, faulty, StringComparison.Ordinal));

        var details = TypeRegistry.FromMessages(Refusal.Descriptor, ErrorInfo.Descriptor);
        var error = new JsonParser(JsonParser.Settings.Default.WithTypeRegistry(details)).Parse<Status>(answer);
        Assert.Equal((HttpStatusCode.BadRequest, 3), (status, error.Code));
        Assert.Contains(error.GetDetail<Refusal>().Faults, fault => fault.Describe().Contains(cause, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/compliance/v1/feed?curser=1", null, "curser: Unknown field")]
    [InlineData("/acquisition/v1/batches?validateOnly=true", "{}", "takes its fields in the body")]
    public async Task A_parameter_that_would_be_passed_over_is_refused(string path, string? body, string cause)
    {
        using var lab = await TestLab.OpenAsync();

        var (status, answer) = await SendAsync(lab.Key, path, body);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(cause, answer, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_before_it_is_sent()
    {
        using var lab = await TestLab.OpenAsync();
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{await TestLab.RestAddressAsync()}/acquisition/v1/files")
        {
            Headers = { Authorization = new("Bearer", lab.Key), ExpectContinue = true },
            Content = new ByteArrayContent(new byte[CongenerClient.LargestMessageBytes + 100])
            {
                Headers = { ContentType = new("application/json") },
            },
        };
        using var patient =
            new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) });

        using var response = await patient.SendAsync(request, TestLab.Cancel);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("96 MiB", await response.Content.ReadAsStringAsync(TestLab.Cancel), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_page_shows_every_route_in_a_browser_that_may_load_nothing_from_elsewhere()
    {
        var chromium = Tool.Named("chromium");
        using var profile = new ScratchFolder();
        var page = $"{await TestLab.RestAddressAsync()}/docs/index.html";
        using var response = await Http.GetAsync(new Uri(page), TestLab.Cancel);
        var document = (await SendAsync(null, "/docs/openapi.json")).Answer;

        var shown = await chromium.OutputAsync(
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-sync",
            "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={(string)profile}", "--virtual-time-budget=20000", "--dump-dom", page,
        ]);

        Assert.StartsWith(
            "default-src 'self'", response.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        Assert.DoesNotMatch("""<(script|link|img)[^>]*(src|href)="(https?:)?//""", shown);
        Assert.All(await RoutesAsync(), route => Assert.Contains($"-{route.Rpc.Name}\"", shown, StringComparison.Ordinal));
        Assert.Contains("Strength of the undiluted sample", document, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_tls_rest_is_served_with_the_same_certificate()
    {
        var curl = Tool.Named("curl");
        using var authority = new LabAuthority();
        var anyPort = new IPEndPoint(IPAddress.Loopback, 0);
        var settings = new HostSettings(await TestPostgres.NewDatabaseAsync(), anyPort)
        {
            Rest = anyPort,
            Security = authority.Issue(),
            LogLevel = Serilog.Events.LogEventLevel.Error,
        };
        await using var host = await ServiceHost.StartAsync(settings, [Compliance.Users.UsersHost.Module], TestLab.Cancel);
        using var lab = new TestLab(host.LoopbackAddress);

        var me = await curl.OutputAsync(
            "-qsSf", "--cacert", authority.File, "-H", $"Authorization: Bearer {lab.Key}",
            $"{host.RestAddress}/compliance/v1/me");

        Assert.StartsWith("https://", host.RestAddress, StringComparison.Ordinal);
        Assert.Equal(lab.Name, (string?)JsonNode.Parse(me)?["lab"]);
        Assert.Equal(0, (await lab.RunAsync("whoami")).Exit);
    }

    [Theory]
    [InlineData(null, "5101", "127.0.0.1:5201")]
    [InlineData(null, "6000", "127.0.0.1:0")]
    [InlineData("8080", "5101", "127.0.0.1:8080")]
    [InlineData("off", "5101", null)]
    public void The_port_follows_grpcs_unless_it_is_given(string? given, string grpc, string? rest) =>
        Assert.Equal(rest, RestPort.Choose(given, HostSettings.ParseEndPoint(grpc), 5101)?.ToString());

    [Fact]
    public void Grpcs_own_port_is_refused() =>
        Assert.Throws<BadInputException>(() => RestPort.Choose("5101", HostSettings.ParseEndPoint("5101"), 5101));

    [Fact]
    public async Task The_centre_answers_with_its_members_views_and_rounds()
    {
        using var office = await TestLab.OpenAsync();
        using var lab = await TestLab.OpenAsync();
        Enrolled[] labs = [await office.EnrolAsync("north"), await office.EnrolAsync("south")];
        await labs[0].SendAsync(await lab.ApproveAsync(Centre.Batch(2, 2)));
        await labs[1].SendAsync(await lab.ApproveAsync(Centre.Batch(3, 3)));

        async Task<T> AskAsync<T>(string path, string? body = null)
            where T : IMessage, new()
        {
            var (status, answer) = await SendAsync(office.Key, "/central/v1/" + path, body);
            Assert.True(status == HttpStatusCode.OK, answer);
            return JsonParser.Default.Parse<T>(answer);
        }

        var members = await AskAsync<ListMembersResponse>("members");
        var compared = await AskAsync<CompareLabsResponse>("lab-summaries?selection.from=2026-01-01&period=PERIOD_YEAR");
        await AskAsync<SaveRoundResponse>("rounds", """{"plan": {"name": "Spring 1", "sampleIds": ["PT-1"]}}""");
        var closed = await AskAsync<CloseRoundResponse>("rounds/Spring%201/close", "{}");

        Assert.Equal(labs.Select(one => one.Code), members.Members.Select(one => one.Code));
        Assert.Equal(
            [("2026", 200), ("2026", 300)], compared.Summaries.Select(one => (one.Period, Math.Round(one.Median, 6))).Order());
        Assert.Equal(closed.View.Round, (await AskAsync<GetRoundResponse>("rounds/Spring%201?edition=1")).View.Round);
    }

    private static async Task<List<(MethodDescriptor Rpc, string Path, string? Body)>> RoutesAsync()
    {
        using var lab = await TestLab.OpenAsync();
        var served = (await Rpc.ServedAsync(lab.Client)).Select(rpc => rpc.Request).ToHashSet();
        Assert.Contains(Acquisition.V1.SubmitBatchRequest.Descriptor, served);
        return
        [
            .. from rpc in Contract.Rpcs
               let rule = rpc.GetOptions()?.GetExtension(Google.Api.AnnotationsExtensions.Http)
               where rule is not null && served.Contains(rpc.InputType)
               select (rpc, Variable().Replace(rule.Get + rule.Post, "1"), rule.HasPost ? "{}" : null),
        ];
    }

    private static async Task<(HttpStatusCode Status, string Answer)> SendAsync(string? key, string path, string? body = null)
    {
        using var request =
            new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, await TestLab.RestAddressAsync() + path)
            {
                Headers = { Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key) },
                Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
            };
        using var response = await Http.SendAsync(request, TestLab.Cancel);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(TestLab.Cancel));
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Variable();
}
