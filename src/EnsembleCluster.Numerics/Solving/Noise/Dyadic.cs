using System.Numerics;
using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>The time (2 Index + 1) 2^Power. Four neighbours of one power share a draw.</summary>
internal readonly record struct Dyadic(long Index, int Power)
{
    /// <summary>What is added to a counter to reach the next four times.</summary>
    public const ulong NextDraw = 1 << 12;

    // Below the power of any double.
    private const int NoPower = -1100;

    public static Dyadic Zero => new(0, NoPower);

    public ulong Counter => ((ulong)(Index >> 2) * NextDraw) + (ulong)(Power - NoPower);

    public int Row => (int)(Index & 3);

    /// <param name="clock">Not 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dyadic Of(double clock)
    {
        var bits = BitConverter.DoubleToInt64Bits(Math.Abs(clock));
        var digits = (bits & ((1L << 52) - 1)) | (1L << 52);
        var zeros = BitOperations.TrailingZeroCount(digits);
        var index = digits >> (zeros + 1);
        return new(clock < 0 ? ~index : index, (int)(bits >> 52) - 1075 + zeros);
    }
}
