using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Sdk;

namespace Congener.Calibration.Standards;

/// <summary>What a plan has to work with.</summary>
/// <param name="Mixtures">The solutions that exist or are planned so far.</param>
internal sealed record Shelf(
    MethodDefinition Method, string Spirit, IReadOnlyDictionary<string, Reagent> Reagents, Dictionary<string, Mixture> Mixtures);

/// <summary>Finds one solution's portions by running the mass balance forwards until it meets the aims.</summary>
internal sealed class Portioning
{
    private const int MostRounds = 200;
    private const int Digits = 5;
    private const double UsualTotalMg = 100_000;

    // How far the spirit or water may be from its amount, unless the windows are too narrow for that.
    private const double UsualSlack = 0.005;

    private readonly Goal goal;
    private readonly Shelf shelf;
    private readonly string filler;
    private readonly List<Part> parts;

    /// <param name="filler">The spirit or water, which makes up the rest.</param>
    public Portioning(Goal goal, Shelf shelf, string filler)
    {
        (this.goal, this.shelf, this.filler) = (goal, shelf, filler);
        var compounds = Method.Compounds.Select(compound => compound.Name).Where(Windows.Contents.ContainsKey).ToList();
        parts = Windows.MadeFrom.Length > 0
            ? [new Part(Windows.MadeFrom, IsSolution: true, compounds)]
            : [.. compounds.OrderBy(name => name != Compound.Ethanol).Select(name =>
                name == Compound.Ethanol ? new Part(shelf.Spirit, IsSolution: true, [name]) : new Part(name, false, [name]))];
    }

    private MethodDefinition Method => shelf.Method;

    private SolutionWindow Windows => goal.Windows;

    private bool ByVolume => Windows.HasTotalMl;

    // In mg or mL.
    private double Total => ByVolume ? Windows.TotalMl
        : Windows.HasTotalG ? 1000 * Windows.TotalG
        : Windows.MassesMg.ContainsKey(SolutionWindow.Spirit) ? Windows.MassesMg.Values.Sum(Middle)
        : UsualTotalMg;

    /// <exception cref="RefusedException">The solution cannot be made from what there is.</exception>
    public (List<Portion> Portions, Recipe Recipe) Plan()
    {
        var amounts = Array.ConvertAll(Solve(), amount => Round(amount, MidpointRounding.AwayFromZero));
        var rest = Round(Rest(amounts), MidpointRounding.AwayFromZero);
        var mixture = Mix(amounts, rest);
        if (Windows.Contents.Keys.FirstOrDefault(compound => !Meets(mixture, compound)) is { } missed)
        {
            throw Refuse($"One dilution of '{Windows.MadeFrom}' cannot meet both {parts[0].Compounds[0]} and {missed}.");
        }

        var slack = Math.Min(UsualSlack, Windows.Contents.Values.Min(window => (window.Max - window.Min) / Middle(window)) / 16);
        var portions = parts.Select((part, i) => part.Component == shelf.Spirit
            ? Near(part.Component, amounts[i], slack)
            : Bounded(i, amounts, rest, 1.5 * slack)).ToList();

        // The bulk goes onto the balance first, so that a volatile reagent is caught in it.
        portions.Insert(ByVolume ? portions.Count : 0,
            ByVolume ? new Portion { Component = filler, Amount = rest, Unit = "mL total" } : Near(filler, rest, slack));
        foreach (var portion in portions.Where(_ => !ByVolume))
        {
            KeepToMethod(portion);
        }

        return (portions, Recipe(amounts, rest));
    }

    private static double Middle(Window window) => (window.Min + (window.HasMax ? window.Max : window.Min)) / 2;

    private static double Round(double amount, MidpointRounding way) =>
        Math.Round(amount, Math.Clamp(Rounding.Places(amount, Digits), 0, 15), way);

    // Each content is nearly proportional to its portion, once what the spirit brings is taken off.
    private double[] Solve()
    {
        var leads = parts.ConvertAll(part => part.Compounds[0]);
        var aims = leads.ConvertAll(Aim);
        var amounts = parts.Select(_ => Total * 1e-4).ToArray();
        for (var round = 0; round < MostRounds; round++)
        {
            var mixture = Mix(amounts, Rest(amounts));
            var gains = leads.Select((lead, i) => (aims[i] - Floor(lead)) / (Measured(mixture, lead) - Floor(lead))).ToList();
            if (gains.TrueForAll(gain => Math.Abs(gain - 1) < 1e-7))
            {
                return amounts;
            }

            if (!gains.TrueForAll(gain => gain > 0 && double.IsFinite(gain)))
            {
                break;
            }

            amounts = [.. amounts.Select((amount, i) => amount * gains[i])];
            var crowding = Math.Max(1, amounts.Sum() / (0.999 * Total));
            amounts = Array.ConvertAll(amounts, amount => amount / crowding);
        }

        throw Refuse(Windows.MadeFrom.Length == 0
            ? "Its contents leave no room for the rest, or ask for more ethanol than the spirit has."
            : $"No dilution of '{Windows.MadeFrom}', which holds {Text(shelf.Mixtures[Windows.MadeFrom], leads[0])} "
                + $"of {leads[0]}, gives {Rounding.Brief(aims[0], 4)}.");
    }

