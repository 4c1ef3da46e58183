using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Agent;
using Congener.Agent.Devices;
using Congener.Agent.Digitizers;
using Congener.Agent.Folders;
using Congener.Agent.Spooling;
using Congener.Cli.Common;
using Congener.Cli.Sequences;
using Congener.Common.V1;
using Congener.Metrology;

namespace Congener.Cli.Hardware;

/// <summary>The agent, which runs on the computer beside an instrument.</summary>
internal sealed class AcquireVerbs
{
    private readonly Option<string> instrument = new("--instrument")
    {
        Description = "Its name on record.",
        HelpName = "NAME",
        Required = true,
    };

    private readonly Option<string> spool = new("--spool")
    {
        Description = "Where runs wait for the server. The default is a folder for the instrument beside the data folder.",
        HelpName = "FOLDER",
    };

    private readonly Option<int?> runs =
        new("--runs") { Description = "Stop once so many new runs are delivered.", HelpName = "N" };

    public static Command Define() => new("acquire", "Send an instrument's runs as they finish, until interrupted.")
    {
        new AcquireVerbs().Folder(),
        new AcquireVerbs().Meter(),
    };

    private static Option<string> Number(string name, string unit, string description, string? usual = null) => new(name)
    {
        Description = description,
        HelpName = unit,
        Required = usual is null,
        DefaultValueFactory = usual is null ? null : _ => usual,
    };

    private static double Value(Call call, Option<string> option) => Numbers.Parse(call.Get(option) ?? "", option.Name);

    private static TimeSpan Seconds(Call call, Option<string> option) =>
        Value(call, option) is >= 0.1 and <= 86_400 and var seconds
        ? TimeSpan.FromSeconds(seconds)
        : throw new BadInputException($"{option.Name} is 0.1 to 86400 seconds.");

    private Command Folder()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where the data system writes its runs. It is only read." };
        var settle = Number("--settle", "SECONDS", "A run is complete once it has not changed for this long.", "30");
        var poll = Number("--poll", "SECONDS", "The longest time between two looks.", "5");
        var patterns =
            new Option<string[]>("--pattern") { Description = "Take only such names, as *.cdf or *.D.", HelpName = "NAME" };
        var from = new Option<string>("--from") { Description = "Leave runs from before this day.", HelpName = "YYYY-MM-DD" };
        var match = new Option<string>("--match")
        {
            Description = "How runs find their injections. The default is by name where a run has one, else by order.",
        }.OneOf("name", "order");
        return Verb.Define(
            "folder",
            "Watch the folder that a data system writes or exports into.",
            "acquire folder D:\\Export --instrument GC-1 --server lab-server:5100",
            [folder, instrument, match, patterns, from, settle, poll, spool, runs],
            call => RunAsync(
                call,
                new WatchedFolder(Directory.Exists(call.Get(folder)) ? call.Get(folder)
                    : throw new BadInputException($"There is no folder '{call.Get(folder)}'."))
                {
                    Settle = Seconds(call, settle),
                    Poll = Seconds(call, poll),
                    Patterns = call.Get(patterns) ?? [],
                    SinceUtc = call.Get(from) is not { } day ? default
                        : LabDate.Parse(day)?.ToDateTime(default, DateTimeKind.Local).ToUniversalTime()
                            ?? throw new BadInputException($"--from takes a day such as 2026-03-01, not '{day}'."),
                },
                call.Get(match) switch { "name" => Matching.Name, "order" => Matching.Order, _ => Matching.Unspecified }));
    }

    private Command Meter()
    {
        var address = new Argument<string>("ADDRESS") { Description = "The meter's host, with its port unless that is 5025." };
        var minutes = Number("--minutes", "MIN", "How long to record after each start. It must end before the next injection.");
        var rate = Number("--rate", "HZ", "Readings a second.", "20");
        var range = Number("--range", "V", "The meter's fixed range: 0.1, 1, 10 or 100.", "1");
        return Verb.Define(
            "digitizer",
            "Record the detector's analog output with a SCPI multimeter.",
            "acquire digitizer 192.168.0.7 --instrument GC-1 --minutes 12",
            [address, instrument, minutes, rate, range, spool, runs],
            call => RunAsync(
                call,
                new Digitizer(
                    DeviceAddress.Parse(call.Get(address), Digitizer.UsualPort),
                    new DigitizerSettings(Value(call, minutes)) { RateHz = Value(call, rate), RangeV = Value(call, range) }),
                Matching.Order));
    }

    private async Task<ExitStatus> RunAsync(Call call, RunSource source, Matching matching)
    {
        var (name, wanted) = (call.Get(instrument)?.Trim() ?? "", call.Get(runs) ?? int.MaxValue);
        if (name.Length is 0 or > 200 || wanted < 1)
        {
            throw new BadInputException(wanted < 1 ? "--runs is at least 1." : "An instrument's name has 1 to 200 characters.");
        }

        using var waiting = new Spool(call.Get(spool) ?? UsualSpool(call, name));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancel);
        var delivered = new ListInboxResponse();
        var agent = new InstrumentAgent(await call.ConnectAsync(), name, source, waiting)
        {
            Matching = matching,
            Say = call.Say,
            Delivered = answer =>
            {
                var run = answer.Arrival;
                call.Say(answer.Duplicate
                    ? $"{run.Origin} is on record already."
                    : $"{run.Origin}: {(run.State == ArrivalState.Waiting ? "In the inbox. " : "")}{SequenceTables.Outcome(run)} "
                        + SequenceTables.Notes(run.Run));
                delivered.Arrivals.AddRange(answer.Duplicate ? [] : [run]);
                if (delivered.Arrivals.Count >= wanted)
                {
                    stop.Cancel();
                }
            },
        };
        call.Say($"Serving {name} from the {source.Description}. The spool is {waiting.Folder}.");
        await agent.RunAsync(stop.Token);
        if (waiting.Count > 0)
        {
            call.Say($"The spool keeps {Words.Count(waiting.Count, "run")} for the next start.");
        }

        return call.Print(delivered, delivered.Arrivals.Count > 0 || call.Format == OutputFormat.Csv
            ? SequenceTables.Arrivals(delivered.Arrivals)
            : TextTable.Lines("", ["No run was delivered."]));
    }

    // Not within the data folder, which may belong to the account that runs PostgreSQL.
    private static string UsualSpool(Call call, string name) => Path.Join(
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(Connection.DataFolderOf(call))) + "-spool",
        $"{string.Concat(Spelling.Key(name).Take(40))}-{Fingerprint.Of(name.ToLowerInvariant())[..6]}");
}
