using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Acquisition.Instruments;

public sealed class InstrumentApi(InstrumentRecords instruments, EventStore store, TimeProvider clock)
    : InstrumentService.InstrumentServiceBase
{
    public override async Task<SaveInstrumentResponse> SaveInstrument(SaveInstrumentRequest request, ServerCallContext context)
    {
        var instrument = InstrumentReview.Of(request.Instrument ?? new Instrument());
        var (current, version) = await instruments.FindAsync(Caller.Of(context).Lab, instrument.Name, context.CancellationToken);
        if (InstrumentHistory.Save(current, instrument, request.Reason) is not { } saved)
        {
            return new SaveInstrumentResponse { Instrument = current };
        }

        if (request.Etag.Length > 0 && request.Etag != Etag(version))
        {
            throw new StreamChangedException(InstrumentRecords.Stream(instrument.Name));
        }

        if (!request.ValidateOnly)
        {
            if (current is not null && saved.Reason.Length == 0)
            {
                throw new BadInputException($"Changing the instrument '{current.Name}' needs a reason.");
            }

            await AppendAsync(instrument.Name, version, saved, context);
        }

        var result = saved.Instrument.Clone();
        result.Log.AddRange(current?.Log ?? []);
        return new SaveInstrumentResponse { Instrument = result, Changed = true };
    }

    public override async Task<GetInstrumentResponse> GetInstrument(GetInstrumentRequest request, ServerCallContext context)
    {
        var (instrument, version) = await instruments.GetAsync(Caller.Of(context).Lab, request.Name, context.CancellationToken);
        return new GetInstrumentResponse { Instrument = instrument, Etag = Etag(version) };
    }

    public override async Task<ListInstrumentsResponse> ListInstruments(ListInstrumentsRequest request, ServerCallContext context)
    {
        var page = await instruments.ListAsync(
            Caller.Of(context).Lab, new PageRequest(request.PageSize, request.PageToken), context.CancellationToken);
        return new ListInstrumentsResponse { Instruments = { page.Items }, NextPageToken = page.NextToken };
    }

    public override async Task<LogInstrumentEventResponse> LogInstrumentEvent(
        LogInstrumentEventRequest request, ServerCallContext context)
    {
        var lab = Caller.Of(context).Lab;
        var (current, version) = await instruments.GetAsync(lab, request.Name, context.CancellationToken);
        if (InstrumentHistory.Log(current, request.Entry ?? new LogEntry(), clock.GetUtcNow()) is not { } logged)
        {
            return new LogInstrumentEventResponse { Instrument = current };
        }

        await AppendAsync(current.Name, version, logged, context);
        var (after, _) = await instruments.GetAsync(lab, current.Name, context.CancellationToken);
        return new LogInstrumentEventResponse { Instrument = after, Changed = true };
    }

    private static string Etag(int version) => version.ToString(CultureInfo.InvariantCulture);

    private Task AppendAsync(string name, int version, IMessage change, ServerCallContext context)
    {
        var stream = InstrumentRecords.Stream(name);
        var changes = new Changes().Expect(stream, version).Add(stream, change);
        return store.AppendAsync(Caller.Of(context), changes, context.CancellationToken);
    }
}
