using Congener.Calibration.Calibrations;
using Congener.Calibration.Tests;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.History;
using Congener.Compliance.Specifications;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Integration.Identifications;
using Congener.Integration.V1;
using Congener.Quantitation.Determinations;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>
/// A batch of typed areas through the real sheets, review, calibration, quantitation and assessment, with no store.
/// </summary>
internal sealed class LabDay
{
    /// <summary>With so much ethanol and methanol's usual factor, an area is a content in mg/L AA.</summary>
    public const string Ethanol = "986587.5";

    private const string Certified = """
        name,component,amount,unit,uncertainty
        D,methanol,400,mg/L AA,2
        E,methanol,100,mg/L AA,0.5
        F,methanol,10,mg/L AA,0.05
        G,methanol,200,mg/L AA,1
        H,methanol,800,mg/L AA,4
        QC,methanol,100,mg/L AA,0.5
        """;

    /// <param name="change">Gives an injection what a raw trace would.</param>
    public LabDay(TypedBatch batch, Action<IdentifiedInjection>? change = null, LabHistory? history = null)
    {
        var read = batch.Input();
        var injections = Identification
            .OfAsync(read.Batch, read.Method, new(), [], [], new(_ => Task.FromResult<Metrology.Signal?>(null)))
            .Result.Injections.ToList();
        injections.ForEach(injection => change?.Invoke(injection));
        Calibration = Calibrator.Calibrate(read with { Injections = injections });
        var determinations = Quantifier.Of(new(read.Batch, read.Method, injections, Calibration, TypedBatch.Today));
        Assessment = Assessment.Of(new(read.BatchId, read.Batch, read.Method, injections, Calibration, determinations)
        {
            History = history ?? new(),
            Specifications = SpecificationFile.BuiltIn,
        });
        RussianNotes.AssertTranslated(Assessment.Checks.Select(check => check.Note).Concat(Calibration.Notes));
        Assert.All(Results.SelectMany(result => result.Doubts), AssertWorded);
    }

    public CalibrationRecord Calibration { get; }

    public Assessment Assessment { get; }

    public IEnumerable<Result> Results =>
        Assessment.Results.SelectMany(one => one.Determination.Results.Concat(one.Determination.Sums));

    /// <summary>Methanol in vodkas.</summary>
    /// <param name="vials">Such as "D standard 400 404 / V sample 60 61": a name, a role, and what each injection reads.</param>
    public static TypedBatch Vodkas(string vials, string method = "spirits")
    {
        var rows = vials.Split(" / ").Select(vial => vial.Split(' '))
            .SelectMany(words => words.Skip(2), (words, area) => $"{words[0]},{words[1]},vodka,clear,{Ethanol},{area}");
        return new TypedBatch(
            method, string.Join('\n', rows.Prepend("name,role,category,preparation,ethanol,methanol")), Certified);
    }

    public Result Result(string name, string compound = "methanol") =>
        Results.Last(result => result.Name == name && result.Compound == compound);

    /// <summary>Their codes, parted by spaces.</summary>
    public string Doubts(string name, string compound = "methanol") =>
        string.Join(' ', Result(name, compound).Doubts.Select(doubt => doubt.Code).Distinct());

    public Verdict Conformity(string name) => Assessment.Results.Last(one => one.Determination.Name == name).Conformity.Verdict;

    private static void AssertWorded(Doubt doubt)
    {
        var russian = $"{Vocabulary.Russian.Explain(doubt)} {Vocabulary.Russian.Advise(doubt)}";
        Assert.Matches(@"^[^{]+\. [^{]+\.$", $"{doubt.Message} {doubt.Remedy}");
        Assert.Matches("^[^{]*[а-я][^{]*$", russian);
        Assert.All(doubt.Names.Where(name => !DoubtWords.IsTyped(name.Key)), name => Assert.DoesNotContain(name.Value, russian));
    }
}
