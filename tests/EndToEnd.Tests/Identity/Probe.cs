using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>A request of any type, with a value in some of its fields, or in all the texts within such a field.</summary>
internal sealed record Probe(MessageDescriptor Type, IReadOnlyList<(FieldDescriptor Field, string Value)> Fillings)
{
    public static IEnumerable<FieldDescriptor> TextFields(MessageDescriptor type) => type.Fields.InDeclarationOrder()
        .Where(field => field is { IsMap: false, Name: not ("page_token" or "yaml" or "reason" or "etag" or "channel") })
        .Where(field => field.FieldType == FieldType.String
            || (field.FieldType == FieldType.Message && field.MessageType.File.Package != "google.protobuf"));

    public IMessage Request()
    {
        var request = Type.Parser.ParseFrom(ByteString.Empty);
        foreach (var (field, value) in Fillings)
        {
            Fill(request, field, value, depth: 2);
        }

        return request;
    }

    /// <summary>The same, with values of the same shape that no lab has.</summary>
    public Probe Unknown() => new(Type, [.. Fillings.Select(filling => (filling.Field, filling.Value[..^6] + "0f1e2d"))]);

    public override string ToString() => string.Join(", ", Fillings.Select(filling => $"{filling.Field.Name} '{filling.Value}'"));

    private static void Fill(IMessage message, FieldDescriptor field, string value, int depth)
    {
        if (field.FieldType == FieldType.Message && depth == 0)
        {
            return;
        }

        object content = field.FieldType == FieldType.String ? value : field.MessageType.Parser.ParseFrom(ByteString.Empty);
        foreach (var inner in content is IMessage ? TextFields(field.MessageType) : [])
        {
            Fill((IMessage)content, inner, value, depth - 1);
        }

        if (field.IsRepeated)
        {
            ((IList)field.Accessor.GetValue(message)).Add(content);
        }
        else
        {
            field.Accessor.SetValue(message, content);
        }
    }
}
