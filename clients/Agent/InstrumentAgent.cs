using Congener.Acquisition.V1;
using Congener.Agent.Devices;
using Congener.Agent.Spooling;
using Congener.LiveRuns;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Congener.Agent;

/// <summary>
/// Serves one instrument. Collecting runs, delivering them and showing the live signal go on apart from each other, so that none
/// waits for another's fault.
/// </summary>
public sealed class InstrumentAgent(CongenerClient client, string instrument, RunSource source, Spool spool)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1), Heartbeat = TimeSpan.FromSeconds(5);

    // Enough for the largest file on a slow line.
    private static readonly TimeSpan DeliveryLimit = TimeSpan.FromMinutes(10);

    public Matching Matching { get; init; }

    /// <summary>Hears of each fault once, and of its end.</summary>
    public Action<string> Say { get; init; } = _ => { };

    /// <summary>Hears the server's answer to each run.</summary>
    public Action<DeliverRunResponse> Delivered { get; init; } = _ => { };

    /// <summary>What the agent is doing, whether or not a server hears it.</summary>
    public LiveSignal Live { get; } = new();

    /// <summary>Returns when stopped. What is undelivered then waits in the spool.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        void Count() => Live.Change(status => status.SpooledRuns = spool.Count);
        Live.Change(status => status.MergeFrom(new LinkStatus
        {
            State = LinkState.Connecting,
            Source = source.Description,
            Computer = Environment.MachineName,
            SpooledRuns = spool.Count,
        }));
        spool.Changed += Count;
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] duties =
        [
            KeepAsync(CollectAsync, "", ended.Token),
            KeepAsync(DeliverAsync, "Runs wait in the spool. ", ended.Token),
            KeepAsync(ShowAsync, "The live view is off. ", ended.Token),
        ];
        await Task.WhenAny(duties);
        await ended.CancelAsync();
        spool.Changed -= Count;
        await Task.WhenAll(duties);
    }

    private static string CauseOf(Exception error) => error is RpcException failed
        ? failed.Status.DebugException?.GetBaseException().Message ?? failed.Status.Detail
        : error.Message;

    // A duty calls back when it works, so that a fault is told when it begins and not at every try.
    private async Task KeepAsync(Func<Action, CancellationToken, Task> duty, string consequence, CancellationToken stop)
    {
        await Task.Yield();
        var told = "";
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await duty(() => told = "", stop);
            }
            catch (Exception error) when (stop.IsCancellationRequested
                || error is RpcException or DeviceException or IOException or UnauthorizedAccessException)
            {
                if (!stop.IsCancellationRequested && CauseOf(error) != told)
                {
                    Say(consequence + (told = CauseOf(error)));
                }
            }

            await Task.Delay(Retry, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task CollectAsync(Action works, CancellationToken stop)
    {
        try
        {
            RunJournal.Close(spool);
            await source.CollectAsync(spool, new DeliverRunRequest { Instrument = instrument, Matching = Matching }, Live, stop);
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            if (Live.Status.State != LinkState.Fault)
            {
                works();
            }

            Live.Change(status => (status.State, status.Detail) = (LinkState.Fault, error.Message));
            throw;
        }
    }

    private async Task DeliverAsync(Action works, CancellationToken stop)
    {
        while (true)
        {
            var path = await spool.OldestAsync(stop);
            var response = File.Exists(path) ? await SendAsync(path, await File.ReadAllBytesAsync(path, stop), stop) : null;
            spool.RemoveOldest();
            works();
            if (response is not null)
            {
                Delivered(response);
            }
        }
    }

    // Null if the run can never be taken. It is then set aside, so that it does not hold up the others.
    private async Task<DeliverRunResponse?> SendAsync(string path, byte[] spooled, CancellationToken stop)
    {
        try
        {
            var run = DeliverRunRequest.Parser.ParseFrom(spooled);
            run.SendTime = DateTime.UtcNow.ToTimestamp();
            var response =
                await client.Inbox.DeliverRunAsync(run, deadline: DateTime.UtcNow + DeliveryLimit, cancellationToken: stop);
            if (response.Arrival.Unreadable is { Length: > 0 } reason)
            {
                spool.SetAside(run.Origin, run.Content.Span, reason);
            }

            return response;
        }
        catch (Exception error)
            when (error is InvalidProtocolBufferException or RpcException { StatusCode: StatusCode.InvalidArgument })
        {
            var note = spool.SetAside(Path.GetFileName(path), spooled, CauseOf(error));
            Say($"A run cannot be delivered, and is set aside beside {note}: {CauseOf(error)}");
            return null;
        }
    }

    // Each connection starts the current run afresh, so a replica that has just started has all of it.
    private async Task ShowAsync(Action works, CancellationToken stop)
    {
        using var call = client.Links.ConnectInstrument(cancellationToken: stop);
        var follower = Live.Follow();
        var request = new ConnectInstrumentRequest { Instrument = instrument, AgentId = spool.AgentId, Frame = follower.Poll() };
        try
        {
            await call.RequestStream.WriteAsync(request, stop);
            if ((await call.ResponseHeadersAsync).Get("admitted") is not null)
            {
                works();
            }

            while (true)
            {
                var next = follower.NextAsync(Heartbeat, stop);
                if (await Task.WhenAny(next, call.ResponseAsync) != next)
                {
                    break;
                }

                await call.RequestStream.WriteAsync(new ConnectInstrumentRequest { Frame = await next }, stop);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or OperationCanceledException or IOException)
        {
            // The call has ended, and its status says why.
        }

        await call.ResponseAsync;
    }
}
