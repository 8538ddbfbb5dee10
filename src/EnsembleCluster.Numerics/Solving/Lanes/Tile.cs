using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Lanes;

/// <summary>The size of a tile. It is a type, so that the compiler drops the unused parts.</summary>
internal interface ITile
{
    static abstract int Vectors { get; }

    internal readonly struct One : ITile
    {
        public static int Vectors => 1;
    }

    internal readonly struct Two : ITile
    {
        public static int Vectors => 2;
    }

    internal readonly struct Three : ITile
    {
        public static int Vectors => 3;
    }

    internal readonly struct Four : ITile
    {
        public static int Vectors => 4;
    }
}

/// <summary>Up to four vectors of a sum of columns, which stay in registers.</summary>
internal unsafe struct Tile<T, TTile>
    where T : unmanaged, ILanes<T>
    where TTile : struct, ITile
{
    private T first, second, third, fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T* column, T weight)
    {
        first = T.Fma(column, weight, first);
        second = TTile.Vectors > 1 ? T.Fma(column + 1, weight, second) : second;
        third = TTile.Vectors > 2 ? T.Fma(column + 2, weight, third) : third;
        fourth = TTile.Vectors > 3 ? T.Fma(column + 3, weight, fourth) : fourth;
    }

    /// <summary>Writes this times a weight, plus a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(T weight, T* column, T* sum)
    {
        sum[0] = T.Fma(first, weight, column[0]);
        if (TTile.Vectors > 1)
        {
            sum[1] = T.Fma(second, weight, column[1]);
        }

        if (TTile.Vectors > 2)
        {
            sum[2] = T.Fma(third, weight, column[2]);
        }

        if (TTile.Vectors > 3)
        {
            sum[3] = T.Fma(fourth, weight, column[3]);
        }
    }

    /// <summary>This times a column, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Tile<T, TTile> Times(T* column) => new()
    {
        first = first * column[0],
        second = TTile.Vectors > 1 ? second * column[1] : second,
        third = TTile.Vectors > 2 ? third * column[2] : third,
        fourth = TTile.Vectors > 3 ? fourth * column[3] : fourth,
    };

    /// <summary>Writes the sum of this and another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(Tile<T, TTile> other, T* sum)
    {
        sum[0] = first + other.first;
        if (TTile.Vectors > 1)
        {
            sum[1] = second + other.second;
        }

        if (TTile.Vectors > 2)
        {
            sum[2] = third + other.third;
        }

        if (TTile.Vectors > 3)
        {
            sum[3] = fourth + other.fourth;
        }
    }
}
