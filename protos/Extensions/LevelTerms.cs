namespace Congener.Central.V1;

public partial class LevelTerms
{
    public static LevelTerms Of(string level, double? assigned, double? uncertainty, double? sd) =>
        new LevelTerms { Level = level }
        .With(assigned, (terms, value) => terms.AssignedValue = value)
        .With(uncertainty, (terms, value) => terms.AssignedUncertainty = value)
        .With(sd, (terms, value) => terms.ProficiencySd = value);
}

public static class OptionalFigures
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
