using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Windows;

namespace Congener.Integration.Fitting.Runs;

/// <summary>The best fit of a window, and others that were tried for it.</summary>
internal sealed record Explanations(Fit Best, IReadOnlyList<Fit> Others);

/// <summary>
/// A compound that has moved or widened more than usual looks like itself and a foreign peak, or like a foreign peak alone.
/// So wherever one is close, the window is also fitted without it, and with the compound set looser.
/// </summary>
internal sealed class Rivals(Solver solver, ForeignSearch search)
{
    // A foreign peak is close within so many widths, if it has this share of the compound's size.
    private const double Close = 2.5, CloseShare = 0.02;

    // A compound is strained if its time or width is so many deviations from what was expected.
    private const double Strained = 3;

    // What it costs to believe that a compound is out of the ordinary, and its deviations then: of its time in widths, of its
    // log width, and how many times the usual ones of its shape.
    private const double LooseFee = 12, LooseTime = 0.3, LooseWidth = 0.07, LooseShape = 2;

    // A rival that costs so much more counts for nothing.
    private const double Hopeless = 40;

    public Explanations Weigh(Fit fit)
    {
        var others = new List<Fit>();
        foreach (var compound in fit.Compounds.Select(part => part.Compound).ToList())
        {
            var trials = Trials(fit, fit[compound]).ToList();
            others.AddRange(trials);
            if (trials.MinBy(trial => trial.Cost) is { } best && best.Cost < fit.Cost)
            {
                others.Add(fit);
                fit = search.Search(best);
            }
        }

        return new Explanations(fit, others);
    }

    private static Part Loosened(Part compound) => compound with
    {
        Fee = LooseFee,
        Parameters = [.. compound.Parameters.Select((parameter, at) => parameter.WithSpread(at switch
        {
            Part.SizeAt => parameter.Expected.Spread,
            Part.TimeAt => Figures.Hypot(parameter.Expected.Spread, LooseTime * compound.WidthS),
            Part.WidthAt => Figures.Hypot(parameter.Expected.Spread, LooseWidth),
            _ => LooseShape * parameter.Expected.Spread,
        }))],
    };

    private IEnumerable<Fit> Trials(Fit fit, Part compound)
    {
        Fit Solve(Fit from, Part changed, Part? dropped = null) => solver.Solve(
            from.Window, [changed, .. from.Without(from[changed.Compound]).Where(other => !ReferenceEquals(other, dropped))],
            from.Baseline, giveUpAbove: fit.Cost + Hopeless);
        var close = fit.Parts.Where(part => part.Kind == PartKind.Foreign && part.Size > CloseShare * compound.Size
            && Math.Abs(part.TimeS - compound.ExpectedS) < (Close * compound.WidthS) + Math.Abs(compound.DelayS));
        foreach (var part in close)
        {
            var loose = Solve(fit, Loosened(compound).Absorbing(part), part);
            yield return loose;

            // Once it has found its way, the compound may not need the looseness after all.
            if (loose.Cost < fit.Cost + Hopeless)
            {
                var found = loose[compound.Compound].Parameters;
                var tight = compound.Parameters.Zip(found, (parameter, now) => parameter with { Value = now.Value });
                yield return Solve(loose, compound with { Parameters = [.. tight] });
            }
        }

        if (Math.Max(compound.Parameters[Part.TimeAt].Pull, compound.Parameters[Part.WidthAt].Pull) > Strained)
        {
            yield return Solve(fit, Loosened(compound));
        }
    }
}
