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
    public bool Weighed => Portion.IsWeighed;

    /// <summary>Any amount is within a portion that has no bounds.</summary>
    public Placement Judge(double amount) =>
        Portion.Place(amount) is var placement and not Placement.NotAssessed ? placement : Placement.Within;
}

/// <summary>
/// Takes a weighing's amounts from a balance: <see cref="NextAsync"/>, <see cref="TareAsync"/>, add, <see cref="WeighAsync"/> as
/// often as needed, <see cref="Accept"/>. A call that fails changes nothing and may be repeated. One call at a time.
/// </summary>
public sealed class GuidedWeighing(CongenerClient client, PlanStandardsRequest request, Balance balance)
{
    private readonly WeighingProgress progress = new(request);
    private Weight? zero;
    private Weight? net;

    /// <summary>The rows of the solutions sheet so far: the spirit and every finished solution.</summary>
    public IReadOnlyList<SolutionComponent> Made => progress.Made;

    /// <summary>Null before <see cref="NextAsync"/>, and after each <see cref="Accept"/>.</summary>
    public WeighingStep? Step { get; private set; }

    /// <summary>The portion that is due, or null when every solution is made.</summary>
    public async Task<WeighingStep?> NextAsync(CancellationToken cancel)
    {
        await progress.PlanAsync(client, cancel);
        return Step = progress.Next is var (solution, portion)
            ? new WeighingStep(solution.Name, portion, progress.Poured.Count == 0)
            : null;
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

        // The methods' figures are for an analytical balance. Two readings of a coarser one are each good to half a digit.
        progress.Take(amount, balance.Serial, net is { DigitMg: > 1 } coarse ? (double)coarse.DigitMg / Math.Sqrt(6) : null);
        (Step, zero, net) = (null, null, null);
    }

    /// <summary>Forgets the solution in hand, as after too much has gone in.</summary>
    public void StartSolutionAgain()
    {
        progress.StartSolutionAgain();
        (Step, zero, net) = (null, null, null);
    }

    /// <summary>What the finished solutions hold, against their windows.</summary>
    public Task<CheckWeighingsResponse> CheckAsync(CancellationToken cancel) => progress.CheckAsync(client, cancel);

    /// <summary><see cref="Made"/> as the text of solutions.csv.</summary>
    public string Sheet() => CsvText.Lines(SolutionComponent.Sheet(Made, CsvText.Of));

    private WeighingStep Due(bool? weighed) => Step switch
    {
        null => throw new BadInputException("No portion is due."),
        _ when weighed is { } asked && asked != Step.Weighed =>
            throw new BadInputException($"This portion is {(asked ? "measured by volume" : "weighed")}."),
        _ => Step,
    };
}
