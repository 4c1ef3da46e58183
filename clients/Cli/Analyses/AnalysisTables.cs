using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Cli.SignOffs;
using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Cli.Analyses;

/// <summary>An analysis in the order that a chemist reads it: any alarm, the samples, the calibration, the checks.</summary>
internal static class AnalysisTables
{
    public static List<TextTable> Of(Analysis analysis, bool all)
    {
        var (doubts, verdict, words) = (DoubtList.Of(analysis), BatchVerdict.Of(analysis), Vocabulary.English);
        return
        [
            TextTable.Lines("", DoubtTables.Alarms(doubts)),
            TextTable.Lines("",
            [
                Heading(analysis),
                .. analysis.Simulated ? ["SIMULATED: runs or weighings came from a simulator."] : Array.Empty<string>(),
            ]),
            ResultTables.Of(analysis, doubts, Role.Sample, "Samples"),
            ConformityTables.Of(analysis, doubts),
            ResultTables.Of(analysis, doubts, Role.Control, "Controls"),
            DoubtTables.Of(doubts.Entries),
            TextTable.Lines("Blocked", ResultTables.Blocked(analysis)),
            TextTable.Lines("Withheld", ResultTables.Withheld(analysis)),
            ResultTables.Washes(analysis),
            TextTable.Lines("Fitted areas", ResultTables.Fitted(analysis)),
            .. all ? [ResultTables.Budgets(analysis), ResultTables.UnknownPeaks(analysis)] : Array.Empty<TextTable>(),
            CalibrationTables.Factors(analysis, doubts),
            CalibrationTables.Brackets(analysis, doubts),
            all ? CalibrationTables.Approximations(analysis) : CalibrationTables.BlankCorrection(analysis),
            CalibrationTables.Solutions(analysis),
            CheckTables.Summary(analysis),
            all ? CheckTables.Each("Every check", analysis.Checks)
                : CheckTables.Each("To look at", analysis.Checks.Where(one => one.Verdict is Verdict.Fail or Verdict.Warning)),
            TextTable.Lines("Notes",
            [
                .. analysis.Notes, .. words.Bases(analysis.Results.Concat(analysis.Sums).Where(ResultWords.IsTested)),
                .. ConformityTables.Grounds(analysis),
            ]),
            SignOffTables.Signatures(analysis.SignOff),
            SignOffTables.State(analysis),
            TextTable.Lines("", [verdict.Evidence(words), verdict.Conclusion(words)]),
        ];
    }

    private static string Heading(Analysis analysis) =>
        $"{analysis.Name}: batch {analysis.BatchId}, method {analysis.Method}"
        + (analysis.Instrument.Length > 0 ? $", instrument {analysis.Instrument}" : "");
}
