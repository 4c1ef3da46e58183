using Congener.Metrology;
using Congener.Web.Drafts;
using Congener.Web.Wording;

namespace Congener.Web.Standards;

/// <summary>
/// Standards being made, portion by portion. Once a solution is complete, the rest is planned again from what it really holds.
/// </summary>
public sealed class Weighing
{
    public const string Place = "weighing";

    private readonly List<SolutionComponent> taken = [];
    private PlanStandardsRequest request = new();

    public PlanForm Form { get; } = new();

    /// <summary>The serial number that goes on record with each weighing.</summary>
    public string Balance { get; set; } = "";

    public PlanStandardsResponse? Plan { get; private set; }

    /// <summary>Of the solutions that are complete.</summary>
    public IReadOnlyList<Certificate> Made { get; private set; } = [];

    /// <summary>The real amounts so far.</summary>
    public IReadOnlyList<SolutionComponent> Taken => taken;

    /// <summary>The portion to take now; null when all is made.</summary>
    public (PlannedSolution Solution, Portion Portion)? Next => Plan?.Solutions
        .SelectMany(solution => solution.Portions.Select(portion => ((PlannedSolution, Portion)?)(solution, portion)))
        .FirstOrDefault(step => AmountOf(step!.Value.Item1, step.Value.Item2) is null);

    /// <summary>The solutions sheet: the spirit, then the real amounts.</summary>
    public IEnumerable<SolutionComponent> Rows => SpiritRows.Concat(taken);

    private IEnumerable<SolutionComponent> SpiritRows => Plan?.Rows.Where(row => row.Name == Plan.Spirit.Name) ?? [];

    public static bool IsWeighed(Portion portion) => portion.Unit == "mg";

    public static Placement PlacementOf(Portion portion, double amount) =>
        portion.HasMin && amount < portion.Min ? Placement.Below
        : portion.HasMax && amount > portion.Max ? Placement.Above
        : portion.HasMin || portion.HasMax ? Placement.Within
        : Placement.NotAssessed;

    public double? AmountOf(PlannedSolution solution, Portion portion) =>
        taken.Find(row => (row.Name, row.Component) == (solution.Name, portion.Component))?.Amount;

    public async Task PlanAsync(CongenerClient client, Words words)
    {
        var asked = Form.ToRequest(words);
        (Plan, request, Made) = (await client.Standards.PlanStandardsAsync(asked), asked, []);
        taken.Clear();
    }

    /// <summary>Records the next portion. It stays recorded even if the services then cannot be asked.</summary>
    public async Task TakeAsync(CongenerClient client, double amount)
    {
        var (solution, portion) = Next ?? throw new BadInputException("Everything is made.");
        var row = Plan!.Rows.First(row => (row.Name, row.Component) == (solution.Name, portion.Component)).Clone();
        (row.Amount, row.Balance) = (amount, IsWeighed(portion) ? Balance.Trim() : "");
        taken.Add(row);
        if (Next?.Solution != solution)
        {
            await SettleAsync(client);
        }
    }

    /// <summary>Takes back the last amount, such as one that was mistyped.</summary>
    public async Task UndoAsync(CongenerClient client)
    {
        var last = taken[^1];
        taken.RemoveAt(taken.Count - 1);
        await SettleAsync(client, unfinished: last.Name);
    }

    public Grid ToGrid()
    {
        var grid = Grid.Headed(
            "solutions", "name", "component", "amount", "unit", "purity", "density", "lot", "prepared", "expires", "balance");
        foreach (var row in Rows)
        {
            string[] figures = [Figure(row.HasPurity, row.Purity), Figure(row.HasDensityGPerMl, row.DensityGPerMl)];
            string[] origin = [row.Lot, row.Prepared, row.Expires, row.Balance];
            grid.Put(grid.Height, 0, [row.Name, row.Component, Figure(true, row.Amount), row.Unit, .. figures, .. origin]);
        }

        return grid;

        // With three decimals, a reader could take the point for a mark of thousands.
        static string Figure(bool present, double value) =>
            !present ? "" : CsvText.Of(value) is [.., '.', _, _, _] text ? text + "0" : CsvText.Of(value);
    }

    private async Task SettleAsync(CongenerClient client, string? unfinished = null)
    {
        var complete = taken.Where(row => row.Name != unfinished).ToList();
        var check = new CheckWeighingsRequest
        {
            Method = request.Method,
            Rows = { SpiritRows, complete },
            Blank = { request.Spirit.Blank },
            Targets = { request.Targets.Where(target => complete.Exists(row => row.Name == target.Name)) },
        };
        Made = complete.Count == 0
            ? []
            : [.. (await client.Standards.CheckWeighingsAsync(check))
                .Certificates.Where(one => one.Solution.Name != Plan!.Spirit.Name)];
        if (unfinished is not null || Next is not null)
        {
            var again = request.Clone();
            again.Made.AddRange(complete);
            Plan = await client.Standards.PlanStandardsAsync(again);
        }
    }
}
