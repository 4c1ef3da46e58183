using System.CommandLine;
using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Documents.Plots;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.PeakEdits;

/// <summary>The injection that a command names, and the calls that concern it.</summary>
internal sealed class ChosenInjection(CongenerClient client, string batchId, int number, Run? run, CancellationToken cancel)
{
    public static Argument<string> Argument() =>
        new("INJECTION") { Description = "Its place in the sequence, from 1; its file; or its name, if it was injected once." };

    public static async Task<ChosenInjection> FindAsync(Call call, string batch, string injection)
    {
        var batchId = await BatchName.ResolveAsync(call, batch);
        var client = await call.ConnectAsync();
        var found = await client.Batches.GetBatchAsync(new GetBatchRequest { BatchId = batchId }, cancellationToken: call.Cancel);
        var rows = found.Batch.Injections;
        if (!int.TryParse(injection, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            bool Fits(Injection row) => new[] { row.Name, row.Run?.File?.Name, Path.GetFileName(row.Run?.File?.Name) }
                .Contains(injection, StringComparer.OrdinalIgnoreCase);
            number = rows.Index().Where(row => Fits(row.Item)).Select(row => row.Index + 1).ToList() switch
            {
                [var only] => only,
                [] => throw new BadInputException(
                    $"The batch has no injection '{injection}'.{Spelling.Suggest(injection, rows.Select(row => row.Name))}"),
                var several =>
                    throw new BadInputException($"'{injection}' fits injections {string.Join(", ", several)}. Give the number."),
            };
        }

        return new ChosenInjection(client, batchId, number, rows.ElementAtOrDefault(number - 1)?.Run, call.Cancel);
    }

    /// <param name="revision">0 is the latest.</param>
    public async Task<InjectionPeaks> PeaksAsync(int revision)
    {
        var request = new GetInjectionPeaksRequest { BatchId = batchId, Injection = number, Revision = revision };
        return (await client.Peaks.GetInjectionPeaksAsync(request, cancellationToken: cancel)).Peaks;
    }

    public async Task<InjectionPeaks> EditAsync(int revision, PeakEdit edit, string reason, bool trial)
    {
        var request = new EditPeaksRequest
        {
            BatchId = batchId,
            Injection = number,
            Revision = revision,
            Edit = edit,
            Reason = reason,
            ValidateOnly = trial,
        };
        return (await client.Peaks.EditPeaksAsync(request, cancellationToken: cancel)).Peaks;
    }

    public async Task PlotAsync(InjectionPeaks peaks, string? path, string? around = null)
    {
        if (path is null && around is not null)
        {
            throw new BadInputException("--around says what to plot, and needs --plot.");
        }

        if (path is not null)
        {
            var recording = await client.RawFiles.GetSignalAsync(new GetSignalRequest { Run = run }, cancellationToken: cancel);
            var signal = RunTable.SignalOf(recording) ?? throw new BadInputException($"{peaks.File} has no trace to draw.");
            List<Peak> shown = [.. peaks.Identified.WithFitted(peaks.Peaks)];
            var excerpt = around is null ? null : Excerpt.Around(signal, shown, around);
            Pictures.Save(path, ChromatogramPlot.Draw(
                excerpt?.Signal ?? signal, shown, InjectionTables.Title(peaks), recording.SignalUnit,
                parts: peaks.Identified.Parts, ceiling: excerpt?.Ceiling));
        }
    }
}
