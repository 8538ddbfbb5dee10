using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>
/// A square matrix of link strengths, by columns. Diets are mostly runs of neighbouring species, so in a large web
/// each band of rows is empty in most columns, and products skip those.
/// </summary>
internal sealed unsafe class LinkMatrix<T>(Arena arena, int mostHeight)
    where T : unmanaged, ILanes<T>
{
    private const int BandRows = 64;

    private readonly T* values = arena.Take<T>(mostHeight * mostHeight * T.Count);
    private readonly ulong* filledBands = arena.Take<ulong>(mostHeight * T.Count);
    private readonly int* inBand = arena.Take<int>(mostHeight * T.Count);
    private nint height;

    /// <param name="vectors">The height from now on.</param>
    public void Clear(int vectors)
    {
        // The arena's memory starts as zeros.
        if (height > 0)
        {
            new Span<T>(values, vectors * vectors * T.Count).Clear();
            new Span<ulong>(filledBands, vectors * T.Count).Clear();
        }

        height = vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Column(nint column) => values + (column * height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, int column, double value)
    {
        T.Write(Column(column), row, value);
        filledBands[column] |= 1UL << (int)((uint)row / BandRows);
    }

    /// <summary>sum = Σ weights[j] × column j, for each j chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(T* sum, int* chosen, nint count, T* weights)
    {
        if (height * T.Count <= BandRows)
        {
            Columns<T>.Sum(sum, height, values, height, chosen, count, weights);
        }
        else
        {
            SumByBands(sum, chosen, count, weights);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumByBands(T* sum, int* chosen, nint count, T* weights)
    {
        for (var (band, top) = (0, 0); top < height; band++, top += BandRows / T.Count)
        {
            var (vectors, found) = (Math.Min(BandRows / T.Count, height - top), Select(band, chosen, count));
            Columns<T>.Sum(sum + top, vectors, values + top, height, inBand, found, weights);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private nint Select(int band, int* chosen, nint count)
    {
        var filled = filledBands;
        var next = inBand;
        for (var end = chosen + count; chosen < end; chosen++)
        {
            var column = *next = *chosen;
            next += (filled[column] >> band) & 1;
        }

        return (nint)(next - inBand);
    }
}
