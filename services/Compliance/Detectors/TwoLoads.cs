using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Metrology.Statistics;
using static System.FormattableString;

namespace Congener.Compliance.Detectors;

/// <summary>
/// Proves a detector linear from one solution at two loads. A detector that saturates loses ethanol and not the small peaks,
/// so their ratios to ethanol rise with the load.
/// </summary>
public static class TwoLoads
{
    // Twice the load, less what a taller peak loses by widening.
    private const double LeastTimes = 1.8;

    // Injections within so many times of the lowest, or of the tallest, are of that load.
    private const double SameLoadTimes = 1.25;

    // At each load, so that the scatter shows.
    private const int FewestInjections = 2;

    // Of the mean ratio: less than a fifth of the usual uncertainty of a result.
    private const double MostChangePercent = 2;

    // Of any one compound, which a mean could hide.
    private const double MostCompoundChangePercent = 5;

    // The standard error of the change. With more, a change beyond the limit could pass by chance.
    private const double MostErrorPercent = 1;

    // A peak is a fair witness if noise adds less than 1 % to it, and it is far below ethanol's.
    private const double LeastSignalToNoise = 50, LargestRatio = 0.1;

    /// <param name="solution">Empty takes the only one that was injected at two loads.</param>
    /// <param name="submittedOn">The day of injections that have none.</param>
    /// <exception cref="BadInputException">The batch proves nothing, and why.</exception>
    public static LinearRange Prove(Batch batch, IEnumerable<IdentifiedInjection> injections, string solution, string submittedOn)
    {
        Require(batch.Instrument.Length > 0, "The batch names no instrument, so there is none to record a proof for.");
        var shots = Choose(Shot.All(batch, injections), solution);
        CheckUsable(shots);

        // One run on two rows is one injection.
        shots = [.. shots.Where(shot => shot.Peaks.CopyOf == 0).DistinctBy(shot => (object?)shot.Row.Run?.Id ?? shot.Number)];
        var (low, high) = Loads(shots);
        var range = new LinearRange
        {
            Instrument = batch.Instrument,
            Channel = shots[0].Channel,
            Solution = shots[0].Row.Name,
            Date = shots.Select(shot => batch.DayOf(shot.Number)).Max(StringComparer.Ordinal) is { Length: > 0 } day
                ? day
                : submittedOn,
            Height = high.Max(shot => shot.EthanolHeight),
            LowHeight = low.Average(shot => shot.EthanolHeight),
            SignalUnit = shots[0].Peaks.SignalUnit,
            LowInjections = { low.Select(shot => shot.Number) },
            HighInjections = { high.Select(shot => shot.Number) },
        };
        Compare(range, low, high);
        return range;
    }

    private static List<Shot> Choose(List<Shot> shots, string solution)
    {
        var byName = shots.GroupBy(shot => shot.Row.Name).ToList();
        if (solution.Length > 0)
        {
            var named = byName.Find(same => same.Key == solution)
                ?? byName.Find(same => same.Key.Equals(solution.Trim(), StringComparison.OrdinalIgnoreCase));
            return named?.ToList() ?? throw new BadInputException(
                $"The batch has no injection of '{solution}'.{Spelling.Suggest(solution, byName.Select(same => same.Key))}");
        }

        Require(shots.Exists(shot => shot.EthanolHeight > 0),
            "No injection has a height for ethanol. Give raw files, or type it in a column 'height ethanol'.");
        var twice = byName.FindAll(same =>
            same.Select(shot => shot.EthanolHeight).Where(height => height > 0).Order().ToList() is [var lowest, .., var tallest]
            && tallest >= LeastTimes * lowest);
        Require(twice.Count > 0, "No solution in the batch was injected at two loads, one about twice the other or more.");
        Require(twice.Count == 1, $"Name one of the solutions at two loads: {string.Join(", ", twice.Select(one => one.Key))}.");
        return [.. twice[0]];
    }

    private static void CheckUsable(List<Shot> shots)
    {
        foreach (var shot in shots)
        {
            var cause = shot switch
            {
                { Peaks.Waiting: true } => "it has yet to arrive",
                { Row.Run.Simulated: true } => "it came from a simulator",
                { Peaks.Blocked: { Length: > 0 } why } => why,
                { Ethanol.Blocked: { Length: > 0 } why } => why,
                { Ethanol: null or { Area: <= 0 } } or { EthanolHeight: <= 0 } => "it has no area and height for ethanol",
                _ => "",
            };
            Require(cause.Length == 0, Invariant($"Injection {shot.Number} cannot be used: {cause.TrimEnd('.')}."));
        }

        Require(shots.DistinctBy(shot => (shot.Channel, shot.Peaks.SignalUnit)).Count() == 1,
            $"Injections {Numbers(shots)} are not all of one channel and one signal unit.");
    }

