using Congener.Calibration.BlankCorrections;
using Congener.Calibration.V1;

namespace Congener.Calibration.Uncertainty;

/// <summary>
/// The GUM's law of propagation over a calibration's independent inputs. Each is nudged in turn and the whole iteration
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
        foreach (var (input, moved) in moves)
        {
            if (Sensitivity(quantity, moved) is not 0 and var sensitivity)
            {
                budget.Add(input.Source, sensitivity * input.Relative(compound), input.What);
            }
        }

        return budget.Close();
    }

    /// <summary>Fills in a measured factor's uncertainty, with its intercept's and their covariance.</summary>
    public void Describe(Factor factor)
    {
        var compound = factor.Compound;
        var variances = new SortedDictionary<UncertaintySource, FactorVariance>();
        foreach (var (input, moved) in moves)
        {
            var slope = Sensitivity(estimate => estimate.Lines[compound].Slope, moved);
            var intercept = Sensitivity(estimate => estimate.Lines[compound].Intercept, moved);
            if (slope == 0 && intercept == 0)
            {
                continue;
            }

            if (input.Relative(compound) is not { } relative)
            {
                factor.UncertaintyLacks.AddRange(factor.UncertaintyLacks.Contains(input.What) ? [] : [input.What]);
                continue;
            }

            var variance = variances.TryGetValue(input.Source, out var sum) ? sum
                : variances[input.Source] = new() { Source = input.Source };
            variance.OfValue += Math.Pow(slope * relative, 2);
            variance.OfIntercept += Math.Pow(intercept * relative, 2);
            variance.Covariance += slope * intercept * relative * relative;
        }

        factor.Variances.AddRange(variances.Values);
        factor.StandardUncertainty = Math.Sqrt(variances.Values.Sum(variance => variance.OfValue));
    }

    // The change of the quantity for a relative change of the input of 1.
    private double Sensitivity(Func<Estimate, double> quantity, Estimate moved)
    {
        var value = quantity(final);
        var sensitivity = (value - quantity(moved)) / Step;
        return Math.Abs(sensitivity) > Negligible * Math.Abs(value) ? sensitivity : 0;
    }
}
