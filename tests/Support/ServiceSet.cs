using System.Collections.Concurrent;

namespace Congener.Tests.Support;

/// <summary>The services as separate processes, each behind an address that outlasts it.</summary>
public sealed class ServiceSet(string store) : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, ServiceProcess> running = [];
    private readonly Dictionary<string, Relay> relays = Services.ToDictionary(service => service, _ => new Relay());

    public static IReadOnlyList<string> Services { get; } =
        ["Acquisition", "Integration", "Calibration", "Quantitation", "Compliance"];

    /// <summary>As a client or a peer takes them.</summary>
    public string Addresses => string.Join(',', relays.Select(relay => $"{relay.Key.ToLowerInvariant()}={relay.Value.Address}"));

    /// <summary>Flags for every service that is started from now on.</summary>
    public IReadOnlyList<string> Settings { get; set; } = [];

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public ServiceProcess this[string service] => running[service];

    public Task StartAsync(params IEnumerable<string> services) => Task.WhenAll(services.Select(async service =>
    {
        running[service] = await ServiceProcess.StartAsync(service, store, Variables, ["--peers", Addresses, .. Settings]);
        relays[service].LeadTo(running[service].Address);
    }));

    public async Task KillAsync(string service)
    {
        if (running.TryRemove(service, out var process))
        {
            await process.DisposeAsync();
            relays[service].Cut();
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (service, relay) in relays)
        {
            await KillAsync(service);
            relay.Dispose();
        }
    }
}
