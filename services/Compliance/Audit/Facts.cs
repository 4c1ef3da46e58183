using System.Collections;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Compliance.Audit;

/// <summary>Spells out any message field by field, so that a message that is added later needs no code to be compared.</summary>
public static partial class Facts
{
    // An item of a list is known by these, so that a row put in does not make all those after it look changed.
    private static readonly string[] Naming = ["kind", "name", "determination", "component", "compound", "injection", "step"];

    /// <param name="path">What to put before each field's name.</param>
    /// <param name="omitted">Fields to leave out at any depth, by their names in the .proto file.</param>
    public static IEnumerable<Fact> Of(IMessage? message, string path = "", params string[] omitted) =>
        message is null ? [] : OfFields(message, message.Descriptor.Fields.InFieldNumberOrder(), path, omitted);

    /// <summary>"KeyIssued" is "key issued".</summary>
    public static string Words(string pascalCase) => WordStart().Replace(pascalCase, " $0").ToLowerInvariant();

    /// <summary>A text field at the top of a message; empty if it has none of that name.</summary>
    public static string TextOf(IMessage message, string field) =>
        message.Descriptor.FindFieldByName(field)?.Accessor.GetValue(message) as string ?? "";

    private static IEnumerable<Fact> OfFields(
        IMessage message, IEnumerable<FieldDescriptor> fields, string path, string[] omitted) => fields
        .Where(field => !omitted.Contains(field.Name) && (!field.HasPresence || field.Accessor.HasValue(message)))
        .SelectMany(field => OfField(field, field.Accessor.GetValue(message), Join(path, field.Name.Replace('_', ' ')), omitted));

    private static IEnumerable<Fact> OfField(FieldDescriptor field, object value, string path, string[] omitted) => value switch
    {
        IDictionary map => map.Keys.Cast<object>().OrderBy(Text, StringComparer.Ordinal)
            .SelectMany(key => OfValue(map[key] ?? "", Join(path, Text(key)), omitted)),
        IList list when field.FieldType is FieldType.Message or FieldType.Double => OfList(list, path, omitted),
        IList list => OfValue(string.Join("; ", list.Cast<object>().Select(Text)), path, omitted),
        0 or 0L or 0.0 or false when !field.HasPresence =>
            OfValue(value, path, omitted).Select(fact => fact with { IsDefault = true }),
        System.Enum choice when Convert.ToInt32(choice, CultureInfo.InvariantCulture) == 0 => [],
        _ => OfValue(value, path, omitted),
    };

    private static IEnumerable<Fact> OfList(IList list, string path, string[] omitted)
    {
        var seen = new Dictionary<string, int>();
        foreach (var item in list)
        {
            var naming = item is IMessage message ? NamingFields(message) : [];
            var name = string.Join(" ", naming.Select(field => Text(field.Accessor.GetValue((IMessage)item))));
            var count = seen[name] = seen.GetValueOrDefault(name) + 1;
            var label = name.Length == 0 ? $"{path} {Text(count)}" : Join(path, count == 1 ? name : $"{name} ({Text(count)})");
            List<Fact> facts = item is IMessage named and not Timestamp
                ? [.. OfFields(named, named.Descriptor.Fields.InFieldNumberOrder().Except(naming), label, omitted)]
                : [.. OfValue(item, label, omitted)];
            foreach (var fact in facts.TrueForAll(one => one.IsDefault) ? facts.Append(new Fact(label, "listed")) : facts)
            {
                yield return fact;
            }
        }
    }

    private static List<FieldDescriptor> NamingFields(IMessage item) =>
    [
        .. Naming.Select(item.Descriptor.FindFieldByName)
            .Where(field => field?.Accessor.GetValue(item) is string { Length: > 0 } or int or System.Enum),
    ];

    private static IEnumerable<Fact> OfValue(object value, string path, string[] omitted) => value switch
    {
        "" or ByteString { IsEmpty: true } => [],
        Empty => [new Fact(path, "yes")],
        IMessage message and not Timestamp => Of(message, path, omitted),
        _ => [new Fact(path, Text(value)) { Number = value as double? }],
    };

    private static string Text(object value) => value switch
    {
        bool yes => yes ? "yes" : "no",
        System.Enum choice => Words(choice.ToString()),
        Timestamp time => time.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture),
        ByteString bytes => $"{Text(bytes.Length)} bytes, SHA-256 {Convert.ToHexStringLower(SHA256.HashData(bytes.Span))}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Join(string path, string part) => path.Length > 0 && part.Length > 0 ? $"{path}, {part}" : path + part;

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();
}
