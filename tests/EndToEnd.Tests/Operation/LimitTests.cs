using System.Net;
using System.Net.Http.Headers;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Operation;
using Congener.Standalone;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Operation;

public class LimitTests
{
    [Fact]
    public async Task A_user_who_calls_too_fast_is_told_when_to_come_back_and_slows_nobody_else()
    {
        await using var host = await StartAsync(new() { CallsPerSecond = 1 });
        using var owner = new TestLab(host.Address);
        using var elsewhere = new TestLab(host.Address);
        var (anna, boris) =
            (await owner.AddUserAsync("anna", UserRole.Viewer), await owner.AddUserAsync("boris", UserRole.Viewer));
        var namesake = await elsewhere.AddUserAsync("anna", UserRole.Viewer);

        var refusals = await BurstAsync(anna, calls: 200);

        Assert.InRange(refusals.Count, 100, 190);
        Assert.All(refusals, refusal =>
        {
            Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
            Assert.StartsWith("anna has gone over the limit", refusal.Status.Detail, StringComparison.Ordinal);
            Assert.Equal(1, refusal.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay.Seconds);
        });
        Assert.Empty(await BurstAsync(boris, calls: 10));
        Assert.Empty(await BurstAsync(namesake, calls: 10));
        Assert.Empty(await BurstAsync(owner, calls: 50));
        await Eventually.HoldsAsync(() => BurstAsync(anna, calls: 1), refused => refused.Count == 0);
    }

    [Fact]
    public async Task A_message_past_the_limit_is_refused_and_the_next_is_taken()
    {
        await using var host = await StartAsync(new() { LargestMessageMib = 1 });
        using var lab = new TestLab(host.Address);
        Task<UploadRawFileResponse> UploadAsync(int bytes) => lab.Client.RawFiles.UploadRawFileAsync(
            new() { Name = "run.csv", Content = ByteString.CopyFrom(new byte[bytes]) },
            cancellationToken: TestLab.Cancel).ResponseAsync;

        var refusal = await Assert.ThrowsAsync<RpcException>(() => UploadAsync(1 << 20));

        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Equal("run.csv", (await UploadAsync((1 << 20) - 100)).File.Name);
    }

    [Fact]
    public async Task Rest_has_the_same_limits()
    {
        await using var host = await StartAsync(new() { CallsPerSecond = 1, LargestMessageMib = 1 });
        using var owner = new TestLab(host.Address);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(host.RestAddress!) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", (await owner.AddUserAsync("anna", UserRole.Analyst)).Key);
        http.DefaultRequestHeaders.ExpectContinue = true;
        using var body = new StringContent(new string(' ', 1 << 20) + "{}", new MediaTypeHeaderValue("application/json"));

        using var large = await http.PostAsync("/acquisition/v1/batches", body, TestLab.Cancel);
        using var fast = await Eventually.HoldsAsync(
            () => http.GetAsync("/acquisition/v1/batches", TestLab.Cancel), answer => !answer.IsSuccessStatusCode);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, large.StatusCode);
        Assert.Contains("limit of 1 MiB", await large.Content.ReadAsStringAsync(TestLab.Cancel), StringComparison.Ordinal);
        Assert.Equal((HttpStatusCode.TooManyRequests, 1), (fast.StatusCode, fast.Headers.RetryAfter?.Delta?.Seconds));
    }

    [Theory]
    [InlineData("rate-limit", "-1")]
    [InlineData("rate-limit", "many")]
    [InlineData("max-message", "97")]
    [InlineData("stall-after", "0")]
    [InlineData("drain", "5s")]
    public void A_setting_out_of_range_is_refused_by_name(string name, string value) => Assert.StartsWith(
        $"{name} is a whole number",
        Assert.Throws<BadInputException>(() => HostSettings.Read(["--store", "any", $"--{name}={value}"], 5101)).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("--tls-certficate=a.pem", "There is no flag --tls-certficate.")]
    [InlineData("--drain", "--drain needs a value.")]
    [InlineData("Password=secret", "Argument 3 is neither")]
    [InlineData("--log=9", "The log level is")]
    public void A_flag_that_would_have_no_effect_is_refused(string argument, string cause) => Assert.StartsWith(
        cause,
        Assert.Throws<BadInputException>(() => HostSettings.Read(["--store", "any", argument], 5101)).Message,
        StringComparison.Ordinal);

    private static async Task<ServiceHost> StartAsync(OperationSettings limits) => await ServiceHost.StartAsync(
        new HostSettings(await TestPostgres.NewDatabaseAsync(), HostSettings.ParseEndPoint("0"))
        {
            Rest = HostSettings.ParseEndPoint("0"),
            LogLevel = LogEventLevel.Error,
            Operation = limits,
        },
        StandaloneHost.Modules,
        TestLab.Cancel);

    // On a plain channel, since the SDK would wait and call again.
    private static async Task<List<RpcException>> BurstAsync(TestLab lab, int calls)
    {
        using var channel =
            GrpcChannel.ForAddress(lab.Server, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        var (users, key) =
            (new UserService.UserServiceClient(channel), new Metadata { { "authorization", $"Bearer {lab.Key}" } });
        var errors = await Task.WhenAll(Enumerable.Range(0, calls).Select(_ =>
            Record.ExceptionAsync(() => users.WhoAmIAsync(new(), key, cancellationToken: TestLab.Cancel).ResponseAsync)
                .AsTask()));
        return [.. errors.OfType<Exception>().Cast<RpcException>()];
    }
}
