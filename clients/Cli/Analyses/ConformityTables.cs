using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Cli.Analyses;

internal static class ConformityTables
{
    /// <summary>Each sample's verdict, and under it the verdict on each limit.</summary>
    public static TextTable Of(Analysis analysis, DoubtList doubts)
    {
        var table = new TextTable("Conformity", "name", "category and limits", "found", "U", "limit", "unit", "verdict", "");
        var (words, resultOf) = (Vocabulary.English, analysis.ResultsByLimit());
        var limits = analysis.Checks.Where(check => check is { Kind: CheckKind.Conformity, Compound.Length: > 0 })
            .ToLookup(check => (check.Name, check.Determination));
        foreach (var sample in analysis.Conformity)
        {
            table.Add(
                ResultWords.Title(sample.Name, sample.Determination), sample.Category, "", "", "", "", Word(sample.Verdict),
                sample.Specification.Length == 0 ? sample.Note : "");
            table.Add(limits[(sample.Name, sample.Determination)], check =>
            {
                var (found, uncertainty) = words.Found(check, resultOf(check));
                return
                [
                    "", "  " + check.Compound, new Cell(found, AlignRight: true), new Cell(uncertainty, AlignRight: true),
                    words.Permitted(check), check.Unit, "  " + Word(check.Verdict), words.Remark(check, resultOf(check), doubts),
                ];
            });
        }

        return table;
    }

    /// <summary>The source and the decision rule of each specification, once.</summary>
    public static IEnumerable<string> Grounds(Analysis analysis) => analysis.Conformity
        .Where(sample => sample.Specification.Length > 0)
        .Select(sample => $"{sample.Specification}: {Sentence(sample.Source)}{Sentence(sample.Note)}{sample.Rule}")
        .Distinct();

    private static string Sentence(string text) => text.Length > 0 ? text.TrimEnd('.') + ". " : "";

    private static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Pass => "conforms",
        Verdict.Fail => "DOES NOT CONFORM",
        _ => Words.Of(verdict),
    };
}
