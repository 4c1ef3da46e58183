using Google.Protobuf;

namespace Congener.Platform.Store;

/// <summary>An event as it stands in the store.</summary>
/// <param name="Sequence">Within a lab, the order in which events were committed.</param>
public sealed record Recorded(IMessage Event, string Stream, long Sequence, DateTimeOffset Time, string User);
