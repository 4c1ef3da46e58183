using System.Collections;
using Congener.Common.V1;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Congener.Platform.Hosting;

/// <summary>PostgreSQL can neither store nor look for a NUL, so a request that holds one is refused before any work.</summary>
internal static class NulCharacters
{
    public const string Cause = "The text holds a NUL character, which cannot be stored.";

    /// <exception cref="RefusedException">With the sheet and row of each such text, or else its path in the request.</exception>
    public static void Refuse(object request)
    {
        // Another project's contract, such as Dapr's, has its own way to refuse.
        if (request is IMessage message && message.GetType().Assembly == typeof(Fault).Assembly)
        {
            RefusedException.ThrowIfAny([.. Places(message).Select(place => new Fault { Source = place, Message = Cause })]);
        }
    }

    // A path is built on the way back from a find, so a sound request costs no text.
    private static IEnumerable<Source> Places(IMessage message)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            if (field.FieldType is not (FieldType.String or FieldType.Message))
            {
                continue;
            }

            foreach (var place in Places(field.Accessor.GetValue(message)))
            {
                yield return place.Row > 0 ? place
                    : RowOf(message) is { } row ? new Source(row) { Column = field.Name + place.Column }
                    : new Source { Column = field.JsonName + place.Column };
            }
        }
    }

    private static IEnumerable<Source> Places(object? value) => value switch
    {
        string text => text.Contains('\0') ? [new Source()] : [],
        IMessage message => Places(message).Select(place => Within(".", place)),
        IDictionary map => Places(map.Keys.Cast<object>().ToList()).Concat(Places(map.Values.Cast<object>().ToList()))
            .Take(1).Select(_ => new Source()),
        IList list => list.Cast<object>()
            .SelectMany((item, at) => Places(item).Select(place => Within(FormattableString.Invariant($"[{at}]"), place))),
        _ => [],
    };

    private static Source Within(string step, Source place) =>
        place.Row > 0 ? place : new Source { Column = step + place.Column };

    private static Source? RowOf(IMessage message) =>
        message.Descriptor.FindFieldByName("source")?.Accessor.GetValue(message) is Source { Row: > 0 } row
        && !row.File.Contains('\0')
            ? row
            : null;
}
