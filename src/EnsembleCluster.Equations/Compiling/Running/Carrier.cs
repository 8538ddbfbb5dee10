using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// For each element of a node, a column: the derivative of every rate by that element. A column that nothing has been
/// added to counts as 0, whatever it holds, so those of lost species cost nothing.
/// </summary>
internal sealed unsafe class Carrier<T>(T* columns, int count, int height, Arena arena)
    where T : unmanaged, ILanes<T>
{
    // The terms of a sum are taken this many at a time, to share the loads and stores of the result.
    private const int Batch = 4;

    private readonly bool* filled = arena.Take<bool>(count);
    private readonly T* zeros = arena.Take<T>(height);

    public int Count => count;

    public void Forget() => new Span<bool>(filled, count).Clear();

    /// <summary>Writes the zeros of the columns that nothing was added to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillIn()
    {
        for (var element = 0; element < count; element++)
        {
            Open(element);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int element, int row, double partial)
    {
        if (Counts(partial))
        {
            var column = Open(element);
            T.Write(column, row, T.Read(column, row) + partial);
        }
    }

    /// <summary>Adds to one row, in the column of each source of one target's edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToRow(int row, double factor, Edges edges, int target, Partials<T> partials)
    {
        fixed (int* sources = edges.Sources, numbers = edges.Numbers)
        fixed (double* weights = edges.Weights)
        {
            for (nint edge = edges.Starts[target], end = edges.Starts[target + 1]; edge < end;)
            {
                // Edges in a row often share their source, and are then added up in a register.
                var source = sources[edge];
                var sum = 0.0;
                do
                {
                    var term = factor * weights[edge] * partials[numbers[edge]];
                    sum += Counts(term) ? term : 0;
                }
                while (++edge < end && sources[edge] == source);

                if (sum != 0)
                {
                    var column = Open(source);
                    T.Write(column, row, T.Read(column, row) + sum);
                }
            }
        }
    }

    /// <summary>
    /// Adds a multiple of each of another carrier's columns: to the same element, or all to the only one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEach(Carrier<T> from, Partials<T> partials)
    {
        nint length = height;
        for (var element = 0; element < from.Count; element++)
        {
            if (from.filled[element] && Counts(partials[element]))
            {
                var own = count == 1 ? 0 : element;
                T* column = ColumnOf(own), before = filled[own] ? column : zeros, term = from.ColumnOf(element);
                T factor = partials[element];
                filled[own] = true;
                for (nint v = 0; v < length; v++)
                {
                    column[v] = T.Fma(term + v, factor, before[v]);
                }
            }
        }
    }

    /// <summary>Adds the column of each edge's target, times the edge's derivative, to that of its source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAlong(Edges edges, Carrier<T> from, Partials<T> partials)
    {
        const int Most = 16 * Batch;
        var terms = stackalloc T*[Most + Batch];
        var factors = stackalloc double[Most + Batch];
        var reversed = edges.Reversed;
        int[] starts = reversed.Starts, targets = reversed.Sources, places = reversed.Numbers, numbers = edges.Numbers;
        var weights = reversed.Weights;
        var isFilled = from.filled;
        for (var element = 0; element < starts.Length - 1; element++)
        {
            for (var edge = starts[element]; edge < starts[element + 1];)
            {
                // Which terms count can't be foreseen, so they are listed without a branch.
                var listed = 0;
                for (var end = Math.Min(edge + Most, starts[element + 1]); edge < end; edge++)
                {
                    var factor = factors[listed] = weights[edge] * partials[numbers[places[edge]]];
                    terms[listed] = from.ColumnOf(targets[edge]);
                    listed += isFilled[targets[edge]] & Counts(factor) ? 1 : 0;
                }

                AddTerms(element, terms, factors, listed);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTerms(int element, T** terms, double* factors, int listed)
    {
        for (var spare = listed; spare < listed + Batch - 1; spare++)
        {
            terms[spare] = zeros;
            factors[spare] = 0;
        }

        nint length = height;
        var column = ColumnOf(element);
        for (var end = terms + listed; terms < end; terms += Batch, factors += Batch)
        {
            T* before = filled[element] ? column : zeros;
            T* first = terms[0], second = terms[1], third = terms[2], fourth = terms[3];
            T a = factors[0], b = factors[1], c = factors[2], d = factors[3];
            filled[element] = true;
            for (nint v = 0; v < length; v++)
            {
                var half = T.Fma(second + v, b, T.Fma(first + v, a, before[v]));
                column[v] = T.Fma(fourth + v, d, T.Fma(third + v, c, half));
            }
        }
    }

    // Neither 0 nor wild, by one comparison of bits. A derivative that is not finite is at a lost species or an unused
    // element, where it would spoil the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Counts(double partial) =>
        BitConverter.DoubleToUInt64Bits(Math.Abs(partial)) - 1
        < BitConverter.DoubleToUInt64Bits(T.IsSingle ? 1e25 : 1e200);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* ColumnOf(int element) => columns + ((nint)element * height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Open(int element)
    {
        var column = ColumnOf(element);
        if (!filled[element])
        {
            filled[element] = true;
            for (T* next = column, end = column + height; next < end; next++)
            {
                *next = default;
            }
        }

        return column;
    }
}

/// <summary>A derivative for each element or edge, or one for all.</summary>
internal readonly unsafe struct Partials<T>(T* values, bool isSingleNumber)
    where T : unmanaged, ILanes<T>
{
    private readonly int mask = isSingleNumber ? 0 : -1;

    public double this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Read(values, place & mask);
    }
}
