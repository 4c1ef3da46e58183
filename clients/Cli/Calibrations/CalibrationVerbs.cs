using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Analyses;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Cli.Calibrations;

internal static class CalibrationVerbs
{
    public static Command Define() => new("calibration", "The calibrations on record.") { List(), Show() };

    private static Command List()
    {
        var paging = new Paging("calibrations");
        var instrument = new Option<string>("--instrument") { Description = "Only this one's.", HelpName = "NAME" };
        var method = new Option<string>("--method")
        {
            Description = "With --instrument: under which method. The default is spirits.",
            HelpName = "NAME",
        };
        const string Example = "calibration list --instrument GC-1 --method mi-001-2023";
        return Verb.Define("list", "List them, newest first.", Example, [instrument, method, .. paging.Options], async call =>
        {
            var request = new ListCalibrationsRequest
            {
                Instrument = call.Get(instrument) ?? "",
                Method = call.Get(method) ?? (call.Get(instrument) is null ? "" : "spirits"),
                PageSize = paging.Size(call),
                PageToken = paging.Token(call),
            };
            var client = await call.ConnectAsync();
            var listed = await client.Calibrations.ListCalibrationsAsync(request, cancellationToken: call.Cancel);
            var table = new TextTable("", "batch", "date", "instrument", "method", "revision", "factors")
            {
                IfEmpty = "There are no such calibrations. A batch with standards or factors adds one.",
            };
            call.Print(listed, table.Add(listed.Calibrations, one =>
            [
                one.BatchId, one.Date, one.Instrument, one.Method, one.Revision,
                one.Factors.ToList() is [var only]
                    ? $"{only.Key} {Rounding.ToDigits(only.Value, 5)}"
                    : Words.Count(one.Factors.Count, "compound"),
            ]));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Show()
    {
        var batch = BatchName.Argument();
        const string Summary = "Show the calibration that a batch uses: its factors, their points and every approximation.";
        return Verb.Define("show", Summary, "calibration show last", [batch], async call =>
        {
            var request = new GetCalibrationRequest { BatchId = await BatchName.ResolveAsync(call, call.Get(batch)) };
            var client = await call.ConnectAsync();
            var record = (await client.Calibrations.GetCalibrationAsync(request, cancellationToken: call.Cancel)).Calibration;
            var analysis = new Analysis
            {
                CalibrationBatchId = record.BatchId,
                Factors = { record.Factors },
                BlankCorrections = { record.BlankCorrections },
                Solutions = { record.Solutions.SelectMany(solution => solution.Contents) },
            };
            analysis.Solutions.Add(record.Solutions.SelectMany(solution => solution.AddedStandard(record.ReferenceCompound)));
            var doubts = DoubtList.Of(analysis);
            return call.Print(record, call.Format == OutputFormat.Csv ? [Figures(record)] :
            [
                CalibrationTables.Factors(analysis, doubts), CalibrationTables.Brackets(analysis, doubts),
                DoubtTables.Of(doubts.Entries), Points(record), CalibrationTables.Approximations(analysis),
                CalibrationTables.Solutions(analysis), TextTable.Lines("Notes", record.Notes),
            ]);
        });
    }

    private static TextTable Figures(CalibrationRecord record) =>
        new TextTable("", "compound", "factor", "intercept", "uncertainty", "rsd_percent", "blocked", "doubts").Add(
            record.Factors, factor =>
        [
            factor.Compound, Cell.Of(factor.HasValue, factor.Value), Cell.Of(factor.HasValue, factor.Intercept),
            Cell.Of(factor.HasStandardUncertainty, factor.StandardUncertainty), Cell.Of(factor.HasRsdPercent, factor.RsdPercent),
            factor.Blocked, Vocabulary.English.ExplainEach(factor.Doubts),
        ]);

    private static TextTable Points(CalibrationRecord record) =>
        new TextTable("Points", "compound", "injection", "solution", "response", "level", "residual %").Add(
            record.Factors.SelectMany(factor => factor.Points, (factor, point) => (factor.Compound, Point: point)),
            row =>
            [
                row.Compound, row.Point.Injection, row.Point.Solution, Cell.Of(row.Point.Response, 5),
                Cell.Of(row.Point.Level, 5),
                new Cell(Rounding.ToPlaces(row.Point.ResidualPercent, 2), AlignRight: true),
            ]);
}
