using Congener.Acquisition.V1;
using Congener.Agent.Devices;
using Congener.Calibration.V1;
using Congener.Metrology;
using Congener.Sdk;
using static System.FormattableString;

namespace Congener.Agent.Balances;

/// <summary>One portion of the weighing sheet.</summary>
/// <param name="NewVessel">It is the first of its solution.</param>
public sealed record WeighingStep(string Solution, Portion Portion, bool NewVessel)
{
    /// <summary>Otherwise it is pipetted, or made up to the mark.</summary>
    public bool Weighed => Portion.Unit == "mg";

    public Placement Judge(double amount) => Portion.HasMin && amount < Portion.Min ? Placement.Below
        : Portion.HasMax && amount > Portion.Max ? Placement.Above
        : Placement.Within;
}

/// <summary>
/// Walks through the planner's sheet at a balance, for any user interface: <see cref="NextAsync"/>, <see cref="TareAsync"/>, add,
/// <see cref="WeighAsync"/> as often as needed, <see cref="Accept"/>. The rest is planned anew after each solution, so a dilution
/// starts from what its stock really holds. A call that fails changes nothing and may be repeated. One call at a time.
/// </summary>
public sealed class GuidedWeighing(CongenerClient client, PlanStandardsRequest request, Balance balance)
{
    private readonly List<SolutionComponent> made = [];
    private readonly List<SolutionComponent> poured = [];
    private PlanStandardsResponse? plan;
    private bool finished;
    private Weight? zero;
    private Weight? net;

    /// <summary>The rows of the solutions sheet so far: the spirit and every finished solution.</summary>
    public IReadOnlyList<SolutionComponent> Made => made;

    /// <summary>Null before <see cref="NextAsync"/>, and after each <see cref="Accept"/>.</summary>
    public WeighingStep? Step { get; private set; }

    /// <summary>The portion that is due, or null when every solution is made.</summary>
    public async Task<WeighingStep?> NextAsync(CancellationToken cancel)
    {
        if (finished)
        {
            return null;
        }

        if (plan is null)
        {
            plan = await client.Standards.PlanStandardsAsync(Remaining(), cancellationToken: cancel);
            if (made.Count == 0)
            {
                made.AddRange(plan.Rows.Where(row => !plan.Solutions.Any(planned => planned.Name == row.Name)));
            }
        }

        return Step = new WeighingStep(plan.Solutions[0].Name, plan.Solutions[0].Portions[poured.Count], poured.Count == 0);
    }

    /// <summary>With the vessel on the pan, before the portion goes in.</summary>
    public async Task TareAsync(CancellationToken cancel)
    {
        Due(weighed: true);
        (zero, net) = (null, null);
        zero = await balance.TareAsync(cancel);
    }

    /// <summary>What has gone in since the tare, in mg.</summary>
    public async Task<double> WeighAsync(CancellationToken cancel)
    {
        Due(weighed: true);
        var before = zero ?? throw new BadInputException("Tare the balance before the portion goes in.");
        net = null;
        var shown = await balance.WeighAsync(cancel);
        net = shown.Mg > before.Mg ? shown with { Mg = shown.Mg - before.Mg }
            : throw new DeviceException("Nothing has been added since the tare, or the vessel is off the pan.");
        return (double)net.Value.Mg;
    }

    /// <summary>Records the last stable weight, or for a portion that is not weighed its volume.</summary>
    /// <param name="volumeMl">Absent is the planned volume.</param>
    /// <param name="anyway">Take an amount outside the sheet's bounds.</param>
    public void Accept(bool anyway = false, double? volumeMl = null)
    {
        var step = Due(weighed: volumeMl is null ? null : false);
        var amount = !step.Weighed ? volumeMl ?? step.Portion.Amount
            : (double)(net ?? throw new BadInputException("The portion has not been weighed.")).Mg;
        if (!(amount > 0 && double.IsFinite(amount)) || (step.Judge(amount) != Placement.Within && !anyway))
        {
            throw new BadInputException(Invariant($"{amount} {step.Portion.Unit} is outside the bounds of this portion."));
        }

        var row = plan!.Rows.First(
            one => (one.Name, one.Component, one.Unit) == (step.Solution, step.Portion.Component, step.Portion.Unit));
        row = new SolutionComponent(row) { Amount = amount, Balance = step.Weighed ? balance.Serial : "" };

        // The methods' figures are for an analytical balance. Two readings of a coarser one are each good to half a digit.
        if (net is { DigitMg: > 1 } coarse)
        {
            row.Uncertainty = (double)coarse.DigitMg / Math.Sqrt(6);
        }

        poured.Add(row);
        (Step, zero, net) = (null, null, null);
        if (poured.Count == plan.Solutions[0].Portions.Count)
        {
            made.AddRange(poured);
            poured.Clear();
            (finished, plan) = (plan.Solutions.Count == 1, null);
        }
    }

    /// <summary>Forgets the solution in hand, as after too much has gone in.</summary>
    public void StartSolutionAgain()
    {
        poured.Clear();
        (Step, zero, net) = (null, null, null);
    }

    /// <summary>What the finished solutions hold, against their windows.</summary>
    public async Task<CheckWeighingsResponse> CheckAsync(CancellationToken cancel)
    {
        var check = new CheckWeighingsRequest { Method = request.Method, Rows = { made }, Targets = { request.Targets } };
        check.Blank.Add(request.Spirit?.Blank ?? []);
        return await client.Standards.CheckWeighingsAsync(check, cancellationToken: cancel);
    }

    /// <summary><see cref="Made"/> as the text of solutions.csv.</summary>
    public string Sheet()
    {
        static string Number(bool given, double value) => given ? CsvText.Of(value) : "";
        var lines = made.Select(row => string.Join(
            ',',
            CsvText.Of(row.Name), CsvText.Of(row.Component), Number(row.HasAmount, row.Amount), row.Unit,
            Number(row.HasPurity, row.Purity), Number(row.HasDensityGPerMl, row.DensityGPerMl), CsvText.Of(row.Lot), row.Prepared,
            row.Expires, Number(row.HasUncertainty, row.Uncertainty), Number(row.HasPurityUncertainty, row.PurityUncertainty),
            CsvText.Of(row.Balance)) + "\n");
        return "name,component,amount,unit,purity,density,lot,prepared,expires,uncertainty,purity_uncertainty,balance\n"
            + string.Concat(lines);
    }

    private WeighingStep Due(bool? weighed) => Step switch
    {
        null => throw new BadInputException("No portion is due."),
        _ when weighed is { } asked && asked != Step.Weighed =>
            throw new BadInputException($"This portion is {(asked ? "measured by volume" : "weighed")}."),
        _ => Step,
    };

    // The spirit is among the rows by then, and may not be stated twice.
    private PlanStandardsRequest Remaining()
    {
        var remaining = request.Clone();
        if (made.Count > 0)
        {
            remaining.Made.Clear();
            remaining.Made.AddRange(made);
            remaining.Spirit = new Spirit { Name = request.Spirit?.Name ?? "", Blank = { request.Spirit?.Blank ?? [] } };
        }

        return remaining;
    }
}
