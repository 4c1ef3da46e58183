using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Learning;

/// <summary>
/// Learns shapes by expectation and maximisation. The standards are fitted with a shape that may be almost anything; the mean
/// and the scatter of their isolated peaks then take its place, and the fused peaks are parted by what those have shown.
/// </summary>
internal static class ShapeLearning
{
    // Two rounds lose half a point of right results on the simulated days.
    private const int Rounds = 3;

    // A fused peak can teach itself a hump, so it counts only where fewer than this are isolated.
    private const int FewestIsolated = 2;

    // This share of the first freedom always stays, and more where few peaks have shown the rest.
    private const double Spare = 0.1;

    // So many modes are kept, if they would show by so many noises on a peak so many noises tall.
    private const int MostModes = 24, MostUnusualModes = 32;
    private const double Faintest = 0.1, Tall = 3e4;

    // At first a log height is free by 0.1 in the core and 1.5 in the tails, with a little detail.
    private static readonly double[][] FirstFreedom = [.. ShapeFreedom.Bends(0.1, 1.5), .. ShapeFreedom.Details(0.01)];

    // What a compound gets besides, where it is unlike the isolated ones.
    private static readonly double[][] UnusualFreedom = [.. ShapeFreedom.Bends(0.05, 0.3), .. ShapeFreedom.Details(0.015)];

    // A Gaussian, with a slight tail behind it for the data to raise or lower.
    private static readonly double[] FirstShape = ShapeAxis.WithUnitArea(ShapeAxis.Tabulate(x =>
    {
        var behind = 1 / (1 + PortableMath.Exp(-x * (1.6 - (0.4 * Math.Min(x, 0)))));
        return PortableMath.Log(PortableMath.Exp(-x * x / 2) + (0.03 * behind / Square(1 + Square(x / 3))));
    }));

    /// <summary>Null where the standards teach nothing.</summary>
    public static PeakShapes? Learn(IEnumerable<(SurveyedRun Run, List<Lesson> Lessons)> teachers, Solver solver)
    {
        var windows = teachers.SelectMany(teacher => StudiedWindow.Lay(teacher.Run, teacher.Lessons)).ToList();
        var enough = windows.SelectMany(window => window.Isolated).Distinct().Count() >= FewestIsolated;
        var (mean, freedom) = (FirstShape, FirstFreedom);
        for (var round = 1; windows.Count > 0; round++)
        {
            var (profile, unusual) = Profiles(mean, freedom);
            var compounds = windows.Where(window => round == Rounds || !enough || window.Isolated.Count > 0)
                .SelectMany(window => window.Study(solver, profile, round > 1 ? unusual : null))
                .GroupBy(sighting => sighting.Lesson.Compound, (_, sightings) => new TaughtCompound([.. sightings])).ToList();
            var typical = compounds.FindAll(compound => !enough || compound.IsIsolated);
            typical = typical.FindAll(compound => !compound.IsIrregular) is { Count: > 0 } regular ? regular : typical;
            if (typical.Count == 0)
            {
                break;
            }

            (mean, var scatter) = TaughtCompound.Common(typical);
            var unshown = 1 / Square(typical.Count);
            if (round == Rounds)
            {
                return ShapeRecord.Of(compounds, mean, [.. scatter, .. ShareOfFirstFreedom(unshown)]);
            }

            freedom = [.. scatter, .. ShareOfFirstFreedom(Spare + unshown)];
        }

        return null;
    }

    private static (Profile Usual, Lazy<Profile> Unusual) Profiles(double[] mean, double[][] freedom) => (
        new Profile(mean, ShapeFreedom.Modes(mean, freedom, Tall, MostModes, Faintest)),
        new(() => new(mean, ShapeFreedom.Modes(mean, [.. freedom, .. UnusualFreedom], Tall, MostUnusualModes, Faintest))));

    private static IEnumerable<double[]> ShareOfFirstFreedom(double share) =>
        FirstFreedom.Select(change => ShapeFreedom.Times(change, share));
}
