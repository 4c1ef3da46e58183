using Congener.Common.V1;
using Congener.Compliance.V1;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Identity;

[Trait("Category", "Records")]
public sealed class UserTests
{
    [Fact]
    public async Task A_new_user_works_under_their_own_name_and_a_change_holds_from_the_next_call()
    {
        using var lab = await TestLab.OpenAsync();
        var added = await lab.RunAsync("user", "add", "Anna", "--role", "viewer", "--name", "Анна Петрова", "--format", "json");
        var anna = lab.WithKey(added.Json<AddUserResponse>().NewKey.Secret);
        var vodka = Repository.PathOf("examples", "vodka");
        Assert.Equal(2, (await anna.RunAsync("analyze", vodka)).Exit);

        Assert.Equal(
            0, (await lab.RunAsync("user", "set", "anna", "--role", "analyst,instrument", "--reason", "trained")).Exit);
        await anna.AnalyzeAsync(vodka);

        var me = (await anna.RunAsync("whoami", "--format", "json")).Json<WhoAmIResponse>();
        Assert.Equal(
            new User { Name = "anna", DisplayName = "Анна Петрова", Roles = { UserRole.Analyst, UserRole.Instrument } }, me.User);
        Assert.Equal((lab.Name, Proof.ApiKey), (me.Lab, me.Proof));
        Assert.Equal(
            "anna", (await lab.Client.Batches.ListBatchesAsync(new(), cancellationToken: TestLab.Cancel)).Batches[0].SubmittedBy);

        await lab.RunAsync("user", "disable", "anna", "--reason", "on leave");
        Assert.Equal("The user anna is disabled.", (await anna.RunAsync("whoami")).Error.Trim());
        var listed = await lab.RunAsync("user", "list", "--format", "csv");
        Assert.Contains("anna,Анна Петрова,\"analyst, instrument\",disabled", listed.Out, StringComparison.Ordinal);
        await lab.RunAsync("user", "enable", "anna", "--reason", "back");
        Assert.Equal(0, (await anna.RunAsync("whoami")).Exit);
    }

    [Theory]
    [InlineData("is not 'congener'", "user", "add", "Congener", "--role", "viewer")]
    [InlineData("visible characters", "user", "add", "an\u200bna", "--role", "viewer")]
    [InlineData("visible characters", "user", "add", "boris", "--role", "viewer", "--name", "Boris\nApproved by")]
    [InlineData("Unknown role 'service'", "user", "add", "boris", "--role", "service")]
    [InlineData("one or more of the roles", "user", "add", "boris")]
    [InlineData("There is a user 'anna' already", "user", "add", "ANNA", "--role", "viewer")]
    [InlineData("needs a reason", "user", "set", "anna", "--role", "admin")]
    [InlineData("Say what changes", "user", "set", "anna", "--reason", "none")]
    [InlineData("There is no user 'ana'", "key", "create", "ana")]
    [InlineData("in the future", "key", "create", "anna", "--expires", "2001-01-01")]
    [InlineData("is a date", "key", "create", "anna", "--expires", "soon")]
    [InlineData("There is no key", "key", "revoke", "0123456789ab", "--reason", "lost")]
    [InlineData("none to replace", "key", "replace")]
    [InlineData("--store goes with none", "user", "list", "--store", "unused")]
    public async Task A_mistake_is_refused_with_its_cause(string cause, params string[] command)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AddUserAsync("anna", UserRole.Analyst);

        (await lab.RunAsync(command)).Refused(cause);
    }

    [Theory]
    [InlineData(UserRole.Service)]
    [InlineData((UserRole)99)]
    public async Task No_user_is_given_the_services_role_or_an_unknown_one(UserRole role)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AddUserAsync("anna", UserRole.Analyst);

        var added = await Assert.ThrowsAsync<RpcException>(() => lab.AddUserAsync("boris", role));
        var changed = await SharedStore.RefusalAsync(
            lab.Client.Users.ChangeUserAsync(
                new() { Name = "anna", Roles = { role }, Reason = "why not" }, cancellationToken: TestLab.Cancel));

        Assert.Equal((StatusCode.InvalidArgument, StatusCode.InvalidArgument), (added.StatusCode, changed.StatusCode));
    }

    [Fact]
    public async Task A_labs_admin_cannot_reach_the_central_role()
    {
        using var lab = await TestLab.OpenAsync();
        var admin = await lab.AddUserAsync("anna", UserRole.Admin);
        await lab.AddUserAsync("office", UserRole.Central);

        Outcome[] tries =
        [
            await admin.RunAsync("user", "add", "boris", "--role", "central"),
            await admin.RunAsync("user", "set", "anna", "--role", "admin,central", "--reason", "curious"),
            await admin.RunAsync("key", "create", "office"),
        ];
        Assert.Equal(0, (await admin.RunAsync("user", "disable", "office", "--reason", "contract ended")).Exit);

        Assert.All(
            tries.Append(await admin.RunAsync("user", "enable", "office", "--reason", "curious")),
            outcome => Assert.Contains("Only an admin who has the central role", outcome.Error, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_last_admin_cannot_lock_the_lab_out()
    {
        using var lab = await TestLab.OpenAsync();
        var anna = await lab.AddUserAsync("anna", UserRole.Admin);
        await anna.RunAsync("user", "add", "boris", "--role", "admin", "--no-key");
        string[][] exits =
            [["user", "disable", "anna"], ["user", "set", "anna", "--role", "reviewer"], ["key", "revoke", anna.Key]];

        foreach (var command in exits)
        {
            (await anna.RunAsync([.. command, "--reason", "leaving"])).Refused("would lock the lab out");
        }

        await anna.RunAsync("key", "create", "boris");
        Assert.Equal(0, (await anna.RunAsync([.. exits[0], "--reason", "leaving"])).Exit);
    }

    [Fact]
    public async Task Two_admins_who_disable_each_other_at_once_leave_one()
    {
        for (var round = 0; round < 8; round++)
        {
            using var lab = await TestLab.OpenAsync();
            var (anna, boris) = (await lab.AddUserAsync("anna", UserRole.Admin), await lab.AddUserAsync("boris", UserRole.Admin));

            await Task.WhenAll(
                Task.Run(() => anna.RunAsync("user", "disable", "boris", "--reason", "quarrel")),
                Task.Run(() => boris.RunAsync("user", "disable", "anna", "--reason", "quarrel")));

            Assert.Single(
                (await lab.Client.Users.ListUsersAsync(new(), cancellationToken: TestLab.Cancel)).Users, user => !user.Disabled);
        }
    }

    [Fact]
    public async Task Whoever_has_a_deployed_store_starts_a_lab_and_its_first_admin()
    {
        var store = await SharedStore.OpenAsync();
        using var lab = new TestLab(store.Server);

        var added = await TestLab.RunToolAsync(
            "user", "add", "anna", "--role", "admin", "--lab", lab.Name, "--store", store.ConnectionString, "--format", "json");

        var me = await lab.WithKey(added.Json<AddUserResponse>().NewKey.Secret).RunAsync("whoami", "--format", "csv");
        Assert.Contains($"{lab.Name},anna,anna,admin,api key", me.Out, StringComparison.Ordinal);
        Assert.All(
            await store.EventsAsync(lab.Name), stored => Assert.Equal(Environment.UserName, stored.User, ignoreCase: true));
    }
}
