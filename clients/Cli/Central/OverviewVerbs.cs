using System.CommandLine;
using Congener.Central.V1;
using Congener.Cli.Common;
using Congener.Cli.Quality;
using Congener.Compliance.V1;
using Congener.Metrology.Statistics;
using Google.Protobuf;
using Client = Congener.Central.V1.OverviewService.OverviewServiceClient;

namespace Congener.Cli.Central;

internal static class OverviewVerbs
{
    private static readonly Option<string>
        Method = new("--method") { Description = "Only this one.", HelpName = "NAME" },
        Compound = new("--compound") { Description = "Only this one.", HelpName = "NAME" },
        From = new("--from") { Description = "The first day. The default is a year before the last.", HelpName = "YYYY-MM-DD" },
        Until = new("--until") { Description = "The last day.", HelpName = "YYYY-MM-DD" };

    public static Command Received() =>
        Define("received", "List the approvals in force at the centre.", [], async (call, client, selection) =>
        {
            var all = await Paging.WholeAsync(
                client.ListReceiptsAsync, new ListReceiptsRequest { Selection = selection }, call.Cancel);
            var named = CentralVerbs.Naming(all.Scope.Labs);
            return Print(call, all, all.Scope, new TextTable(
                "", "date", "lab", "batch", "approval", "approved", "method", "instrument", "remark")
                .Add(all.Receipts, one =>
                [
                    one.Date, named(one.Lab), one.BatchId, one.Approval, Cell.At(one.ApproveTime), one.Method, one.Instrument,
                    one.Simulated ? "simulated" : "",
                ]));
        });

    public static Command Compare()
    {
        var span = new Option<string>("--period") { Description = "What to pool. The default is month." }
            .OneOf("month", "quarter", "year", "whole");
        return Define(
            "compare", "Show the labs' results, repeatability and bias side by side.", [span], async (call, client, selection) =>
            {
                var period = Enum.Parse<Period>(call.Get(span) ?? "month", ignoreCase: true);
                var all = await Paging.WholeAsync(
                    client.CompareLabsAsync, new CompareLabsRequest { Selection = selection, Period = period }, call.Cancel);
                var named = CentralVerbs.Naming(all.Scope.Labs);
                return Print(call, all, all.Scope, new TextTable(
                    "", "method", "compound", "period", "lab", "results", "quantified", "median", "min", "max", "unit",
                    new("RSDr %", "repeatability_sd_percent"), "controls", "bias %", "bias sd %").Add(all.Summaries, one =>
                    [
                        one.Method, one.Compound, one.Period, named(one.Lab), one.Results, one.Quantified,
                        Cell.Of(one.HasMedian, one.Median), Cell.Of(one.HasMin, one.Min), Cell.Of(one.HasMax, one.Max),
                        one.Unit, Cell.Of(one.HasRepeatabilitySdPercent, one.RepeatabilitySdPercent, 2), one.Controls,
                        Cell.Of(one.HasBiasPercent, one.BiasPercent, 2), Cell.Of(one.HasBiasSdPercent, one.BiasSdPercent, 2),
                    ]));
            });
    }

    public static Command Failures() =>
        Define("failures", "Show how often each lab's checks failed.", [], async (call, client, selection) =>
        {
            var all = await Paging.WholeAsync(
                client.ListFailureRatesAsync, new ListFailureRatesRequest { Selection = selection }, call.Cancel);
            var named = CentralVerbs.Naming(all.Scope.Labs);
            var rows = all.Rates.Where(
                one => call.Format == OutputFormat.Csv || one.Kind == CheckKind.Unspecified || one.Failed + one.Warned > 0);
            return Print(call, all, all.Scope, new TextTable(
                "", "lab", "check", "assessed", "warned", "failed", "failed %", "batches",
                new("with a failure", "failed_batches"), new("amended", "amended_batches"))
                .Add(rows, one =>
                [
                    named(one.Lab), one.Kind == CheckKind.Unspecified ? "all" : Words.Of(one.Kind), one.Assessed, one.Warned,
                    one.Failed, Cell.Of(one.HasFailedPercent, one.FailedPercent, 2), one.Batches, one.FailedBatches,
                    one.AmendedBatches,
                ]));
        });