    private double Aim(string compound)
    {
        var (window, floor) = (Windows.Contents[compound], Floor(compound));
        if (window is not { HasMin: true, HasMax: true, Max: > 0 } || window.Min == window.Max)
        {
            throw Refuse($"Its window for {compound} needs a min, and a max above that and above zero.");
        }

        var aim = goal.Aims?[compound] ?? ((Math.Max(window.Min, floor) + window.Max) / 2);
        return aim > floor ? aim : throw Refuse(
            $"The spirit alone holds {Text(shelf.Mixtures[shelf.Spirit], compound)} of {compound}, "
            + $"and the solution is to hold {(goal.Aims is null ? "at most " : "")}"
            + $"{Rounding.Brief(goal.Aims?[compound] ?? window.Max, 4)}.");
    }

    // The content with none of the portion. Water leaves a content per litre of alcohol as it is.
    private double Floor(string compound) =>
        filler == shelf.Spirit || Goal.UnitOf(Method, compound).Basis == Basis.Alcohol
            ? Content(shelf.Mixtures[shelf.Spirit], compound) ?? 0
            : 0;

    private double? Content(Mixture mixture, string compound) => mixture.Content(compound, Goal.UnitOf(Method, compound));

    private double Measured(Mixture mixture, string compound) => Content(mixture, compound) ?? throw Refuse(
        $"Its content in {Goal.UnitOf(Method, compound).Name} needs its volume, which the alcoholometric tables cannot give. "
        + "Plan it by volume.");

    private string Text(Mixture mixture, string compound) =>
        $"{Rounding.Brief(Content(mixture, compound) ?? 0, 4)} {Goal.UnitOf(Method, compound).Name}";

    private bool Meets(Mixture mixture, string compound) =>
        Content(mixture, compound) is { } held && WindowChecks.Place(held, Windows.Contents[compound]) == Placement.Within;

    private double Rest(double[] amounts) => ByVolume ? Total : Total - amounts.Sum();

    private Portion Near(string component, double amount, double slack) => new()
    {
        Component = component,
        Amount = amount,
        Unit = ByVolume ? "mL" : "mg",
        Min = Round(amount * (1 - slack), MidpointRounding.ToPositiveInfinity),
        Max = Round(amount * (1 + slack), MidpointRounding.ToZero),
    };

    // The amounts that meet the part's windows, less a margin for the slack of the other portions.
    private Portion Bounded(int index, double[] amounts, double rest, double margin)
    {
        var portion = Near(parts[index].Component, amounts[index], 0);
        var most = Math.Min(100 * portion.Amount, ByVolume ? portion.Amount + (0.999 * (Total - amounts.Sum())) : Total * 100);
        portion.Min = Math.Min(
            portion.Amount, Round(Edge(portion.Amount / 100) * (1 + margin), MidpointRounding.ToPositiveInfinity));
        portion.Max = Math.Max(portion.Amount, Round(Edge(most) * (1 - margin), MidpointRounding.ToZero));
        return portion;

        double Edge(double outside)
        {
            var (inside, trial) = (portion.Amount, amounts.ToArray());
            while (Math.Abs(outside - inside) > 1e-7 * inside)
            {
                trial[index] = (inside + outside) / 2;
                var mixture = Mix(trial, rest);
                (inside, outside) = parts[index].Compounds.TrueForAll(compound => Meets(mixture, compound))
                    ? (trial[index], outside)
                    : (inside, trial[index]);
            }

            return inside;
        }
    }

    // Where the method's masses and contents cannot both be met, the contents hold.
    private void KeepToMethod(Portion portion)
    {
        var key = portion.Component == shelf.Spirit ? SolutionWindow.Spirit : portion.Component;
        if (Windows.MassesMg.TryGetValue(key, out var window) && WindowChecks.Place(portion.Amount, window) == Placement.Within)
        {
            portion.Min = Math.Max(portion.Min, window.Min);
            portion.Max = window.HasMax ? Math.Min(portion.Max, window.Max) : portion.Max;
        }
    }

    private Mixture Mix(double[] amounts, double rest) => MassBalance.Mix(Recipe(amounts, rest), Method, shelf.Mixtures);

    private Recipe Recipe(double[] amounts, double rest)
    {
        var (measure, unit) = ByVolume ? (Measure.Pipetted, "mL") : (Measure.Weighed, "mg");
        var added = parts.Select((part, i) => Take(part.Component, part.IsSolution, amounts[i], measure, unit));
        var isSpirit = filler == shelf.Spirit;
        return new Recipe(goal.Name, ByVolume
            ? [.. added, Take(filler, isSpirit, rest, Measure.MadeUp, "mL total")]
            : [Take(filler, isSpirit, rest, measure, unit), .. added]);
    }

    private Ingredient Take(string component, bool isSolution, double amount, Measure measure, string unit)
    {
        var row = new SolutionComponent { Name = goal.Name, Component = component, Amount = amount, Unit = unit };
        if (!isSolution && measure == Measure.Pipetted && Method.DensityOf(component) is null)
        {
            throw Refuse($"The density of {component} is unknown, so it cannot be pipetted. Plan it by mass.");
        }

        if (!isSolution && shelf.Reagents.TryGetValue(component, out var reagent))
        {
            row.Lot = reagent.Lot;
            if (reagent.HasPurity)
            {
                row.Purity = reagent.Purity;
            }
        }

        return new Ingredient(row, component, isSolution, measure, 1);
    }

    private RefusedException Refuse(string cause) => new([Fault.Of($"'{goal.Name}' cannot be made. {cause}")]);

    /// <param name="Compounds">Those whose windows its amount decides. The first is aimed at.</param>
    private sealed record Part(string Component, bool IsSolution, List<string> Compounds);
}
