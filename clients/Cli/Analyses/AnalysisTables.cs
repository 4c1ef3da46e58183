using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Cli.SignOffs;
using Congener.Compliance.V1;

namespace Congener.Cli.Analyses;

/// <summary>An analysis in the order that a chemist reads it: the samples, then the calibration, then the checks.</summary>
internal static class AnalysisTables
{
    public static List<TextTable> Of(Analysis analysis, bool all) =>
    [
        TextTable.Lines("",
        [
            Heading(analysis),
            .. analysis.Simulated ? ["SIMULATED: runs or weighings came from a simulator."] : Array.Empty<string>(),
        ]),
        ResultTables.Of(analysis, Role.Sample, "Samples"),
        ConformityTables.Of(analysis),
        ResultTables.Of(analysis, Role.Control, "Controls"),
        TextTable.Lines("Blocked", ResultTables.Blocked(analysis)),
        .. all ? [ResultTables.Budgets(analysis), ResultTables.UnknownPeaks(analysis)] : Array.Empty<TextTable>(),
        CalibrationTables.Factors(analysis),
        all ? CalibrationTables.Approximations(analysis) : CalibrationTables.BlankCorrection(analysis),
        CalibrationTables.Solutions(analysis),
        CheckTables.Summary(analysis),
        all ? CheckTables.Each("Every check", analysis.Checks)
            : CheckTables.Each("To look at", analysis.Checks.Where(check => check.Verdict is Verdict.Fail or Verdict.Warning)),
        TextTable.Lines("Notes", analysis.Notes.Concat(ConformityTables.Grounds(analysis))),
        SignOffTables.Signatures(analysis.SignOff),
        SignOffTables.State(analysis),
        TextTable.Lines("", [CheckTables.Outcome(analysis)]),
    ];

    private static string Heading(Analysis analysis) =>
        $"{analysis.Name}: batch {analysis.BatchId}, method {analysis.Method}"
        + (analysis.Instrument.Length > 0 ? $", instrument {analysis.Instrument}" : "");
}
