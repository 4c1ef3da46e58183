using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>Builds requests for any RPC from the ids and names that stand in one lab's events.</summary>
internal sealed class Probes
{
    /// <summary>Starts every name and text of that lab.</summary>
    public const string Marker = "zqx";

    private readonly List<string> someIds;
    private readonly List<string> names;
    private readonly Dictionary<string, string> firstIds;

    public Probes(string lab, IEnumerable<string> events)
    {
        var texts = events.SelectMany(json => Texts(JsonNode.Parse(json))).Distinct().ToList();
        var ids = texts.FindAll(text => IsId(text.Field) && text.Value.Length >= 12 && text.Value.All(char.IsAsciiHexDigit));
        Ids = [.. ids.Select(id => id.Value).Distinct()];
        someIds = [.. ids.DistinctBy(id => (id.Parent, id.Field, id.Value.Length)).Select(id => id.Value).Distinct()];
        firstIds = ids.DistinctBy(id => id.Field).ToDictionary(id => id.Field, id => id.Value);
        names = [.. texts.Select(text => text.Value).Where(IsName).Append(lab).Distinct()];
    }

    public IReadOnlyList<string> Ids { get; }

    /// <summary>
    /// The empty request, and each field with each value that may suit it: alone, and beside the first field's id.
    /// </summary>
    public IEnumerable<Probe> For(MessageDescriptor type)
    {
        var fields = Probe.TextFields(type).ToList();
        var single = fields.SelectMany(field => Suiting(field).Select(value => (Field: field, Value: value))).ToList();
        var anchors = fields.Take(1).Where(field => firstIds.ContainsKey(field.JsonName));
        return
        [
            new(type, []),
            .. single.Select(filling => new Probe(type, [filling])),
            .. anchors.SelectMany(anchor => single.Where(filling => filling.Field != anchor)
                .Select(filling => new Probe(type, [(anchor, firstIds[anchor.JsonName]), filling]))),
        ];
    }

    private static bool IsId(string field) =>
        field is "id" or "ids" or "sha256" or [.., 'I', 'd'] or [.., 'I', 'd', 's'];

    private static bool IsName(string text) =>
        text.StartsWith(Marker + "-", StringComparison.Ordinal)
            && text.All(letter => char.IsAsciiLetter(letter) || letter == '-');

    private static IEnumerable<Text> Texts(JsonNode? node, string parent = "", string field = "") => node switch
    {
        JsonObject fields => fields.SelectMany(inner => Texts(inner.Value, field, inner.Key)),
        JsonArray items => items.SelectMany(item => Texts(item, parent, field)),
        JsonValue value when value.TryGetValue<string>(out var text) => [new(parent, field, text)],
        _ => [],
    };

    private IEnumerable<string> Suiting(FieldDescriptor field) =>
        IsId(field.JsonName) && field.Name != "sample_id" ? someIds : someIds.Concat(names);

    private sealed record Text(string Parent, string Field, string Value);
}
