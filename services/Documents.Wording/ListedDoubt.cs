using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>A doubt, and the result that it was found on. With no result, it is a factor's.</summary>
public sealed record Holder(Doubt Doubt, Result? Result = null);

/// <summary>The doubts that have one cause, and all that they bear on.</summary>
public sealed record ListedDoubt(int Number, IReadOnlyList<Holder> Holders)
{
    // Beyond these a list is a count, and the marks on the results say which they are.
    private const int MostNames = 6, MostCompounds = 4;

    /// <summary>It bears on a sample, and no failed check's justification answers it.</summary>
    public bool NeedsJustification { get; init; }

    public bool IsAlarm => First.IsAlarm;

    /// <summary>Each once: a result's copy, which has its English, rather than the factor's.</summary>
    public IReadOnlyList<Doubt> Doubts => [.. Holders.Select(holder => holder.Doubt).DistinctBy(DoubtWords.Arguments)];

    public IEnumerable<Result> Results => Holders.Select(holder => holder.Result).OfType<Result>();

    private Doubt First => Holders[0].Doubt;

    /// <summary>Whether it says no more than that a check of this kind, in this batch, failed.</summary>
    public bool RestsOn(Check failed) => First is { Code: DoubtCode.CheckFailed, BatchId: "" }
        && First.Names.GetValueOrDefault("check_kind") == Vocabulary.English.Of(failed.Kind);

    public ListedDoubt Only(Func<Result, bool> shown) =>
        this with { Holders = [.. Holders.Where(holder => holder.Result is null || shown(holder.Result))] };

    /// <summary>The same, with each doubt's arguments changed.</summary>
    public ListedDoubt Changed(Func<Doubt, Doubt> change) =>
        this with { Holders = [.. Holders.Select(holder => holder with { Doubt = change(holder.Doubt) })] };

    public string Explain(Vocabulary words, MethodDefinition? method = null) => words.Explain(Doubts, method);

    public string Advise(Vocabulary words, MethodDefinition? method = null) => words.Advise(Doubts, method);

    /// <summary>An alarm in one line: whose it is, what was found and what to do.</summary>
    public string Alarm(Vocabulary words, MethodDefinition? method = null) =>
        $"{Names(words)}: {Explain(words, method)} {Advise(words, method)}";

    /// <summary>Such as "Vodka, Gin: methanol".</summary>
    public string Subject(Vocabulary words, MethodDefinition? method = null)
    {
        var compounds = Results.Select(result => result.Compound).Distinct().ToList();
        return compounds.Count == 0 ? words.Say("the calibration")
            : compounds.Count > MostCompounds ? $"{Names(words)}: {words.Say("{0} compounds and sums", compounds.Count)}"
            : $"{Names(words)}: {string.Join(", ", compounds.Select(compound => words.Compound(compound, method)))}";
    }

    private string Names(Vocabulary words)
    {
        var names = Results.Select(result => ResultWords.Title(result.Name, result.Determination)).Distinct().ToList();
        return names.Count > MostNames && !IsAlarm
            ? words.Say("{0} and {1} others", string.Join(", ", names.Take(MostNames - 1)), names.Count - MostNames + 1)
            : string.Join(", ", names);
    }
}
