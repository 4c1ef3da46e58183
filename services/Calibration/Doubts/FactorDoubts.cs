using Congener.Calibration.Factors;
using Congener.Calibration.V1;
using Congener.Methods.V1;

namespace Congener.Calibration.Doubts;

/// <summary>The safeguards that need only a factor's points, and so hold for a calibration of any release.</summary>
internal static class FactorDoubts
{
    private static readonly string[] JudgedHere = [.. StandardDoubts.Codes, .. Plausibility.Codes];

    /// <param name="solutions">Those of the batch that measured the factors.</param>
    public static void Judge(CalibrationRecord record, MethodDefinition method, IReadOnlyList<Solution> solutions)
    {
        var plausibility = new Plausibility(record.Factors, method);
        foreach (var factor in record.Factors.SelectMany(whole => whole.Brackets.Select(bracket => bracket.Factor).Append(whole)))
        {
            // A calibration on record was judged by the safeguards of its day, which the lab may have changed.
            var others = factor.Doubts.Where(doubt => !JudgedHere.Contains(doubt.Code)).ToList();
            factor.Doubts.Clear();
            factor.Doubts.AddRange(
                [.. new StandardDoubts(factor, method, solutions).All(), .. plausibility.Of(factor), .. others]);
        }
    }

    /// <summary>Fits another batch's factors for use in this one.</summary>
    public static void Borrow(CalibrationRecord record, MethodDefinition method, IReadOnlyList<Solution> solutions)
    {
        foreach (var factor in record.Factors)
        {
            // Its brackets enclose that batch's injections, and none of this one's.
            factor.Brackets.Clear();
            MeasuredFactor.SetLevelScatter(factor);
        }

        Judge(record, method, solutions);
        foreach (var doubt in record.Factors.SelectMany(factor => factor.Doubts))
        {
            doubt.BatchId = record.BatchId;
        }
    }
}
