using Congener.Central.V1;
using Congener.Cli.Common;
using Congener.Metrology;

namespace Congener.Cli.Interlab;

internal static class RoundTables
{
    /// <param name="named">How a lab is shown.</param>
    public static IReadOnlyList<TextTable> Of(Round round, Func<string, string> named) =>
    [
        Levels(round),
        .. round.Levels.Select(level => Labs(level, named)),
        Outliers(round, named),
        new TextTable("Left out of the statistics", "level", "lab", "results", "reason", "by", "when").Add(
            round.Levels.SelectMany(level => level.Exclusions),
            left =>
            [
                left.Level, named(left.Lab), string.Join(", ", left.Values.Select(value => Rounding.Brief(value))), left.Reason,
                left.User, Cell.At(left.Time),
            ]),
        TextTable.Lines("Notes", round.Notes.Concat(
            round.Levels.SelectMany(level => level.Notes, (level, note) => $"{level.Level}: {note}"))),
    ];

    private static TextTable Outliers(Round round, Func<string, string> named) =>
        new TextTable("Stragglers and outliers, which still count", "level", "test", "lab", "statistic", "5 %", "1 %", "verdict")
            .Add(round.Levels.SelectMany(level => level.Tests, (level, test) => (level, test))
                .Where(row => row.test.Verdict > Consistency.Consistent), row =>
            [
                row.level.Level, row.test.Title, string.Join(", ", row.test.Labs.Select(named)), Cell.Of(row.test.Statistic),
                Cell.Of(row.test.Limits.Straggler), Cell.Of(row.test.Limits.Outlier), Words.Of(row.test.Verdict),
            ]);

    private static TextTable Levels(Round round) => new TextTable(
        "Levels", "level", "unit", "labs", "results", "mean", new("s_r", "repeatability_sd"), new("s_R", "reproducibility_sd"),
        new("r", "repeatability_limit"), new("R", "reproducibility_limit"), "robust mean", "robust sd", "assigned", "sigma_pt")
    {
        IfEmpty = "No results have come in.",
    }.Add(round.Levels, level =>
    [
        level.Level, level.Unit, level.LabCount, level.ResultCount, Cell.Of(level.HasMean, level.Mean, 5),
        Cell.Of(level.HasRepeatabilitySd, level.RepeatabilitySd, 3),
        Cell.Of(level.HasReproducibilitySd, level.ReproducibilitySd, 3),
        Cell.Of(level.HasRepeatabilityLimit, level.RepeatabilityLimit, 3),
        Cell.Of(level.HasReproducibilityLimit, level.ReproducibilityLimit, 3), Cell.Of(level.HasRobustMean, level.RobustMean, 5),
        Cell.Of(level.HasRobustSd, level.RobustSd, 3), Cell.Of(level.AssignedStated, level.AssignedValue, 5),
        Cell.Of(level.ProficiencySdStated, level.ProficiencySd, 3),
    ]);

    private static TextTable Labs(RoundLevel level, Func<string, string> named) => new TextTable(
        $"Level {level.Level}", "lab", "n", "mean", "sd", "h", "k", "z", "z′", "ζ", "En",
        level.JudgedByZPrime ? "by z′" : "by z", "remark")
        .Add(level.Labs, lab =>
        [
            named(lab.Lab), lab.Values.Count, Cell.Of(lab.Mean, 5), Cell.Of(lab.HasSd, lab.Sd, 3),
            Score(lab.HasMandelH, lab.MandelH), Score(lab.HasMandelK, lab.MandelK), Score(lab.HasZ, lab.Z),
            Score(lab.HasZPrime, lab.ZPrime), Score(lab.HasZeta, lab.Zeta), Score(lab.HasEn, lab.En),
            lab.HasZ ? Words.Of(lab.Performance) : "", lab.Excluded ? "excluded" : Flags(lab),
        ]);

    private static string Flags(LabResult lab) => string.Join(", ", new[] { ("h", lab.MandelHVerdict), ("k", lab.MandelKVerdict) }
        .Where(flag => flag.Item2 > Consistency.Consistent).Select(flag => $"{flag.Item1} {Words.Of(flag.Item2)}"));

    private static Cell Score(bool present, double value) => Cell.Fixed(present, value, 2);
}
