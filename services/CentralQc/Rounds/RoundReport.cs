using Congener.Central.V1;
using Congener.Documents.Model;
using Congener.Documents.Plots;
using Congener.Documents.Wording;

namespace Congener.CentralQc.Rounds;

/// <summary>A round's report: the levels side by side, then each level with its labs, tests and plots.</summary>
public sealed class RoundReport(Vocabulary words)
{
    // In standard deviations: how much of a plot a far lab may take.
    private const double Farthest = 6;

    /// <summary>Of a round at the centre. One that is not closed is a draft.</summary>
    public Report Of(RoundView view) => view.Edition == 0
        ? Of(view.Round) with { Marks = [words.Say("DRAFT")] }
        : Of(view.Round, new Facts(
            (words.Say("Edition"), words.Brief(view.Edition)),
            (words.Say("Closed by"), view.ClosedBy),
            (words.Say("Date of issue"), words.Time(view.CloseTime.ToDateTimeOffset()))));

    public Report Of(Round round, params Block[] opening) => new(
        words,
        new Letterhead("", [], null),
        words.Say("Interlaboratory round"),
        words.Either($"“{round.Name}”", $"«{round.Name}»"),
        [
            .. opening,
            new Paragraph(words.Say("Precision follows ISO 5725-2; robust statistics and scores follow ISO 13528.")),
            new Paragraph(words.Say("No result is left out for failing a test. Each exclusion is listed with its reason.")),
            .. round.Notes.Select(note => new Paragraph(words.Recorded(note), Small: true)),
        ],
        Section.Filled([Summary(round), .. round.Levels.Select(Details)]));

    private static Tone ToneOf(Consistency verdict) =>
        verdict switch { Consistency.Outlier => Tone.Bad, Consistency.Straggler => Tone.Doubtful, _ => Tone.Plain };

    private static Tone ToneOf(Performance performance) =>
        performance switch { Performance.Action => Tone.Bad, Performance.Warning => Tone.Doubtful, _ => Tone.Plain };

    private static (double, Tone)[] Lines(double centre, double warning, double action, bool bothSides = true) =>
    [
        (centre, Tone.Quiet),
        .. (bothSides ? new[] { 1, -1 } : [1]).SelectMany(side =>
            new[] { (centre + (side * warning), Tone.Doubtful), (centre + (side * action), Tone.Bad) }),
    ];

    private Section Summary(Round round) => new(words.Say("Levels"),
    [
        Table.Of(
            round.Levels,
            (words.Say("Level"), level => words.Compound(level.Level)),
            (words.Say("Unit"), level => words.Unit(level.Unit)),
            (words.Say("Labs"), level => words.Brief(level.LabCount)),
            (words.Say("Results"), level => words.Brief(level.ResultCount)),
            (words.Say("Mean"), level => words.Digits(level.Mean.If(level.HasMean), 5)),
            ("s_r", level => words.Digits(level.RepeatabilitySd.If(level.HasRepeatabilitySd), 3)),
            ("s_L", level => words.Digits(level.BetweenLabSd.If(level.HasBetweenLabSd), 3)),
            ("s_R", level => words.Digits(level.ReproducibilitySd.If(level.HasReproducibilitySd), 3)),
            ("r", level => words.Digits(level.RepeatabilityLimit.If(level.HasRepeatabilityLimit), 3)),
            ("R", level => words.Digits(level.ReproducibilityLimit.If(level.HasReproducibilityLimit), 3)))
            with { Caption = words.Say("Precision") },
        Table.Of(
            round.Levels.Where(level => level.HasRobustMean || level.HasAssignedValue),
            (words.Say("Level"), level => words.Compound(level.Level)),
            (words.Say("Robust mean"), level => words.Digits(level.RobustMean.If(level.HasRobustMean), 5)),
            (words.Say("Robust SD"), level => words.Digits(level.RobustSd.If(level.HasRobustSd), 3)),
            ("x_pt", level => words.Digits(level.AssignedValue.If(level.HasAssignedValue), 5)),
            ("u(x_pt)", level => words.Digits(level.AssignedStandardUncertainty.If(level.HasAssignedStandardUncertainty), 2)),
            (words.Say("x_pt from"), level => Origin(level.HasAssignedValue, level.AssignedStated)),
            ("σ_pt", level => words.Digits(level.ProficiencySd.If(level.HasProficiencySd), 3)),
            (words.Say("σ_pt from"), level => Origin(level.HasProficiencySd, level.ProficiencySdStated)),
            (words.Say("Judged by"), level => !level.HasProficiencySd ? "" : level.JudgedByZPrime ? "z′" : "z"))
            with { Caption = words.Say("Basis of the scores") },
    ]);

    private string Origin(bool present, bool stated) =>
        !present ? "" : stated ? words.Say("the organiser") : words.Say("consensus");

