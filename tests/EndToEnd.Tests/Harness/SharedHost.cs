using Congener.Platform.Hosting;

[assembly: AssemblyFixture(typeof(Congener.EndToEnd.Tests.Harness.SharedHost))]

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>The services that tests share: started when first asked for, and stopped before their PostgreSQL is.</summary>
public sealed class SharedHost : IAsyncDisposable
{
    private static readonly Lazy<Task<string>> Store = new(TestPostgres.NewDatabaseAsync);

    private static readonly Lazy<Task<ServiceHost>> Host =
        new(() => Task.Run(async () => await TestLab.StartHostAsync(await Store.Value)));

    public static Task<string> StoreAsync() => Store.Value;

    public static async Task<string> AddressAsync() => (await Host.Value).Address;

    public static async Task<string> RestAddressAsync() => (await Host.Value).RestAddress ?? "";

    public async ValueTask DisposeAsync()
    {
        if (Host is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Host.Value).DisposeAsync();
        }

        await TestPostgres.StopAsync();
    }
}
