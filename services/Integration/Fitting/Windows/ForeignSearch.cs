using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Windows;

/// <summary>Gives a fit as many foreign peaks as its signal demands. Lengths are in widths.</summary>
internal sealed class ForeignSearch(Solver solver, ForeignPeaks foreign)
{
    // Peaks are sought this far outside the window, at this step.
    private const double Outside = 2, Step = 0.4;

    // Each round tries so many places, of those that promise this share of the fee, until one keeps this share of its promise.
    private const int MostRounds = 16, MostTried = 3;
    private const double Promising = 0.4, Kept = 0.7;

    // A peak may not be earning its fee if the square of its size, in deviations, is under this. While peaks are still being
    // added, only those under the second are tried without.
    private const double Weak = 2 * ForeignPeaks.Fee, Vanished = 1;

    // A dropped peak leaves its size to a part this near.
    private const double Heir = 2.5;

    // A fit with more strain than this is started again, by so many steps to this share of the signal.
    private const double MostStrain = 15, RoughTolerance = 0.02;
    private const int RoughSteps = 6;

    // Times the usual width.
    private static readonly double[] PeakWidths = [1], HumpWidths = [3, 7];

    /// <summary>Adds peaks while they pay for themselves, and drops those that do not.</summary>
    public Fit Search(Fit fit)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            // A hump comes last, since it would also pay for itself by roughly covering several peaks yet to be found.
            var next = Grow(fit, PeakWidths);
            next = Prune(next, ReferenceEquals(next, fit) ? Weak : Vanished);
            next = ReferenceEquals(next, fit) ? Grow(fit, HumpWidths) : next;
            if (ReferenceEquals(next, fit))
            {
                break;
            }

            fit = next;
        }

        return fit;
    }

    /// <summary>A strained fit may be stuck, as with tails raised over a sunken baseline. This starts it again.</summary>
    public Fit Unstick(Fit fit)
    {
        if (fit.Parts.All(part => part.Kind != PartKind.Hump && fit.Strain(part) < MostStrain))
        {
            return fit;
        }

        var peaks = fit.Parts.Where(part => part.Kind is PartKind.Compound or PartKind.Foreign).Select(part => part.Relaxed());
        var rough = solver.Solve(fit.Window, [.. peaks, .. fit.Window.Flanks], null, RoughTolerance, RoughSteps);
        var again = Search(solver.Solve(fit.Window, rough.Parts, rough.Baseline));
        return again.Cost < fit.Cost ? again : fit;
    }

    private static IEnumerable<Part> Without(Fit fit, Part part)
    {
        var heir = fit.Without(part).Where(other => other.Kind != PartKind.Flank)
            .MinBy(other => Math.Abs(other.TimeS - part.TimeS));
        var inherits = heir is not null && Math.Abs(heir.TimeS - part.TimeS) < Heir * heir.WidthS;
        return fit.Without(part).Select(other => inherits && ReferenceEquals(other, heir) ? other.Absorbing(part) : other);
    }

    private Fit Grow(Fit fit, double[] widths)
    {
        var best = fit;
        var candidates = widths.SelectMany(times => Candidates(fit, times)).OrderByDescending(one => one.Gain).ToList();
        foreach (var (gain, part) in candidates.Take(MostTried))
        {
            var trial = solver.Solve(fit.Window, [.. fit.Parts, part], fit.Baseline, giveUpAbove: best.Cost);
            best = trial.Cost < best.Cost ? trial : best;
            if (best.Cost < fit.Cost - Math.Max(0, (Kept * gain) - part.Fee))
            {
                break;
            }
        }

        return best;
    }

    private Fit Prune(Fit fit, double weak)
    {
        var tried = new List<double>();
        while (true)
        {
            var (weakest, strength) = fit.Parts
                .Where(part => part.IsForeign && tried.TrueForAll(timeS => Math.Abs(timeS - part.TimeS) > part.WidthS / 2))
                .Select(part => (Part: part, Strength: Figures.Square(part.Size) / solver.Variance(fit, part, Part.SizeAt)))
                .OrderBy(one => one.Strength).FirstOrDefault();
            if (weakest is null || strength > weak)
            {
                return fit;
            }

            tried.Add(weakest.TimeS);
            var trial = solver.Solve(fit.Window, Without(fit, weakest), fit.Baseline, giveUpAbove: fit.Cost);
            fit = trial.Cost < fit.Cost ? trial : fit;
        }
    }

    // The places at which a new part of so many times the usual width promises more than on either side.
    private IEnumerable<(double Gain, Part Part)> Candidates(Fit fit, double times)
    {
        var (window, compounds, isHump) = (fit.Window, fit.Compounds.ToList(), times > 1);
        var berths = isHump ? [] : compounds.ConvertAll(compound => foreign.Berth(compound, window.WidthS));
        var logWidth = foreign.LogWidth((window.Times.StartS + window.Times.EndS) / 2) + PortableMath.Log(times);
        var (widthS, outsideS, heights) = (PortableMath.Exp(logWidth), Outside * window.WidthS, new double[window.Times.Count]);
        List<(double TimeS, double Gain, double Size)> promises = [default];
        for (var timeS = window.Times.StartS - outsideS; timeS < window.Times.EndS + outsideS; timeS += Step * widthS)
        {
            var (gain, size) = (0.0, 0.0);
            if (!berths.Exists(berth => timeS > berth.EarlyS && timeS < berth.LateS))
            {
                Array.Clear(heights);
                var (from, to) = solver.Painter.Add(foreign.Probe, [1, timeS, logWidth], window.Times, window.Noise, heights, []);
                (gain, size) = solver.Promise(fit, heights, from, to);
            }

            promises.Add((timeS, gain, Math.Min(size, window.Height(timeS) * widthS * Figures.RootTau)));
        }

        promises.Add(default);
        var least = Promising * (isHump ? ForeignPeaks.HumpFee : ForeignPeaks.Fee);
        for (var place = 1; place < promises.Count - 1; place++)
        {
            var (timeS, gain, size) = promises[place];
            if (gain > least && gain > promises[place - 1].Gain && gain >= promises[place + 1].Gain
                && (isHump ? foreign.Hump(window, timeS, size, widthS) : foreign.Peak(window, compounds, timeS, size))
                    is { } part)
            {
                yield return (gain, part);
            }
        }
    }
}