    public static Command Calibrations() =>
        Define("calibrations", "List calibrations, overdue ones first.", [], async (call, client, selection) =>
        {
            var all = await Paging.WholeAsync(
                client.ListCalibrationStatesAsync, new ListCalibrationStatesRequest { Selection = selection }, call.Cancel);
            var named = CentralVerbs.Naming(all.Scope.Labs);
            Print(call, all, all.Scope, new TextTable(
                "", "state", "lab", "instrument", "method", "calibrated", "holds until", "days over", "last used")
                .Add(all.Calibrations, one =>
                [
                    Words.Of(one.Validity), named(one.Lab), one.Instrument, one.Method, one.Calibrated, one.HoldsUntil,
                    Cell.Of(one.OverdueDays > 0, one.OverdueDays), one.LastUsed,
                ]));
            return all.Calibrations.Any(one => one.Validity == Validity.Overdue) ? ExitStatus.CheckFailed : ExitStatus.Done;
        });

    public static Command Charts()
    {
        var plot = Pictures.Option("the charts");
        return Define("charts", "Show the control charts of every lab's instruments.", [plot], async (call, client, selection) =>
        {
            var file = call.Get(plot);
            var all = await Paging.WholeAsync(
                client.ListLabChartsAsync, new ListLabChartsRequest { Selection = selection }, call.Cancel);
            var named = CentralVerbs.Naming(all.Scope.Labs);
            if (file is not null)
            {
                var charts = all.Charts.Select(
                    one => new ControlChart(one.Chart) { Instrument = $"{one.Chart.Instrument} of {named(one.Lab)}" });
                Pictures.Save(file, ChartVerb.Draw([.. charts]));
            }

            Print(call, all, all.Scope, new TextTable(
                "", "lab", "instrument", "method", "compound", "controls", "last", "mean bias %", "warned", "rejected", "state")
                .Add(all.Charts.Where(one => one.Chart.Points.Count > 0), one =>
                [
                    named(one.Lab), one.Chart.Instrument, one.Chart.Method, one.Chart.Compound, one.Chart.Points.Count,
                    one.Chart.Points[^1].Date,
                    Cell.Of(Descriptive.Mean(one.Chart.Points.Select(point => point.BiasPercent)), 2),
                    one.Chart.Points.Count(point => point.Warnings.Count > 0),
                    one.Chart.Points.Count(point => point.Rejections.Count > 0),
                    one.Chart.OutOfControl ? "OUT OF CONTROL" : "",
                ]));
            return all.Charts.Any(one => one.Chart.OutOfControl) ? ExitStatus.CheckFailed : ExitStatus.Done;
        });
    }

    public static Command Factors()
    {
        var tolerance = new Option<string>("--tolerance")
        {
            Description = "How far a factor may be from the median. The default is 10.",
            HelpName = "PERCENT",
        };
        return Define("factors", "Compare response factors across instruments.", [tolerance], async (call, client, selection) =>
        {
            var request = new CompareFactorsRequest { Selection = selection };
            if (call.Get(tolerance) is { } text)
            {
                request.TolerancePercent = Numbers.Parse(text, tolerance.Name);
            }

            var all = await Paging.WholeAsync(client.CompareFactorsAsync, request, call.Cancel);
            var named = CentralVerbs.Naming(all.Scope.Labs);
            return Print(call, all, all.Scope, new TextTable(
                "", "compound", "against", "median", "lab", "instrument", "method", "date", "factor", "deviation %", "verdict")
                .Add(all.Comparisons.SelectMany(group => group.Instruments, (group, one) => (group, one)), row =>
                [
                    row.group.Compound, row.group.ReferenceCompound, Cell.Of(row.group.Median), named(row.one.Lab),
                    row.one.Instrument, row.one.Method, row.one.Date, Cell.Of(row.one.Value),
                    Cell.Of(row.one.DeviationPercent, 2), Words.Of(row.one.Verdict),
                ]));
        });
    }

    private static Command Define(
        string name, string summary, Symbol[] own, Func<Call, Client, Selection, Task<ExitStatus>> run) =>
        Verb.Define(name, summary, $"central {name} --from 2026-01-01",
            [Method, Compound, From, Until, CentralVerbs.Centre, .. own], async call =>
            await run(call, (await call.ConnectAsync()).Overview, new Selection
            {
                Centre = call.Get(CentralVerbs.Centre) ?? "",
                Method = call.Get(Method) ?? "",
                Compound = call.Get(Compound) ?? "",
                From = call.Get(From) ?? "",
                Until = call.Get(Until) ?? "",
            }));

    private static ExitStatus Print(Call call, IMessage answer, Scope scope, TextTable table)
    {
        var end = scope.Until.Length > 0 ? $" to {scope.Until}" : "";
        var simulated = scope.SimulatedBatches > 0 ? $", without {Words.Count(scope.SimulatedBatches, "simulated one")}" : "";
        return call.Print(
            answer, table, TextTable.Lines("", [$"{Words.Count(scope.Batches, "approval")} from {scope.From}{end}{simulated}."]));
    }
}
