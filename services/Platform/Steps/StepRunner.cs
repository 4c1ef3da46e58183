using System.Diagnostics;
using System.Threading.RateLimiting;
using Congener.Metrology;
using Congener.Platform.Operation;
using Congener.Platform.Store;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Congener.Platform.Steps;

/// <summary>
/// Works off the queue for the steps of this process, several at a time. Told to stop, it claims no more, and what is under
/// way may finish.
/// </summary>
internal sealed class StepRunner(
    IEnumerable<Step> hosted, Backlog queue, Notifications notifications, IHostApplicationLifetime lifetime, ILogger log)
    : BackgroundService
{
    /// <summary>
    /// Then the input is taken to be what ends the process, which would otherwise meet it again at every start.
    /// </summary>
    private const int MostInterruptions = 5;

    // More than the cores, because a step spends part of its time waiting for the store.
    private static readonly int Hands = Math.Clamp(Environment.ProcessorCount + 1, 2, 8);

    private readonly Dictionary<string, Step> steps = hosted.ToDictionary(step => step.GetType().Name);
    private readonly CancellationTokenSource outOfTime = new();

    public override void Dispose()
    {
        base.Dispose();
        outOfTime.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        using var grace = stop.Token.Register(() => outOfTime.CancelAfter(Shutdown.Grace));
        var lanes = steps.GroupBy(step => step.Value.CallsOutside, step => step.Key);
        try
        {
            await Task.WhenAll(lanes.Select(lane => WorkAsync([.. lane], stop.Token)));
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // Whatever was not finished is still in the queue.
        }
    }

    private async Task WorkAsync(string[] names, CancellationToken stop)
    {
        using var news = notifications.Watch((channel, step) => channel == Notifications.Queued && names.Contains(step));
        using var bench = new ConcurrencyLimiter(new() { PermitLimit = Hands, QueueLimit = Hands * Hands });
        await Task.WhenAll(Enumerable.Range(0, Hands).Select(async _ =>
        {
            while (true)
            {
                await news.WaitAsync(stop);
                try
                {
                    while (!stop.IsCancellationRequested && await queue.ClaimAsync(names, stop) is { } claim)
                    {
                        // There may be more for an idle hand.
                        news.Wake();
                        await RunAsync(claim, bench, stop);
                    }
                }
                catch (Exception error) when (!stop.IsCancellationRequested)
                {
                    log.Warning("The work queue is out of reach: {Cause}", error.Message);
                }
            }
        }));
    }

    private async Task RunAsync(Claim claim, ConcurrencyLimiter bench, CancellationToken stop)
    {
        await using (claim)
        {
            // Work that was twice under way in a crash runs alone, so that no other shares the blame for the next.
            using var place = await bench.AcquireAsync(claim.Interruptions >= 2 ? Hands : 1, stop);
            try
            {
                if (await claim.BeginAsync())
                {
                    await claim.EndAsync(await MeasureAsync(claim));
                }
            }
            catch (Exception error) when (Sql.IsOutage(error))
            {
                queue.Excuse(claim);
                throw;
            }
        }
    }

    // Returns null, or how soon to try again.
    private async Task<TimeSpan?> MeasureAsync(Claim claim)
    {
        using var span = Telemetry.StartStep(claim);
        var started = Stopwatch.GetTimestamp();
        var (outcome, cause, again) = await TryAsync(claim, outOfTime.Token);
        TagList tags = new() { { "step", claim.Step }, { "outcome", outcome } };
        Telemetry.StepDuration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, tags);
        if (cause is not null)
        {
            Telemetry.StepFailures.Add(1, tags);
            span?.SetStatus(ActivityStatusCode.Error, cause);
        }

        return again;
    }

    private async Task<(string Outcome, string? Cause, TimeSpan? Again)> TryAsync(Claim claim, CancellationToken cancel)
    {
        var (step, work) = (claim.Step, claim.Work);
        try
        {
            try
            {
                if (claim.Interruptions >= MostInterruptions)
                {
                    throw new InvalidOperationException($"The service died {claim.Interruptions} times while working on it.");
                }

                await steps[step].RunAsync(work, cancel);
                log.Debug("{Step} is done with {Lab}/{Key}", step, work.Lab, work.Key);
                return ("done", null, null);
            }
            catch (Exception error) when (!cancel.IsCancellationRequested && !MayPass(error))
            {
                var cause = Cause(error, step, work);
                await steps[step].FailAsync(work, cause, cancel);
                return ("failed", cause, null);
            }
        }
        catch (Exception error) when (error is StreamChangedException || cancel.IsCancellationRequested)
        {
            return ("requeued", null, TimeSpan.Zero);
        }
        catch (Exception error)
        {
            log.Warning("{Step} will try {Lab}/{Key} again: {Cause}", step, work.Lab, work.Key, error.Message);
            return ("retried", error.Message, TimeSpan.FromSeconds(Math.Min(10, 0.25 * Math.Pow(2, claim.Attempts))));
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
