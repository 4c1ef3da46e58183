using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.InstrumentFiles.Aia;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class SequenceTests
{
    [Fact]
    public async Task Named_runs_find_their_rows_in_any_order_and_strangers_wait()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("Gin", "Plum brandy", "Gin", "1-1");

        foreach (var name in new[] { "plum  BRANDY", "Gin", "11", "Gin", "Gin" })
        {
            await bench.DeliverAsync(FileOf(name));
        }

        var byFileName = await bench.DeliverAsync(FileOf(""), run => run.Origin = "today/1-1.txt");

        var arrivals = await bench.ArrivalsAsync(6);
        Assert.Equal([2, 1, 0, 3, 0, 4], arrivals.Select(run => run.Injection));
        Assert.Equal("No injection named '11' is queued. Did you mean '1-1'?", arrivals[2].Reason);
        Assert.Equal(Matching.Name, byFileName.Arrival.MatchedBy);
        Assert.Empty((await bench.Client.Sequences.ListSequencesAsync(new(), cancellationToken: Cancel)).Sequences);
    }

    [Fact]
    public async Task A_run_in_doubt_holds_up_the_order_until_the_analyst_has_placed_it()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C", "D");

        await bench.DeliverAsync(FileOf("", 100));
        var doubt = (await bench.DeliverAsync(FileOf("", 300), run => run.GapTime = DateTime.UtcNow.ToTimestamp())).Arrival;
        var held = (await bench.DeliverAsync(FileOf("", 400))).Arrival;
        var link = (await bench.Lab.RunAsync("instrument", "status", "--format", "json")).Json<ListLinksResponse>().Links[0];
        await bench.Lab.RunAsync("sequence", "skip", "last", "2", "--reason", "not recorded");
        var assigned = await bench.Lab.RunAsync("inbox", "assign", doubt.ArrivalId, "last", "3", "--format", "json");

        Assert.Contains(doubt.ArrivalId, held.Reason, StringComparison.Ordinal);
        Assert.Equal(
            (LinkState.Offline, 3, "B", 2), (link.Status.State, link.QueuedInjections, link.NextInjection, link.InboxRuns));
        Assert.Equal(
            [(3, Matching.Hand), (4, Matching.Order)],
            assigned.Json<AssignRunResponse>().Arrivals.Select(run => (run.Injection, run.MatchedBy)));
        Assert.Equal(new Dictionary<string, double?> { ["A"] = 100, ["C"] = 300, ["D"] = 400 }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task A_row_that_the_tray_has_passed_gets_no_run_by_order()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C", "D");
        var doubt = (await bench.DeliverAsync(FileOf("", 200), run => run.GapTime = DateTime.UtcNow.ToTimestamp())).Arrival;
        var held = (await bench.DeliverAsync(FileOf("", 300))).Arrival;

        await bench.Lab.RunAsync("inbox", "assign", doubt.ArrivalId, "last", "2");
        var reason = (await bench.ArrivalsAsync(2))[1].Reason;
        await bench.Lab.RunAsync("sequence", "skip", "last", "1", "--reason", "not recorded");
        await bench.Lab.RunAsync("inbox", "assign", held.ArrivalId, "last", "3");
        await bench.DeliverAsync(FileOf("", 400));

        Assert.Equal("The run before it went to injection 2, and injection 1 is still queued.", reason);
        Assert.Equal(new Dictionary<string, double?> { ["B"] = 200, ["C"] = 300, ["D"] = 400 }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task A_run_saved_in_another_encoding_does_not_shed_its_marks()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A");
        var run = FileOf("A") with { Marks = ["overload"] };
        var saved = ByteString.CopyFrom("\uFEFF" + Encoding.UTF8.GetString(run.ToBytes()), Encoding.Unicode);

        var answer = await bench.DeliverAsync(run, request => request.Content = saved);

        Assert.Contains("Use the original file.", answer.Arrival.Unreadable, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_wrong_match_is_undone_and_dismissed_runs_stay_out_of_the_order()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A");
        var rinse = (await bench.DeliverAsync(FileOf("", 10))).Arrival;
        Assert.Equal(10, (await bench.MethanolAsync())["A"]);

        await bench.Lab.RunAsync("sequence", "return", "last", "1", "--reason", "It was a rinse.");
        var waiting = await bench.AnalysisAsync();
        var second = (await bench.DeliverAsync(FileOf("", 20))).Arrival;
        await bench.DeliverAsync(FileOf("", 100));
        await bench.Lab.RunAsync("inbox", "dismiss", rinse.ArrivalId, second.ArrivalId, "--reason", "Rinses");

        Assert.Equal(AnalysisState.Waiting, waiting.State);
        Assert.DoesNotContain(waiting.Results, result => result.HasValue);
        Assert.Equal(100, (await bench.MethanolAsync())["A"]);
        Assert.Contains("The inbox is empty.", (await bench.Lab.RunAsync("inbox", "list")).Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Old_runs_and_runs_that_contradict_the_order_are_not_placed()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B");
        var lastWeek = DateTime.UtcNow.AddDays(-7).ToTimestamp();

        var old = await bench.DeliverAsync(FileOf("A"), run => run.FinishTime = lastWeek);
        var elsewhere = await bench.DeliverAsync(FileOf("A"), run => run.Instrument = "GC-2");
        var slowClock = await bench.DeliverAsync(FileOf(""), run => (run.FinishTime, run.SendTime) = (lastWeek, lastWeek));
        var contrary = await bench.DeliverAsync(FileOf("A"), run => run.Matching = Matching.Order);
        var wrongInstrument = await bench.Lab.RunAsync("inbox", "assign", elsewhere.Arrival.ArrivalId, "last", "2");
        var filled = await bench.Lab.RunAsync("inbox", "assign", old.Arrival.ArrivalId, "last", "1");

        Assert.Equal("It was recorded before the sequence was queued.", old.Arrival.Reason);
        Assert.Equal("No injection is queued on GC-2.", elsewhere.Arrival.Reason);
        Assert.Equal(1, slowClock.Arrival.Injection);
        Assert.Equal("It is named 'A', but 'B' is next in the order.", contrary.Arrival.Reason);
        Assert.Equal(
            (2, "The run is from GC-2, and the batch is not that instrument's. Move the run first."),
            (wrongInstrument.Exit, wrongInstrument.Error.Trim()));
        Assert.Equal((2, "Injection 1 (A) is not queued."), (filled.Exit, filled.Error.Trim()));
    }

    [Fact]
    public async Task A_run_sent_many_times_at_once_fills_one_row_and_its_fuller_copy_takes_that_row()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "A");
        var whole = FileOf("A");
        var part = whole with { Values = [.. whole.Values.Take(3000)] };

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => bench.DeliverAsync(part)));
        var fuller = await bench.DeliverAsync(whole);
        var sequence = (await bench.Lab.RunAsync("sequence", "show", "last", "--format", "json")).Json<Sequence>();

        Assert.Single(answers, answer => !answer.Duplicate);
        Assert.Equal((1, fuller.Arrival.Run.File), (sequence.Queued, sequence.Injections[0].Run.File));
        Assert.True((await bench.DeliverAsync(whole with { Values = [.. whole.Values.Take(3500)] })).Duplicate);
    }

    [Fact]
    public async Task A_report_printed_again_or_reintegrated_is_not_the_next_replicate()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "A");
        Task<DeliverRunResponse> PrintAsync(string area, int page, int minute = 15) => bench.DeliverAsync(FileOf("A"), run =>
            run.Content = ByteString.CopyFromUtf8($"""
                Data File A.D
                Sample Name: A
                Injection Date  : 3/4/2026 10:{minute}:07 AM
                =====================
                Signal 1: FID1 A,

                Peak RetTime    Area
                  #   [min]   [pA*s]
                ----|-------|----------|
                   1   4.600   {area}
                Totals :       {area}
                Page {page}

                """));

        DeliverRunResponse[] answers =
        [
            await PrintAsync("12.5", 1), await PrintAsync("12.5", 2), await PrintAsync("12.9", 1),
            await PrintAsync("12.6", 1, minute: 30),
        ];

        Assert.Equal(
            [(1, false), (1, true), (0, false), (2, false)], answers.Select(one => (one.Arrival.Injection, one.Duplicate)));
        Assert.EndsWith("return that run and assign this one.", answers[2].Arrival.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_exported_in_two_formats_is_one_replicate_however_it_comes()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "A");
        var run = FileOf("");
        var recording = new Recording { Format = "", Signal = new Signal(0, run.IntervalS, [.. run.Values]) };
        Task<DeliverRunResponse> SendAsync(byte[] file) =>
            bench.DeliverAsync(run, request => request.Content = ByteString.CopyFrom(file));

        var text = (await SendAsync(TraceCsv.Write(recording, []))).Arrival;
        var aia = (await SendAsync(AiaExport.Write(recording, []))).Arrival;
        await bench.Lab.RunAsync("inbox", "assign", aia.ArrivalId, "last", "2");
        var analysis = await bench.AnalysisAsync();

        Assert.Equal((1, ArrivalState.Dismissed), (text.Injection, aia.State));
        Assert.StartsWith($"It is the same injection as {text.ArrivalId}", aia.Reason, StringComparison.Ordinal);
        Assert.Contains("Injections 1 (A) and 2 (A) are one and the same run in two files.", analysis.Notes);
    }

    [Fact]
    public async Task Runs_under_a_mistyped_instrument_are_moved_and_matched_unless_a_later_one_took_their_turn()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C", "D");
        async Task<string> StrayAsync(double methanol) =>
            (await bench.DeliverAsync(FileOf("", methanol), run => run.Instrument = "GC1")).Arrival.ArrivalId;
        string[] strays = [await StrayAsync(100), await StrayAsync(200), await StrayAsync(300)];
        Task<Outcome> MoveAsync(string instrument, params string[] runs) =>
            bench.Lab.RunAsync(["inbox", "move", .. runs, "--instrument", instrument, "--reason", "A typo"]);

        var unknown = await MoveAsync("GC-7", strays[0]);
        await MoveAsync("gc-1", strays[1], strays[0]);
        await bench.DeliverAsync(FileOf("D", 400));
        var late = await MoveAsync(Gc, strays[2]);
        await bench.Lab.RunAsync("inbox", "assign", strays[2], "last", "3");

        Assert.Equal((2, 0), (unknown.Exit, late.Exit));
        Assert.Contains("waiting", late.Out, StringComparison.Ordinal);
        Assert.Equal(
            new Dictionary<string, double?> { ["A"] = 100, ["B"] = 200, ["C"] = 300, ["D"] = 400 }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task A_marked_run_is_repeated_at_the_end()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B");
        await bench.DeliverAsync(FileOf("", 100) with { Marks = ["overload"] });

        var repeated = await bench.Lab.RunAsync("sequence", "repeat", "last", "1", "--reason", "Overloaded");
        await bench.DeliverAsync(FileOf("", 200));
        await bench.DeliverAsync(FileOf("", 110));

        Assert.Matches(@"1 +A +sample +excluded(.|\n)*3 +A +sample +queued", repeated.Out);
        Assert.Equal(new Dictionary<string, double?> { ["A"] = 110, ["B"] = 200 }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task A_sequence_is_replayed_with_its_skips_and_repeats()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C");
        await bench.DeliverAsync(FileOf("", 100) with { Marks = ["overload"] });
        await bench.Lab.RunAsync("sequence", "repeat", "last", "1", "--reason", "Overloaded");
        await bench.Lab.RunAsync("sequence", "skip", "last", "2", "--reason", "No vial");
        await bench.DeliverAsync(FileOf("", 300));
        await bench.DeliverAsync(FileOf("", 110));
        await bench.AnalysisAsync();

        var replay = await bench.Lab.RunAsync("replay", "last");

        Assert.True(replay.Exit == 0, replay.Out + replay.Error);
        Assert.StartsWith("Reproduced: 2 results", replay.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Corrected_sheets_keep_the_runs_that_have_come_and_may_not_drop_one()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("Gim", "Rum", "Rye");
        await bench.DeliverAsync(FileOf("", 100));
        await bench.DeliverAsync(FileOf("", 200));

        var dropping = await bench.Lab.RunAsync("sequence", "revise", "last", bench.Sheets("Gim", "Rye"), "--reason", "No rum");
        var revised = await bench.Lab.RunAsync(
            "sequence", "revise", "last", bench.Sheets("Gin", "Arak", "Rum", "Rye"), "--reason", "A typo, and one more");
        await bench.DeliverAsync(FileOf("", 300));

        Assert.Equal((2, 0), (dropping.Exit, revised.Exit));
        Assert.Contains("Injection 2 (Rum) has a run from the instrument", dropping.Error, StringComparison.Ordinal);
        Assert.Equal(
            new Dictionary<string, double?> { ["Gin"] = 100, ["Arak"] = 300, ["Rum"] = 200 }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task The_running_sequence_comes_first_and_then_the_oldest()
    {
        await using var bench = await OpenAsync();
        var (older, newer) = (await bench.QueueAsync("Gin"), await bench.QueueAsync("Rum", "Gin"));

        foreach (var name in new[] { "Rum", "Gin", "" })
        {
            await bench.DeliverAsync(FileOf(name));
        }

        Assert.Equal([newer.BatchId, newer.BatchId, older.BatchId], (await bench.ArrivalsAsync(3)).Select(run => run.BatchId));
    }

    [Theory]
    [InlineData("queued", "Name the instrument")]
    [InlineData("queued", "No instrument 'GC-7' is on record. Did you mean 'GC-1'?", "--instrument", "GC-7")]
    [InlineData("vodka", "nothing to queue", "--instrument", Gc)]
    public async Task A_sequence_needs_an_instrument_on_record_and_something_to_wait_for(
        string example, string cause, params string[] flags)
    {
        await using var bench = await OpenAsync();

        var outcome = await bench.Lab.RunAsync(["sequence", "queue", Repository.PathOf("examples", example), .. flags]);

        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }
}
