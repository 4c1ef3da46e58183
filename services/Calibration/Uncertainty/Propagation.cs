using Congener.Calibration.BlankCorrections;
using Congener.Calibration.V1;

namespace Congener.Calibration.Uncertainty;

/// <summary>
/// The GUM's law of propagation over a calibration's inputs. Each is nudged in turn and the whole iteration
/// is run again, so the correlation of blank, solutions and factor is carried without being written down.
/// </summary>
public sealed class Propagation
{
    private const double Step = 1e-6;

    // A relative sensitivity below this is the iteration's own round-off.
    private const double Negligible = 1e-4;

    private readonly Estimate final;
    private readonly List<(UncertainInput Input, Estimate Moved)> moves;

    public Propagation(CalibrationProblem problem, Estimate final)
    {
        this.final = final;
        moves =
        [
            .. InputUncertainties.Of(problem, final)
                .Select(one => (one, BlankIteration.Run(problem, input => input == one.Input ? 1 - Step : 1)[^1])),
        ];
    }

    /// <summary>The budget of a quantity of one compound, such as its content in a solution.</summary>
    public UncertaintyBudget Budget(string compound, Func<Estimate, double> quantity)
    {
        var budget = new Budgets();
        foreach (var together in moves.GroupBy(move => move.Input.ErrsWith))
        {
            var sum = 0.0;
            foreach (var (input, moved) in together)
            {
                if (Sensitivity(quantity, moved) is not 0 and var sensitivity)
                {
                    sum += sensitivity * (input.Relative(compound) ?? 0);
                    budget.Lack(input.Relative(compound) is null ? [input.What] : []);
                }
            }

            budget.Add(together.First().Input.Source, sum);
        }

        return budget.Close();
    }

    /// <summary>Fills in a measured factor's uncertainty, with its intercept's and their covariance.</summary>
    public void Describe(Factor factor)
    {
        var compound = factor.Compound;
        var effects = moves
            .Select(move => new Effect(
                move.Input,
                Sensitivity(estimate => estimate.Lines[compound].Slope, move.Moved),
                Sensitivity(estimate => estimate.Lines[compound].Intercept, move.Moved)))
            .Where(effect => effect.OnSlope != 0 || effect.OnIntercept != 0)
            .ToLookup(effect => effect.Input.Relative(compound) is not null);
        factor.UncertaintyLacks.AddRange(effects[false].Select(effect => effect.Input.What).Distinct());
        factor.Variances.AddRange(effects[true].GroupBy(effect => effect.Input.Source).OrderBy(source => source.Key)
            .Select(source => Variance(source.Key, source, input => input.Relative(compound).GetValueOrDefault())));
        factor.StandardUncertainty = Math.Sqrt(factor.Variances.Sum(variance => variance.OfValue));

        var injections = effects.SelectMany(all => all).Where(effect => effect.Input.Source == UncertaintySource.Calibration);
        factor.PerScatter = Variance(UncertaintySource.Calibration, injections, _ => 1);
    }

    private static FactorVariance Variance(
        UncertaintySource source, IEnumerable<Effect> effects, Func<UncertainInput, double> relative)
    {
        var variance = new FactorVariance { Source = source };
        foreach (var together in effects.GroupBy(effect => effect.Input.ErrsWith))
        {
            var slope = together.Sum(effect => effect.OnSlope * relative(effect.Input));
            var intercept = together.Sum(effect => effect.OnIntercept * relative(effect.Input));
            variance.OfValue += slope * slope;
            variance.OfIntercept += intercept * intercept;
            variance.Covariance += slope * intercept;
        }

        return variance;
    }

    // The change of the quantity for a relative change of the input of 1.
    private double Sensitivity(Func<Estimate, double> quantity, Estimate moved)
    {
        var value = quantity(final);
        var sensitivity = (value - quantity(moved)) / Step;
        return Math.Abs(sensitivity) > Negligible * Math.Abs(value) ? sensitivity : 0;
    }

    private sealed record Effect(UncertainInput Input, double OnSlope, double OnIntercept);
}
