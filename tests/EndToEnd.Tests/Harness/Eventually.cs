using System.Diagnostics;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>Waits for what the services do in their own time.</summary>
public static class Eventually
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static Task HoldsAsync(Func<bool> condition) => HoldsAsync(() => Task.FromResult(condition()), met => met);

    public static async Task<T> HoldsAsync<T>(Func<Task<T>> read, Func<T, bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var seen = await read();
            if (condition(seen))
            {
                return seen;
            }

            Assert.True(waited.Elapsed < Patience, $"The awaited state never came. The last was: {seen}");
            await Task.Delay(20, TestLab.Cancel);
        }
    }

    /// <summary>Repeats a call for as long as the service is unavailable. Any other error is the test's failure.</summary>
    public static async Task<T> SucceedsAsync<T>(Func<Task<T>> call)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return await call().WaitAsync(2 * Patience, TestLab.Cancel);
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable && waited.Elapsed < 2 * Patience)
            {
                await Task.Delay(500, TestLab.Cancel);
            }
        }
    }
}
