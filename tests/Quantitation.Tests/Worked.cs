using Congener.Calibration.Calibrations;
using Congener.Quantitation.Determinations;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Tests;

internal static class Worked
{
    public static IReadOnlyList<Determination> Quantify(this CalibrationInput input) =>
        Quantifier.Of(new QuantitationInput(input.Batch, input.Method, input.Injections, Calibrator.Calibrate(input), Today));

    /// <summary>Of a compound or a sum.</summary>
    public static Result Result(this CalibrationInput input, string sample, string compound = "methanol") =>
        input.Quantify().SelectMany(one => one.Results.Concat(one.Sums))
            .Single(one => one.Name == sample && one.Compound == compound);

    public static Result Result(this TypedBatch batch, string sample, string compound = "methanol") =>
        batch.Input().Result(sample, compound);
}
