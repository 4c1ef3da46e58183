using Congener.Central.V1;
using Congener.Metrology.Interlab;
using Congener.Metrology.Statistics;

namespace Congener.CentralQc.Rounds;

/// <summary>Works a round out, level by level. It flags labs, and leaves out only what the entries say.</summary>
public static class RoundStatistics
{
    // ISO 5725-6's factor from a standard deviation to the limit for two results.
    private const double LimitFactor = 2.8;

    // Between two labs there is no telling who is right.
    private const int LeastForConsensus = 3;

    public static Round Of(string name, IEnumerable<RoundEntry> entries, IEnumerable<LevelTerms> terms)
    {
        var laidDown = terms.ToDictionary(one => one.Level);
        var levels = entries.GroupBy(entry => entry.Level);
        return new Round
        {
            Name = name,
            Levels = { levels.Select(level => LevelOf([.. level], laidDown.GetValueOrDefault(level.Key) ?? new())) },
        };
    }

    private static RoundLevel LevelOf(List<RoundEntry> entries, LevelTerms terms)
    {
        var byLab = entries.Where(entry => entry.HasValue).ToLookup(entry => entry.Lab);
        var level = new RoundLevel
        {
            Level = entries[0].Level,
            Unit = entries[0].Unit,
            Labs = { byLab.Select(ResultOf) },
            Exclusions = { Exclusions(entries) },
        };
        var counted = level.Labs.Where(lab => !lab.Excluded).ToList();
        (level.LabCount, level.ResultCount) = (counted.Count, counted.Sum(lab => lab.Values.Count));
        AddPrecision(level, counted);
        ConsistencyTests.Apply(level, counted);
        if (ScoringOf(level, terms, Robust(level, counted)) is { } scoring)
        {
            foreach (var lab in level.Labs)
            {
                Score(lab, byLab[lab.Lab].FirstOrDefault(entry => entry.HasExpandedUncertainty), scoring);
            }
        }

        return level;
    }

    private static LabResult ResultOf(IGrouping<string, RoundEntry> entries)
    {
        var excluded = entries.All(entry => entry.Exclusion is not null);
        var values = entries.Where(entry => excluded || entry.Exclusion is null).Select(entry => entry.Value).ToList();
        var cell = LabCell.Of(values);
        return new LabResult { Lab = entries.Key, Values = { values }, Mean = cell.Mean, Excluded = excluded }
            .With(cell.Sd, (lab, sd) => lab.Sd = sd);
    }

    private static IEnumerable<Exclusion> Exclusions(List<RoundEntry> entries) => entries
        .Where(entry => entry.Exclusion is not null).GroupBy(entry => (entry.Lab, entry.Exclusion.Reason))
        .Select(same => new Exclusion(same.First().Exclusion)
        {
            Lab = same.Key.Lab,
            Level = same.First().Level,
            Values = { same.Where(entry => entry.HasValue).Select(entry => entry.Value) },
        });

    private static void AddPrecision(RoundLevel level, List<LabResult> labs)
    {
        if (labs.Count == 0)
        {
            level.Notes.Add("No result counts at this level.");
            return;
        }

        level.Mean = Descriptive.Mean(labs.SelectMany(lab => lab.Values));
        if (labs is [var only])
        {
            level.With(only.Sd.If(only.HasSd), (one, sd) => one.RepeatabilitySd = sd);
            level.Notes.Add("One lab gives no reproducibility.");
        }
        else if (level.ResultCount == labs.Count)
        {
            level.Notes.Add("Without replicates there is no repeatability or reproducibility.");
        }
        else
        {
            var anova = Anova.OneWay(labs.Select(lab => lab.Values));
            (level.RepeatabilitySd, level.BetweenLabSd) = (anova.RepeatabilitySd, anova.BetweenGroupSd);
            (level.ReproducibilitySd, level.ReproducibilityLimit) = (anova.IntermediateSd, LimitFactor * anova.IntermediateSd);
        }

        level.With(level.RepeatabilitySd.If(level.HasRepeatabilitySd), (one, sd) => one.RepeatabilityLimit = LimitFactor * sd);
    }

    private static AlgorithmA? Robust(RoundLevel level, List<LabResult> labs)
    {
        if (labs.Count < 2)
        {
            return null;
        }

        var robust = AlgorithmA.Of(labs.Select(lab => lab.Mean));
        (level.RobustMean, level.RobustSd) = (robust.Mean, robust.Sd);
        if (robust.StartedFromSd)
        {
            level.Notes.Add(robust.Sd > 0
                ? "Over half of the labs' means are equal, so Algorithm A began with their standard deviation."
                : "So many of the labs' means are equal that the robust standard deviation is zero, and gives no z scores.");
        }

        return robust;
    }

    private static Scoring? ScoringOf(RoundLevel level, LevelTerms terms, AlgorithmA? robust)
    {
        var consensus = robust?.Count >= LeastForConsensus ? robust : null;
        if (consensus is null && level.Labs.Count > 0 && !(terms.HasAssignedValue && terms.HasProficiencySd))
        {
            level.Notes.Add("Fewer than three labs make no consensus to score against.");
        }

        if ((terms.AssignedValue.If(terms.HasAssignedValue) ?? consensus?.Mean) is not { } assigned)
        {
            return null;
        }

        var spread = consensus?.Sd > 0 ? consensus : null;
        var scoring = new Scoring(
            assigned,
            terms.HasAssignedValue ? terms.AssignedUncertainty.If(terms.HasAssignedUncertainty) / 2 : spread?.StandardUncertainty,
            terms.ProficiencySd.If(terms.HasProficiencySd) ?? spread?.Sd);
        (level.AssignedValue, level.JudgedByZPrime) = (assigned, scoring.NeedsZPrime);
        (level.AssignedStated, level.ProficiencySdStated) = (terms.HasAssignedValue, terms.HasProficiencySd);
        level.With(scoring.Uncertainty, (one, value) => one.AssignedStandardUncertainty = value)
            .With(scoring.Sd, (one, value) => one.ProficiencySd = value);
        if (scoring.Uncertainty is null)
        {
            level.Notes.Add("The assigned value has no uncertainty, so there are no z′, ζ or En scores.");
        }

        return scoring;
    }

    private static void Score(LabResult lab, RoundEntry? claim, Scoring scoring)
    {
        lab.With(claim?.ExpandedUncertainty, (one, value) => one.ExpandedUncertainty = value)
            .With(scoring.Z(lab.Mean), (one, score) => one.Z = score)
            .With(scoring.ZPrime(lab.Mean), (one, score) => one.ZPrime = score)
            .With(scoring.Zeta(lab.Mean, claim?.StandardUncertainty), (one, score) => one.Zeta = score)
            .With(scoring.En(lab.Mean, claim?.ExpandedUncertainty), (one, score) => one.En = score);

        // (10.3 − 10) / 0.1 is not quite 3 in binary arithmetic.
        lab.Performance = !lab.HasZ ? Performance.Unspecified
            : Math.Round(Math.Abs(scoring.NeedsZPrime ? lab.ZPrime : lab.Z), 9) switch
            {
                <= 2 => Performance.Acceptable,
                < 3 => Performance.Warning,
                _ => Performance.Action,
            };
    }
}
