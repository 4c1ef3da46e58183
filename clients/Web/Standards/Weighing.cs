using Congener.Metrology;
using Congener.Web.Drafts;
using Congener.Web.Wording;

namespace Congener.Web.Standards;

/// <summary>A weighing whose amounts are typed, with the form that planned it.</summary>
public sealed class Weighing
{
    public const string Place = "weighing";

    private WeighingProgress progress = new(new());

    public PlanForm Form { get; } = new();

    /// <summary>The serial number that goes on record with each weighing.</summary>
    public string Balance { get; set; } = "";

    public PlanStandardsResponse? Plan => progress.Plan;

    /// <summary>Of the solutions that are complete.</summary>
    public IReadOnlyList<Certificate> Made { get; private set; } = [];

    /// <summary>The real amounts so far.</summary>
    public IReadOnlyList<SolutionComponent> Taken => progress.Taken;

    /// <summary>The portion to take now; null when all is made.</summary>
    public (PlannedSolution Solution, Portion Portion)? Next => progress.Next;

    public double? AmountOf(PlannedSolution solution, Portion portion) =>
        Taken.FirstOrDefault(row => (row.Name, row.Component) == (solution.Name, portion.Component))?.Amount;

    public async Task PlanAsync(CongenerClient client, Words words)
    {
        var begun = new WeighingProgress(Form.ToRequest(words));
        await begun.PlanAsync(client);
        (progress, Made) = (begun, []);
    }

    /// <summary>Records the next portion. It stays recorded even if the services then cannot be asked.</summary>
    public async Task TakeAsync(CongenerClient client, double amount)
    {
        if (Next is null)
        {
            throw new BadInputException("Everything is made.");
        }

        progress.Take(amount, Balance.Trim());
        if (progress.Poured.Count == 0)
        {
            await SettleAsync(client);
        }
    }

    public Task UndoAsync(CongenerClient client)
    {
        progress.TakeBack();
        return SettleAsync(client);
    }

    /// <summary>The solutions sheet: the spirit, then the real amounts.</summary>
    public Grid ToGrid()
    {
        var grid = new Grid("solutions");
        foreach (var (row, cells) in SolutionComponent.Sheet(progress.Made.Concat(progress.Poured), Figure).Index())
        {
            grid.Put(row, 0, cells);
        }

        return grid;

        // Between semicolons, a reader could take a point before three decimals for a mark of thousands.
        static string Figure(double value) => CsvText.Of(value) is [.., '.', _, _, _] text ? text + "0" : CsvText.Of(value);
    }

    private async Task SettleAsync(CongenerClient client)
    {
        Made = progress.HasFinishedSolution
            ? [.. (await progress.CheckAsync(client)).Certificates.Where(one => one.Solution.Name != Plan!.Spirit.Name)]
            : [];
        await progress.PlanAsync(client);
    }
}
