using Congener.Acquisition.V1;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Clients;

public sealed class NulTests
{
    [Fact]
    public async Task A_nul_in_a_text_is_refused_by_its_row_or_its_path()
    {
        using var lab = await TestLab.OpenAsync();
        var batch = new Batch
        {
            Name = "a\0",
            Injections =
            {
                new Injection { Name = "S", Note = "b\0", Source = new() { File = "sequence.csv", Row = 2 } },
                new Injection { Name = "V", Areas = { ["c\0"] = 1 }, Run = new() { Marks = { "sound", "d\0" } } },
            },
        };

        var error = await Assert.ThrowsAsync<RpcException>(
            () => lab.Client.Batches.SubmitBatchAsync(new() { Batch = batch }, cancellationToken: TestLab.Cancel).ResponseAsync);

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        Assert.Equal(
            ["batch.name", "sequence.csv, row 2, note", "batch.injections[1].run.marks[1]", "batch.injections[1].areas"],
            RefusedException.FaultsOf(error).Select(fault => fault.Describe().Split(": The text holds a NUL")[0]));
    }
}