    private static (List<Shot> Low, List<Shot> High) Loads(List<Shot> shots)
    {
        var heights = shots.ConvertAll(shot => shot.EthanolHeight);
        var (lowest, tallest) = (heights.DefaultIfEmpty().Min(), heights.DefaultIfEmpty().Max());
        Require(tallest >= LeastTimes * lowest,
            $"Ethanol's height only runs from {Brief(lowest)} to {Brief(tallest)}. Make one load twice the other, or more.");
        var low = shots.FindAll(shot => shot.EthanolHeight <= lowest * SameLoadTimes);
        var high = shots.FindAll(shot => shot.EthanolHeight >= tallest / SameLoadTimes);
        Require(low.Count >= FewestInjections && high.Count >= FewestInjections,
            Invariant($"Each load needs {FewestInjections} injections or more, each with a run of its own. ")
            + Invariant($"The low one has {low.Count}, and the high one {high.Count}."));
        return (low, high);
    }

    private static void Compare(LinearRange range, List<Shot> low, List<Shot> high)
    {
        List<Shot> both = [.. low, .. high];
        var witnesses = low[0].Peaks.Compounds.Select(peak => peak.Compound)
            .Where(compound => both.TrueForAll(shot => IsWitness(shot, compound))).ToList();
        Require(witnesses.Count > 0, Invariant(
            $"No compound has, in every injection, a sound peak {LeastSignalToNoise} times the noise and far below ethanol's."));

        // Each injection's ratios, in percent of those at the low load.
        var usual = witnesses.ToDictionary(compound => compound, compound => low.Average(shot => shot.RatioToEthanol(compound)));
        double Change(Shot shot, string compound) => 100 * ((shot.RatioToEthanol(compound) / usual[compound]) - 1);
        List<double> Changes(List<Shot> load) => load.ConvertAll(shot => witnesses.Average(compound => Change(shot, compound)));

        range.ChangePercent = Changes(high).Average();
        range.ChangesPercent.Add(witnesses.ToDictionary(name => name, name => high.Average(shot => Change(shot, name))));
        var error = double.Hypot(StandardError(Changes(low)), StandardError(Changes(high)));
        var (odd, oddChange) = range.ChangesPercent.MaxBy(change => Math.Abs(change.Value));
        var loads = $"between ethanol heights of {Brief(range.LowHeight)} and {Brief(range.Height)} {range.SignalUnit}".TrimEnd();

        // A change well beyond the scatter is the plainer cause.
        Require(error <= MostErrorPercent || Math.Abs(range.ChangePercent) > MostChangePercent + (2 * error),
            $"The injections scatter too much to tell: the change of the ratios is uncertain by {Brief(error)} %, "
            + $"and {Brief(MostErrorPercent)} % is allowed. Inject each load more often.");
        Require(Math.Abs(range.ChangePercent) <= MostChangePercent,
            $"The ratios to ethanol change by {Brief(range.ChangePercent)} % {loads}, and {Brief(MostChangePercent)} % is "
            + "allowed. The detector is not shown to be linear so far. Try again with a smaller high load.");
        Require(Math.Abs(oddChange) <= MostCompoundChangePercent,
            $"The ratio of {odd} to ethanol changes by {Brief(oddChange)} % {loads}, and {Brief(MostCompoundChangePercent)} % "
            + "is allowed. Check its peak, or try again with a smaller high load.");
    }

    private static bool IsWitness(Shot shot, string compound) =>
        shot.Peaks.Find(compound) is { Blocked: "", Area: > 0, Doubts.Count: 0 } found
        && found.Peak is not { HasSignalToNoise: true, SignalToNoise: < LeastSignalToNoise }
        && shot.RatioToEthanol(compound) <= LargestRatio;

    private static double StandardError(List<double> values) => Descriptive.Sd(values) / Math.Sqrt(values.Count);

    private static string Brief(double figure) => Rounding.Brief(figure, 3);

    private static string Numbers(IEnumerable<Shot> shots) =>
        string.Join(", ", shots.Select(shot => shot.Number.ToString(CultureInfo.InvariantCulture)));

    private static void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw new BadInputException(cause);
        }
    }
}
