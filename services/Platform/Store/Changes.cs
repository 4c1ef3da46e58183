using Google.Protobuf;

namespace Congener.Platform.Store;

/// <summary>Events to append in one transaction, and the state of the streams that they were decided on.</summary>
public sealed class Changes
{
    internal Dictionary<string, int> Expected { get; } = [];

    internal List<(string Stream, IMessage Event)> Events { get; } = [];

    internal List<(string Sha256, byte[] Content)> Files { get; } = [];

    /// <summary>The append fails with <see cref="StreamChangedException"/> unless the stream has so many events.</summary>
    public Changes Expect(string stream, int length)
    {
        Expected[stream] = length;
        return this;
    }

    public Changes Add(string stream, params IEnumerable<IMessage> events)
    {
        Events.AddRange(events.Select(added => (stream, added)));
        return this;
    }

    /// <summary>Keeps a raw file beside the events.</summary>
    public Changes Keep(string sha256, byte[] content)
    {
        Files.Add((sha256, content));
        return this;
    }
}

/// <summary>A stream grew after it was read. Nothing was stored; read it and decide again.</summary>
public sealed class StreamChangedException(string stream) : Exception($"The record {stream} has changed meanwhile. Try again.");
