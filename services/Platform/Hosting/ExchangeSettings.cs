using Congener.Metrology;
using Congener.Platform.Identity;

namespace Congener.Platform.Hosting;

/// <summary>How approved results leave a lab, and how they reach a centre. By default nothing leaves.</summary>
public sealed record ExchangeSettings
{
    private const string UsualTopic = "congener.approvals";

    /// <inheritdoc cref="SecuritySettings.Described"/>
    public static IReadOnlyList<(string Name, string Value, string Meaning)> Described { get; } =
    [
        ("publish-to", "URL", "Send approved results to the centre at this address."),
        ("publish-pubsub", "NAME", "Send them through this Dapr pub/sub component instead."),
        ("publish-keys", "LAB=KEY,...",
            "The labs that publish, with the keys that the centre gave them. Best set as a variable."),
        ("publish-centre", "NAME", "The centre's tenant on this store, for labs that publish without a key."),
        ("publish-generation", "TEXT", "Any new text sends every approval again."),
        ("subscribe-pubsub", "NAME", "As a centre, take approved results from this Dapr pub/sub component."),
        ("pubsub-topic", "NAME", $"The topic for both. The default is {UsualTopic}."),
        ("dapr-endpoint", "URL", "The sidecar's gRPC address, in place of Dapr's own variables."),
    ];

    public string? PublishTo { get; init; }

    public string? PublishPubsub { get; init; }

    /// <summary>By the lab's name on this store.</summary>
    public IReadOnlyDictionary<string, KeyText> PublishKeys { get; init; } = new Dictionary<string, KeyText>();

    public string? PublishCentre { get; init; }

    public string PublishGeneration { get; init; } = "";

    public string? SubscribePubsub { get; init; }

    public string Topic { get; init; } = UsualTopic;

    public string? DaprEndpoint { get; init; }

    public bool Publishes => PublishKeys.Count > 0 || PublishCentre is not null;

    /// <inheritdoc cref="SecuritySettings.Read"/>
    public static ExchangeSettings Read(Func<string, string?> flag)
    {
        var read = new ExchangeSettings
        {
            PublishTo = Address("publish-to"),
            PublishPubsub = Given("publish-pubsub"),
            PublishKeys = KeysIn(Given("publish-keys") ?? ""),
            PublishCentre = Given("publish-centre") is { } centre ? Names.Lab(centre) : null,
            PublishGeneration = Given("publish-generation") ?? "",
            SubscribePubsub = Given("subscribe-pubsub"),
            Topic = Given("pubsub-topic") ?? UsualTopic,
            DaprEndpoint = Address("dapr-endpoint"),
        };
        return read switch
        {
            { PublishTo: not null, PublishPubsub: not null } =>
                throw new BadInputException("Set publish-to or publish-pubsub, not both."),
            { PublishPubsub: not null } and ({ PublishKeys.Count: 0 } or { PublishCentre: not null }) =>
                throw new BadInputException(
                    "publish-pubsub needs publish-keys, and no publish-centre: only a key tells labs apart on a broker."),
            { PublishTo: not null, Publishes: false } =>
                throw new BadInputException("publish-to needs publish-keys or publish-centre."),
            { PublishKeys.Count: > 0, PublishTo: null, PublishPubsub: null } =>
                throw new BadInputException("publish-keys needs publish-to or publish-pubsub."),
            _ => read,
        };

        string? Given(string name) => HostSettings.Given(flag, name);

        string? Address(string name) => Given(name) is not { } text ? null
            : Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
                && !text.AsSpan().ContainsAny(",=") ? text
            : throw new BadInputException($"{name} is an address that starts with https:// or http://.");
    }

    // A message never repeats the text, which holds secrets.
    private static Dictionary<string, KeyText> KeysIn(string text)
    {
        var keys = new Dictionary<string, KeyText>();
        foreach (var entry in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var (lab, secret) = entry.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var own]
                ? (name, own)
                : (Caller.HomeLab, entry);
            if (KeyText.Find(secret) is not { } key || key.Secret != secret)
            {
                throw new BadInputException(
                    $"publish-keys holds something that is not a whole key, which starts with {KeyText.Prefix}.");
            }

            if (keys.Values.Any(other => other.Id == key.Id) || !keys.TryAdd(Names.Lab(lab), key))
            {
                throw new BadInputException("publish-keys names a lab or a key twice. Each lab has one key of its own.");
            }
        }

        return keys;
    }
}
