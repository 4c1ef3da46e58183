using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Audit;
using Congener.Compliance.V1;
using Congener.Platform.Store;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public class TrailTests
{
    [Fact]
    public async Task A_corrected_weighing_shows_who_why_and_the_old_and_new_value_of_it_and_of_what_followed()
    {
        using var lab = await RevisedLabAsync();

        var solution = await TrailAsync(lab, "--batch", "last", "--solution", "s");
        var result = await TrailAsync(lab, "--batch", "last", "--result", "Vodka");

        var revision = Assert.Single(solution, entry => entry.Action == "Revised the sheets");
        Assert.Equal(("bob", "=misread"), (revision.User, revision.Reason));
        Assert.Equal(["solution S, methanol: 100 mg/L AA > 110 mg/L AA"], Changes(revision));
        Assert.Equal(["assigned methanol in S: 100 mg/L AA > 110 mg/L AA"], Changes(solution[^1]));
        var moved = result.Last(entry => entry.Action == "Worked out the results of Vodka");
        Assert.Equal(["methanol: 200 mg/L AA > 220 mg/L AA"], Changes(moved));
        Assert.Equal("after a revision by bob: =misread", moved.Reason);
        Assert.DoesNotContain("Gin", string.Concat(result), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_manual_edit_and_a_signature_are_in_the_trail_of_the_result_that_they_bear_on()
    {
        using var lab = await TestLab.OpenAsync();
        var edited = await lab.As("ann", UserRole.Analyst).EditMethanolAsync(await lab.AnalyzeTracesAsync(), "tailing");
        await lab.As("rita", UserRole.Reviewer)
            .RunAsync("sign", "last", "rejected", "--hash", edited.SignOff.Sha256, "--reason", "cut short");

        var edit = Assert.Single(
            await TrailAsync(lab, "--batch", "last", "--result", "Vodka", "--by", "Ann"), entry => entry.Reason == "tailing");
        var signing = await TrailAsync(lab, "--batch", "last", "--result", "Vodka", "--by", "rita");

        Assert.Equal("Edited the peaks of injection 5 (Vodka) by hand (move)", edit.Action);
        Assert.Matches("^peak at .* min: methanol, area .* > methanol, area ", Assert.Single(Changes(edit)));
        Assert.EndsWith(
            "as rejected", Assert.Single(signing, entry => entry.Reason == "cut short").Action, StringComparison.Ordinal);
        Assert.Empty(await TrailAsync(lab, "--batch", "last", "--result", "Plum brandy", "--by", "ann"));
    }

    [Fact]
    public async Task A_method_and_an_instrument_show_only_what_changed()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("m.yaml", "name: Ours\nextends: spirits\nranges: [{from: 1, repeatability_limit_percent: 5}]\n");
        await lab.RunAsync("method", "save", folder.PathOf("m.yaml"));
        await lab.RunAsync(
            "method", "save", folder.Replace("m.yaml", ": 5", ": 10").PathOf("m.yaml"), "--reason", "validated anew");
        foreach (var column in new[] { "Wax", "FFAP" })
        {
            var instrument = new Instrument { Name = "Ours", Model = "7890", Column = column };
            var request = new SaveInstrumentRequest { Instrument = instrument, Reason = "worn" };
            await lab.Client.Instruments.SaveInstrumentAsync(request, cancellationToken: TestLab.Cancel);
        }

        var method = await TrailAsync(lab, "--method", "OURS");

        Assert.Equal(["Saved the method Ours", "Changed the method Ours"], method.Select(entry => entry.Action));
        Assert.Equal(
            ["ranges 1, repeatability limit percent: 5 > 10"],
            Changes(method[1]).Where(line => !line.StartsWith("revision", StringComparison.Ordinal)));
        Assert.Equal(["column: Wax > FFAP"], Changes((await TrailAsync(lab, "--instrument", "ours"))[1]));
    }

    [Fact]
    public async Task A_users_trail_is_for_an_admin_and_holds_no_keys_hash()
    {
        using var lab = await TestLab.OpenAsync();
        var viewer = await lab.AddUserAsync("vera", UserRole.Viewer);

        var trail = await TrailAsync(lab, "--user", "Vera");

        Assert.Equal(["Added the user vera", "Issued an API key"], trail.Select(entry => entry.Action));
        Assert.Contains("roles:  > viewer", Changes(trail[0]));
        Assert.DoesNotMatch("[0-9a-f]{64}", string.Concat(trail));
        Assert.Empty(await TrailAsync(viewer));
        Assert.Equal(2, (await viewer.RunAsync("audit", "trail", "--user", "vera")).Exit);
    }

    [Fact]
    public async Task Pages_and_filters_neither_lose_nor_repeat_an_entry()
    {
        using var lab = await RevisedLabAsync();
        var all = await TrailAsync(lab);
        var (paged, request) = (new List<AuditEntry>(), new ListAuditEntriesRequest { PageSize = 3, NewestFirst = true });
        do
        {
            var page = await lab.Client.Audit.ListAuditEntriesAsync(request, cancellationToken: TestLab.Cancel);
            paged.InsertRange(0, page.Entries.Reverse());
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);

        string Day(AuditEntry entry, int later) =>
            entry.Time.ToDateTime().ToLocalTime().AddDays(later).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        Assert.Equal(all, paged);
        Assert.Equal(all.Where(entry => entry.User != "congener"), await TrailAsync(lab, "--people"));
        Assert.Equal(all, await TrailAsync(lab, "--from", Day(all[0], 0), "--until", Day(all[^1], 0)));
        Assert.Empty(await TrailAsync(lab, "--from", Day(all[^1], 1)));
        Assert.Empty(await TrailAsync(lab, "--until", Day(all[0], -1)));
    }

    [Fact]
    public async Task The_export_has_a_row_for_each_value_and_a_reason_stays_text()
    {
        using var lab = await RevisedLabAsync();

        var csv =
            (await lab.RunAsync("audit", "trail", "--batch", "last", "--solution", "S", "--by", "bob", "--format", "csv")).Out;

        Assert.Matches(
            @"^record,time,user,subject,action,reason,what,old,new\s+"
                + @"\d+,20\S+Z,bob,batch \w+,Revised the sheets,""?'=misread""?,"
                + @"""solution S, methanol"",100 mg/L AA,110 mg/L AA\s+$",
            csv);
    }

    [Theory]
    [InlineData("needs its batch", "--solution", "S")]
    [InlineData("never had a 'Vodk'.*Vodka", "--batch", "last", "--result", "Vodk")]
    [InlineData("never saved the method 'nope'", "--method", "nope")]
    [InlineData("Give one of --method and --user", "--method", "a", "--user", "b")]
    [InlineData("takes a day", "--from", "01/02/2026")]
    [InlineData("ends before it starts", "--from", "2026-02-02", "--until", "2026-02-01")]
    [InlineData("page token", "--page", "x")]
    public async Task A_question_that_cannot_be_answered_is_refused(string cause, params string[] args)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AnalyzeTypedAsync();

        var outcome = await lab.RunAsync(["audit", "trail", .. args]);

        Assert.Equal(2, outcome.Exit);
        Assert.Matches(cause, outcome.Error);
    }

    [Fact]
    public void An_event_with_no_wording_of_its_own_is_told_field_by_field()
    {
        var first = new LabSettingsChanged { Revision = 1, Settings = new() { Name = "North" } };
        var second = new LabSettingsChanged { Revision = 2, Settings = new() { Name = "South" }, Reason = "moved" };

        var telling = Telling.Of(second, [first], null);

        Assert.Equal("Lab settings changed", telling.Action);
        Assert.Equal(
            [("revision", "1", "2"), ("settings, name", "North", "South")],
            Fact.Differences(telling.Old, telling.New).Select(pair => (pair.New?.What, pair.Old?.Text, pair.New?.Text)));
    }

    [Fact]
    public void Every_kind_of_event_can_be_told()
    {
        foreach (var type in EventTypes.All)
        {
            var stored = type.Parser.ParseFrom([]);
            var fields = type.Fields.InFieldNumberOrder();
            foreach (var field in fields.Where(one => one is { FieldType: FieldType.Message, IsRepeated: false }))
            {
                field.Accessor.SetValue(stored, field.MessageType.Parser.ParseFrom(ByteString.Empty));
            }

            var telling = Telling.Of(stored, [stored], new Batch());
            Assert.Matches("^[A-Z][a-z]+ ", telling.Action);
            Assert.All(Fact.Differences(telling.Old, telling.New), pair => Assert.NotEmpty((pair.New ?? pair.Old)?.What ?? ""));
        }
    }

    private static async Task<TestLab> RevisedLabAsync()
    {
        var lab = await TestLab.OpenAsync();
        using var folder = Lots.Typed();
        await lab.As("ann", UserRole.Analyst).AnalyzeAsync(folder);
        folder.Replace("solutions.csv", "100", "110");
        await lab.As("bob", UserRole.Analyst).RunAsync("batch", "revise", "last", folder, "--reason", "=misread");
        return lab;
    }

    private static async Task<IReadOnlyList<AuditEntry>> TrailAsync(TestLab lab, params string[] args) =>
        (await lab.RunAsync(["audit", "trail", "--format", "json", .. args])).Json<ListAuditEntriesResponse>().Entries;

    private static IEnumerable<string> Changes(AuditEntry entry) =>
        entry.Changes.Select(one => $"{one.What}: {one.OldValue} > {one.NewValue}");
}
