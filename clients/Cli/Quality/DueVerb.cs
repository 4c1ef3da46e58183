using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;

namespace Congener.Cli.Quality;

internal static class DueVerb
{
    public static Command Define()
    {
        var instrument = new Option<string>("--instrument") { Description = "Only this one.", HelpName = "NAME" };
        var date =
            new Option<string>("--date") { Description = "The day to look at. The default is today.", HelpName = "YYYY-MM-DD" };
        const string Summary = "List the calibrations, periodic checks and solutions of each instrument, and which are due.";
        return Verb.Define("due", Summary, "due --instrument GC-1", [instrument, date], async call =>
        {
            var client = await call.ConnectAsync();
            var request = new ListDueRequest { Instrument = call.Get(instrument) ?? "", Date = call.Get(date) ?? "" };
            var all = await Paging.WholeAsync(client.Quality.ListDueAsync, request, call.Cancel);
            call.Print(all, Table(all.Items));
            return all.Items.Any(item => item.Check.Verdict == Verdict.Fail) ? ExitStatus.CheckFailed : ExitStatus.Done;
        });
    }

    private static TextTable Table(IEnumerable<DueItem> items) =>
        new TextTable("", "state", "instrument", "method", "what", "last done", "holds until", "clause", "note")
        {
            IfEmpty = "Nothing falls due: no batch names an instrument under a method that asks for renewals.",
        }.Add(items.OrderBy(item => item.Check.Verdict is not (Verdict.Fail or Verdict.Warning)), item =>
        [
            item.Check.Verdict switch { Verdict.Fail => "DUE", Verdict.Warning => "due", Verdict.Pass => "ok", _ => "unknown" },
            item.Instrument, item.Method, What(item.Check), item.LastDone, item.HoldsUntil, item.Check.Clause,
            item.Check.Kind == CheckKind.SolutionExpiry ? "" : item.Check.Note,
        ]);

    private static string What(Check check) =>
        check.Kind == CheckKind.SolutionExpiry ? $"solution {check.Name}" : Words.Of(check.Kind)[..^" due".Length];
}
