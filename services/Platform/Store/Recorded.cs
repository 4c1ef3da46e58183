using Congener.Store.V1;
using Google.Protobuf;

namespace Congener.Platform.Store;

/// <summary>An event as it stands in the store.</summary>
/// <param name="Sequence">Within a lab, the order in which events were committed.</param>
public sealed record Recorded(IMessage Event, string Stream, long Sequence, DateTimeOffset Time, string User)
{
    /// <summary>Null where this release does not know the type, or the data is not of that type.</summary>
    public static Recorded? Of(StoredEvent stored)
    {
        try
        {
            var time = stored.Time.ToDateTimeOffset();
            return EventTypes.Find(stored.Type) is { } type
                ? new(ProtobufJsonConverter.Parser.Parse(stored.Json, type), stored.Stream, stored.Sequence, time, stored.User)
                : null;
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
