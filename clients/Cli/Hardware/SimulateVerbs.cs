using System.CommandLine;
using System.Globalization;
using Congener.Acquisition.Sheets;
using Congener.Acquisition.V1;
using Congener.Agent.Digitizers;
using Congener.Agent.Simulation;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;
using static System.FormattableString;

namespace Congener.Cli.Hardware;

internal static class SimulateVerbs
{
    private static readonly Dictionary<string, RunFault> Faults = System.Enum.GetValues<RunFault>().Skip(1)
        .ToDictionary(fault => Words.Of(fault).Replace(' ', '-'));

    public static Command Define() => new("simulate", "A virtual chromatograph and balance, for training and trials.")
    {
        Chromatograph(), Balance(),
    };

    private static Option<ushort> Port(ushort usual) => new("--listen")
    {
        Description = "The port on loopback; 0 takes a free one.",
        HelpName = "PORT",
        DefaultValueFactory = _ => usual,
    };

    private static Command Chromatograph()
    {
        var (folder, port) = (BatchPath.Argument(), Port(Digitizer.UsualPort));
        var into =
            new Option<string>("--into") { Description = "Write files here, in place of being a meter.", HelpName = "FOLDER" };
        var speed = new Option<string>("--speed")
        {
            Description = "Times real time, or max.",
            HelpName = "N",
            DefaultValueFactory = _ => "1",
        };
        var seed = new Option<int?>("--seed") { Description = "The same seed gives the same noise." };
        var faults = new Option<string[]>("--fault")
        {
            Description = $"What goes wrong in a run: {string.Join(", ", Faults.Keys)}.",
            HelpName = "NUMBER=FAULT",
        };
        const string Summary = "Inject a batch's queued rows, for 12 minutes each, and print what the vials really hold.";
        const string Example = "simulate chromatograph examples/queued --speed 100 --fault 5=overload";
        return Verb.Define("chromatograph", Summary, Example, [folder, port, into, speed, seed, faults], async call =>
        {
            var vials = WithFaults([.. VirtualTray.For(ReadBatch(call.Get(folder)))], call.Get(faults) ?? []);
            var times = call.Get(speed) == "max" ? double.PositiveInfinity : Numbers.Parse(call.Get(speed) ?? "", "--speed");
            if (times < 1
                || (call.Get(into) is not null && vials.Exists(vial => vial.Fault is not (RunFault.None or RunFault.Clipping))))
            {
                throw new BadInputException(times < 1 ? "--speed is at least 1." : "Every fault but clipping needs the meter.");
            }

            var chromatograph = new VirtualChromatograph(call.Get(seed) ?? Random.Shared.Next());
            await using var meter = new VirtualMeter(chromatograph) { Speed = times };
            var target = call.Get(into) is { } path ? Directory.CreateDirectory(path).FullName : null;
            var metered = vials.ConvertAll(vial => target is null ? meter.InjectAsync(vial) : null);
            call.Say(target is null ? $"The meter listens on {meter.Listen(call.Get(port))}." : $"Writing into {target}.");
            PrintTruth(call, vials);
            var stamp = DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
            foreach (var (place, vial) in vials.Index())
            {
                await (metered[place]?.WaitAsync(call.Cancel)
                    ?? chromatograph.WriteAsync(
                        vial, Path.Join(target, Invariant($"{stamp}-{place + 1:000}.txt")), times, call.Cancel));
                call.Say(Invariant($"Run {place + 1} of {vials.Count} is over: {vial.Name}."));
            }

            return ExitStatus.Done;
        });
    }

    private static Command Balance()
    {
        var (port, protocol) = (Port(4305), BalanceOptions.Protocol());
        const string Summary = "A balance on loopback. Type a mass in mg to pour it, or 'new' for an empty vessel.";
        return Verb.Define("balance", Summary, "simulate balance --protocol sbi", [port, protocol], async call =>
        {
            await using var balance = new VirtualBalance(BalanceOptions.ProtocolOf(call, protocol));
            balance.NewVessel();
            var address = balance.Listen(call.Get(port));
            call.Print(
                new Struct { Fields = { ["balance"] = Value.ForString(address) } }, new TextTable("", "balance").Add(address));
            call.Say("An empty vessel is on the pan. Type a mass in mg to pour it, new for another vessel, or q to stop.");
            while (await BalanceOptions.TypedAsync(call) is { } typed and not "q")
            {
                if (typed == "new")
                {
                    balance.NewVessel();
                }
                else if (double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var mg)
                    && Math.Abs(mg) <= 1e6)
                {
                    balance.Add(mg);
                }
                else
                {
                    call.Say("Type a mass in mg such as 162.4, new, or q.");
                }
            }

            return ExitStatus.Done;
        });
    }

    private static Batch ReadBatch(string path)
    {
        var files = BatchFolder.Locate(BatchPath.Checked(path)).Sheets.Select(BatchFolder.LoadSheet);
        var read = BatchSheets.Read([.. files], queue: true);
        RefusedException.ThrowIfAny(read.Faults);
        return read.Batch;
    }

    private static List<VirtualInjection> WithFaults(List<VirtualInjection> vials, string[] typed)
    {
        foreach (var text in typed)
        {
            if (text.Split('=') is not [var run, var name] || !Faults.TryGetValue(name, out var fault)
                || !int.TryParse(run, CultureInfo.InvariantCulture, out var number) || number < 1 || number > vials.Count)
            {
                throw new BadInputException(
                    Invariant($"--fault takes a run from 1 to {vials.Count}, '=', and one of {string.Join(", ", Faults.Keys)}.")
                    + Spelling.Suggest(text.Split('=')[^1], Faults.ContainsKey(text.Split('=')[^1]) ? [] : Faults.Keys));
            }

            vials[number - 1] = vials[number - 1] with { Fault = fault };
        }

        return vials;
    }

    private static void PrintTruth(Call call, List<VirtualInjection> vials)
    {
        var contents = vials.DistinctBy(vial => vial.Name).SelectMany(
            vial => vial.Liquid.Shares.Keys.Where(compound => compound != Compound.Ethanol),
            (vial, compound) => (vial.Name, Compound: compound, Value: vial.Liquid.MgPerLAa(compound)))
            .Where(one => double.IsFinite(one.Value)).ToList();
        var rows = contents.Select(one => Value.ForStruct(new Struct
        {
            Fields =
            {
                ["name"] = Value.ForString(one.Name),
                ["compound"] = Value.ForString(one.Compound),
                ["value"] = Value.ForNumber(one.Value),
            },
        }));
        call.Print(
            new Struct { Fields = { ["contents"] = Value.ForList([.. rows]) } },
            new TextTable("True contents", "name", "compound", new("mg/L AA", "value"))
                .Add(contents, one => [one.Name, one.Compound, Cell.Of(one.Value)]));
    }
}
