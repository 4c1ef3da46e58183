using System.CommandLine;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Cli.Quality;

internal static class ProficiencyVerbs
{
    public static Command Define() =>
        new("proficiency", "The lab's results in proficiency tests, which count towards its own uncertainty.")
        {
            Record(),
            List(),
            Withdraw(),
        };

    private static Command Record()
    {
        var round = new Argument<string>("ROUND") { Description = "Its name, with the sample's where it had several." };
        var compound = new Argument<string>("COMPOUND") { Description = "One of the method's." };
        var method = Text("--method", "NAME|FILE", "The method that the lab used.", required: true);
        var value = Text("--result", "N", "What the lab reported.", required: true);
        var assigned = Text("--assigned", "N", "The organiser's value, in the same unit.", required: true);
        var date = Text("--date", "YYYY-MM-DD", "When the sample was measured.", required: true);
        var unit = Text("--unit", "TEXT", "Of the result and the assigned value.");
        var uncertainty = Text("--assigned-uncertainty", "N", "The assigned value's expanded uncertainty, in its unit.");
        var deviation = Text("--sd-percent", "N", "In its place: the standard deviation between the labs.");
        var labs = new Option<int>("--labs") { Description = "How many labs that deviation is of." };
        var robust = new Option<bool>("--robust") { Description = "That deviation is a robust one." };
        return Verb.Define(
            "record",
            "Record what the lab found in a round, and what was assigned.",
            "proficiency record 2026-1 methanol --method spirits --date 2026-03-02 --result 83 --assigned 81 "
                + "--sd-percent 10 --labs 31",
            [round, compound, method, value, assigned, date, unit, uncertainty, deviation, labs, robust],
            async call =>
            {
                double Number(Option<string> option) => Numbers.Parse(call.Get(option) ?? "", option.Name);

                var result = new ProficiencyResult
                {
                    Round = call.Get(round),
                    Date = call.Get(date),
                    Value = Number(value),
                    Assigned = Number(assigned),
                    Unit = call.Get(unit) ?? "",
                    Labs = call.Get(labs),
                    Robust = call.Get(robust),
                };
                if (call.Get(uncertainty) is not null)
                {
                    result.AssignedUncertainty = Number(uncertainty);
                }

                if (call.Get(deviation) is not null)
                {
                    result.ReproducibilitySdPercent = Number(deviation);
                }

                var client = await call.ConnectAsync();
                var used = await client.Methods.GetMethodAsync(
                    new() { Method = MethodOption.Choose(call.Get(method)) }, cancellationToken: call.Cancel);
                (result.Method, result.Compound) = (used.Method.Name, AnalyteOf(used.Method, call.Get(compound)));
                var answer = await client.Uncertainties.RecordProficiencyResultAsync(
                    new() { Result = result }, cancellationToken: call.Cancel);
                call.Say(answer.Changed ? "Recorded." : "This result is already on record.");
                return call.Print(answer, Table([answer.Entry]));
            });
    }

    private static Command List()
    {
        var method = Text("--method", "NAME", "Only this one.");
        return Verb.Define("list", "List the results on record.", "proficiency list", [method], async call =>
        {
            var client = await call.ConnectAsync();
            var request = new ListProficiencyResultsRequest { Method = call.Get(method) ?? "" };
            var all = await Paging.WholeAsync(client.Uncertainties.ListProficiencyResultsAsync, request, call.Cancel);
            return call.Print(all, Table(all.Entries));
        });
    }

    private static Command Withdraw()
    {
        var entry = new Argument<string>("ENTRY") { Description = "Its id, from 'congener proficiency list'." };
        var reason = Text("--reason", "TEXT", "Why; it goes on record.", required: true);
        const string Example = "proficiency withdraw 5d41402abc4b2a76 --reason \"The result was mistyped\"";
        return Verb.Define("withdraw", "Take back a wrong entry.", Example, [entry, reason], async call =>
        {
            var answer = await (await call.ConnectAsync()).Uncertainties.WithdrawProficiencyResultAsync(
                new() { EntryId = call.Get(entry), Reason = call.Get(reason) }, cancellationToken: call.Cancel);
            call.Say(answer.Changed ? "Withdrawn." : "It was already withdrawn.");
            return call.Print(answer, Table([answer.Entry]));
        });
    }

    private static Option<string> Text(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required };

    private static string AnalyteOf(MethodDefinition method, string typed)
    {
        var key = Spelling.Key(CompoundCatalogue.Find(typed)?.Name ?? typed);
        var analyte = method.Analytes.FirstOrDefault(
            one => one.Synonyms.Append(one.Name).Append(one.NameRu).Any(name => name.Length > 0 && Spelling.Key(name) == key));
        return analyte?.Name ?? throw new BadInputException(
            $"The method {method.Name} has no compound '{typed}' with a result."
            + Spelling.Suggest(typed, method.Analytes.Select(one => one.Name)));
    }

    private static TextTable Table(IEnumerable<ProficiencyEntry> entries) => new TextTable(
        "", "entry", "round", "date", "method", "compound", "result", "assigned", "unit", "bias %",
        new("u(Cref) %", "reference_percent"), "recorded by", "withdrawn")
    {
        IfEmpty = "No result is on record. Add one with 'congener proficiency record'.",
    }.Add(entries, entry =>
    [
        entry.EntryId, entry.Result.Round, entry.Result.Date, entry.Result.Method, entry.Result.Compound,
        Cell.Of(entry.Result.Value, 6), Cell.Of(entry.Result.Assigned, 6), entry.Result.Unit,
        Cell.Fixed(true, entry.BiasPercent, 2), Cell.Fixed(true, entry.ReferencePercent, 2), entry.RecordedBy,
        entry.WithdrawalReason,
    ]);
}
