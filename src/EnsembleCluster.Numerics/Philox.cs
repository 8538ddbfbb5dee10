using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EnsembleCluster.Numerics;

/// <summary>
/// Philox4x32-10, of Salmon, Moraes, Dror and Shaw (2011). A stream and a counter give four random words, with no
/// state, so any draw can be made at any time. The two fill the generator's counter, and its key is fixed.
/// </summary>
/// <remarks>
/// The methods for many streams give the same bits as those for one, at any vector width. Each draws stream i at
/// <c>counters[i] + offset</c>, and writes its four results to <c>results[i + (row * count)]</c>. The count must be a
/// multiple of <see cref="Group"/>.
/// </remarks>
internal static unsafe class Philox
{
    public const int Group = 32;

    internal const int Rounds = 10;
    internal const uint FirstFactor = 0xD2511F53, SecondFactor = 0xCD9E8D57;
    internal const uint FirstKey = 0xA4093822, SecondKey = 0x299F31D0;
    internal const uint FirstBump = 0x9E3779B9, SecondBump = 0xBB67AE85;

    public static int RoundUp(int count) => (count + Group - 1) & -Group;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<uint> Words(ulong stream, ulong counter) => Words(stream, counter, FirstKey, SecondKey);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector128<uint> Words(ulong stream, ulong counter, uint firstKey, uint secondKey)
    {
        var (a, b, c, d) = ((uint)stream, (uint)(stream >> 32), (uint)counter, (uint)(counter >> 32));
        for (var round = 0; round < Rounds; round++)
        {
            ulong first = (ulong)a * FirstFactor, second = (ulong)c * SecondFactor;
            (a, b) = ((uint)(second >> 32) ^ b ^ firstKey, (uint)second);
            (c, d) = ((uint)(first >> 32) ^ d ^ secondKey, (uint)first);
            firstKey += FirstBump;
            secondKey += SecondBump;
        }

        return Vector128.Create(a, b, c, d);
    }

    /// <inheritdoc cref="Philox{T}.Uniform"/>
    public static float Uniform(uint word) => Philox<PortableWords>.Uniform(word).First;

    /// <inheritdoc cref="Philox{T}.Exponential"/>
    public static float Exponential(uint word) => Philox<PortableWords>.Exponential(word).First;

    /// <summary>One of the four normal numbers of a draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Normal(ulong stream, ulong counter, int row)
    {
        var words = Words(stream, counter);
        Philox<PortableWords>.NormalPair(words[row & 2], words[row | 1], out var even, out var odd);
        return (row & 1) == 0 ? even.First : odd.First;
    }

    public static void Words(ulong* streams, ulong* counters, ulong offset, int count, uint* results)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Philox<WideWords>.Words(streams, counters, offset, count, results);
        }
        else
        {
            Philox<PortableWords>.Words(streams, counters, offset, count, results);
        }
    }

    public static void Normals(ulong* streams, ulong* counters, ulong offset, int count, float* results)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Philox<WideWords>.Normals(streams, counters, offset, count, results);
        }
        else
        {
            Philox<PortableWords>.Normals(streams, counters, offset, count, results);
        }
    }

    /// <summary>The normal numbers of too few streams to fill a group, in rows that are a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FewNormals(ReadOnlySpan<ulong> streams, ulong counter, int stride, float* results)
    {
        foreach (var stream in streams)
        {
            // The first and third words give the sizes, and the others the angles.
            var words = Words(stream, counter);
            PortableWords sizes = new(words.AsVector()), turns = PortableWords.HighHalves(sizes);
            Philox<PortableWords>.NormalPair(sizes, turns, out var even, out var odd);
            (results[0], results[stride]) = (even.First, odd.First);
            (results[2 * stride], results[3 * stride]) = (even.Third, odd.Third);
            results++;
        }
    }

    /// <summary>Turns words into <see cref="Uniform"/> numbers, in place.</summary>
    public static void ToUniforms(uint* words, int count)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Philox<WideWords>.ToUniforms(words, count);
        }
        else
        {
            Philox<PortableWords>.ToUniforms(words, count);
        }
    }

    /// <summary>Turns words into <see cref="Exponential"/> numbers, in place.</summary>
    public static void ToExponentials(uint* words, int count)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Philox<WideWords>.ToExponentials(words, count);
        }
        else
        {
            Philox<PortableWords>.ToExponentials(words, count);
        }
    }
}
