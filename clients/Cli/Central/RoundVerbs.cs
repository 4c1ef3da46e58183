using System.CommandLine;
using Congener.Central.V1;
using Congener.Cli.Common;
using Congener.Cli.Interlab;
using Congener.Cli.Reports;
using Congener.Metrology;

namespace Congener.Cli.Central;

internal static class RoundVerbs
{
    private static readonly Argument<string> Name = new("ROUND") { Description = "Its name." };

    public static Command Define() => new("round", "Interlaboratory rounds from approved results that share a sample_id.")
    {
        Open(),
        List(),
        Show(),
        Decide("exclude", "Leave a lab out of a round's statistics. It is still scored.", readmit: false),
        Decide("readmit", "Take an excluded lab back in.", readmit: true),
        Close(),
    };

    private static Command Open()
    {
        var samples =
            new Option<string[]>("--sample") { Description = "A sample_id. The default is the round's name.", HelpName = "ID" };
        var unit =
            new Option<string>("--unit") { Description = "The default is the one in which most labs report.", HelpName = "UNIT" };
        var assigned = ByLevel("--assigned", "An assigned value. The default is the robust mean.");
        var uncertainty = ByLevel("--uncertainty", "Its expanded uncertainty, with k = 2.");
        var sigma = ByLevel("--sigma", "The standard deviation for the scores. The default is the robust one.");
        Symbol[] symbols = [Name, samples, unit, assigned, uncertainty, sigma, CentralVerbs.Reason];
        const string Example = "central round open PT-1 --unit \"mg/L AA\" --assigned methanol=52.1 --sigma methanol=2.6";
        return Verb.Define("open", "Open a round, or replace its whole plan.", Example, symbols, async call =>
        {
            var (values, uncertainties, sigmas) = (Figures(call, assigned), Figures(call, uncertainty), Figures(call, sigma));
            var terms = values.Keys.Union(uncertainties.Keys).Union(sigmas.Keys).Select(level =>
                LevelTerms.Of(level, values.GetValueOrDefault(level), uncertainties.GetValueOrDefault(level),
                    sigmas.GetValueOrDefault(level)));
            var plan = new RoundPlan
            {
                Name = call.Get(Name),
                SampleIds = { call.Get(samples) ?? [] },
                Unit = call.Get(unit) ?? "",
                Terms = { terms },
            };
            var request = new SaveRoundRequest { Plan = plan, Reason = call.Get(CentralVerbs.Reason) ?? "" };
            var rounds = (await call.ConnectAsync()).Rounds;
            return Print(call, (await rounds.SaveRoundAsync(request, cancellationToken: call.Cancel)).View);
        });
    }

    private static Command List() =>
        Verb.Define("list", "List the rounds, newest first.", "central round list", [CentralVerbs.Centre], async call =>
        {
            var (client, centre) = (await call.ConnectAsync(), call.Get(CentralVerbs.Centre) ?? "");
            var all = await Paging.WholeAsync(
                client.Rounds.ListRoundsAsync, new ListRoundsRequest { Centre = centre }, call.Cancel);
            return call.Print(all, new TextTable("", "round", "state", "editions") { IfEmpty = "There is no round to show." }
                .Add(all.Rounds, round => [round.Name, round.Editions > 0 ? "closed" : "open", round.Editions]));
        });

    private static Command Show()
    {
        var edition = new Option<int>("--edition") { Description = "As it was closed that time, from 1.", HelpName = "N" };
        var (report, language) = (ReportTarget.FileOption(), ReportTarget.LanguageOption());
        Symbol[] symbols = [Name, edition, report, language, CentralVerbs.Centre];
        return Verb.Define(
            "show", "Show a round's statistics and scores.", "central round show PT-1 --report pt-1.pdf", symbols, async call =>
            {
                var rounds = (await call.ConnectAsync()).Rounds;
                var asked = new GetRoundRequest
                {
                    Round = call.Get(Name),
                    Centre = call.Get(CentralVerbs.Centre) ?? "",
                    Edition = call.Get(edition),
                };
                var view = (await rounds.GetRoundAsync(asked, cancellationToken: call.Cancel)).View;
                if (ReportTarget.From(call, report, language) is { } target)
                {
                    var request = new RenderRoundReportRequest
                    {
                        Round = asked.Round,
                        Centre = asked.Centre,
                        Edition = view.Edition,
                        Style = target.Style,
                    };
                    await target.SaveAsync(
                        (await rounds.RenderRoundReportAsync(request, cancellationToken: call.Cancel)).File, call);
                }

                return Print(call, view);
            });
    }

    private static Command Decide(string verb, string summary, bool readmit)
    {
        var lab = new Argument<string>("LAB") { Description = "Its name or code." };
        var level = new Option<string>("--level") { Description = "Only at this one.", HelpName = "LEVEL" };
        return Verb.Define(verb, summary, $"central round {verb} PT-1 north --reason \"asked by the lab\"",
            [Name, lab, level, CentralVerbs.Reason], async call =>
            {
                var request = new DecideExclusionRequest
                {
                    Round = call.Get(Name),
                    Lab = call.Get(lab),
                    Level = call.Get(level) ?? "",
                    Readmit = readmit,
                    Reason = call.Get(CentralVerbs.Reason) ?? "",
                };
                var rounds = (await call.ConnectAsync()).Rounds;
                return Print(call, (await rounds.DecideExclusionAsync(request, cancellationToken: call.Cancel)).View);
            });
    }

    private static Command Close() => Verb.Define(
        "close", "Record a round as it stands, and show it to its labs.", "central round close PT-1", [Name, CentralVerbs.Reason],
        async call =>
        {
            var request = new CloseRoundRequest { Round = call.Get(Name), Reason = call.Get(CentralVerbs.Reason) ?? "" };
            var rounds = (await call.ConnectAsync()).Rounds;
            return Print(call, (await rounds.CloseRoundAsync(request, cancellationToken: call.Cancel)).View);
        });

    private static Option<string[]> ByLevel(string name, string description) =>
        new(name) { Description = description, HelpName = "LEVEL=N" };

    private static Dictionary<string, double?> Figures(Call call, Option<string[]> option)
    {
        var figures = new Dictionary<string, double?>();
        foreach (var given in call.Get(option) ?? [])
        {
            if (given.Split('=', StringSplitOptions.TrimEntries) is not [var level, var text]
                || !figures.TryAdd(level, Numbers.Parse(text, option.Name)))
            {
                throw new BadInputException($"{option.Name} is written LEVEL=NUMBER, once for each level.");
            }
        }

        return figures;
    }

    private static ExitStatus Print(Call call, RoundView view)
    {
        var state = view.Edition == 0
            ? $"{view.Round.Name} as it now stands. Its labs see only what has been closed."
            : FormattableString.Invariant(
                $"{view.Round.Name}, edition {view.Edition}, closed by {view.ClosedBy} on {Words.Of(view.CloseTime)}.");
        return call.Print(view, [.. RoundTables.Of(view.Round, CentralVerbs.Naming(view.Labs)), TextTable.Lines("", [state])]);
    }
}
