using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Lanes;

/// <summary>The product of a column-major matrix and a vector, over chosen columns only.</summary>
internal static unsafe class Columns<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>sum = Σ weights[j] × column j, for each j chosen.</summary>
    /// <param name="left">How many vectors of each column to take.</param>
    /// <param name="height">How many vectors lie between one column's start and the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sum(T* sum, nint left, T* matrix, nint height, int* chosen, nint count, T* weights)
    {
        for (; left > 4; left -= 4, sum += 4, matrix += 4)
        {
            Sum<ITile.Four>(sum, matrix, height, chosen, count, weights);
        }

        if (left == 3)
        {
            Sum<ITile.Three>(sum, matrix, height, chosen, count, weights);
        }
        else if (left == 2)
        {
            Sum<ITile.Two>(sum, matrix, height, chosen, count, weights);
        }
        else if (left == 1)
        {
            Sum<ITile.One>(sum, matrix, height, chosen, count, weights);
        }
        else
        {
            Sum<ITile.Four>(sum, matrix, height, chosen, count, weights);
        }
    }

    // Alternate columns go to separate sums, so that one addition need not wait for the last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Sum<TTile>(T* sum, T* matrix, nint height, int* chosen, nint count, T* weights)
        where TTile : struct, ITile
    {
        Tile<T, TTile> even = default, odd = default;
        var stride = height * sizeof(T);
        for (var last = chosen + count - 1; chosen < last; chosen += 2)
        {
            nint first = chosen[0], second = chosen[1];
            even.Add((T*)((byte*)matrix + (first * stride)), T.At(weights, first));
            odd.Add((T*)((byte*)matrix + (second * stride)), T.At(weights, second));
        }

        if ((count & 1) != 0)
        {
            even.Add((T*)((byte*)matrix + (*chosen * stride)), T.At(weights, *chosen));
        }

        even.Store(odd, sum);
    }
}
