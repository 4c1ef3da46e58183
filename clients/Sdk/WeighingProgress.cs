using Congener.Acquisition.V1;
using Congener.Calibration.V1;

namespace Congener.Sdk;

/// <summary>
/// Standards being made, portion by portion, whether a balance is read or its readings are typed. Once a solution is finished,
/// the rest is planned anew, so that a dilution starts from what its stock really holds.
/// </summary>
internal sealed class WeighingProgress(PlanStandardsRequest request)
{
    // Each with the plan that it was made by, which holds again if its last portion is taken back.
    private readonly List<(PlanStandardsResponse Plan, List<SolutionComponent> Rows)> finished = [];
    private List<SolutionComponent> given = [], poured = [];
    private bool planIsCurrent;

    /// <summary>Null until <see cref="PlanAsync"/> has succeeded.</summary>
    public PlanStandardsResponse? Plan { get; private set; }

    /// <summary>The rows of the spirit, of what was made before, and of every finished solution.</summary>
    public IReadOnlyList<SolutionComponent> Made => [.. given, .. finished.SelectMany(solution => solution.Rows)];

    /// <summary>The rows of the solution in hand.</summary>
    public IReadOnlyList<SolutionComponent> Poured => poured;

    /// <summary>Every real amount so far.</summary>
    public IReadOnlyList<SolutionComponent> Taken => [.. finished.SelectMany(solution => solution.Rows), .. poured];

    public bool HasFinishedSolution => finished.Count > 0;

    /// <summary>The portion that is due. Null before the plan, and when all is made.</summary>
    public (PlannedSolution Solution, Portion Portion)? Next =>
        Plan?.Solutions.FirstOrDefault(planned => !finished.Exists(made => made.Rows[0].Name == planned.Name)) is { } solution
            ? (solution, solution.Portions[poured.Count])
            : null;

    /// <summary>Plans what is left, unless that is done. A call that fails changes nothing.</summary>
    public async Task PlanAsync(CongenerClient client, CancellationToken cancel = default)
    {
        if (planIsCurrent || poured.Count > 0 || (Plan is not null && Next is null))
        {
            return;
        }

        var madeBefore = finished.Count;
        var plan = await client.Standards.PlanStandardsAsync(Remaining(), cancellationToken: cancel);
        if (finished.Count != madeBefore)
        {
            // A portion was taken back meanwhile, and this plan lacks its solution.
            return;
        }

        if (Plan is null)
        {
            given = [.. plan.Rows.Where(row => !plan.Solutions.Any(planned => planned.Name == row.Name))];
        }

        (Plan, planIsCurrent) = (plan, true);
    }

    /// <summary>Records the portion that is due.</summary>
    /// <param name="balance">Its serial number, which goes on record only with a portion that is weighed.</param>
    /// <param name="uncertainty">Standard, in the amount's unit. Absent where the method's figure holds.</param>
    public void Take(double amount, string balance, double? uncertainty = null)
    {
        var (solution, portion) = Next ?? throw new InvalidOperationException("No portion is due.");
        var row = Plan!.Rows.First(one => (one.Name, one.Component, one.Unit) == (solution.Name, portion.Component, portion.Unit))
            .Clone();
        (row.Amount, row.Balance) = (amount, portion.IsWeighed ? balance : "");
        if (uncertainty is { } own)
        {
            row.Uncertainty = own;
        }

        poured.Add(row);
        if (poured.Count == solution.Portions.Count)
        {
            finished.Add((Plan, poured));
            (poured, planIsCurrent) = ([], false);
        }
    }

    /// <summary>Takes back the last amount, such as one that was mistyped.</summary>
    public void TakeBack()
    {
        if (poured.Count == 0 && finished.Count > 0)
        {
            (Plan, poured) = finished[^1];
            finished.RemoveAt(finished.Count - 1);
            planIsCurrent = false;
        }

        poured = [.. poured.SkipLast(1)];
    }

    /// <summary>Forgets the solution in hand, as after too much has gone in.</summary>
    public void StartSolutionAgain() => poured = [];

    /// <summary>What the finished solutions hold, against their windows.</summary>
    public async Task<CheckWeighingsResponse> CheckAsync(CongenerClient client, CancellationToken cancel = default)
    {
        var made = Made;
        var targets = request.Targets
            .Where(target => Next is null || made.Any(row => row.Name.Equals(target.Name, StringComparison.OrdinalIgnoreCase)));
        var check = new CheckWeighingsRequest { Method = request.Method, Rows = { made }, Targets = { targets } };
        check.Blank.Add(request.Spirit?.Blank ?? []);
        return await client.Standards.CheckWeighingsAsync(check, cancellationToken: cancel);
    }

    // The spirit is among the rows by then, and may not be stated twice.
    private PlanStandardsRequest Remaining()
    {
        var remaining = request.Clone();
        if (HasFinishedSolution)
        {
            remaining.Made.Clear();
            remaining.Made.AddRange(Made);
            remaining.Spirit = new Spirit { Name = request.Spirit?.Name ?? "", Blank = { request.Spirit?.Blank ?? [] } };
        }

        return remaining;
    }
}
