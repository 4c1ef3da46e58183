using System.Globalization;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Congener.Calibration.Calibrations;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Sdk;
using Google.Protobuf;

namespace Congener.Calibration.Tests;

/// <summary>A batch of typed areas, taken through the real sheet reader, review and calibration with no store.</summary>
/// <param name="Method">A built-in method's name, or the text of a method file.</param>
/// <param name="Sequence">With its headings. Lines are parted by line ends or by " / ".</param>
/// <param name="Solutions">Rows under the headings of <see cref="SolutionHeadings"/>, unless it has its own.</param>
public sealed record TypedBatch(string Method, string Sequence, string Solutions = "")
{
    public const double Rho = 789_270;
    public const string Today = "2026-03-04";

    private const string SolutionHeadings = "name,component,amount,unit,purity,density,uncertainty,prepared";

    public string Factors { get; init; } = "";

    public string Id { get; init; } = "this";

    public string CalibrationBatchId { get; init; } = "";

    public IReadOnlyList<CalibrationRecord> OnRecord { get; init; } = [];

    public static TypedBatch Example(string name, string method) => new(
        method,
        File.ReadAllText(Repository.PathOf("examples", name, "sequence.csv")),
        File.ReadAllText(Repository.PathOf("examples", name, "solutions.csv")));

    public static MethodDefinition MethodOf(string nameOrYaml)
    {
        if (!nameOrYaml.Contains(':'))
        {
            return BuiltInMethods.Get(nameOrYaml);
        }

        var written = MethodFile.Parse(nameOrYaml, "lab.yaml");
        return MethodFile.Complete(written, written.Extends.Length > 0 ? BuiltInMethods.Get(written.Extends) : null, "lab.yaml");
    }

    public static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    public static void Close(double expected, double actual, double relative = 1e-9) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);

    public Batch Read()
    {
        var rows = Lines(Solutions);
        var solutions = rows is [] || rows[0].StartsWith("name,", StringComparison.Ordinal)
            ? rows
            : [SolutionHeadings, .. rows.Select(row => row + new string(',', SolutionHeadings.Count(',') - row.Count(',')))];
        (string Name, string[] Lines)[] sheets =
            [("sequence", Lines(Sequence)), ("solutions", solutions), ("factors", Lines(Factors))];
        var read = BatchSheets.Read([.. sheets.Where(sheet => sheet.Lines.Length > 0).Select(sheet =>
            new SheetFile { Name = sheet.Name + ".csv", Content = ByteString.CopyFromUtf8(string.Join('\n', sheet.Lines)) })]);
        RefusedException.ThrowIfAny(read.Faults);
        return read.Batch;
    }

    public CalibrationInput Input()
    {
        var onRecord = OnRecord.ToDictionary(record => record.BatchId);
        var review = BatchReview.Of(Read(), MethodOf(Method), CalibrationBatchId, onRecord);
        RefusedException.ThrowIfAny(review.Faults);
        var injections = review.Batch.Injections.Select((row, i) => new IdentifiedInjection
        {
            Injection = i + 1,
            Compounds = { row.Areas.Select(area => new CompoundPeak { Compound = area.Key, Area = area.Value, Peak = new() }) },
        });
        return new CalibrationInput(Id, review.Batch, review.Method, [.. injections], Today)
        {
            CalibrationBatchId = CalibrationBatchId,
            OnRecord = onRecord,
        };
    }

    public CalibrationRecord Calibrate() => Calibrator.Calibrate(Input());

    /// <summary>Every fault, one to a line.</summary>
    public string Refusal() => Assert.Throws<RefusedException>(Calibrate).Message;

    private static string[] Lines(string text) =>
        text.Split(["\n", " / "], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

public static class CalibrationLookups
{
    public static Solution Solution(this CalibrationRecord record, string name) =>
        record.Solutions.Single(one => one.Name == name);

    public static Content Content(this Solution solution, string compound = "methanol") =>
        solution.Contents.Single(content => content.Compound == compound);

    public static double Held(this CalibrationRecord record, string name, string compound = "methanol") =>
        record.Solution(name).Content(compound).Value;

    public static Factor Factor(this CalibrationRecord record, string compound = "methanol") =>
        record.Factors.Single(factor => factor.Compound == compound);
}
