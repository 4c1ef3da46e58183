using System.Net;
using Congener.Common.V1;
using Congener.Platform.Identity;
using Congener.Sdk;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Health.V1;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class EveryRpcTests
{
    // Stated apart from the product's own rule.
    private static readonly Dictionary<UserRole, UserRole[]> Covers = new()
    {
        [UserRole.Viewer] = [UserRole.Viewer],
        [UserRole.Analyst] = [UserRole.Viewer, UserRole.Analyst],
        [UserRole.Reviewer] = [UserRole.Viewer, UserRole.Analyst, UserRole.Reviewer],
        [UserRole.Admin] = [UserRole.Viewer, UserRole.Analyst, UserRole.Reviewer, UserRole.Admin],
    };

    [Fact]
    public void Every_contract_says_who_may_call_it()
    {
        Assert.NotEmpty(Contract.Rpcs);
        Assert.All(Contract.Rpcs, method =>
        {
            var access = method.GetOptions()?.GetExtension(AccessExtensions.Access);
            Assert.True(
                access is { Least: not UserRole.Unspecified } or { Also.Count: > 0 }, $"{method.FullName} admits nobody.");
            Assert.True(
                access.Least == UserRole.Unspecified || Covers.ContainsKey(access.Least), $"{method.FullName} names no rung.");
        });
    }

    [Fact]
    public async Task Every_rpc_refuses_a_call_with_no_credentials_or_an_unknown_key()
    {
        using var lab = await TestLab.OpenAsync();
        using var nobody = new CongenerClient(lab.Server);
        var rpcs = await Rpc.ServedAsync(lab.Client);
        Assert.Contains(rpcs, rpc => rpc.Method.Name == "SubmitBatch");
        Assert.Contains(
            rpcs, rpc => rpc.Method is { Name: "ServerReflectionInfo", ClientStreaming: true, ServerStreaming: true });

        foreach (var stranger in new[] { nobody, lab.WithKey(KeyText.New(lab.Name).Secret).Client })
        {
            await Assert.AllAsync(
                rpcs, async rpc => Assert.Equal(StatusCode.Unauthenticated, (await rpc.CallAsync(stranger)).Code));
        }
    }

    [Theory]
    [InlineData(UserRole.Viewer)]
    [InlineData(UserRole.Analyst)]
    [InlineData(UserRole.Reviewer)]
    [InlineData(UserRole.Admin)]
    [InlineData(UserRole.Instrument)]
    [InlineData(UserRole.Central)]
    [InlineData(UserRole.Member)]
    [InlineData(UserRole.Service)]
    public async Task Every_rpc_admits_the_roles_that_it_declares_and_refuses_the_others(UserRole role)
    {
        using var lab = await TestLab.OpenAsync();
        var rpcs = (await Rpc.ServedAsync(lab.Client)).Where(rpc => rpc.Request is not null);
        var client = role == UserRole.Service
            ? lab.Client.As(Passes.For(Caller.Service(lab.Name)))
            : (await lab.AddUserAsync("someone", role)).Client;

        await Assert.AllAsync(rpcs, async rpc =>
        {
            var admitted = rpc.Access is { } access
                && (access.Also.Contains(role) || Covers.GetValueOrDefault(role, []).Contains(access.Least));

            // ReplaceKey would end the key that the other calls need.
            var caller = admitted && rpc.Method.Name == "ReplaceKey" ? (await lab.AddUserAsync("another", role)).Client : client;
            var answer = await rpc.CallAsync(caller, mayBeEndless: admitted);
            var stopped = answer.Code == StatusCode.PermissionDenied
                && answer.Detail.StartsWith(rpc.Method.Name, StringComparison.Ordinal);
            Assert.NotEqual(StatusCode.Unauthenticated, answer.Code);
            Assert.Equal(!admitted, stopped);
        });
    }

    [Fact]
    public async Task Health_is_open_and_nothing_else_is()
    {
        using var lab = await TestLab.OpenAsync();
        using var nobody = new CongenerClient(lab.Server);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            DefaultRequestVersion = HttpVersion.Version20,
            DefaultVersionPolicy = HttpVersionPolicy.RequestVersionExact,
        };
        var unknown = new Rpc("congener.compliance.v1.UserService", new MethodDescriptorProto { Name = "Unknown" });

        var health = await new Health.HealthClient(nobody.Invoker).CheckAsync(new(), cancellationToken: TestLab.Cancel);

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.Equal(StatusCode.Unauthenticated, (await unknown.CallAsync(nobody)).Code);
        Assert.Equal(StatusCode.Unimplemented, (await unknown.CallAsync(lab.Client)).Code);
        Assert.Equal(
            HttpStatusCode.Unauthorized, (await http.GetAsync(new Uri($"{lab.Server}/anything"), TestLab.Cancel)).StatusCode);
    }

    [Fact]
    public async Task A_refusal_names_the_role_that_is_needed()
    {
        using var lab = await TestLab.OpenAsync();

        var outcome = await lab.As("вера", UserRole.Viewer).RunAsync("analyze", Repository.PathOf("examples", "vodka"));

        Assert.Equal(2, outcome.Exit);
        Assert.Matches("needs the role analyst.*, and вера has viewer", outcome.Error);
    }
}
