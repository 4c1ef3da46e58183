using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Documents.Wording;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Compliance.Doubts;

/// <summary>The last step of a determination's doubts: they pass to its sums, and get their English.</summary>
internal static class Doubting
{
    public static void Close(MethodDefinition method, Subject subject)
    {
        var made = subject.Determination;
        foreach (var sum in made.Sums)
        {
            var terms = method.Sums.First(defined => defined.Name == sum.Compound).Compounds;
            sum.Doubt(terms.SelectMany(term => subject.ResultOf(term)?.Doubts ?? []));
            if (sum.HasValue && LeavesOutActiveAmyl(terms, subject))
            {
                sum.Doubt([Doubt.Raise(DoubtCode.SumOmits).With("compound", Compound.ActiveAmylAlcohol)]);
            }
        }

        foreach (var doubt in made.Results.Concat(made.Sums).SelectMany(result => result.Doubts).Append(made.StrengthDoubt)
            .OfType<Doubt>())
        {
            (doubt.Message, doubt.Remedy) = (Vocabulary.English.Explain(doubt, method), Vocabulary.English.Advise(doubt, method));
        }
    }

    /// <summary>
    /// A sum of several alcohols names isoamyl alcohol alone, and this column parted 2-methyl-1-butanol from it.
    /// </summary>
    public static bool LeavesOutActiveAmyl(IReadOnlyCollection<string> terms, Subject subject) =>
        terms.Count > 1 && terms.Contains(Compound.IsoamylAlcohol) && !terms.Contains(Compound.ActiveAmylAlcohol)
        && subject.ResultOf(Compound.ActiveAmylAlcohol) is { Value: > 0 };
}
