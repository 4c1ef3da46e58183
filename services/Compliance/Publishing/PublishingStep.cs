using System.Collections.Concurrent;
using Congener.Compliance.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Grpc.Core;
using Serilog;

namespace Congener.Compliance.Publishing;

/// <summary>
/// Sends a lab's approvals, at least once. An outage keeps one piece of work waiting however many approvals there are.
/// An approval that fails for its own content becomes work of its own, under its stream's name, and holds up no other.
/// </summary>
internal sealed class PublishingStep(PublishingRecords records, CourierService courier, Backlog backlog, ILogger log) : Step
{
    public const string Unsent = "unsent";

    // Then the other labs get their turn.
    private const int MostAtOnce = 50;

    private readonly ConcurrentDictionary<string, bool> notEnrolled = new();

    public override bool CallsOutside => true;

    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        if (courier.DestinationOf(work.Lab) is not { } destination)
        {
            return;
        }

        if (work.Key != Unsent)
        {
            if (await TrySendAsync(work.Lab, work.Key, cancel) is { } cause)
            {
                await FailAsync(work, cause, cancel);
            }

            return;
        }

        try
        {
            await SendUnsentAsync(work, destination, cancel);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            // A tenant of the store may never join. The cursor stays, and the worker asks again.
            if (notEnrolled.TryAdd(work.Lab, true))
            {
                log.Warning("The approvals of {Lab} wait: {Cause}", work.Lab, error.Status.Detail);
            }
        }
    }

    /// <summary>No failure is final here: throwing keeps the work in the queue.</summary>
    public override Task FailAsync(Work work, string cause, CancellationToken cancel) =>
        throw new RpcException(new Status(StatusCode.Unavailable, cause));

    private async Task SendUnsentAsync(Work work, string destination, CancellationToken cancel)
    {
        var unsent = await records.UnsentAsync(work.Lab, destination, MostAtOnce, cancel);
        var published = new ApprovalsPublished { Destination = destination };
        try
        {
            foreach (var (place, stream) in unsent)
            {
                if (await TrySendAsync(work.Lab, stream, cancel) is null)
                {
                    published.Sent++;
                }
                else
                {
                    await backlog.AddAsync<PublishingStep>(work.Lab, [stream], cancel);
                    published.SetAside++;
                }

                published.ThroughPlace = place;
            }
        }
        finally
        {
            if (published.ThroughPlace > 0)
            {
                await records.AdvanceAsync(work.Caller, published, cancel);
            }
        }

        if (unsent.Count == MostAtOnce)
        {
            await backlog.AddAsync<PublishingStep>(work.Lab, [Unsent], cancel);
        }
    }

    // Null once it is handed over, or why this one approval was not. What would stop any approval is thrown.
    private async Task<string?> TrySendAsync(string lab, string stream, CancellationToken cancel)
    {
        try
        {
            await courier.SendAsync(lab, await records.ReadAsync(lab, stream, cancel), cancel);
            return null;
        }
        catch (Exception error) when (error is NotAllowedException or NotFoundException)
        {
            return error.Message;
        }
        catch (RpcException error)
            when (error.StatusCode is StatusCode.InvalidArgument or StatusCode.ResourceExhausted or StatusCode.Internal)
        {
            return error.Status.Detail;
        }
    }
}
