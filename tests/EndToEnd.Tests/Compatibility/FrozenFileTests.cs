using System.Collections;
using System.Text.RegularExpressions;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Yaml;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>A method file and an apply file as each release read them. Between them they use every key.</summary>
public sealed partial class FrozenFileTests
{
    // The service sets the first four. The log is kept by a verb, and the logo is named by its file.
    private static readonly string[] NotWritten =
    [
        "MethodDefinition.revision", "MethodCompound.unplaced", "Specification.revision", "Specification.built_in",
        "Instrument.log", "RetentionTime.source", "LabSettings.logo",
    ];

    private static readonly Dictionary<string, (MessageDescriptor Type, Func<string, string, IMessage> Parse)> Kinds = new()
    {
        ["lab"] = (LabSettings.Descriptor, ProtoYaml.Parse<LabSettings>),
        ["instrument"] = (Instrument.Descriptor, ProtoYaml.Parse<Instrument>),
        ["method"] = (MethodDefinition.Descriptor, ProtoYaml.Parse<MethodDefinition>),
        ["specification"] = (Specification.Descriptor, ProtoYaml.Parse<Specification>),
    };

    public static TheoryData<string> Releases => [.. Baseline.Releases("apply.yaml")];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_files_of_a_release_still_load(string release)
    {
        using var lab = new TestLab(await SharedHost.AddressAsync(), "frozen-" + release.Replace('.', '-'));
        var yaml = await File.ReadAllTextAsync(Baseline.PathOf(release, "method.yaml"), TestLab.Cancel);

        await lab.Client.Methods.SaveMethodAsync(new() { Yaml = yaml }, cancellationToken: TestLab.Cancel);
        var applied = await lab.RunAsync("apply", "-f", Baseline.PathOf(release, "apply.yaml"));

        Assert.True(applied.Exit == 0, applied.Error);
        Assert.NotEmpty((await lab.Client.Lab.GetLabSettingsAsync(new(), cancellationToken: TestLab.Cancel)).Settings.Logo);
    }

    [Fact]
    public void Every_key_stands_in_a_frozen_file()
    {
        var written = Baseline.Releases("apply.yaml").SelectMany(Documents).SelectMany(KeysIn);

        var missing = Kinds.Values.SelectMany(kind => KeysOf(kind.Type)).Except(written).ToList();

        Assert.True(missing.Count == 0, $"Add these keys to the coming release's frozen files: {string.Join(", ", missing)}");
    }

    private static IEnumerable<IMessage> Documents(string release) => File.ReadAllText(Baseline.PathOf(release, "apply.yaml"))
        .Split("\n---\n").Append("kind: method\n" + File.ReadAllText(Baseline.PathOf(release, "method.yaml")))
        .Select(text => Kinds[Envelope().Match(text).Groups[2].Value].Parse(Envelope().Replace(text, ""), release));

    private static IEnumerable<string> KeysOf(MessageDescriptor type) => type.Fields.InDeclarationOrder()
        .Where(field => !NotWritten.Contains(Key(field)))
        .SelectMany(field => (field.IsMap ? field.MessageType.Fields[2] : field) is { FieldType: FieldType.Message } held
            ? KeysOf(held.MessageType).Append(Key(field))
            : [Key(field)]);

    private static IEnumerable<string> KeysIn(object? value) => value switch
    {
        IMessage message => message.Descriptor.Fields.InDeclarationOrder().Where(field => IsSet(message, field))
            .SelectMany(field => KeysIn(field.Accessor.GetValue(message)).Append(Key(field))),
        IDictionary map => map.Values.Cast<object>().SelectMany(KeysIn),
        IList list => list.Cast<object>().SelectMany(KeysIn),
        _ => [],
    };

    private static bool IsSet(IMessage message, FieldDescriptor field) => field.HasPresence
        ? field.Accessor.HasValue(message)
        : !field.Accessor.GetValue(message).Equals(
            field.Accessor.GetValue(message.Descriptor.Parser.ParseFrom(ByteString.Empty)));

    private static string Key(FieldDescriptor field) => $"{field.ContainingType.Name}.{field.Name}";

    [GeneratedRegex(@"^(kind|lab|logo): (.*)$", RegexOptions.Multiline)]
    private static partial Regex Envelope();
}
