using Congener.Common.V1;
using Congener.EndToEnd.Tests.Identity;

namespace Congener.EndToEnd.Tests.Deployment;

public sealed class ApplyTests
{
    // Each child stands before its parent.
    private const string Families = """
        kind: method
        name: child
        extends: parent
        ---
        kind: method
        name: parent
        title: First
        extends: spirits
        ---
        kind: specification
        name: export
        extends: Home Market
        ---
        kind: "specification"  # quoted
        name: home-market
        source: Ours
        limits: [{name: methanol, max: 5, unit: g/hL AA}]
        """;

    [Fact]
    public async Task A_dry_run_stores_nothing_and_a_second_run_changes_nothing()
    {
        var store = await SharedStore.OpenAsync();
        using var lab = new TestLab(store.Server);
        var example = Repository.PathOf("examples", "lab");

        var dry = await ApplyAsync(lab, example, "--dry-run");
        Assert.Empty(await store.EventsAsync(lab.Name));
        var (first, second) = (await ApplyAsync(lab, example), await ApplyAsync(lab, example));

        Assert.Equal(
            ["lab,,create,", "instrument,GC-1,create,", "method,house-spirits,create,", "specification,house vodka,create,"],
            dry);
        Assert.Equal(dry, first);
        Assert.Equal(first.Select(row => row.Replace("create", "unchanged", StringComparison.Ordinal)), second);
        Assert.Equal(4, (await store.EventsAsync(lab.Name)).Count);
    }

    [Fact]
    public async Task A_change_needs_a_reason_and_what_is_left_out_is_cleared()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("lab");
        await ApplyAsync(lab, folder);
        folder.Replace("lab.yaml", "second_person: true\n", "").Replace("lab.yaml", "idle_days: 30", "idle_days: 14");

        (await lab.RunAsync("apply", "-f", folder)).Refused("Changing second_person needs --reason.");
        var rows = await ApplyAsync(lab, folder, "--reason", "One chemist left");

        Assert.Equal(["lab,,update,second_person", "instrument,GC-1,update,idle_days"], rows[..2]);
        Assert.False((await lab.Client.Lab.GetLabSettingsAsync(new(), cancellationToken: TestLab.Cancel)).Settings.SecondPerson);
    }

    [Fact]
    public async Task A_parent_that_is_new_or_changed_in_the_same_run_reaches_its_children()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("all.yml", Families.ReplaceLineEndings("\r\n"));
        Assert.Equal(
            [
                "method,parent,create,", "method,child,create,",
                "specification,home-market,create,", "specification,export,create,",
            ],
            await ApplyAsync(lab, folder));
        folder.Replace("all.yml", "max: 5", "max: 4");

        var dry = await ApplyAsync(lab, folder, "--dry-run");

        Assert.Equal(["specification,home-market,update,limits", "specification,export,update,limits"], dry[2..]);
        Assert.Equal(dry, await ApplyAsync(lab, folder, "--reason", "New contract"));
        Assert.All(await ApplyAsync(lab, folder), row => Assert.EndsWith("unchanged,", row, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Every_fault_is_told_with_its_line_before_anything_changes()
    {
        var store = await SharedStore.OpenAsync();
        using var lab = new TestLab(store.Server);
        using var folder = ScratchFolder.CopyOfExample("lab").Write("more.yaml", """
            kind: instrument
            name: GC-2
            colum: FFAP
            ---
            kind: instrument
            name: gc-1
            ---
            kind: instrument
            name: GC-3
            max_noise: -1
            ---
            name: no kind
            ---
            kind: method
            name: orphan
            extends: nothing
            ---
            kind: method
            name: loop
            extends: loop
            ---
            kind: lab
            lab: south
            ---
            kind: lab
            logo: lost.png
            """);

        var outcome = await lab.RunAsync("apply", "-f", folder, "-f", folder.PathOf("absent.yaml"));

        string[] causes =
        [
            "more.yaml, row 3, colum: Unknown key", "row 5, name: This instrument is also declared", "row 8, max_noise",
            "row 12, kind: Each document needs", "row 14, extends: Unknown method 'nothing'",
            "row 18, extends: 'loop' extends itself",
            "row 22, lab: This is declared for the lab 'south'", "row 25, logo: There is no file",
            "absent.yaml: There is no file",
        ];
        Assert.All(causes, outcome.Refused);
        Assert.Empty(await store.EventsAsync(lab.Name));
    }

    [Fact]
    public async Task A_missing_role_stops_even_what_the_caller_may_change()
    {
        var store = await SharedStore.OpenAsync();
        using var lab = new TestLab(store.Server);

        var outcome = await lab.As("anna", UserRole.Analyst).RunAsync("apply", "-f", Repository.PathOf("examples", "lab"));

        outcome.Refused("SaveMethod needs the role admin");
        Assert.Empty(await store.EventsAsync(lab.Name));
    }

    [Fact]
    public async Task The_owner_of_a_data_folder_declares_several_labs_at_once()
    {
        using var data = new ScratchFolder();
        using var folder =
            new ScratchFolder().Write("labs.yaml", "kind: lab\nlab: north\nname: N\n---\nkind: lab\nlab: south\nname: S\n");

        var applied = await TestLab.RunToolAsync("apply", "-f", folder, "--data", data, "--format", "csv");
        var south = await TestLab.RunToolAsync("lab", "show", "--lab", "south", "--data", data, "--format", "csv");

        Assert.Contains("north,lab,,create", applied.Out, StringComparison.Ordinal);
        Assert.Contains("name,S", south.Out, StringComparison.Ordinal);
    }

    /// <summary>The rows of the CSV, without the lab.</summary>
    private static async Task<string[]> ApplyAsync(TestLab lab, string path, params string[] flags)
    {
        var outcome = await lab.RunAsync(["apply", "-f", path, "--format", "csv", .. flags]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        return [.. outcome.Out.TrimEnd().Split('\n').Skip(1).Select(row => row.TrimEnd().Split(',', 2)[1])];
    }
}