    private Section Details(RoundLevel level) => new(words.Say("Level {0}", words.Compound(level.Level)),
    [
        .. level.Notes.Select(note => new Paragraph(words.Recorded(note))),
        Table.Of(
            level.Labs,
            (words.Say("Lab"), lab => lab.Lab),
            ("n", lab => words.Brief(lab.Values.Count)),
            (words.Say("Mean"), lab => words.Digits(lab.Mean, 5)),
            ("s", lab => words.Digits(lab.Sd.If(lab.HasSd), 3)),
            ("U", lab => words.Digits(lab.ExpandedUncertainty.If(lab.HasExpandedUncertainty), 2)),
            ("h", lab => Score(lab.MandelH, lab.HasMandelH) with { Tone = ToneOf(lab.MandelHVerdict) }),
            ("k", lab => Score(lab.MandelK, lab.HasMandelK) with { Tone = ToneOf(lab.MandelKVerdict) }),
            ("z", lab => Score(lab.Z, lab.HasZ)),
            ("z′", lab => Score(lab.ZPrime, lab.HasZPrime)),
            ("ζ", lab => Score(lab.Zeta, lab.HasZeta)),
            ("En", lab => Score(lab.En, lab.HasEn) with { Tone = Math.Abs(lab.En) > 1 ? Tone.Bad : Tone.Plain }),
            (words.Say("Performance"), lab =>
                new Cell(lab.HasZ ? words.Of(lab.Performance) : "") { Tone = ToneOf(lab.Performance) }),
            (words.Say("Remark"), lab => lab.Excluded ? words.Say("excluded") : "")),
        Table.Of(
            level.Tests,
            (words.Say("Test"), test => words.Say(test.Title)),
            (words.Say("Lab"), test => string.Join(", ", test.Labs)),
            (words.Say("Observed"), test => words.Places(test.Statistic, 4)),
            ("5 %", test => words.Places(test.Limits.Straggler, 4)),
            ("1 %", test => words.Places(test.Limits.Outlier, 4)),
            (words.Say("Verdict"), test => new Cell(words.Of(test.Verdict)) { Tone = ToneOf(test.Verdict) }))
            with { Caption = words.Say("Outlier tests") },
        Table.Of(
            level.Exclusions,
            (words.Say("Lab"), left => left.Lab),
            (words.Say("Results"), left =>
                string.Join($"{words.Separator} ", left.Values.Select(value => words.Brief(value).Text))),
            (words.Say("Reason"), left => words.Say(left.Reason)),
            (words.Say("Person"), left => left.User),
            (words.Say("Time"), left => left.Time is { } time ? words.Time(time.ToDateTimeOffset()) : ""))
            with { Caption = words.Say("Left out of the statistics") },
        .. Plots(level).Where(figure => figure.Plot.Marks.Count > 0)
            .Select(figure => new Figure(figure.Plot.Draw(words.Language), figure.Caption)),
    ]);

    private Cell Score(double score, bool present) => words.Places(score.If(present), 2);

    private IEnumerable<(LabPlot Plot, string Caption)> Plots(RoundLevel level)
    {
        var ranked = level.Labs.OrderBy(lab => lab.Mean).ToList();
        var means = new LabPlot(
            level.Unit.Length > 0 ? words.Unit(level.Unit) : words.Say("Mean"),
            ranked.ConvertAll(lab => new LabMark(lab.Lab, lab.Mean, lab.Excluded ? Tone.Quiet : ToneOf(lab.Performance), lab.Sd)),
            [],
            Bars: false);
        if (level.HasProficiencySd)
        {
            var sd = double.Hypot(level.ProficiencySd, level.JudgedByZPrime ? level.AssignedStandardUncertainty : 0);
            var (centre, score) = (level.AssignedValue, level.JudgedByZPrime ? "z′" : "z");
            yield return (
                means with
                {
                    Limits = Lines(centre, 2 * sd, 3 * sd),
                    Window = (centre - (Farthest * sd), centre + (Farthest * sd)),
                },
                words.Say("The labs' means and standard deviations, with the assigned value and the limits of {0}", score));
            var scores = ranked.ConvertAll(
                lab => new LabMark(lab.Lab, level.JudgedByZPrime ? lab.ZPrime : lab.Z, ToneOf(lab.Performance)));
            yield return (
                new LabPlot(score, scores, Lines(0, 2, 3), Bars: true) { Window = (-Farthest, Farthest) },
                words.Say("Scores, with the warning and action limits"));
        }
        else
        {
            yield return (means, words.Say("The labs' means and standard deviations"));
        }

        if (level.MandelHLimits is { } h)
        {
            var marks = level.Labs.Where(lab => lab.HasMandelH)
                .Select(lab => new LabMark(lab.Lab, lab.MandelH, ToneOf(lab.MandelHVerdict)));
            yield return (
                new LabPlot("h", [.. marks], Lines(0, h.Straggler, h.Outlier), Bars: true),
                words.Say("Mandel's {0}, with its limits at 5 % and 1 %", "h"));
        }

        if (level.MandelKLimits is { } k)
        {
            var marks = level.Labs.Where(lab => lab.HasMandelK)
                .Select(lab => new LabMark(lab.Lab, lab.MandelK, ToneOf(lab.MandelKVerdict)));
            yield return (
                new LabPlot("k", [.. marks], Lines(0, k.Straggler, k.Outlier, bothSides: false), Bars: true),
                words.Say("Mandel's {0}, with its limits at 5 % and 1 %", "k"));
        }
    }
}
