using Congener.Common.V1;
using Google.Protobuf.Reflection;

namespace Congener.Platform.Store;

/// <summary>Every host knows every event, because reading a stream that holds an unknown one throws.</summary>
public static class EventTypes
{
    public static IReadOnlyList<MessageDescriptor> All { get; } =
    [
        .. typeof(Fault).Assembly.GetExportedTypes()
            .Where(type => type.Name.EndsWith("Reflection", StringComparison.Ordinal))
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
            .OfType<FileDescriptor>()
            .SelectMany(file => file.MessageTypes)
            .Where(message => message.GetOptions()?.GetExtension(EventExtensions.Event) == true),
    ];

    private static readonly Dictionary<string, MessageDescriptor> ByName = All.ToDictionary(type => type.FullName);

    public static MessageDescriptor? Find(string fullName) => ByName.GetValueOrDefault(fullName);

    /// <summary>As Marten writes it beside an event's type.</summary>
    internal static string ClassName(MessageDescriptor type) =>
        $"{type.ClrType.FullName}, {type.ClrType.Assembly.GetName().Name}";
}
