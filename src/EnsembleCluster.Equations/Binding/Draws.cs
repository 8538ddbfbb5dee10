using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>
/// A draw is a function of its stream and its indices, so it is the same whenever and however often it is asked for.
/// </summary>
internal static class Draws
{
    public const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    public static double Of(Distribution distribution, double first, double second, ulong key, ReadOnlySpan<int> at)
    {
        foreach (var index in at)
        {
            key = Keyed(key, index);
        }

        if (distribution is Distribution.Poisson or Distribution.Binomial)
        {
            var random = Xoshiro.For((long)key, "");
            return distribution is Distribution.Poisson
                ? Counts.Poisson(first, ref random)
                : Counts.Binomial(first, second, ref random);
        }

        var uniform = Uniform(key + GoldenGamma);
        if (distribution == Distribution.Uniform)
        {
            return first + ((second - first) * uniform);
        }

        // Box and Muller's method needs no rejection, and so a fixed count of numbers.
        var angle = 2 * Math.PI * Uniform(key + GoldenGamma + GoldenGamma);
        var normal = first + (second * Math.Sqrt(-2 * Portable.Log(1 - uniform)) * Portable.Cos(angle));
        return distribution == Distribution.Normal ? normal : Portable.Exp(normal);
    }

    /// <summary>The key of one of the streams that branch from another.</summary>
    public static ulong Keyed(ulong key, long branch) => RandomSource.Mix(key + (GoldenGamma * (ulong)(branch + 1)));

    public static double Uniform(ulong counter) => (long)(RandomSource.Mix(counter) >> 11) * (1.0 / (1L << 53));
}
