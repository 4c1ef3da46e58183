using Congener.Web.Plots;

namespace Congener.Web.Review;

public sealed record RunSignal(Trace Trace, string Unit);

/// <summary>The signals that one review page has fetched last, so that stepping back and overlaying cost no call.</summary>
public sealed class Signals
{
    private const int Kept = 6;

    private readonly List<(string RunId, RunSignal? Signal)> recent = [];

    /// <summary>Null for a file that holds only a peak table.</summary>
    public async Task<RunSignal?> OfAsync(CongenerClient client, Run run)
    {
        var entry = recent.Find(known => known.RunId == run.Id);
        if (entry.RunId is null)
        {
            var read = await client.RawFiles.GetSignalAsync(new() { Run = run });
            entry =
                (run.Id, read.Signal is { Values.Count: > 1 } ? new RunSignal(new Trace(read.Signal), read.SignalUnit) : null);
        }

        recent.RemoveAll(known => known.RunId == run.Id);
        recent.Add(entry);
        recent.RemoveRange(0, Math.Max(0, recent.Count - Kept));
        return entry.Signal;
    }
}
