using Congener.Web.Standards;
using Congener.Web.Wording;

namespace Congener.Web.Tests.Logic;

public class WeighingTests
{
    [Fact]
    public async Task The_rest_is_planned_from_the_real_stock_and_again_once_a_slip_in_it_is_taken_back()
    {
        using var lab = await TestLab.OpenAsync();
        var weighing = new Weighing { Balance = "B-204" };
        await weighing.PlanAsync(lab.Client, Words.English);
        var (stock, planned) = (weighing.Next!.Value.Solution, Dilutions(weighing));
        await weighing.TakeAsync(lab.Client, stock.Portions[0].Amount);

        await weighing.TakeAsync(lab.Client, 1.1 * stock.Portions[1].Amount);

        Assert.Equal(stock.Name, Assert.Single(weighing.Made).Solution.Name);
        Assert.InRange(Dilutions(weighing) / planned, 0.9, 0.92);

        await weighing.UndoAsync(lab.Client);

        Assert.Empty(weighing.Made);
        Assert.Equal((stock, stock.Portions[1]), weighing.Next);

        while (weighing.Next is var (_, portion))
        {
            await weighing.TakeAsync(lab.Client, portion.Amount);
        }

        Assert.Equal(1, weighing.Taken.Where(row => row.Component == stock.Name).Sum(row => row.Amount) / planned, 1e-3);
        Assert.Equal(
            weighing.Taken.Select(row => row.Name).Distinct().Order(), weighing.Made.Select(one => one.Solution.Name).Order());
        var read = await lab.Client.Batches.ReadSheetsAsync(
            new() { Files = { new Drafts.DraftSheets { Solutions = weighing.ToGrid() }.Files } },
            cancellationToken: TestLab.Cancel);
        Assert.Equal(
            weighing.Taken.Select(row => (row.Name, row.Amount, "B-204")),
            read.Batch.Solutions.Skip(1).Select(row => (row.Name, row.Amount, row.Balance)));
    }

    // How much of the stock A the plan takes, in mg.
    private static double Dilutions(Weighing weighing) => weighing.Plan!.Solutions.SelectMany(solution => solution.Portions)
        .Where(portion => portion.Component == "A").Sum(portion => portion.Amount);
}
