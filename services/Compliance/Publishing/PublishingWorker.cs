using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Congener.Compliance.Publishing;

/// <summary>
/// Finds approvals that triggered nothing: those from before publishing was on, or from a process that has it off.
/// </summary>
internal sealed class PublishingWorker(HostSettings settings, PublishingRecords records, Backlog backlog, ILogger log)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1));
        do
        {
            try
            {
                var labs = settings.Exchange.PublishCentre is null
                    ? settings.Exchange.PublishKeys.Keys
                    : await records.LabsAsync(stoppingToken);
                foreach (var lab in labs)
                {
                    await backlog.AddAsync<PublishingStep>(lab, [PublishingStep.Unsent], stoppingToken);
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                log.Warning("The search for unsent approvals will be made again: {Cause}", error.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
