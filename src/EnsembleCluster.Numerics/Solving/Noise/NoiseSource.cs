using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>One Wiener process, or one Ornstein–Uhlenbeck process of variance 1.</summary>
/// <param name="Slot">The variable through which the equations read it.</param>
/// <param name="Key">Names its random numbers.</param>
/// <param name="CorrelationTime">Null for a Wiener process.</param>
internal readonly record struct NoiseSource(int Slot, ulong Key, double? CorrelationTime)
{
    /// <summary>The standard normal number that belongs to a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NormalAt(double clock)
    {
        var bits = Xoshiro.Mix(Key + Xoshiro.Mix(BitConverter.DoubleToUInt64Bits(clock)));
        return NormalQuantile(((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52)));
    }

    /// <summary>Wichura's algorithm AS 241, to seven digits. It needs one uniform number, and rejects none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double NormalQuantile(double chance)
    {
        var fromMiddle = chance - 0.5;
        if (Math.Abs(fromMiddle) <= 0.425)
        {
            var x = 0.180625 - (fromMiddle * fromMiddle);
            return fromMiddle * Cubic(x, 3.3871327179, 50.434271938, 159.29113202, 59.109374720)
                / Cubic(x, 1, 17.895169469, 78.757757664, 67.187563600);
        }

        var depth = Math.Sqrt(-Portable.Log(Math.Min(chance, 1 - chance)));
        var size = depth <= 5
            ? Cubic(depth - 1.6, 1.4234372777, 2.7568153900, 1.3067284816, 0.17023821103)
                / Cubic(depth - 1.6, 1, 0.73700164250, 0.12021132975, 0)
            : Cubic(depth - 5, 6.6579051150, 3.0812263860, 0.42868294337, 0.017337203997)
                / Cubic(depth - 5, 1, 0.24197894225, 0.012258202635, 0);
        return Math.CopySign(size, fromMiddle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cubic(double x, double constant, double linear, double square, double cube) =>
        constant + (x * (linear + (x * (square + (x * cube)))));
}
