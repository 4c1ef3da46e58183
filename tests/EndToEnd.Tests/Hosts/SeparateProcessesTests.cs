using Congener.Compliance.V1;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace Congener.EndToEnd.Tests.Hosts;

public class SeparateProcessesTests
{
    [Fact]
    public async Task Five_executables_give_the_standalone_hosts_numbers()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        await using var calibration = await ServiceProcess.StartAsync("Calibration", store);
        await using var acquisition = await ServiceProcess.StartAsync(
            "Acquisition", store, "--peers", $"calibration={calibration.Address}");
        await using var integration = await ServiceProcess.StartAsync(
            "Integration", store, "--peers", $"acquisition={acquisition.Address}");
        await using var quantitation = await ServiceProcess.StartAsync("Quantitation", store);
        await using var compliance = await ServiceProcess.StartAsync("Compliance", store);
        using var lab = await TestLab.JoinAsync(
            $"acquisition={acquisition.Address},calibration={calibration.Address},compliance={compliance.Address}", store);
        using var data = new ScratchFolder();

        foreach (var (example, method) in new[] { ("raw-traces", "spirits"), ("methanol", "mi-001-2023") })
        {
            string[] command = ["analyze", Repository.PathOf("examples", example), "--method", method, "--format", "json"];
            var deployed = (await lab.RunAsync(command)).Json<Analysis>();
            var standalone = (await TestLab.RunToolAsync([.. command, "--data", data])).Json<Analysis>();

            Assert.Contains(deployed.Results, result => result.Value > 0);
            Assert.Equal(standalone.Results, deployed.Results);
            Assert.Equal(standalone.Factors, deployed.Factors);
            Assert.Equal(standalone.Solutions, deployed.Solutions);
            Assert.Equal(standalone.Checks, deployed.Checks);
        }

        foreach (var service in new[] { acquisition, integration, calibration, quantitation, compliance })
        {
            using var channel = GrpcChannel.ForAddress(
                service.Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
            var health = await new Health.HealthClient(channel).CheckAsync(new(), cancellationToken: TestLab.Cancel);
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
            Assert.DoesNotContain(" ERR ", service.Log, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_server_that_is_not_there_exits_3()
    {
        var gone = await ServiceProcess.StartAsync("Quantitation", await TestPostgres.NewDatabaseAsync());
        await gone.DisposeAsync();

        var outcome = await TestLab.RunToolAsync("batch", "list", "--server", gone.Address, "--key", "any");

        Assert.Equal((3, ""), (outcome.Exit, outcome.Out));
        Assert.StartsWith($"{gone.Address} is unavailable", outcome.Error, StringComparison.Ordinal);
    }
}
