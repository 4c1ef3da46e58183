using System.CommandLine;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Sdk;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Applying;

internal static class ApplyVerb
{
    // The least that any of the services allows.
    private const int LongestReason = 200;

    private static readonly Option<string[]> Files = new("--file", "-f")
    {
        Description = "A YAML file, or a folder of them. May be given more than once.",
        HelpName = "PATH",
        Required = true,
    };

    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Only say what would change." };

    private static readonly Option<string> Reason = new("--reason") { Description = "Why. Needed to change anything on record." };

    public static Command Define() => Verb.Define(
        "apply",
        "Bring a lab's settings, instruments, methods and specifications to the state that YAML files declare.",
        "apply -f lab/ --reason \"Column changed\"",
        [Files, DryRun, Reason],
        RunAsync);

    private static async Task<ExitStatus> RunAsync(Call call)
    {
        var (read, reason, dry) = (new DeclarationFiles(call.Get(Files) ?? []), call.Get(Reason)?.Trim() ?? "", call.Get(DryRun));
        var faults = read.Faults;
        if (reason.Length > LongestReason)
        {
            faults.Add(Fault.Of($"The reason is longer than {LongestReason} characters."));
        }

        if (read.Declarations.Count == 0)
        {
            throw new RefusedException(faults.Count > 0 ? faults : [Fault.Of("The files declare nothing.")]);
        }

        var plan = await PlanAsync(call, read.Declarations, faults);
        faults.AddRange(
            plan.Select(step => step.Change).Where(change => change.Effect == Effect.Update && reason.Length == 0 && !dry)
            .Select(change => change.Declared.FaultAt("", $"Changing {string.Join(", ", change.Fields)} needs --reason.")));
        RefusedException.ThrowIfAny(
            [.. faults.OrderBy(fault => fault.Source?.File, StringComparer.Ordinal).ThenBy(fault => fault.Source?.Row)]);

        var wanted = plan.Select(step => step.Change).Where(change => change.Effect != Effect.Unchanged).ToList();
        if (!dry)
        {
            await MakeAsync(call, wanted, reason);
        }

        call.Say(wanted.Count == 0 ? "Nothing has changed."
            : $"{Words.Count(wanted.Count, "change")} {(dry ? "to make. Nothing was saved" : "made")}.");
        return Print(call, plan, dry);
    }

    private static async Task<List<(string Lab, Change Change)>> PlanAsync(
        Call call, List<Declaration> declared, List<Fault> faults)
    {
        var client = await call.ConnectAsync();
        var own = (await client.Users.WhoAmIAsync(new(), cancellationToken: call.Cancel)).Lab;
        var ownsEveryLab = (call.Server ?? call.Get(CommonOptions.Key) ?? call.Get(CommonOptions.Lab)) is null;
        var plan = new List<(string, Change)>();
        foreach (var lab in declared.GroupBy(one => one.Lab.Length > 0 ? one.Lab : own))
        {
            try
            {
                var caller = lab.Key == own ? client
                    : ownsEveryLab ? client.As(Passes.For(Caller.Owner(lab.Key)))
                    : throw new BadInputException($"This is declared for the lab '{lab.Key}', and the caller's lab is '{own}'.");
                plan.AddRange(
                    (await new LabPlan(caller, [.. lab], faults).MakeAsync(call.Cancel)).Select(change => (lab.Key, change)));
            }
            catch (BadInputException error)
            {
                faults.AddRange(lab.Select(one => one.FaultAt("lab", error.Message)));
            }
        }

        return plan;
    }

    private static async Task MakeAsync(Call call, List<Change> changes, string reason)
    {
        foreach (var (done, change) in changes.Index())
        {
            try
            {
                await change.MakeAsync(reason);
            }
            catch (Grpc.Core.RpcException)
            {
                call.Say(
                    $"Stopped after {Words.Count(done, "change")}, in {change.Declared.Start.File}. Apply again for the rest.");
                throw;
            }
        }
    }

    private static ExitStatus Print(Call call, List<(string Lab, Change Change)> plan, bool dry)
    {
        var table = new TextTable("", "lab", "kind", "name", "action", "fields");
        var rows = new ListValue();
        foreach (var (lab, (declared, effect, fields, _)) in plan)
        {
            var action = effect.ToString().ToLowerInvariant();
            table.Add(lab, declared.KindName, declared.Name, action, string.Join(", ", fields));
            rows.Values.Add(Value.ForStruct(new Struct
            {
                Fields =
                {
                    ["lab"] = Value.ForString(lab),
                    ["kind"] = Value.ForString(declared.KindName),
                    ["name"] = Value.ForString(declared.Name),
                    ["action"] = Value.ForString(action),
                    ["fields"] = Value.ForList([.. fields.Select(Value.ForString)]),
                },
            }));
        }

        var shown = new Struct { Fields = { ["dryRun"] = Value.ForBool(dry), ["changes"] = new() { ListValue = rows } } };
        return call.Print(shown, table);
    }
}
