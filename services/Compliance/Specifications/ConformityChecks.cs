using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Doubts;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Specifications;

/// <summary>A sample against each limit of the specification that its category selects.</summary>
internal static class ConformityChecks
{
    public static void Apply(AssessmentInput input, Subject sample)
    {
        if (sample.Determination is not { Role: Role.Sample, Category.Length: > 0 } made || sample.Assessed.Spiked)
        {
            return;
        }

        var conformity = new Conformity { Name = made.Name, Determination = made.Determination_, Category = made.Category };
        sample.Assessed.Conformity = conformity;
        if (input.Specifications.Named(made.Category) is not { } specification)
        {
            conformity.Verdict = Verdict.NotAssessed;
            conformity.Note = $"The category '{made.Category}' selects no specification."
                + Spelling.Suggest(made.Category, SpecificationFile.BuiltIn.Select(known => known.Name));
            sample.Add(Open(CheckKind.Conformity, "")).Unassessed(conformity.Note);
            return;
        }

        var guard = specification.DecisionRule == DecisionRule.SimpleAcceptance ? 0
            : specification.HasGuardFactor ? specification.GuardFactor : 1;
        var verdicts = specification.Limits.Select(limit => Judge(input.Method, sample, specification, limit, guard).Verdict)
            .ToHashSet();
        (conformity.Specification, conformity.Revision) = (specification.Name, specification.Revision);
        (conformity.Source, conformity.Note) = (specification.Source, specification.Note);
        (conformity.DecisionRule, conformity.Rule) = (specification.DecisionRule, InWords(guard));
        conformity.Verdict = verdicts.Contains(Verdict.Fail)
            ? Verdict.Fail
            : verdicts.Count == 1 ? verdicts.Single() : Verdict.Inconclusive;
    }

    private static string InWords(double guard) => guard == 0
        ? "Simple acceptance: the result itself is compared with the limit."
        : $"Guard band: a result within {(guard == 1 ? "" : Rounding.Brief(guard) + " times ")}"
            + "its expanded uncertainty of a limit is inconclusive.";

    private static Check Judge(
        MethodDefinition method, Subject sample, Specification specification, SpecificationLimit limit, double guard)
    {
        var unit = ContentUnit.Named(limit.Unit);
        var wanted = Terms(method, limit, sample).ToList();
        var terms = wanted
            .Select(term => (term.Compound, Content: Content.Of(method, sample, term.Compound, unit, guard).Times(term.Weight)))
            .ToList();
        var contents = terms.ConvertAll(term => term.Content);
        double? observed = contents.Exists(content => content.Value is not null) ? contents.Sum(content => content.Value) : null;
        var check = sample.Add(Open(CheckKind.Conformity, specification.Source, unit.Name, limit.Name))
            .Judge(observed, limit.HasMin ? limit.Min : null, limit.HasMax ? limit.Max : null, warnOnly: false);

        // The terms share their reference peak and their standard, so their uncertainties are added, which can only overstate.
        if (contents.Sum(content => content.Uncertainty) is > 0 and var uncertainty)
        {
            check.Uncertainty = uncertainty;
        }

        var high = limit.Unmeasured.Length > 0 ? double.PositiveInfinity : contents.Sum(content => content.High);

        // The limit may have been set for a column that does not part the two methylbutanols.
        var apart = Doubting.LeavesOutActiveAmyl(wanted.ConvertAll(term => term.Compound), sample);
        high += apart ? Content.Of(method, sample, Compound.ActiveAmylAlcohol, unit, guard).High : 0;
        check.Verdict = observed is null ? Verdict.NotAssessed : Decide(limit, contents.Sum(content => content.Low), high);
        if (check.Verdict == Verdict.Pass && contents.Exists(content => content.InDoubt))
        {
            check.Verdict = Verdict.Inconclusive;
        }

        var remarks = terms.Where(term => term.Content.Remark.Length > 0)
            .GroupBy(term => term.Content.Remark, term => term.Compound)
            .Select(same => $"{char.ToUpperInvariant(same.Key[0])}{same.Key[1..]}"
                + (same.Count() == terms.Count ? "." : $": {string.Join(", ", same)}.")).ToList();
        if (limit.Unmeasured.Length > 0)
        {
            remarks.Insert(0, $"A lower bound, without {limit.Unmeasured}.");
        }

        if (apart)
        {
            remarks.Add("It leaves out 2-methyl-1-butanol, which was measured apart from isoamyl alcohol.");
        }

        check.Note = remarks.Count == 0 && check.Verdict == Verdict.Inconclusive
            ? "Within the guard band."
            : string.Join(' ', remarks);
        return check;
    }

    private static Verdict Decide(SpecificationLimit limit, double low, double high) =>
        (limit.HasMax && Above(low, limit.Max)) || (limit.HasMin && Below(high, limit.Min)) ? Verdict.Fail
        : (limit.HasMax && Above(high, limit.Max)) || (limit.HasMin && Below(low, limit.Min)) ? Verdict.Inconclusive
        : Verdict.Pass;

    // A limit with no terms of its own names a compound, or one of the method's sums.
    private static IEnumerable<(string Compound, double Weight)> Terms(
        MethodDefinition method, SpecificationLimit limit, Subject sample)
    {
        string Spell(string name) => method.Compounds.FirstOrDefault(compound =>
            compound.Synonyms.Append(compound.Name).Any(known => Spelling.Key(known) == Spelling.Key(name)))?.Name ?? name;

        var own = method.Sums.FirstOrDefault(sum => Spelling.Key(sum.Name) == Spelling.Key(limit.Name));
        var (compounds, weights) = limit.Compounds.Count > 0 ? (limit.Compounds.ToList(), limit.Weights)
            : own is not null ? ([.. own.TermsGiven(term => sample.ResultOf(term) is not null)], own.Weights)
            : ([limit.Name], []);
        return compounds.Select(compound => (Spell(compound), weights.GetValueOrDefault(compound, 1)));
    }
}
