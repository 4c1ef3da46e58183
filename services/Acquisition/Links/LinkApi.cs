using System.Runtime.CompilerServices;
using Congener.Acquisition.Inbox;
using Congener.Acquisition.Instruments;
using Congener.Acquisition.Sequences;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace Congener.Acquisition.Links;

public sealed class LinkApi(
    SwitchboardService switchboard,
    InstrumentRecords instruments,
    SequenceRecords sequences,
    ArrivalRecords arrivals,
    IHostApplicationLifetime host) : LinkService.LinkServiceBase
{
    private const int LongestAgentId = 64;

    // A pulled cable closes no connection.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);

    public override async Task<ConnectInstrumentResponse> ConnectInstrument(
        IAsyncStreamReader<ConnectInstrumentRequest> requestStream, ServerCallContext context)
    {
        await WhileServingAsync(context, async cancel =>
        {
            var first = await NextAsync(requestStream, cancel) ?? throw new BadInputException("The agent named no instrument.");
            if (first.AgentId.Length is 0 or > LongestAgentId || !first.AgentId.All(char.IsAsciiLetterOrDigit))
            {
                throw new BadInputException("An agent's id has 1 to 64 letters and digits.");
            }

            var station = await StationAsync(first.Instrument, context);
            await switchboard.ServeAsync(
                station, new AgentLine(first.AgentId), stop => FramesAsync(first, requestStream, context, stop), cancel);
        });
        return new ConnectInstrumentResponse();
    }

    public override Task WatchSignal(
        WatchSignalRequest request, IServerStreamWriter<WatchSignalResponse> responseStream, ServerCallContext context) =>
        WhileServingAsync(context, async cancel => await switchboard.WatchAsync(
            await StationAsync(request.Instrument, context),
            frame => responseStream.WriteAsync(new WatchSignalResponse { Frame = frame }, cancel),
            cancel));

    public override async Task<ListLinksResponse> ListLinks(ListLinksRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var page = await instruments.ListAsync(lab, new PageRequest(request.PageSize, request.PageToken), cancel);
        var response = new ListLinksResponse { NextPageToken = page.NextToken };
        foreach (var name in page.Items.Select(instrument => instrument.Name))
        {
            var open = SequenceRecords.InTurn(await sequences.OpenAsync(lab, name, cancel));
            response.Links.Add(new Link
            {
                Instrument = name,
                Status = await switchboard.StatusAsync(switchboard.StationOf(lab, name)),
                QueuedInjections = open.Sum(sequence => sequence.Queued),
                NextInjection = open.FirstOrDefault()?.Injections.First(SequenceChanges.Awaits).Name ?? "",
                NextBatchId = open.FirstOrDefault()?.BatchId ?? "",
                InboxRuns = (await arrivals.InboxAsync(lab, name, cancel)).Count,
            });
        }

        return response;
    }

    private static async Task<ConnectInstrumentRequest?> NextAsync(
        IAsyncStreamReader<ConnectInstrumentRequest> requests, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(Silence);
        return await requests.MoveNext(patience.Token) ? requests.Current : null;
    }

    private static async IAsyncEnumerable<SignalFrame> FramesAsync(
        ConnectInstrumentRequest first,
        IAsyncStreamReader<ConnectInstrumentRequest> requests,
        ServerCallContext context,
        [EnumeratorCancellation] CancellationToken cancel)
    {
        yield return first.Frame ?? new SignalFrame();
        await context.WriteResponseHeadersAsync(new Metadata { { "admitted", "yes" } });
        while (await NextAsync(requests, cancel) is { } request)
        {
            yield return request.Frame ?? new SignalFrame();
        }
    }

    private async Task<Station> StationAsync(string name, ServerCallContext context)
    {
        var lab = Caller.Of(context).Lab;
        return switchboard.StationOf(lab, (await instruments.GetAsync(lab, name, context.CancellationToken)).Instrument.Name);
    }

    // These calls never end by themselves, and a host that is stopping would wait for them.
    private async Task WhileServingAsync(ServerCallContext context, Func<CancellationToken, Task> serve)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, host.ApplicationStopping);
        try
        {
            await serve(either.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            throw new RpcException(new Status(
                StatusCode.Unavailable,
                host.ApplicationStopping.IsCancellationRequested ? "The service is stopping." : "The connection fell silent."));
        }
    }
}
