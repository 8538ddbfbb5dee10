using System.Numerics;

namespace EnsembleCluster.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++, keyed by a seed, a purpose and coordinates. The science and the engine both
/// need it, and neither may reference the other.
/// </summary>
internal struct Xoshiro(ulong s0, ulong s1, ulong s2, ulong s3)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    public static Xoshiro For(long seed, string purpose, params ReadOnlySpan<long> coordinates) =>
        At(Stem(seed, purpose), coordinates);

    /// <summary>What the streams of one seed and purpose share, which is most of the work of making one.</summary>
    public static ulong Stem(long seed, string purpose)
    {
        var key = Mix((ulong)seed + GoldenGamma);
        foreach (var letter in purpose)
        {
            key = Mix(key + GoldenGamma + letter);
        }

        return key;
    }

    public static Xoshiro At(ulong stem, ReadOnlySpan<long> coordinates)
    {
        var key = Mix(stem ^ (ulong)coordinates.Length);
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

    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double NextUniform(double low, double high) => low + ((high - low) * NextUniform());

    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = NextIndex(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    // The SplitMix64 finaliser.
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
