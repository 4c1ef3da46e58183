using System.Globalization;

namespace Congener.Documents.Plots;

/// <summary>
/// Lays the values from <paramref name="Min"/> to a greater <paramref name="Max"/> along a stretch of a drawing.
/// </summary>
public sealed record Axis(double Min, double Max, double MinAt, double MaxAt)
{
    public double Place(double value) => MinAt + ((value - Min) / (Max - Min) * (MaxAt - MinAt));

    /// <summary>
    /// Multiples of 1, 2 or 5 times a power of ten, no nearer to each other than <paramref name="spacing"/> points.
    /// </summary>
    /// <param name="language">"ru" gives decimal commas.</param>
    public IReadOnlyList<(double Value, string Text)> Ticks(double spacing, string language)
    {
        var least = (Max - Min) * spacing / Math.Abs(MaxAt - MinAt);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        var decimals = -(int)Math.Floor(Math.Log10(step) + 1e-9);
        var format = decimals > 6 || Math.Max(Max, -Min) >= 1e7 ? "0.######e0" : $"F{Math.Max(0, decimals)}";
        var first = Math.Ceiling((Min / step) - 1e-9);
        var count = (int)Math.Clamp(Math.Floor((Max / step) + 1e-9) - first + 1, 0, 1000);
        var values = Enumerable.Range(0, count).Select(i => (first + i) * step);
        return [.. values.Select(value => (value, value == 0 ? "0" : Text(value, format, language)))];
    }

    public static string Text(double value, string format, string language) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('.', language == "ru" ? ',' : '.').Replace('-', '−');
}
