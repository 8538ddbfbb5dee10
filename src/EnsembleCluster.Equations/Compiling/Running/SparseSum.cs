using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A weighted sum along edges. Targets with about as many edges are summed four at a time, so that no addition waits
/// for the last. The shorter of the four are padded with edges of weight 0.
/// </summary>
internal sealed unsafe class SparseSum
{
    private const int Width = 4;

    private readonly int[] targets, ends, sources;
    private readonly double[] weights;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseSum(Edges edges)
    {
        var starts = edges.Starts;
        var longestFirst = LongestFirst(starts);
        ends = new int[(longestFirst.Length + Width - 1) / Width];
        targets = new int[ends.Length * Width];
        var size = 0;
        for (var slice = 0; slice < ends.Length; slice++)
        {
            var longest = longestFirst[slice * Width];
            ends[slice] = size += Width * (starts[longest + 1] - starts[longest]);
        }

        sources = new int[size];
        weights = new double[size];
        for (var row = 0; row < targets.Length; row++)
        {
            // The last slice is filled up by summing its last target again.
            var target = targets[row] = longestFirst[Math.Min(row, longestFirst.Length - 1)];
            var slice = row / Width;
            var edge = starts[target];
            var last = starts[target + 1] - 1;
            for (var place = (slice == 0 ? 0 : ends[slice - 1]) + (row % Width); place < ends[slice]; place += Width)
            {
                sources[place] = edges.Sources[Math.Min(edge, last)];
                weights[place] = edge <= last ? edges.Weights[edge] : 0;
                edge++;
            }
        }
    }

    private float[] SingleWeights => field ??= Array.ConvertAll(weights, weight => (float)weight);

    /// <summary>Targets without an edge keep what they hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run<T>(T* source, T* result)
        where T : unmanaged, ILanes<T>
    {
        if (T.IsSingle)
        {
            Run((float*)source, (float*)result, SingleWeights);
        }
        else
        {
            Run((double*)source, (double*)result, weights);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TNumber>(TNumber* source, TNumber* result, TNumber[] factors)
        where TNumber : unmanaged, IFloatingPointIeee754<TNumber>
    {
        fixed (int* firstSource = sources, firstTarget = targets)
        fixed (TNumber* firstWeight = factors)
        {
            var from = (uint*)firstSource;
            var to = firstTarget;
            var weight = firstWeight;
            foreach (var end in ends)
            {
                TNumber a = TNumber.Zero, b = a, c = a, d = a;
                for (var stop = firstSource + end; from < stop; from += Width, weight += Width)
                {
                    a = TNumber.FusedMultiplyAdd(weight[0], source[from[0]], a);
                    b = TNumber.FusedMultiplyAdd(weight[1], source[from[1]], b);
                    c = TNumber.FusedMultiplyAdd(weight[2], source[from[2]], c);
                    d = TNumber.FusedMultiplyAdd(weight[3], source[from[3]], d);
                }

                result[to[0]] = a;
                result[to[1]] = b;
                result[to[2]] = c;
                result[to[3]] = d;
                to += Width;
            }
        }
    }

    // The targets that have edges.
    private static int[] LongestFirst(int[] starts)
    {
        var keys = new long[starts.Length - 1];
        var count = 0;
        for (var target = 0; target < keys.Length; target++)
        {
            var length = starts[target + 1] - starts[target];
            keys[count] = ((long)-length << 32) | (uint)target;
            count += length > 0 ? 1 : 0;
        }

        keys.AsSpan(0, count).Sort();
        return Array.ConvertAll(keys[..count], key => (int)key);
    }
}
