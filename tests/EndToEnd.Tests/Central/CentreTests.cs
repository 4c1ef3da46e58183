using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Identity;
using Congener.Platform.Identity;
using Congener.Standalone;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Central;

[Trait("Category", "Records")]
public sealed class CentreTests
{
    private const string Monthly = "name: monthly\nextends: spirits\nchecks:\n  calibration_due: {every_months: 1}\n";

    private static readonly string[] LabNames = ["north", "south", "west"];

    // PT-1 at 99 and 101, 103 and 105, 128 and 132. The third instrument responds a quarter more, and was calibrated earlier.
    private static readonly Lazy<Task<ResultApproved[]>> Approved = new(async () =>
    {
        using var lab = await TestLab.OpenAsync();
        return
        [
            await lab.ApproveAsync(Centre.Batch(0.99, 1.01), Monthly),
            await lab.ApproveAsync(Centre.Batch(1.03, 1.05), Monthly),
            await lab.ApproveAsync(Centre.Batch(1.28, 1.32, standard: 1.25, date: "2026-01-31"), Monthly),
        ];
    });

    [Fact]
    public async Task The_office_sees_the_labs_side_by_side_with_their_calibrations_and_factors()
    {
        using var office = await TestLab.OpenAsync();
        var labs = await FillAsync(office);
        string[] march = ["--until", "2026-03-10", "--compound", "Methanol"];

        var compared = await office.ViewAsync<CompareLabsResponse>(["compare", .. march]);
        var due = await office.ViewAsync<ListCalibrationStatesResponse>(["calibrations", .. march]);
        var factors = (await office.ViewAsync<CompareFactorsResponse>(["factors", .. march])).Comparisons.Single();
        var february = await office.ViewAsync<CompareLabsResponse>("compare", "--from", "2026-02-01", "--until", "2026-02-28");

        Assert.Equal(LabNames, compared.Scope.Labs.Select(lab => lab.Name));
        var north = compared.Summaries.Single(one => one.Lab == labs[0].Code);
        Assert.Equal(("2026-03", 1), (north.Period, north.Quantified));
        Assert.Equal(100, north.Median, 1e-6);
        Assert.Equal(Math.Sqrt(2), north.RepeatabilitySdPercent, 1e-6);
        Assert.Equal([Validity.Overdue, Validity.Holds, Validity.Holds], due.Calibrations.Select(one => one.Validity));
        Assert.Equal((labs[2].Code, "2026-02-28", 10),
            (due.Calibrations[0].Lab, due.Calibrations[0].HoldsUntil, due.Calibrations[0].OverdueDays));
        var apart = Assert.Single(factors.Instruments, one => one.Verdict == Verdict.Warning);
        Assert.Equal(labs[2].Code, apart.Lab);
        Assert.Equal(-20, apart.DeviationPercent, 1e-6);
        Assert.Empty(february.Summaries);
        Assert.Equal(1, (await office.RunAsync(["central", "calibrations", .. march])).Exit);
    }

    [Fact]
    public async Task Failure_rates_count_the_checks_of_the_approval_in_force_and_leave_conformity_apart()
    {
        using var office = await TestLab.OpenAsync();
        var (north, first) = (await office.EnrolAsync("north"), (await Approved.Value)[0]);
        var amended = first.Clone();
        amended.Approval.Number = 2;
        amended.Content.Analysis.Checks.Clear();
        amended.Content.Analysis.Checks.AddRange(
        [
            .. new[] { Verdict.Pass, Verdict.Pass, Verdict.Warning, Verdict.Fail, Verdict.NotAssessed }
                .Select(verdict => new Check { Kind = CheckKind.Trueness, Verdict = verdict }),
            new Check { Kind = CheckKind.Conformity, Verdict = Verdict.Fail },
        ]);

        bool[] duplicates = [(await north.SendAsync(amended)).Duplicate, (await north.SendAsync(first))
            .Duplicate, (await north.SendAsync(amended)).Duplicate];

        var rates = (await office.ViewAsync<ListFailureRatesResponse>("failures", "--from", "2026-01-01")).Rates;
        Assert.Equal([false, false, true], duplicates);
        Assert.Equal(
            [(CheckKind.Unspecified, 4, 25.0, 1), (CheckKind.Trueness, 4, 25.0, 1), (CheckKind.Conformity, 1, 100.0, 1)],
            rates.Select(rate => (rate.Kind, rate.Assessed, rate.FailedPercent, rate.AmendedBatches)));
    }

