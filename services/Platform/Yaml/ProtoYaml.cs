using System.Collections;
using System.Globalization;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Congener.Platform.Yaml;

/// <summary>
/// Reads a YAML file strictly into a protobuf message. Keys are the field names, an enum value goes without its prefix
/// ("column_change"), and a message that has a name may be written as that name alone.
/// </summary>
public sealed class ProtoYaml
{
    public const int LongestText = 256 << 10;

    private readonly Parser parser;
    private readonly string file;
    private readonly List<Fault> faults = [];

    private ProtoYaml(string text, string file) => (parser, this.file) = (new Parser(new StringReader(text)), file);

    /// <exception cref="RefusedException">With the line of every fault.</exception>
    public static T Parse<T>(string text, string file)
        where T : IMessage, new()
    {
        var yaml = new ProtoYaml(text.TrimStart('\uFEFF'), file);
        var message = new T();
        if (text.Length > LongestText)
        {
            yaml.Fail(Mark.Empty, "", "The file is longer than the limit of 256 KiB.");
        }
        else
        {
            yaml.ReadDocument(message, text);
        }

        RefusedException.ThrowIfAny(yaml.faults);
        return message;
    }

    private void ReadDocument(IMessage message, string text)
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _) || !parser.Accept<MappingStart>(out _))
            {
                Fail(Mark.Empty, "", "The file should hold lines of the form 'key: value'.");
                return;
            }

            ReadFields(message);
            parser.Consume<DocumentEnd>();
            if (parser.Accept<DocumentStart>(out var second))
            {
                Fail(second.Start, "", "The file holds more than one document.");
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var lines = text.Split('\n');
            if (Array.FindIndex(lines, line => UnseenFault(line) is not null) is >= 0 and var at)
            {
                faults.Add(Fault.At(new Source { File = file, Row = at + 1 }, "", UnseenFault(lines[at])!));
            }
            else
            {
                Fail((error as YamlException)?.Start ?? Mark.Empty, "", $"This is not valid YAML: {error.Message}");
            }
        }
    }

    // What an editor does not show, and the parser blames on another line.
    private static string? UnseenFault(string line) =>
        line.StartsWith('\t') && line.Trim().Length > 0 ? "The line is indented with a tab. Use spaces."
        : line.Contains(":\u00A0", StringComparison.Ordinal) ? "A no-break space follows the colon. Use a plain one."
        : null;

    private void ReadFields(IMessage message)
    {
        var fields = message.Descriptor.Fields.InDeclarationOrder();
        foreach (var key in Keys(FieldName))
        {
            if (message.Descriptor.FindFieldByName(FieldName(key.Value)) is not { } field)
            {
                var names = fields.Select(known => known.Name).ToList();
                var help = Spelling.Suggest(key.Value, names) is { Length: > 0 } near
                    ? near
                    : $" Known here: {string.Join(", ", names)}.";
                Skip(key.Value, $"Unknown key '{key.Value}'.{help}", key.Start);
            }
            else if (field.RealContainingOneof?.Accessor.GetCaseFieldDescriptor(message) is { } rival)
            {
                Skip(field.Name, $"Give either {rival.Name} or {field.Name}.", key.Start);
            }
            else
            {
                ReadField(message, field);
            }
        }
    }

    private void ReadField(IMessage message, FieldDescriptor field)
    {
        if (parser.Accept<Scalar>(out var nothing) && nothing is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" })
        {
            parser.MoveNext();
        }
        else if (field.IsMap && parser.Accept<MappingStart>(out _))
        {
            foreach (var key in Keys(key => key))
            {
                if (ReadValue(field.MessageType.Fields[2], key.Value) is { } value)
                {
                    ((IDictionary)field.Accessor.GetValue(message))[key.Value] = value;
                }
            }
        }
        else if (field is { IsRepeated: true, IsMap: false } && parser.TryConsume<SequenceStart>(out _))
        {
            while (!parser.TryConsume<SequenceEnd>(out _))
            {
                if (ReadValue(field, field.Name) is { } item)
                {
                    ((IList)field.Accessor.GetValue(message)).Add(item);
                }
            }
        }
        else if (field.IsRepeated)
        {
            Skip(field.Name, field.IsMap ? "Expected pairs such as {methanol: 1}." : "Expected a list such as [a, b].");
        }
        else if (ReadValue(field, field.Name) is { } value)
        {
            field.Accessor.SetValue(message, value);
        }
    }

    private static string FieldName(string key) => key.Replace('-', '_');

    private IEnumerable<Scalar> Keys(Func<string, string> meaning)
    {
        var seen = new HashSet<string>();
        parser.Consume<MappingStart>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            if (seen.Add(meaning(key.Value)))
            {
                yield return key;
            }
            else
            {
                Skip(key.Value, "This key is given twice.", key.Start);
            }
        }
    }

    private object? ReadValue(FieldDescriptor field, string key)
    {
        if (field.FieldType == FieldType.Message)
        {
            var message = field.MessageType.Parser.ParseFrom(ByteString.Empty);
            if (parser.Accept<MappingStart>(out _))
            {
                ReadFields(message);
                return message;
            }

            if (field.MessageType.FindFieldByName("name") is { } name && parser.Accept<Scalar>(out _))
            {
                name.Accessor.SetValue(message, ReadValue(name, key) ?? "");
                return message;
            }
        }
        else if (parser.TryConsume<Scalar>(out var scalar))
        {
            var (value, wanted) = Convert(field, scalar.Value);
            if (value is null)
            {
                Fail(scalar.Start, key, $"'{scalar.Value.Replace("\0", "\\0", StringComparison.Ordinal)}' is not {wanted}.");
            }

            return value;
        }

        Skip(key, parser.Accept<AnchorAlias>(out _) ? "Aliases are not read; write the value out."
            : field.FieldType == FieldType.Message ? "Expected keys with values." : "Expected a single value.");
        return null;
    }

    private static (object? Value, string Wanted) Convert(FieldDescriptor field, string text)
    {
        var invariant = CultureInfo.InvariantCulture;
        switch (field.FieldType)
        {
            case FieldType.Double:
                var finite = double.TryParse(text, NumberStyles.Float, invariant, out var number) && double.IsFinite(number);
                return (finite ? number : null, "a number with a decimal point");
            case FieldType.Int32:
                return (int.TryParse(text, NumberStyles.Integer, invariant, out var whole) ? whole : null, "a whole number");
            case FieldType.Bool:
                return (bool.TryParse(text, out var flag) ? flag : null, "true or false");
            case FieldType.Enum:
                var prefix = field.EnumType.Values[0].Name.Length - "UNSPECIFIED".Length;
                var choices = field.EnumType.Values.Skip(1).ToDictionary(choice => choice.Name[prefix..].ToLowerInvariant());
                return (choices.TryGetValue(text.ToLowerInvariant().Replace('-', '_').Replace(' ', '_'), out var chosen)
                    ? Enum.ToObject(field.EnumType.ClrType, chosen.Number)
                    : null, $"one of {string.Join(", ", choices.Keys)}");
            case FieldType.String:
                return (text.Contains('\0') ? null : text, "a text without a NUL character");
            default:
                return (null, "something that a file can set");
        }
    }

    private void Skip(string key, string message, Mark? at = null)
    {
        Fail(at ?? parser.Current?.Start ?? Mark.Empty, key, message);
        parser.SkipThisAndNestedEvents();
    }

    private void Fail(Mark at, string key, string message) =>
        faults.Add(Fault.At(new Source { File = file, Row = (int)at.Line }, key, message));
}
