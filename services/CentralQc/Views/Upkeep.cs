using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Statistics;

namespace Congener.CentralQc.Views;

/// <summary>
/// The state of the labs' instruments: calibrations, control charts and response factors. Digests come oldest first.
/// </summary>
public static class Upkeep
{
    private const int MostPoints = 500, LeastToCompare = 3;

    public static IEnumerable<CalibrationState> Calibrations(IReadOnlyList<Digest> digests, DateOnly day) =>
        Uses(digests).Select(use => StateOf(use, day)).OrderBy(state => state.Validity)
            .ThenByDescending(state => state.OverdueDays);

    public static IEnumerable<LabChart> Charts(IReadOnlyList<Digest> digests) =>
        from use in Uses(digests)
        let controls = Controls(use).Select(row => row.Point).OrderBy(point => point.Date, StringComparer.Ordinal)
            .ToLookup(point => point.Compound)
        let calibrated = use.SelectMany(digest => digest.Calibration.Factors.Keys)
        from compound in controls.Select(points => points.Key).Union(calibrated).Order(StringComparer.Ordinal)
        select new LabChart { Lab = use[0].Receipt.Lab, Chart = ChartOf(use, compound, [.. controls[compound]]) };

    /// <summary>Under an external standard a factor is the detector's own, so there is nothing to compare.</summary>
    public static IEnumerable<FactorComparison> Factors(IReadOnlyList<Digest> digests, double tolerance) => ByCalibration(digests)
        .Where(digest => digest.Calibration.ReferenceCompound.Length > 0)
        .SelectMany(digest => digest.Calibration.Factors.Where(factor => factor.Value > 0), (digest, factor) => (digest, factor))
        .GroupBy(row => (Compound: row.factor.Key, Reference: row.digest.Calibration.ReferenceCompound), row => row.digest)
        .OrderBy(same => $"{same.Key.Reference}\0{same.Key.Compound}", StringComparer.Ordinal)
        .Select(same => Compare(same.Key.Compound, [.. same.GroupBy(InstrumentOf).Select(own => own.Last())], tolerance));

    /// <summary>A control that was approved again in a later batch counts once.</summary>
    internal static IEnumerable<(Receipt Receipt, ControlPoint Point)> Controls(IEnumerable<Digest> digests) => digests
        .SelectMany(digest => digest.Controls, (digest, point) => (digest.Receipt, Point: point))
        .DistinctBy(row =>
            (row.Receipt.Lab, row.Receipt.Method, row.Point.Compound, row.Point.Date, row.Point.Value, row.Point.Assigned));

    private static string InstrumentOf(Digest digest) => $"{digest.Receipt.Lab} {Spelling.Key(digest.Receipt.Instrument)}";

    private static IEnumerable<List<Digest>> Uses(IEnumerable<Digest> digests) => digests
        .GroupBy(digest => $"{InstrumentOf(digest)} {digest.Receipt.Method}").OrderBy(use => use.Key, StringComparer.Ordinal)
        .Select(use => use.ToList());

    private static IEnumerable<Digest> ByCalibration(IEnumerable<Digest> digests) =>
        digests.OrderBy(digest => digest.Calibration.Date, StringComparer.Ordinal);

    private static CalibrationState StateOf(List<Digest> use, DateOnly day)
    {
        var (last, newest) = (use[^1].Receipt, ByCalibration(use).Last().Calibration);
        var state = new CalibrationState
        {
            Lab = last.Lab,
            Instrument = last.Instrument,
            Method = last.Method,
            Calibrated = newest.Date,
            LastUsed = last.Date,
        };

        // A batch of standards alone has no check of the calibration's age, and so does not tell the method's rule.
        var rule = newest.HasHoldsDays ? newest : use.FindLast(digest => digest.Calibration.HasHoldsDays)?.Calibration;
        if (LabDate.Parse(newest.Date) is { } made && rule is not null)
        {
            var end = DateOnly.FromDayNumber(Math.Min(made.DayNumber + rule.HoldsDays, DateOnly.MaxValue.DayNumber));
            (state.HoldsUntil, state.OverdueDays) = (LabDate.Format(end), Math.Max(0, day.DayNumber - end.DayNumber));
        }

        state.Validity = state.OverdueDays > 0 || newest.Verdict == Verdict.Fail ? Validity.Overdue
            : newest.Verdict == Verdict.Warning ? Validity.Questioned
            : state.HoldsUntil.Length > 0 || newest.Verdict == Verdict.Pass ? Validity.Holds
            : Validity.NotAssessed;
        return state;
    }

    private static ControlChart ChartOf(List<Digest> use, string compound, List<ControlPoint> points)
    {
        var factors = ByCalibration(use).Where(digest => digest.Calibration.Factors.ContainsKey(compound))
            .Select(digest => new FactorPoint
            {
                BatchId = digest.Receipt.BatchId,
                Date = digest.Calibration.Date,
                Value = digest.Calibration.Factors[compound],
            });
        return new ControlChart
        {
            Instrument = use[^1].Receipt.Instrument,
            Method = use[^1].Receipt.Method,
            Compound = compound,
            Points = { points.TakeLast(MostPoints) },
            Factors = { factors.DistinctBy(factor => (factor.Date, factor.Value)).TakeLast(MostPoints) },
            OutOfControl = points.FindLast(point => point.HasScore) is { Rejections.Count: > 0 },
        };
    }

    private static FactorComparison Compare(string compound, List<Digest> latest, double tolerancePercent)
    {
        var values = latest.ConvertAll(digest => digest.Calibration.Factors[compound]);
        var median = Descriptive.Median(values);
        var instruments = latest.Zip(values, (digest, value) => new InstrumentFactor
        {
            Lab = digest.Receipt.Lab,
            Instrument = digest.Receipt.Instrument,
            Method = digest.Receipt.Method,
            Date = digest.Calibration.Date,
            Value = value,
            DeviationPercent = 100 * (value - median) / median,
            Verdict = latest.Count < LeastToCompare ? Verdict.NotAssessed
                : Math.Round(100 * Math.Abs(value - median) / median, 9) > tolerancePercent ? Verdict.Warning
                : Verdict.Pass,
        });
        return new FactorComparison
        {
            Compound = compound,
            ReferenceCompound = latest[0].Calibration.ReferenceCompound,
            Median = median,
            TolerancePercent = tolerancePercent,
            Instruments = { instruments.OrderBy(one => $"{one.Lab} {one.Instrument}", StringComparer.Ordinal) },
        }.With(values.Count > 1 ? Descriptive.Rsd(values) : null, (one, rsd) => one.RsdPercent = rsd);
    }
}
