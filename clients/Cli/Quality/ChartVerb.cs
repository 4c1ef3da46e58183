using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Plots;
using Congener.Metrology;

namespace Congener.Cli.Quality;

internal static class ChartVerb
{
    // Each takes some 750 points of height, and a picture has to fit into memory.
    private const int MostPlotted = 12;

    public static Command Define()
    {
        var instrument = new Argument<string>("INSTRUMENT") { Description = "As the batches name it." };
        var method = new Option<string>("--method") { Description = "Only this one.", HelpName = "NAME" };
        var compound = new Option<string>("--compound") { Description = "Only this one.", HelpName = "NAME" };
        var count = new Option<int>("--count") { Description = "How many points: 50 by default, 500 at most.", HelpName = "N" };
        var until = new Option<string>("--until") { Description = "The last day to show.", HelpName = "YYYY-MM-DD" };
        var plot = Pictures.Option("the charts");
        const string Summary = "Show an instrument's control charts and the drift of its response factors.";
        Symbol[] symbols = [instrument, method, compound, count, until, plot];
        return Verb.Define("chart", Summary, "chart GC-1 --compound methanol --plot methanol.svg", symbols, async call =>
        {
            var request = new GetControlChartsRequest
            {
                Instrument = call.Get(instrument),
                Method = call.Get(method) ?? "",
                Compound = call.Get(compound) ?? "",
                Last = call.Get(count),
                Until = call.Get(until) ?? "",
            };
            var answer = await (await call.ConnectAsync()).Quality.GetControlChartsAsync(request, cancellationToken: call.Cancel);
            if (call.Get(plot) is { } file)
            {
                Pictures.Save(file, Draw([.. answer.Charts]));
            }

            call.Print(answer, Controls(answer.Charts), Factors(answer.Charts), TextTable.Lines("", answer.Charts
                .Where(chart => chart.OutOfControl).Select(chart => $"OUT OF CONTROL: {chart.Compound} under {chart.Method}.")));
            return answer.Charts.Any(chart => chart.OutOfControl) ? ExitStatus.CheckFailed : ExitStatus.Done;
        });
    }

    public static Drawing Draw(List<ControlChart> charts) => charts.Count switch
    {
        0 => throw new BadInputException("There is no control or calibration to draw."),
        > MostPlotted => throw new BadInputException($"One picture holds at most {MostPlotted} charts. Choose with --compound."),
        _ => Drawing.Stack([.. charts.Select(chart => ControlChartPlot.Draw(chart))]),
    };

    private static TextTable Controls(IEnumerable<ControlChart> charts) => new TextTable(
        "Controls", "method", "compound", "date", "control", "found", "assigned", "unit", "bias %", "z",
        new("range σr", "range_score"), new("CUSUM+", "cusum_upper"), new("CUSUM-", "cusum_lower"), "rejected by",
        "warned by", "batch")
    {
        IfEmpty = "No control has been measured.",
    }.Add(charts.SelectMany(chart => chart.Points.Select(point => (chart.Method, Point: point))), row =>
    [
        row.Method, row.Point.Compound, row.Point.Date, row.Point.Name, Cell.Of(row.Point.Value), Cell.Of(row.Point.Assigned),
        row.Point.Unit, Hundredths(true, row.Point.BiasPercent), Hundredths(row.Point.HasScore, row.Point.Score),
        Hundredths(row.Point.HasRangeScore, row.Point.RangeScore), Hundredths(row.Point.HasScore, row.Point.CusumUpper),
        Hundredths(row.Point.HasScore, row.Point.CusumLower), string.Join(", ", row.Point.Rejections),
        string.Join(", ", row.Point.Warnings), row.Point.BatchId,
    ]);

    private static TextTable Factors(IEnumerable<ControlChart> charts) =>
        new TextTable("Response factors", "method", "compound", "date", "factor", "drift %", "batch").Add(
            charts.SelectMany(chart => chart.Factors.Select(factor => (Chart: chart, Factor: factor))),
            row =>
            [
                row.Chart.Method, row.Chart.Compound, row.Factor.Date, Cell.Of(row.Factor.Value, 5),
                Hundredths(row.Factor.HasDriftPercent, row.Factor.DriftPercent), row.Factor.BatchId,
            ]);

    private static Cell Hundredths(bool present, double value) => Cell.Fixed(present, value, 2);
}
