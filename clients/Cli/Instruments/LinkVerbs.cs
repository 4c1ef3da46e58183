using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Metrology;
using Google.Protobuf;
using Grpc.Core;
using static System.FormattableString;

namespace Congener.Cli.Instruments;

/// <summary>What the instruments are doing now.</summary>
internal static class LinkVerbs
{
    public static Command Status()
    {
        var paging = new Paging("instruments");
        const string Summary = "Show each instrument's connection, queue and inbox.";
        return Verb.Define("status", Summary, "instrument status", paging.Options, async call =>
        {
            var request = new ListLinksRequest { PageSize = paging.Size(call), PageToken = paging.Token(call) };
            var listed = await (await call.ConnectAsync()).Links.ListLinksAsync(request, cancellationToken: call.Cancel);
            var table =
                new TextTable("", "instrument", "state", "source", "computer", "queued", "next", "inbox", "spooled", "detail")
                {
                    IfEmpty = "No instrument is on record. 'congener instrument save NAME' adds one.",
                };
            call.Print(listed, table.Add(listed.Links, link =>
            [
                link.Instrument, Words.Of(link.Status.State), link.Status.Source, link.Status.Computer, link.QueuedInjections,
                link.NextInjection, link.InboxRuns, link.Status.SpooledRuns, Detail(link.Status),
            ]));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    public static Command Watch()
    {
        var name = new Argument<string>("INSTRUMENT") { Description = "Its name on record." };
        var once =
            new Option<bool>("--once") { Description = "Stop at the end of the latest run, or of the next if there is none." };
        const string Summary = "Follow the live signal: a line a second, every reading as CSV, or a line of JSON for each frame.";
        return Verb.Define("watch", Summary, "instrument watch GC-1 --format csv", [name, once], async call =>
        {
            var request = new WatchSignalRequest { Instrument = call.Get(name) };
            using var watch = (await call.ConnectAsync()).Links.WatchSignal(request, cancellationToken: call.Cancel);
            var (shown, shownAt) = ((LinkState?)null, DateTime.MinValue);
            await foreach (var update in watch.ResponseStream.ReadAllAsync(call.Cancel))
            {
                var (frame, status) = (update.Frame, update.Frame.Status);
                if (call.Format != OutputFormat.Table || status.State != shown
                    || DateTime.UtcNow - shownAt >= TimeSpan.FromSeconds(1))
                {
                    await call.Out.WriteAsync(Text(call.Format, frame, first: shown is null));
                    await call.Out.FlushAsync(call.Cancel);
                    (shown, shownAt) = (status.State, DateTime.UtcNow);
                }

                if (call.Get(once) && status.State != LinkState.Running
                    && frame.FirstPoint + frame.Values.Count == status.Run?.Points)
                {
                    break;
                }
            }

            return ExitStatus.Done;
        });
    }

    private static string Text(OutputFormat format, SignalFrame frame, bool first) => format switch
    {
        OutputFormat.Json => JsonFormatter.Default.Format(frame) + "\n",
        OutputFormat.Csv => (first ? "run,time_s,signal\n" : "") + string.Concat(frame.Values.Select((value, i) => Invariant(
            $"{CsvText.Of(frame.Status.Run.RunId)},{(frame.FirstPoint + i) * frame.Status.Run.IntervalS:0.######},{value:R}\n"))),
        _ => TextTable.Printable(
            string.Join("  ", Words.Of(frame.Status.State), Detail(frame.Status), Latest(frame)).Trim()) + "\n",
    };

    private static string Latest(SignalFrame frame) =>
        frame.Values.Count > 0 ? $"{Rounding.Brief(frame.Values[^1], 6)} {frame.Status.Run.SignalUnit}" : "";

    private static string Detail(LinkStatus status)
    {
        string Minutes(int points) => Invariant($"{points * status.Run.IntervalS / 60:0.00}");
        string[] run = status is { State: LinkState.Running, Run: { } now }
            ? [$"{Minutes(now.Points)} of {Minutes(now.PlannedPoints)} min", .. now.Marks]
            : [];
        return string.Join(
            "; ", run.Prepend(status.Detail).Append(status.Simulated ? "simulated" : "").Where(part => part.Length > 0));
    }
}
