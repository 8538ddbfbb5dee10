using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A gather from an array that fits in four registers of AVX-512. It only moves numbers, so it has the bits of any
/// other gather.
/// </summary>
internal sealed unsafe class Shuffle : IWindows
{
    private const int Lanes = 16;

    // For each 32 bits of the result, their place in the source.
    private readonly int* places;
    private readonly int height;
    private readonly bool isSingle, isShort;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Shuffle(Edges edges, int words, int sourceSize, Arena arena)
    {
        isSingle = words == 1;
        isShort = sourceSize * words <= 2 * Lanes;
        height = ((edges.Count * words) + Lanes - 1) / Lanes;
        var next = places = arena.Take<int>(height * Lanes);
        foreach (var source in edges.Sources)
        {
            next[0] = source * words;
            next[words - 1] = (source * words) + words - 1;
            next += words;
        }
    }

    /// <summary>Null if the processor can't, the source is too long, or a target has no source.</summary>
    public static Shuffle? Of(Edges edges, int sourceSize, bool isSingle, Arena arena) =>
        Vector512.IsHardwareAccelerated
        && Avx512F.IsSupported
        && sourceSize * (isSingle ? 1 : 2) <= 4 * Lanes
        && edges.Count == edges.Starts.Length - 1
            ? new(edges, isSingle ? 1 : 2, sourceSize, arena)
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(void* source, void* result)
    {
        Vector512<int>* low = (Vector512<int>*)source, high = isShort ? low : low + 2;
        Vector512<int> first = low[0], second = low[1], third = high[0], fourth = high[1];
        var target = (Vector512<int>*)result;
        for (Vector512<int>* next = (Vector512<int>*)places, end = next + height; next < end; next++)
        {
            var moved = Vector512.ConditionalSelect(
                Vector512.LessThan(*next, Vector512.Create(2 * Lanes)),
                Avx512F.PermuteVar16x32x2(first, *next, second),
                Avx512F.PermuteVar16x32x2(third, *next, fourth));

            // Windows add to 0, which turns −0 into 0.
            *target++ = isSingle
                ? (moved.AsSingle() + Vector512<float>.Zero).AsInt32()
                : (moved.AsDouble() + Vector512<double>.Zero).AsInt32();
        }
    }
}
