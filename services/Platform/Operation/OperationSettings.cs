using System.Globalization;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Platform.Operation;

/// <summary>A host's limits, and its patience with a subscription and with a load balancer.</summary>
public sealed record OperationSettings
{
    private const int MostMessageMib = CongenerClient.LargestMessageBytes >> 20;

    /// <inheritdoc cref="Hosting.SecuritySettings.Described"/>
    public static IReadOnlyList<(string Name, string Value, string Meaning)> Described { get; } =
    [
        ("rate-limit", "CALLS", "How many calls a second one user may make; 0 is no limit. The default is 200."),
        ("max-message", "MIB", $"The largest request. The default, and the most, is {MostMessageMib}."),
        ("stall-after", "SECONDS", "How long a subscription may stand still before the host is not ready. The default is 60."),
        ("drain", "SECONDS", "How long to go on serving, while not ready, once told to stop. The default is 0."),
    ];

    public int CallsPerSecond { get; init; } = 200;

    public int LargestMessageMib { get; init; } = MostMessageMib;

    public TimeSpan StallAfter { get; init; } = TimeSpan.FromMinutes(1);

    public TimeSpan Drain { get; init; }

    /// <inheritdoc cref="Hosting.SecuritySettings.Read"/>
    public static OperationSettings Read(Func<string, string?> flag)
    {
        var usual = new OperationSettings();
        return new OperationSettings
        {
            CallsPerSecond = Whole("rate-limit", 0, 1_000_000) ?? usual.CallsPerSecond,
            LargestMessageMib = Whole("max-message", 1, MostMessageMib) ?? usual.LargestMessageMib,
            StallAfter = Whole("stall-after", 1, 86_400) is { } stall ? TimeSpan.FromSeconds(stall) : usual.StallAfter,
            Drain = Whole("drain", 0, 600) is { } drain ? TimeSpan.FromSeconds(drain) : usual.Drain,
        };

        int? Whole(string name, int least, int most) => Hosting.HostSettings.Given(flag, name) is not { } text ? null
            : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
            : throw new BadInputException($"{name} is a whole number from {least} to {most}, not '{text}'.");
    }
}
