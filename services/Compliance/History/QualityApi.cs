using Congener.Compliance.ControlCharts;
using Congener.Compliance.Renewals;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.History;

public sealed class QualityApi(HistoryRecords records, ReadModels readModels, TimeProvider clock)
    : QualityService.QualityServiceBase
{
    private const int UsualPoints = 50, MostPoints = 500;

    public override async Task<ListDueResponse> ListDue(ListDueRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var day = Day(request.Date) ?? LabDate.Format(clock.GetUtcNow());
        var group = request.Instrument.Length > 0 ? HistoryRecords.Group(request.Instrument.Trim()) : null;
        var page = await readModels.ListAsync(
            HistoryRecords.InUse, lab, new PageRequest(request.PageSize, request.PageToken) { Group = group }, cancel);
        if (group is not null && page.Items.Count == 0)
        {
            throw Unused(request.Instrument);
        }

        var response = new ListDueResponse { NextPageToken = page.NextToken };
        foreach (var use in page.Items)
        {
            var history = await records.UpkeepAsync(lab, use.Instrument, use.Method, day, FactorDrift.Depth, cancel);
            response.Items.AddRange(Schedule.Of(use, history, day));
        }

        return response;
    }

    public override async Task<GetControlChartsResponse> GetControlCharts(
        GetControlChartsRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var last = request.Last switch
        {
            0 => UsualPoints,
            > 0 and <= MostPoints => request.Last,
            _ => throw new BadInputException($"A chart shows 1 to {MostPoints} points."),
        };
        var day = Day(request.Until) ?? LabDate.Format(DateOnly.MaxValue);
        var uses = await readModels.AllAsync(HistoryRecords.InUse, lab, HistoryRecords.Group(request.Instrument.Trim()), cancel);
        var chosen = uses.FindAll(
            use => request.Method.Length == 0 || use.Method.Equals(request.Method, StringComparison.OrdinalIgnoreCase));
        if (chosen.Count == 0)
        {
            throw uses.Count == 0 ? Unused(request.Instrument) : new NotFoundException(
                $"{uses[0].Instrument} has not run '{request.Method}'. It has run: "
                + $"{string.Join(", ", uses.Select(use => use.Method))}.");
        }

        var charts = new List<ControlChart>();
        foreach (var use in chosen)
        {
            var history = await records.UpkeepAsync(lab, use.Instrument, use.Method, day, last + FactorDrift.Depth, cancel);
            var controls = await records.ControlsAsync(lab, use.Instrument, use.Method, Joining.EndOf(day), last, cancel);
            charts.AddRange(Charts.Of(use, history with { Controls = controls }, last));
        }

        var compound = Spelling.Key(CompoundCatalogue.Find(request.Compound)?.Name ?? request.Compound);
        var shown = charts.FindAll(chart => request.Compound.Length == 0 || Spelling.Key(chart.Compound) == compound);
        return shown.Count > 0 || request.Compound.Length == 0
            ? new GetControlChartsResponse { Charts = { shown } }
            : throw new NotFoundException(
                $"There is no chart of '{request.Compound}'."
                + Spelling.Suggest(request.Compound, charts.Select(chart => chart.Compound)));
    }

    private static NotFoundException Unused(string instrument) => new($"No assessed batch names the instrument '{instrument}'.");

    private static string? Day(string text) => text.Length == 0 ? null
        : LabDate.Parse(text) is null ? throw new BadInputException($"'{text}' is not a date. Write it as YYYY-MM-DD.")
        : text;
}
