using System.CommandLine;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Cli.Specifications;

internal static class SpecificationVerbs
{
    public static Command Define() =>
        new("specification", "The limits that a sample's category selects.") { List(), Show(), Save() };

    private static Command List() => Verb.Define("list", "List the specifications.", "specification list", [], async call =>
    {
        var client = await call.ConnectAsync();
        var all = await Paging.WholeAsync(
            client.Specifications.ListSpecificationsAsync, new ListSpecificationsRequest(), call.Cancel);
        return call.Print(all, new TextTable("", "category", "origin", "decision rule", "source").Add(
            all.Specifications,
            one => [one.Name, one.BuiltIn ? "built in" : "the lab's", Words.Of(one.DecisionRule), one.Source]));
    });

    private static Command Show()
    {
        var name = new Argument<string>("CATEGORY") { Description = "A name from 'congener specification list'." };
        const string Summary = "Show a specification's limits and revisions.";
        return Verb.Define("show", Summary, "specification show brandy", [name], async call =>
        {
            var client = await call.ConnectAsync();
            var shown = await client.Specifications.GetSpecificationAsync(
                new() { Name = call.Get(name) }, cancellationToken: call.Cancel);
            var one = shown.Specification;
            var factor = one.HasGuardFactor ? $" of {Rounding.Brief(one.GuardFactor)} U" : "";
            string[] about = [one.Title, one.Source, one.Note, $"Decision rule: {Words.Of(one.DecisionRule)}{factor}."];
            return call.Print(
                shown,
                Limits(one),
                TextTable.Lines("", about.Where(line => line.Length > 0)),
                new TextTable("Revisions", "revision", "saved", "by", "reason")
                    .Add(shown.History, saved => [saved.Revision, Cell.At(saved.SaveTime), saved.SavedBy, saved.Reason]));
        });
    }

    private static Command Save()
    {
        var file = new Argument<string>("FILE") { Description = "The specification as YAML." };
        var reason = new Option<string>("--reason") { Description = "Why it changes. Needed where one of that name exists." };
        const string Summary = "Keep the lab's own specification on record, so that a category can select it.";
        return Verb.Define("save", Summary, "specification save our-vodka.yaml", [file, reason], async call =>
        {
            var request = new SaveSpecificationRequest
            {
                Yaml = MethodOption.ReadYaml(call.Get(file)),
                File = Path.GetFileName(call.Get(file)),
                Reason = call.Get(reason) ?? "",
            };
            var saved = await (await call.ConnectAsync()).Specifications.SaveSpecificationAsync(
                request, cancellationToken: call.Cancel);
            return call.Print(saved, new TextTable("", "category", "revision", "outcome")
                .Add(saved.Specification.Name, saved.Specification.Revision, saved.Changed ? "saved" : "unchanged"));
        });
    }

    private static TextTable Limits(Specification one) =>
        new TextTable($"{one.Name}, revision {one.Revision}", "limit", "min", "max", "unit", "sum of").Add(one.Limits, limit =>
            [limit.Name, Cell.Of(limit.HasMin, limit.Min, 6), Cell.Of(limit.HasMax, limit.Max, 6), limit.Unit, Terms(limit)]);

    private static string Terms(SpecificationLimit limit)
    {
        var terms = limit.Compounds.Select(compound =>
            limit.Weights.TryGetValue(compound, out var weight) ? $"{Rounding.Brief(weight)} × {compound}" : compound);
        return string.Join(", ", limit.Unmeasured.Length > 0 ? terms.Append($"{limit.Unmeasured} (not measured)") : terms);
    }
}
