namespace Congener.Central.V1;

internal static class OptionalFigures
{
    /// <summary>Sets an optional field, or leaves it absent where there is no value.</summary>
    public static T With<T>(this T message, double? value, Action<T, double> set)
        where T : Google.Protobuf.IMessage
    {
        if (value is { } known)
        {
            set(message, known);
        }

        return message;
    }

    /// <summary>An optional field's value, or null.</summary>
    public static double? If(this double value, bool present) => present ? value : null;
}
