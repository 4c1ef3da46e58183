namespace Congener.Acquisition.Sheets.Values;

internal static class Scale
{
    /// <summary>In decimal, so that 99.9 % is the very number that 0.999 is.</summary>
    public static double By(double value, decimal factor) =>
        factor == 1 ? value : Math.Abs(value) is > 1e-9 and < 1e15 ? (double)((decimal)value * factor) : value * (double)factor;
}
