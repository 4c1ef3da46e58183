using System.Runtime.CompilerServices;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>The fast path for rows of two plain decimals, which nearly every trace is made of.</summary>
internal static class PlainRows
{
    // Up to 2^53 an integer is exact as a double, as is each of these powers, so one division rounds correctly.
    private const ulong LargestExact = 1UL << 53;
    private const int MostDigits = 19;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    /// <summary>Reads rows until one is not plain or the columns are full, and says how far it came.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Bytes, int Rows) Read(
        ReadOnlySpan<byte> text, byte separator, byte mark, Span<double> first, Span<double> second)
    {
        int done = 0, rows = 0;
        while (rows < first.Length)
        {
            var at = Decimal(text, done, mark, out first[rows]);
            if ((uint)at >= (uint)text.Length || text[at] != separator)
            {
                break;
            }

            at = Decimal(text, at + 1, mark, out second[rows]);
            if ((uint)at >= (uint)text.Length || (text[at] != '\n' && text[at] != '\r'))
            {
                break;
            }

            done = at + (text[at] == '\r' && at + 1 < text.Length && text[at + 1] == '\n' ? 2 : 1);
            rows++;
        }

        return (done, rows);
    }

    // Returns the place after the number, or -1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Decimal(ReadOnlySpan<byte> text, int at, byte mark, out double value)
    {
        var negative = (uint)at < (uint)text.Length && text[at] == '-';
        at += negative ? 1 : 0;
        var start = at;
        var digits = 0UL;
        at = Digits(text, at, ref digits);
        var (whole, decimals) = (at - start, 0);
        if ((uint)at < (uint)text.Length && text[at] == mark)
        {
            start = at + 1;
            at = Digits(text, start, ref digits);
            decimals = at - start;
        }

        if (whole + decimals is 0 or > MostDigits || digits > LargestExact)
        {
            value = 0;
            return -1;
        }

        var size = (long)digits / PowersOfTen[decimals];
        value = negative ? -size : size;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref ulong digits)
    {
        for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
        {
            digits = (digits * 10) + digit;
        }

        return at;
    }
}
