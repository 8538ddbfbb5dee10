using System.Numerics;

namespace EnsembleCluster.Ecology.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++, keyed by a seed, a purpose and coordinates. It is spelled out here because
/// <see cref="Random"/> does not promise the same sequence in the next .NET, and published results depend on it.
/// </summary>
public sealed class RandomSource
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong s0, s1, s2, s3;
    private double spareNormal = double.NaN;

    internal RandomSource(ulong s0, ulong s1, ulong s2, ulong s3) =>
        (this.s0, this.s1, this.s2, this.s3) = (s0, s1, s2, s3);

    /// <summary>
    /// The stream for one purpose, such as "masses", at one place in a design, such as a web and a run.
    /// </summary>
    public static RandomSource For(long seed, string purpose, params ReadOnlySpan<long> coordinates)
    {
        var key = Mix((ulong)seed + GoldenGamma);
        foreach (var letter in purpose)
        {
            key = Mix(key + GoldenGamma + letter);
        }

        key = Mix(key ^ (ulong)coordinates.Length);
        foreach (var coordinate in coordinates)
        {
            key = Mix(key + GoldenGamma + Mix((ulong)coordinate));
        }

        return new(Mix(key += GoldenGamma), Mix(key += GoldenGamma), Mix(key += GoldenGamma), Mix(key + GoldenGamma));
    }

    public ulong NextBits()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double NextUniform(double low, double high) => low + ((high - low) * NextUniform());

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1, with a bias below 2⁻³².</summary>
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>A standard normal draw, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (!double.IsNaN(spareNormal))
        {
            (var spare, spareNormal) = (spareNormal, double.NaN);
            return spare;
        }

        double x, y, radiusSquared;
        do
        {
            (x, y) = (NextUniform(-1, 1), NextUniform(-1, 1));
            radiusSquared = (x * x) + (y * y);
        }
        while (radiusSquared is 0 or >= 1);

        var scale = PolarScale(radiusSquared);
        spareNormal = y * scale;
        return x * scale;
    }

    public double NextNormal(double mean, double standardDeviation) => mean + (standardDeviation * NextNormal());

    /// <summary>The same draws as <see cref="NextNormal()"/> gives one by one, but sooner.</summary>
    internal void NextNormals(Span<double> draws)
    {
        if (!draws.IsEmpty && !double.IsNaN(spareNormal))
        {
            draws[0] = NextNormal();
            draws = draws[1..];
        }

        // A rejected point is overwritten, so no branch depends on chance, and the logarithms then overlap in time.
        for (var place = 0; place < draws.Length - 1;)
        {
            var (x, y) = (NextUniform(-1, 1), NextUniform(-1, 1));
            var radiusSquared = (x * x) + (y * y);
            (draws[place], draws[place + 1]) = (x, y);
            place += 2 * (radiusSquared > 0 ? 1 : 0) * (radiusSquared < 1 ? 1 : 0);
        }

        for (var place = 0; place < draws.Length - 1; place += 2)
        {
            var (x, y) = (draws[place], draws[place + 1]);
            var scale = PolarScale((x * x) + (y * y));
            (draws[place], draws[place + 1]) = (x * scale, y * scale);
        }

        if (int.IsOddInteger(draws.Length))
        {
            draws[^1] = NextNormal();
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = NextIndex(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    private static double PolarScale(double radiusSquared) => Math.Sqrt(-2 * Math.Log(radiusSquared) / radiusSquared);

    // The SplitMix64 finaliser.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
