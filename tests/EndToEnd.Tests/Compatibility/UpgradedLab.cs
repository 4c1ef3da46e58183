using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>
/// A lab that release 1.0.0 worked in, restored under this one. Its traces are simulated, and its figures made up.
/// </summary>
internal sealed class UpgradedLab(TestStore store) : IAsyncDisposable
{
    /// <summary>Approved. Two standards on GC-1, and the sample "Vodak" with a manual edit.</summary>
    public const string Calibrating = "7bf24cd9640eb5fb";

    /// <summary>Approved. Gin, on the calibration of <see cref="Calibrating"/>.</summary>
    public const string Samples = "bb7708f29abd724e";

    /// <summary>Approved. Rum on GC-2, calibrated with the solution of <see cref="Calibrating"/>.</summary>
    public const string Borrower = "4d33f001c68517a4";

    /// <summary>The instrument whose standard's two injections differ by 40 %, in which that release saw no fault.</summary>
    public const string Scattered = "GC-3";

    public TestStore Store => store;

    public TestLab Lab { get; } = store.Lab("lab");

    /// <param name="owner">What the database's owner does to the records before the services start.</param>
    public static async Task<UpgradedLab> RestoreAsync(string owner = "")
    {
        var store = await TestStore.EmptyAsync();
        var restored = await store.RunAsync("restore", Path.Join(Baseline.Folder, "dependents-1.0.0.backup"));
        Assert.Equal((0, ""), (restored.Exit, restored.Error));
        await TestStore.TamperAsync(store.ConnectionString, owner);
        await store.StartAsync();
        return new UpgradedLab(store);
    }

    /// <summary>Once nothing is left to do.</summary>
    public async Task<Analysis> ReadAsync(string batchId)
    {
        await store.SettleAsync();
        return await Lab.Client.WaitForAnalysisAsync(batchId, cancellationToken: TestLab.Cancel);
    }

    /// <summary>Takes the batch's files out of the store, mends a sheet and sends them again.</summary>
    public async Task ReviseAsync(string batchId, string sheet, string old, string with)
    {
        using var folder = new ScratchFolder();
        var asked = new GetBatchRequest { BatchId = batchId };
        var batch = (await Lab.Client.Batches.GetBatchAsync(asked, cancellationToken: TestLab.Cancel)).Batch;
        foreach (var file in batch.Sheets.Concat(batch.Injections.Select(row => row.Run?.File).OfType<RawFile>()))
        {
            var kept = await Lab.Client.RawFiles.DownloadRawFileAsync(
                new() { Sha256 = file.Sha256 }, cancellationToken: TestLab.Cancel);
            await File.WriteAllBytesAsync(folder.PathOf(file.Name), kept.Content.Memory, TestLab.Cancel);
        }

        var revised = await Lab.RunAsync("batch", "revise", batchId, folder.Replace(sheet, old, with), "--reason", "A slip");
        Assert.True(revised.Exit == 0, revised.Error);
    }

    public async ValueTask DisposeAsync()
    {
        Lab.Dispose();
        await store.DisposeAsync();
    }
}
