using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Cli.Instruments;

internal static class InstrumentVerbs
{
    public static Command Define() => new("instrument", "The lab's chromatographs, their retention times and their logs.")
    {
        List(),
        Show(),
        SaveInstrumentVerb.Define(),
        Log(),
        LinkVerbs.Status(),
        LinkVerbs.Watch(),
    };

    private static Argument<string> Name() => new("INSTRUMENT") { Description = "As the batches name it." };

    private static Command List() => Verb.Define("list", "List the instruments on record.", "instrument list", [], async call =>
    {
        var client = await call.ConnectAsync();
        var all = await Paging.WholeAsync(client.Instruments.ListInstrumentsAsync, new ListInstrumentsRequest(), call.Cancel);
        return call.Print(all, InstrumentTables.List(all.Instruments));
    });

    private static Command Show()
    {
        var name = Name();
        return Verb.Define("show", "Show an instrument with its log.", "instrument show GC-1", [name], async call =>
        {
            var instrument = await GetAsync(call, call.Get(name));
            return call.Print(instrument, InstrumentTables.Details(instrument));
        });
    }

    private static Command Log()
    {
        var name = Name();
        var what = new Argument<string>("OCCURRENCE")
        {
            Description = $"One of {string.Join(", ", InstrumentTables.Occurrences.Values)}. Without it the log is shown.",
            HelpName = "OCCURRENCE",
            CompletionSources = { InstrumentTables.Occurrences.Values.ToArray() },
            DefaultValueFactory = _ => "",
        };
        var date = new Option<string>("--date") { Description = "The day. The default is today.", HelpName = "YYYY-MM-DD" };
        var time = new Option<string>("--time")
        {
            Description = "When on that day, by the lab's clock. It tells which of the day's injections came before.",
            HelpName = "HH:MM",
        };
        var note = new Option<string>("--note") { Description = "What was done." };
        var lot = new Option<string>("--lot") { Description = "The lot of the new reagent or column." };
        return Verb.Define(
            "log",
            "Record something that may call for a new calibration.",
            "instrument log GC-1 column-change --time 14:30 --lot US2214 --note \"New FFAP column\"",
            [name, what, date, time, note, lot],
            async call =>
            {
                var entry = new LogEntry { Date = call.Get(date) ?? "", Note = call.Get(note) ?? "", Lot = call.Get(lot) ?? "" };
                entry.Time = call.Get(time) ?? "";
                if (call.Get(what).Length == 0 && entry.Equals(new LogEntry()))
                {
                    var instrument = await GetAsync(call, call.Get(name));
                    return call.Print(instrument, InstrumentTables.Log(instrument));
                }

                entry.Occurrence = OccurrenceOf(call.Get(what));
                entry.Date = entry.Date.Length > 0 ? entry.Date : LabDate.Format(DateOnly.FromDateTime(DateTime.Now));
                var logged = await (await call.ConnectAsync()).Instruments.LogInstrumentEventAsync(
                    new LogInstrumentEventRequest { Name = call.Get(name), Entry = entry }, cancellationToken: call.Cancel);
                call.Say(logged.Changed ? "Logged." : "The log already has this entry.");
                if (logged.Changed && entry is { ChangesInstrument: true, Time: "" })
                {
                    call.Say("If anything was injected on that day, log it again with --time.");
                }

                return call.Print(logged, InstrumentTables.Log(logged.Instrument));
            });
    }

    private static Occurrence OccurrenceOf(string typed)
    {
        var known = InstrumentTables.Occurrences;
        return known.FirstOrDefault(pair => Spelling.Key(pair.Value) == Spelling.Key(typed)) is { Value: not null } found
            ? found.Key
            : throw new BadInputException(
                $"Say what happened: one of {string.Join(", ", known.Values)}.{Spelling.Suggest(typed, known.Values)}");
    }

    private static async Task<Instrument> GetAsync(Call call, string name)
    {
        var client = await call.ConnectAsync();
        var request = new GetInstrumentRequest { Name = name };
        return (await client.Instruments.GetInstrumentAsync(request, cancellationToken: call.Cancel)).Instrument;
    }
}