    [Fact]
    public async Task A_lab_sees_the_others_by_code_alone_and_none_of_their_own_methods()
    {
        using var office = await TestLab.OpenAsync();
        var labs = await FillAsync(office);
        var own = (await Approved.Value)[1].Clone();
        (own.BatchId, own.Content.Analysis.Method) = ("0123", "south-special");
        await labs[1].SendAsync(own);
        await office.RunAsync("central", "round", "open", "PT-1");
        await office.RunAsync("central", "round", "exclude", "PT-1", "west", "--reason", "west used an old standard");
        (await labs[0].Login.RunAsync("central", "round", "show", "PT-1")).Refused("no closed round");
        await office.RunAsync("central", "round", "close", "PT-1");

        string[][] views =
        [
            .. new[] { "compare", "failures", "calibrations", "charts", "factors" }.Select(
                view => new[] { view, "--from", "2026-01-01" }),
            ["round", "show", "PT-1"],
        ];
        string[] secrets = ["south", "west", "Secret vodka", .. (await Approved.Value)[1..].Select(one => one.BatchId)];
        await Assert.AllAsync(views, async view =>
        {
            var shown = (await labs[0].Login.RunAsync(["central", .. view, "--format", "json"])).Out;
            Assert.Contains(labs[2].Code, shown, StringComparison.Ordinal);
            Assert.DoesNotContain(secrets, secret => shown.Contains(secret, StringComparison.Ordinal));
            Assert.InRange(shown.Split("Secret GC").Length - 1, 0, 1);
        });
        Assert.Equal(labs[0].Code, Assert.Single(await labs[0].Login.ReceivedAsync(1)).Lab);
        (await labs[0].Login.RunAsync("central", "labs")).Refused("needs the role central");
        (await labs[0].Login.RunAsync("audit", "trail")).Refused("needs the role");
        Assert.Empty((await (await office.EnrolAsync("east")).Login.ViewAsync<ListRoundsResponse>("round", "list")).Rounds);
    }

    [Fact]
    public async Task A_lab_cannot_publish_as_another_nor_with_a_key_that_is_only_for_looking()
    {
        using var office = await TestLab.OpenAsync();
        var (north, south, approved) =
            (await office.EnrolAsync("north"), await office.EnrolAsync("south"), (await Approved.Value)[0]);
        var looking = (await office.Client.Users.IssueKeyAsync(
            new() { User = "north", Key = new() }, cancellationToken: TestLab.Cancel)).NewKey;

        Enrolled[] impostors = [north with { Login = south.Login }, north with { Key = KeyText.Find(looking.Secret)! }];
        await Assert.AllAsync(impostors, async impostor =>
            Assert.Equal(StatusCode.FailedPrecondition,
                (await Assert.ThrowsAsync<RpcException>(() => impostor.SendAsync(approved))).StatusCode));
        await south.SendAsync(new ResultApproved(approved) { Lab = "north", LabName = "north" });

        Assert.Equal(south.Code, Assert.Single(await office.ReceivedAsync(1)).Lab);
    }

    [Fact]
    public async Task A_damaged_approval_is_refused_and_nothing_of_it_is_kept()
    {
        using var office = await TestLab.OpenAsync();
        var (north, whole) = (await office.EnrolAsync("north"), (await Approved.Value)[0]);
        Action<ResultApproved>[] damages =
        [
            one => one.Content = null,
            one => one.BatchId = "../other",
            one => one.Approval.Signature.Time.Seconds = long.MaxValue,
            one => one.Content.Calibration.Date = "March",
            one => one.Content.Analysis.Instrument = "GC\0",
            one => one.Content.Analysis.Results.First(result => result.Compound == "methanol").Replicates.Add(double.NaN),
        ];

        await Assert.AllAsync(damages, async damage =>
        {
            var approved = whole.Clone();
            damage(approved);
            Assert.Equal(
                StatusCode.InvalidArgument, (await Assert.ThrowsAsync<RpcException>(() => north.SendAsync(approved))).StatusCode);
        });
        Assert.Empty(await office.ReceivedAsync(0));
    }

