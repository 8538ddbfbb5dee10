using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>e^x = 2^n e^r, with a minimax polynomial for e^r. The relative error is about 2e-7.</summary>
internal static unsafe class Exponential<T>
    where T : unmanaged, ILanes<T>
{
    // Adding this rounds to a whole number and leaves it in the low bits.
    private const float Rounder = 1.5f * (1 << 23);

    /// <summary>e^x, or 0 at and below <paramref name="least"/>, which must be above −87.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of(T x, T least) => T.Scale(Split(T.Min(x, 87), out var power), power) & T.Above(x, least);

    /// <summary>e^x in double precision's range, for each lane, and 0 below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widely(T x, double* results)
    {
        var parts = (Fraction: default(T), Power: default(T));
        parts.Fraction = Split(x, out var power);
        parts.Power = T.Max(power - Rounder, -1023);
        for (var lane = 0; lane < T.Count; lane++)
        {
            var exponent = float.ConvertToIntegerNative<long>(((float*)&parts.Power)[lane]) + 1023;
            results[lane] = ((float*)&parts.Fraction)[lane] * BitConverter.Int64BitsToDouble(exponent << 52);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Split(T x, out T power)
    {
        power = T.Fma(x, 1.442695f, Rounder);
        var r = T.Fma(power - Rounder, -0.6931472f, x);
        var square = r * r;
        var tail = T.Fma(T.Fma(r, 0.008312527f, 0.04189012f), square, T.Fma(r, 0.16667114f, 0.49999232f));
        return T.Fma(tail, square, r + 1);
    }
}
