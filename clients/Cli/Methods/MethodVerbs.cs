using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Common;

namespace Congener.Cli.Methods;

internal static class MethodVerbs
{
    public static Command Define() => new("method", "The built-in methods and the lab's own.") { List(), Show(), Save() };

    private static Command List() => Verb.Define("list", "List the methods.", "method list", [], async call =>
    {
        var client = await call.ConnectAsync();
        var all = await Paging.WholeAsync(client.Methods.ListMethodsAsync, new ListMethodsRequest(), call.Cancel);
        return call.Print(all, new TextTable("", "name", "origin", "revision", "title")
            .Add(all.Methods, method => [method.Name, method.BuiltIn ? "built in" : "the lab's", method.Revision, method.Title]));
    });

    private static Command Show()
    {
        var name = new Argument<string>("METHOD") { Description = "A name or a YAML file." };
        const string Summary = "Print a method's file. As JSON it has everything that it inherits; as CSV, its compounds.";
        return Verb.Define("show", Summary, "method show mi-001-2023 > our-methanol.yaml", [name], async call =>
        {
            var request = new GetMethodRequest { Method = MethodOption.Choose(call.Get(name)) };
            var shown = await (await call.ConnectAsync()).Methods.GetMethodAsync(request, cancellationToken: call.Cancel);
            if (call.Format != OutputFormat.Table)
            {
                var table = new TextTable("", "compound", "unit", "density_g_per_ml");
                return call.Print(shown, table.Add(shown.Method.Analytes, compound =>
                [
                    compound.Name, shown.Method.UnitOf(compound.Name), Cell.Of(compound.HasDensityGPerMl, compound.DensityGPerMl),
                ]));
            }

            foreach (var revision in shown.History)
            {
                call.Say($"Revision {revision.Revision} by {revision.SavedBy}, {Words.Of(revision.SaveTime)}. {revision.Reason}");
            }

            call.Out.Write(shown.Yaml);
            return ExitStatus.Done;
        });
    }

    private static Command Save()
    {
        var file = new Argument<string>("FILE") { Description = "The method as YAML." };
        var reason = new Option<string>("--reason")
        {
            Description = "Why it changes. Needed for a method that is already saved.",
        };
        const string Summary = "Keep the lab's own method on record, so that batches can name it.";
        return Verb.Define("save", Summary, "method save our-methanol.yaml", [file, reason], async call =>
        {
            var request = new SaveMethodRequest
            {
                Yaml = MethodOption.ReadYaml(call.Get(file)),
                File = Path.GetFileName(call.Get(file)),
                Reason = call.Get(reason) ?? "",
            };
            var saved = await (await call.ConnectAsync()).Methods.SaveMethodAsync(request, cancellationToken: call.Cancel);
            return call.Print(saved, new TextTable("", "name", "revision", "outcome")
                .Add(saved.Method.Name, saved.Method.Revision, saved.Changed ? "saved" : "unchanged"));
        });
    }
}
