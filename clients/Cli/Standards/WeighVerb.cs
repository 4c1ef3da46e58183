using System.CommandLine;
using Congener.Agent.Balances;
using Congener.Agent.Devices;
using Congener.Calibration.V1;
using Congener.Cli.Common;
using Congener.Cli.Hardware;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Cli.Standards;

/// <summary>The guided weighing in a terminal.</summary>
internal sealed class WeighVerb(Call call, GuidedWeighing weighing)
{
    public static Command Define()
    {
        var (plan, protocol) = (new PlanVerb(), BalanceOptions.Protocol());
        var address = new Option<string>("--balance")
        {
            Description = "host:port, or a serial port such as COM3 or /dev/ttyUSB0,9600,8N1.",
            HelpName = "ADDRESS",
            Required = true,
        };
        const string Summary = "Plan standards and weigh them at a balance, portion by portion, into a solutions sheet.";
        const string Example = "standard weigh A G --method mi-001-2023 --abv 40 --balance COM3 --sheet solutions.csv";
        return Verb.Define("weigh", Summary, Example, [.. plan.Symbols, address, protocol], async call =>
        {
            var path = plan.SheetPath(call, mayContinue: true)
                ?? throw new BadInputException("Name the sheet to write, with --sheet.");
            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            {
                throw new BadInputException($"The folder for {path} does not exist.");
            }

            var spoken = BalanceOptions.ProtocolOf(call, protocol);
            using var balance =
                new Balance(DeviceAddress.Parse(call.Get(address) ?? "", usualFraming: spoken.UsualFraming), spoken);
            var weighing = new GuidedWeighing(await call.ConnectAsync(), await plan.RequestAsync(call), balance);
            await weighing.NextAsync(call.Cancel);
            await balance.ConnectAsync(call.Cancel);
            call.Say($"The balance is {balance.Serial}. Type r to start a solution again, or q to stop.");
            await new WeighVerb(call, weighing).WalkAsync(path);
            return StandardVerbs.Print(call, await weighing.CheckAsync(call.Cancel));
        });
    }

    private static string Wanted(Portion portion) =>
        Invariant($"{Rounding.Brief(portion.Amount, 5)} {portion.Unit} of {portion.Component}")
        + (portion is { HasMin: true, HasMax: true }
            ? $" ({Rounding.Brief(portion.Min, 5)} to {Rounding.Brief(portion.Max, 5)})"
            : "");

    // The sheet is written after each solution, so that stopping loses none.
    private async Task WalkAsync(string path)
    {
        while (await weighing.NextAsync(call.Cancel) is { } step)
        {
            var rows = weighing.Made.Count;
            if (!await (step.Weighed ? WeighAsync(step) : MeasureAsync(step)))
            {
                weighing.StartSolutionAgain();
            }

            if (weighing.Made.Count > rows)
            {
                await File.WriteAllTextAsync(path + ".draft", weighing.Sheet(), CancellationToken.None);
                File.Move(path + ".draft", path, overwrite: true);
                call.Say($"{step.Solution} is made, and written to {path}.");
            }
        }
    }

    // This and the next return false to start the solution again.
    private async Task<bool> WeighAsync(WeighingStep step)
    {
        var prompt = step.NewVessel ? $"{step.Solution}: put an empty vessel on the pan, and press Enter." : null;
        do
        {
            if (prompt is not null && await AskAsync(prompt) == "r")
            {
                return false;
            }

            prompt = "Press Enter to tare again.";
        }
        while (!await TryAsync(() => weighing.TareAsync(call.Cancel)));

        prompt = $"{step.Solution}: add {Wanted(step.Portion)}, and press Enter.";
        var mg = (double?)null;
        while (await AskAsync(prompt) is var typed and not "r")
        {
            if (typed != "keep" || mg is null)
            {
                mg = null;
                await TryAsync(async () => mg = await weighing.WeighAsync(call.Cancel));
            }

            if (mg is { } taken && (typed == "keep" || step.Judge(taken) == Placement.Within))
            {
                weighing.Accept(anyway: true);
                call.Say(Invariant($"Recorded {taken} mg."));
                return true;
            }

            prompt = mg is not { } shown ? "Press Enter to weigh again."
                : step.Judge(shown) == Placement.Below
                    ? Invariant($"{shown} mg is too little. Add more and press Enter, or type keep.")
                : Invariant($"{shown} mg is too much. Type r to start {step.Solution} again, or keep.");
        }

        return false;
    }

    private async Task<bool> MeasureAsync(WeighingStep step)
    {
        var prompt = $"{step.Solution}: measure {Wanted(step.Portion)}. Press Enter, or type the volume if it was another.";
        while (await AskAsync(prompt) is var typed and not "r")
        {
            if (await TryAsync(() =>
            {
                weighing.Accept(anyway: true, typed.Length > 0 ? Numbers.Parse(typed, "The volume") : null);
                return Task.CompletedTask;
            }))
            {
                return true;
            }
        }

        return false;
    }

    private async Task<bool> TryAsync(Func<Task> act)
    {
        try
        {
            await act();
            return true;
        }
        catch (Exception error) when (error is DeviceException or BadInputException)
        {
            call.Say(error.Message);
            return false;
        }
    }

    private async Task<string> AskAsync(string prompt)
    {
        call.Say(prompt);
        return await BalanceOptions.TypedAsync(call) is { } typed and not "q"
            ? typed
            : throw new BadInputException("Stopped. The sheet has every finished solution; give it as --made too, to go on.");
    }
}
