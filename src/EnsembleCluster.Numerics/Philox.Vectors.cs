using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics;

/// <summary><see cref="Philox"/> at one vector width, and the laws that are made from its words.</summary>
internal static unsafe class Philox<T>
    where T : unmanaged, IWords<T>
{
    private const uint Sign = 0x80000000, RootOfHalf = 0x3F3504F3;

    // A round waits on its products, so four vectors of streams go through the rounds side by side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Words(ulong* streams, ulong* counters, ulong offset, nint count, uint* results)
    {
        T firstFactor = Philox.FirstFactor, secondFactor = Philox.SecondFactor;
        var shift = T.Pairs(offset);
        for (nint at = 0; at < count; at += 2 * T.Count)
        {
            T* stream = (T*)(streams + at), counter = (T*)(counters + at);
            Block one = new(stream[0], T.AddPairs(counter[0], shift));
            Block two = new(stream[1], T.AddPairs(counter[1], shift));
            Block three = new(stream[2], T.AddPairs(counter[2], shift));
            Block four = new(stream[3], T.AddPairs(counter[3], shift));
            T firstKey = Philox.FirstKey, secondKey = Philox.SecondKey;
            for (var round = 0; round < Philox.Rounds; round++)
            {
                one.Round(firstFactor, secondFactor, firstKey, secondKey);
                two.Round(firstFactor, secondFactor, firstKey, secondKey);
                three.Round(firstFactor, secondFactor, firstKey, secondKey);
                four.Round(firstFactor, secondFactor, firstKey, secondKey);
                firstKey = T.AddWhole(firstKey, Philox.FirstBump);
                secondKey = T.AddWhole(secondKey, Philox.SecondBump);
            }

            one.WriteWith(two, results + at, count);
            three.WriteWith(four, results + at + T.Count, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normals(ulong* streams, ulong* counters, ulong offset, nint count, float* results)
    {
        Words(streams, counters, offset, count, (uint*)results);
        for (var row = results; row < results + (4 * count); row += 2 * count)
        {
            for (var at = row; at < row + count; at += T.Count)
            {
                NormalPair(*(T*)at, *(T*)(at + count), out *(T*)at, out *(T*)(at + count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToUniforms(uint* words, nint count)
    {
        for (var at = (T*)words; at < words + count; at++)
        {
            *at = Uniform(*at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToExponentials(uint* words, nint count)
    {
        for (var at = (T*)words; at < words + count; at++)
        {
            *at = Exponential(*at);
        }
    }

    /// <summary>An odd multiple of 2^−24, so neither 0 nor 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Uniform(T word) => T.ToFloat(T.ShiftRight(word, 8) | 1u) * (1f / (1 << 24));

    /// <summary>Of mean 1, from 0 to 21.5: minus the logarithm of the word as a share of 2^32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exponential(T word)
    {
        // The number is 2^power (1 + x), with 1 + x within a factor of √2 of 1.
        var moved = T.AddWhole(T.ToFloat(T.ShiftRight(word, 1) | 1u), unchecked(0 - RootOfHalf));
        var power = T.ToFloat(T.ShiftRight(moved, 23));
        var x = T.AddWhole(moved & 0x7FFFFFu, RootOfHalf) - 1f;
        var square = x * x;
        var low = T.Fma(T.Fma(x, 0.24968907f, -0.33334606f), square, T.Fma(x, 0.500003751f, -0.999999968f));
        var high = T.Fma(T.Fma(x, 0.0989535074f, -0.161262479f), square, T.Fma(x, 0.172782061f, -0.199133479f));
        return T.Fma(T.Fma(high, square * square, low), x, (31f - power) * 0.693147181f);
    }

    /// <summary>Two independent standard normal numbers, by Box and Muller's method. They reach 6.5.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NormalPair(T size, T turn, out T even, out T odd)
    {
        // The angle is within a right angle of 0, and a spare bit picks the half of the circle.
        var angle = T.ToFloat(turn) * (1f / Sign);
        var radius = T.Sqrt(Exponential(size)) ^ T.ShiftLeft(size, 31);

        // Both polynomials hold the factor √2.
        var square = angle * angle;
        var sine = T.Fma(T.Fma(square, 0.000214496181f, -0.00661023761f), square, 0.112698563f);
        var cosine = T.Fma(T.Fma(square, 0.0012135854f, -0.0294305128f), square, 0.358716223f);
        even = T.Fma(T.Fma(sine, square, -0.91353071f), square, 2.22144146f) * angle * radius;
        odd = T.Fma(T.Fma(cosine, square, -1.74471273f), square, 1.4142135f) * radius;
    }

    /// <summary>Each word is in the low half of a pair, where the instruction that multiplies wants it.</summary>
    private struct Block
    {
        private T a, b, c, d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block(T stream, T counter)
        {
            a = stream;
            b = T.HighHalves(stream);
            c = counter;
            d = T.HighHalves(counter);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Round(T firstFactor, T secondFactor, T firstKey, T secondKey)
        {
            T first = T.Products(a, firstFactor), second = T.Products(c, secondFactor);
            a = T.Xor(T.HighHalves(second), b, firstKey);
            c = T.Xor(T.HighHalves(first), d, secondKey);
            b = second;
            d = first;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void WriteWith(in Block next, uint* results, nint stride)
        {
            *(T*)results = T.LowHalves(a, next.a);
            *(T*)(results + stride) = T.LowHalves(b, next.b);
            *(T*)(results + (2 * stride)) = T.LowHalves(c, next.c);
            *(T*)(results + (3 * stride)) = T.LowHalves(d, next.d);
        }
    }
}
