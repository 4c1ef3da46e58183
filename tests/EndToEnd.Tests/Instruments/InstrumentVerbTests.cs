using Congener.Acquisition.V1;
using Congener.Methods.V1;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Instruments;

public class InstrumentVerbTests
{
    [Fact]
    public async Task A_file_puts_an_instrument_on_record_and_flags_change_only_what_they_name()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("gc.yaml", """
            name: GC-1
            column: FFAP, 50 m
            max_noise: 0.02
            retention:
              - {compound: этанол, retention_min: 5.12}
              - {compound: 67-56-1, retention_min: 4.73, window_min: 0.05}
              - {compound: acetaldehyde, retention_min: 3.7}
            """);
        Assert.Equal(0, (await lab.RunAsync("instrument", "save", "--file", folder.PathOf("gc.yaml"))).Exit);

        var changed = await lab.RunAsync(
            "instrument", "save", "gc-1", "--retention", "метанол=4.8", "--retention", "acetaldehyde=", "--idle-days", "30",
            "--reason", "Trimmed the column");

        Assert.Equal(0, changed.Exit);
        Assert.Equal(
            new Instrument
            {
                Name = "GC-1",
                Column = "FFAP, 50 m",
                MaxNoise = 0.02,
                IdleDays = 30,
                Retention =
                {
                    new RetentionTime { Compound = "methanol", RetentionMin = 4.8, WindowMin = 0.05 },
                    new RetentionTime { Compound = "ethanol", RetentionMin = 5.12 },
                },
            },
            await ShowAsync(lab));
    }

    [Fact]
    public async Task A_change_needs_a_reason_and_a_repeat_or_a_check_changes_nothing()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.RunAsync("instrument", "save", "GC-1", "--detector", "FID");

        var repeat = await lab.RunAsync("instrument", "save", "GC-1", "--detector", "FID", "--format", "json");
        var unexplained = await lab.RunAsync("instrument", "save", "GC-1", "--detector", "TCD");
        var check = await lab.RunAsync("instrument", "save", "GC-1", "--detector", "TCD", "--dry-run");

        Assert.False(repeat.Json<SaveInstrumentResponse>().Changed);
        Assert.Equal((2, 0), (unexplained.Exit, check.Exit));
        Assert.Contains("needs a reason", unexplained.Error, StringComparison.Ordinal);
        Assert.Equal("FID", (await ShowAsync(lab)).Detector);
    }

    [Fact]
    public async Task The_log_is_in_order_of_date_has_no_doubles_and_outlives_a_change()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.RunAsync("instrument", "save", "GC-1");
        await lab.RunAsync("instrument", "log", "GC-1", "repair", "--date", "2024-05-02", "--note", "=jet");
        await lab.RunAsync("instrument", "log", "gc-1", "column-change", "--date", "2024-01-09", "--lot", "A7");
        await lab.RunAsync("instrument", "log", "GC-1", "repair", "--date", "2024-05-02", "--note", "=jet");
        await lab.RunAsync("instrument", "save", "GC-1", "--serial", "17", "--reason", "Found the plate");

        Assert.Equal(
            [(Occurrence.ColumnChange, "2024-01-09"), (Occurrence.Repair, "2024-05-02")],
            (await ShowAsync(lab)).Log.Select(entry => (entry.Occurrence, entry.Date)));
        Assert.Contains("2024-05-02 repair", (await lab.RunAsync("instrument", "list")).Out, StringComparison.Ordinal);
        Assert.Contains("A7", (await lab.RunAsync("instrument", "log", "GC-1")).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("show GC-2", "No instrument 'GC-2' is on record. Did you mean 'GC-1'?")]
    [InlineData("log GC-2 repair", "No instrument 'GC-2'")]
    [InlineData("log GC-1 repiar", "Did you mean 'repair'?")]
    [InlineData("log GC-1 --note jet", "Say what happened")]
    [InlineData("log GC-1 repair --date 2024-02-30", "is not a date")]
    [InlineData("log GC-1 repair --time 25:00", "'25:00' is not a time")]
    [InlineData("log GC-1 repair --date 2199-01-01", "in the future")]
    [InlineData("save GC-2 --retention methanol=0", "must be above 0")]
    [InlineData("save GC-2 --retention methanol=NaN", "takes a number")]
    [InlineData("save GC-2 --retention methanol=4,7", "takes a number")]
    [InlineData("save GC-2 --retention methanol", "is not like")]
    [InlineData("save GC-2 --max-noise 0", "max_noise: It must be a number above zero")]
    [InlineData("save gc.yaml", "--file")]
    public async Task Bad_input_names_its_cause_and_stores_nothing(string command, string cause)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.RunAsync("instrument", "save", "GC-1");

        var outcome = await lab.RunAsync(["instrument", .. command.Split(' ')]);

        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        var listed = (await lab.RunAsync("instrument", "list", "--format", "json")).Json<ListInstrumentsResponse>();
        Assert.Equal([new Instrument { Name = "GC-1" }], listed.Instruments);
    }

    [Fact]
    public async Task A_stale_etag_aborts_the_change()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.RunAsync("instrument", "save", "GC-1");
        var read = await lab.Client.Instruments.GetInstrumentAsync(new() { Name = "GC-1" }, cancellationToken: TestLab.Cancel);
        await lab.RunAsync("instrument", "save", "GC-1", "--serial", "17", "--reason", "Found the plate");
        var stale = new SaveInstrumentRequest { Instrument = read.Instrument, Etag = read.Etag, Reason = "Late" };

        var error = await Assert.ThrowsAsync<RpcException>(async () =>
            await lab.Client.Instruments.SaveInstrumentAsync(stale, cancellationToken: TestLab.Cancel));

        Assert.Equal(StatusCode.Aborted, error.StatusCode);
    }

    [Fact]
    public async Task A_lab_lists_its_own_instruments_by_name_in_pages()
    {
        using var lab = await TestLab.OpenAsync();
        using var other = await TestLab.OpenAsync();
        await other.RunAsync("instrument", "save", "Beta");
        foreach (var name in new[] { "Gamma", "alpha", "Delta" })
        {
            await lab.RunAsync("instrument", "save", name);
        }

        var first = await lab.Client.Instruments.ListInstrumentsAsync(new() { PageSize = 2 }, cancellationToken: TestLab.Cancel);
        var second = await lab.Client.Instruments.ListInstrumentsAsync(
            new() { PageSize = 2, PageToken = first.NextPageToken }, cancellationToken: TestLab.Cancel);

        Assert.Equal(["alpha", "Delta", "Gamma"], first.Instruments.Concat(second.Instruments).Select(one => one.Name));
        Assert.Empty(second.NextPageToken);
    }

    private static async Task<Instrument> ShowAsync(TestLab lab) =>
        (await lab.RunAsync("instrument", "show", "GC-1", "--format", "json")).Json<Instrument>();
}
