using Congener.Metrology;
using Congener.Platform.Store;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Congener.Platform.Steps;

/// <summary>Works off the queue for the steps of this process, several at a time.</summary>
internal sealed class StepRunner(IEnumerable<Step> hosted, Backlog queue, Notifications notifications, ILogger log) : BackgroundService
{
    // More than the cores, because a step spends part of its time waiting for the store.
    private static readonly int Hands = Math.Clamp(Environment.ProcessorCount + 1, 2, 8);

    private readonly Dictionary<string, Step> steps = hosted.ToDictionary(step => step.GetType().Name);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        steps.GroupBy(step => step.Value.CallsOutside, step => step.Key).Select(lane => WorkAsync([.. lane], stoppingToken)));

    private async Task WorkAsync(string[] names, CancellationToken stop)
    {
        using var news = notifications.Watch((channel, step) => channel == Notifications.Queued && names.Contains(step));
        await Task.WhenAll(Enumerable.Range(0, Hands).Select(_ => WorkAsync(names, news, stop)));
    }

    private async Task WorkAsync(string[] names, Notifications.Watcher news, CancellationToken stop)
    {
        while (true)
        {
            await news.WaitAsync(stop);
            try
            {
                while (await queue.RunNextAsync(names, (step, work, attempts) => StartAsync(step, work, attempts), stop))
                {
                }
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                log.Warning("The work queue is out of reach: {Cause}", error.Message);
            }
            catch (RpcException)
            {
                // A call was cut short by the shutdown. Its work is back in the queue.
                return;
            }
        }

        Task<TimeSpan?> StartAsync(string step, Work work, int attempts)
        {
            // There may be more for an idle hand.
            news.Wake();
            return RunAsync(step, work, attempts, stop);
        }
    }

    private async Task<TimeSpan?> RunAsync(string step, Work work, int attempts, CancellationToken stop)
    {
        try
        {
            try
            {
                await steps[step].RunAsync(work, stop);
                log.Debug("{Step} is done with {Lab}/{Key}", step, work.Lab, work.Key);
            }
            catch (Exception error) when (!stop.IsCancellationRequested && !MayPass(error))
            {
                await steps[step].FailAsync(work, Cause(error, step, work), stop);
            }

            return null;
        }
        catch (StreamChangedException)
        {
            return TimeSpan.Zero;
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            log.Warning("{Step} will try {Lab}/{Key} again: {Cause}", step, work.Lab, work.Key, error.Message);
            return TimeSpan.FromSeconds(Math.Min(10, 0.25 * Math.Pow(2, attempts)));
        }
    }

    private string Cause(Exception error, string step, Work work)
    {
        switch (error)
        {
            case BadInputException:
                return error.Message;
            case RpcException refused:
                return refused.Status.Detail;
            default:
                log.Error(error, "{Step} failed on {Lab}/{Key}", step, work.Lab, work.Key);
                return $"Congener failed on this input ({error.GetType().Name}: {error.Message})";
        }
    }

    // Only a peer's word that the input is at fault is final; anything else from a peer is a matter of its health or set-up.
    private static bool MayPass(Exception error) =>
        error is StreamChangedException
            or RpcException { StatusCode: not (StatusCode.InvalidArgument or StatusCode.NotFound or StatusCode.DataLoss) }
        || Sql.IsOutage(error);
}
