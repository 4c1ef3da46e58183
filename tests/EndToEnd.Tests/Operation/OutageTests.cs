using Congener.EndToEnd.Tests.Records;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Operation;

public class OutageTests
{
    [Fact]
    public async Task Work_during_which_the_store_is_lost_again_and_again_is_not_taken_for_poison()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        var step = new Unlucky(store);
        await using var host = await ServiceHost.StartAsync(
            new HostSettings(store, HostSettings.ParseEndPoint("0")) { LogLevel = LogEventLevel.Error },
            [new ServiceModule("unlucky", 0).With(services => services.AddSingleton<Step>(step))],
            TestLab.Cancel);

        await host.Services.GetRequiredService<Backlog>().AddAsync<Unlucky>("lab", ["key"], TestLab.Cancel);

        Assert.Equal("done", await step.Outcome.Task.WaitAsync(TimeSpan.FromMinutes(2), TestLab.Cancel));
    }

    // Its first six runs lose the connection that holds their claim.
    private sealed class Unlucky(string store) : Step
    {
        private int runs;

        public TaskCompletionSource<string> Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override async Task RunAsync(Work work, CancellationToken cancel)
        {
            if (Interlocked.Increment(ref runs) > 6)
            {
                Outcome.TrySetResult("done");
                return;
            }

            await TestStore.SqlAsync(store, """
                select pg_terminate_backend(pid, 10000) from pg_stat_activity
                where datname = current_database() and pid <> pg_backend_pid() and query like '%synchronous_commit%'
                """);
        }

        public override Task FailAsync(Work work, string cause, CancellationToken cancel) =>
            Task.FromResult(Outcome.TrySetResult(cause));
    }
}
