using Google.Protobuf;

namespace Congener.Cli.Common;

internal static class ReadableJson
{
    // Empty lists and zeros are printed, so that a script finds every field but those whose absence means something.
    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    public static string Of(IMessage message) => Formatter.Format(message);
}
