using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Congener.Integration.Fitting.Numerics;

/// <summary>
/// Arithmetic on four numbers at a time that gives the same bits on every machine: the width is fixed whatever the processor
/// offers, sums are taken in a fixed order, and no multiplication is fused with an addition.
/// </summary>
internal static class Lanes
{
    public const int Width = 4;

    private const double Ln2 = 0.6931471805599453, RootHalf = 0.7071067811865476;

    // Adding this to a small number rounds it, and leaves the integer in the lowest bits.
    private const double Rounder = 6755399441055744;

    private const int MantissaBits = 52, ExponentBias = 1023;

    public static int RoundDown(int count) => count / Width * Width;

    public static int RoundUp(int count) => RoundDown(count + Width - 1);

    /// <summary>The whole fours of a span.</summary>
    public static Span<Vector256<double>> Of(Span<double> values) => MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(one);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(other[..one.Length]);
        var sums = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        var sum = sums[0] + sums[2] + (sums[1] + sums[3]);
        for (var i = left.Length * Width; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> term, double factor)
    {
        var sums = Of(sum);
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(term[..sum.Length]);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }

        for (var i = sums.Length * Width; i < sum.Length; i++)
        {
            sum[i] += term[i] * factor;
        }
    }

    /// <summary>The length is a multiple of <see cref="Width"/>, here and below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Span<double> product, ReadOnlySpan<double> factor)
    {
        var products = Of(product);
        var factors = MemoryMarshal.Cast<double, Vector256<double>>(factor[..product.Length]);
        for (var i = 0; i < products.Length; i++)
        {
            products[i] *= factors[i];
        }
    }

    /// <summary>In place; good to 1e-11, relative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<double> values)
    {
        foreach (ref var four in Of(values))
        {
            var x = Vector256.Min(Vector256.Max(four, All(-300)), All(300));
            var rounded = (x * (1 / Ln2)) + All(Rounder);
            var r = x - ((rounded - All(Rounder)) * Ln2);
            var series = All(1.0 / 720) + (r * (All(1.0 / 5040) + (r * (All(1.0 / 40320) + (r * (1.0 / 362880))))));
            series = All(1.0 / 6) + (r * (All(1.0 / 24) + (r * (All(1.0 / 120) + (r * series)))));
            series = All(1) + (r * (All(1) + (r * (All(0.5) + (r * series)))));
            four = series * ((rounded.AsInt64() + Vector256.Create((long)ExponentBias)) << MantissaBits).AsDouble();
        }
    }

    /// <summary>For x of 1 or more; good to 1e-12.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Log(Vector256<double> x)
    {
        var twos = (x.AsInt64() - All(RootHalf).AsInt64()) >>> MantissaBits;
        var mantissa = (x.AsInt64() - (twos << MantissaBits)).AsDouble();
        var z = (mantissa - All(1)) / (mantissa + All(1));
        var square = z * z;
        var series = All(1.0 / 7) + (square * (All(1.0 / 9) + (square * (All(1.0 / 11) + (square * (1.0 / 13))))));
        series = All(1) + (square * (All(1.0 / 3) + (square * (All(1.0 / 5) + (square * series)))));
        return (((twos + All(Rounder).AsInt64()).AsDouble() - All(Rounder)) * Ln2) + (z * series * 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> All(double value) => Vector256.Create(value);
}