    [Fact]
    public async Task A_round_leaves_a_lab_out_only_by_a_recorded_decision_and_a_closed_edition_never_changes()
    {
        using var office = await TestLab.OpenAsync();
        var labs = await FillAsync(office);
        using var folder = new ScratchFolder();

        var open = (await office.ViewAsync<RoundView>(
            "round", "open", "pt-1", "--unit", "g/hL AA", "--assigned", "methanol=10", "--sigma", "methanol=0.5"))
                .Round.Levels.Single();
        (await office.RunAsync("central", "round", "exclude", "pt-1", "west")).Refused("needs a reason");
        (await office.RunAsync("central", "round", "exclude", "pt-1", "west", "--level", "x", "--reason", "r"))
            .Refused("Its levels are");
        await office.As("olga", Common.V1.UserRole.Central)
            .RunAsync("central", "round", "exclude", "pt-1", "west", "--reason", "old standard");
        var closed = await office.ViewAsync<RoundView>("round", "close", "pt-1");
        var readmitted = await office.ViewAsync<RoundView>(
            "round", "readmit", "pt-1", labs[2].Code, "--reason", "it was in date");
        (await office.RunAsync("central", "round", "close", "pt-1")).Refused("A new edition needs a reason");
        var seen = await labs[2].Login.ViewAsync<RoundView>("round", "show", "pt-1", "--report", folder.PathOf("round.html"));

        Assert.Equal(3, open.LabCount);
        Assert.Equal(66.8 / 6, open.Mean, 1e-6);
        var level = closed.Round.Levels.Single();
        Assert.Equal(10.2, level.Mean, 1e-6);
        Assert.Equal(Math.Sqrt(0.02), level.RepeatabilitySd, 1e-6);
        Assert.Equal(0.3, level.ReproducibilitySd, 1e-6);
        Assert.Equal(6, Assert.Single(level.Labs, lab => lab.Excluded).Z, 1e-6);
        Assert.Equal(
            [(labs[2].Code, "old standard", "olga")], level.Exclusions.Select(left => (left.Lab, left.Reason, left.User)));
        Assert.Equal(open, readmitted.Round.Levels.Single());
        Assert.Equal((1, closed.Round), (seen.Edition, seen.Round));
        Assert.Contains(labs[0].Code, File.ReadAllText(folder.PathOf("round.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_centres_records_verify_and_come_back_from_a_backup()
    {
        var store = await SharedStore.OpenAsync();
        using var office = new TestLab(store.Server);
        var labs = await FillAsync(office);
        await office.RunAsync("central", "round", "open", "PT-1");
        var closed = await office.ViewAsync<RoundView>("round", "close", "PT-1");
        using var folder = new ScratchFolder();
        var empty = await TestPostgres.NewDatabaseAsync();

        Assert.Equal(0, (await office.RunAsync("audit", "verify")).Exit);
        Assert.Contains("Round closed", (await office.RunAsync("audit", "trail")).Out, StringComparison.Ordinal);
        await using (var source = await StoreHost.OpenAsync(store.ConnectionString, create: false, TestLab.Cancel))
        {
            await source.BackUpAsync(folder.PathOf("backup"), TestLab.Cancel);
        }

        Assert.Equal(0, (await TestLab.RunToolAsync("restore", folder.PathOf("backup"), "--store", empty)).Exit);
        await using var host = await TestLab.StartHostAsync(empty);
        using var restored = new TestLab(host.Address, office.Name);
        Assert.Equal(await office.ReceivedAsync(3), await restored.ReceivedAsync(3));
        Assert.Equal(closed.Round, (await restored.ViewAsync<RoundView>("round", "show", "PT-1")).Round);
        Assert.True((await (labs[0] with { Login = restored.WithKey(labs[0].Key.Secret) }).SendAsync((await Approved.Value)[0]))
            .Duplicate);
    }

    private static async Task<List<Enrolled>> FillAsync(TestLab office)
    {
        var labs = new List<Enrolled>();
        foreach (var (name, approved) in LabNames.Zip(await Approved.Value))
        {
            labs.Add(await office.EnrolAsync(name));
            await labs[^1].SendAsync(approved);
        }

        return labs;
    }
}
