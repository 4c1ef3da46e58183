using System.Collections.Concurrent;
using Congener.Acquisition.V1;
using Congener.LiveRuns;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Hardware;

/// <summary>Watches the live signal, and fails on a frame that does not start where the last one ended.</summary>
internal sealed class Viewer : IDisposable
{
    private readonly AsyncServerStreamingCall<WatchSignalResponse> call;
    private readonly ConcurrentDictionary<string, ConcurrentQueue<double>> runs = [];
    private readonly Task reading;

    public Viewer(CongenerClient client)
    {
        call = client.Links.WatchSignal(new() { Instrument = Bench.Gc }, cancellationToken: TestLab.Cancel);
        reading = ReadAsync();
    }

    public LinkStatus Status { get; private set; } = new();

    public Task SeesAsync(Func<LinkStatus, bool> condition) => Eventually.HoldsAsync(
        async () =>
        {
            await (reading.IsCompleted ? reading : Task.CompletedTask);
            return Status;
        },
        condition);

    /// <summary>Waits for the whole run, and compares it with its file.</summary>
    public async Task SawAllOfAsync(RunFile run)
    {
        await SeesAsync(_ => runs.GetValueOrDefault(run.Id)?.Count >= run.Values.Count);
        Assert.Equal(run.Values, runs[run.Id], (kept, seen) => Math.Abs(kept - seen) <= 1e-9 * Math.Abs(kept));
    }

    public void Dispose() => call.Dispose();

    private async Task ReadAsync()
    {
        await foreach (var update in call.ResponseStream.ReadAllAsync(TestLab.Cancel))
        {
            var values = runs.GetOrAdd(update.Frame.Status.Run?.RunId ?? "", _ => []);
            Assert.Equal(values.Count, update.Frame.FirstPoint);
            update.Frame.Values.ToList().ForEach(values.Enqueue);
            Status = update.Frame.Status;
        }
    }
}
