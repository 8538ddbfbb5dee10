using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The columns of one <see cref="Carrier"/>. Each is a sum of terms, taken a tile of rows at a time.</summary>
/// <param name="mostTerms">How many terms may be added.</param>
internal sealed unsafe class CarriedColumns<T>(T* columns, int count, int height, int mostTerms, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly DenseTerm* dense = arena.Take<DenseTerm>(mostTerms);
    private readonly SummedTerm* summed = arena.Take<SummedTerm>(mostTerms);
    private readonly ScatteredTerm* scattered = arena.Take<ScatteredTerm>(mostTerms);
    private readonly T* zeros = arena.Take<T>(4);
    private int denseCount, summedCount, scatteredCount;

    public T* Columns => columns;

    /// <summary>Column j gains column j of a matrix, times a factor for each row and one for the column.</summary>
    /// <param name="stride">The vectors from one of the matrix's columns to the next.</param>
    public void AddMatrix(T* matrix, nint stride, T* onRows, T* scale) =>
        dense[denseCount++] = new() { Matrix = matrix, Stride = stride, OnRows = onRows, Scale = scale };

    /// <summary>The column of each edge's source gains the other carrier's column of its target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSums(CarriedColumns<T> from, Edges edges, T* onEdges, T* scale)
    {
        var starts = arena.Take<int>(count);
        var runs = arena.Take<Run>(count + 1);
        var parts = arena.Take<Part>(edges.Count);
        int[] sources = edges.Sources, targets = edges.Targets, numbers = edges.Numbers;
        foreach (var source in sources)
        {
            starts[source]++;
        }

        var run = runs;
        for (int column = 0, end = 0; column < count; column++)
        {
            var length = starts[column];
            starts[column] = end;
            *run = new(column, end += length);
            run += length > 0 ? 1 : 0;
        }

        for (int edge = 0, bytes = height * sizeof(T); edge < sources.Length; edge++)
        {
            parts[starts[sources[edge]]++] = new(targets[edge] * bytes, numbers[edge]);
        }

        summed[summedCount++] =
            new() { From = from.Columns, Runs = runs, RunsEnd = run, Parts = parts, OnEdges = onEdges, Scale = scale };
    }

    /// <summary>The column of each edge's source gains one number, in the row of its target.</summary>
    /// <param name="firstRow">That of the first target.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEntries(Edges edges, int firstRow, T* onRows, T* onEdges, T* scale)
    {
        var entries = arena.Take<Entry>(edges.Count);
        int[] sources = edges.Sources, targets = edges.Targets, numbers = edges.Numbers;
        for (var edge = 0; edge < sources.Length; edge++)
        {
            var row = firstRow + targets[edge];
            entries[edge] = new((sources[edge] * height * T.Count) + row, row, sources[edge], numbers[edge]);
        }

        scattered[scatteredCount++] =
            new() { Entries = entries, Count = edges.Count, OnRows = onRows, OnEdges = onEdges, Scale = scale };
    }

    /// <summary>The same, with an edge to each column from the row of the same number.</summary>
    public void AddDiagonal(int firstRow, T* onRows, T* onEdges, T* scale)
    {
        var entries = arena.Take<Entry>(count);
        for (var column = 0; column < count; column++)
        {
            entries[column] = new((column * height * T.Count) + firstRow + column, firstRow + column, column, column);
        }

        scattered[scatteredCount++] =
            new() { Entries = entries, Count = count, OnRows = onRows, OnEdges = onEdges, Scale = scale };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write()
    {
        if (denseCount == 0)
        {
            new Span<T>(columns, count * height).Clear();
        }

        for (nint top = 0; top < height; top += 4)
        {
            switch (height - top)
            {
                case 1:
                    Write<ITile.One>(top);
                    break;
                case 2:
                    Write<ITile.Two>(top);
                    break;
                case 3:
                    Write<ITile.Three>(top);
                    break;
                default:
                    Write<ITile.Four>(top);
                    break;
            }
        }

        for (var term = scattered; term < scattered + scatteredCount; term++)
        {
            if (T.IsSingle)
            {
                Scatter((float*)columns, term);
            }
            else
            {
                Scatter((double*)columns, term);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter<TNumber>(TNumber* cells, ScatteredTerm* term)
        where TNumber : unmanaged, INumber<TNumber>
    {
        TNumber* onRows = (TNumber*)term->OnRows, onEdges = (TNumber*)term->OnEdges, scale = (TNumber*)term->Scale;
        for (Entry* entry = term->Entries, end = entry + term->Count; entry < end; entry++)
        {
            cells[entry->Cell] += onRows[entry->Row] * onEdges[entry->Edge] * scale[entry->Column];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Write<TTile>(nint top)
        where TTile : struct, ITile
    {
        for (var term = dense; term < dense + denseCount; term++)
        {
            Add<TTile>(term, top);
        }

        for (var term = summed; term < summed + summedCount; term++)
        {
            Add<TTile>(term, top);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add<TTile>(DenseTerm* term, nint top)
        where TTile : struct, ITile
    {
        Tile<T, TTile> rows = default;
        rows.Add(term->OnRows + top, 1);
        T* matrix = term->Matrix + top, scale = term->Scale, target = columns + top;

        // The first term replaces what the columns hold.
        var before = term == dense ? zeros : target;
        nint stride = height, matrixStride = term->Stride, beforeStride = term == dense ? 0 : stride;
        for (nint column = 0, end = count; column < end; column++)
        {
            rows.Times(matrix).Store(T.At(scale, column), before, target);
            matrix += matrixStride;
            before += beforeStride;
            target += stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add<TTile>(SummedTerm* term, nint top)
        where TTile : struct, ITile
    {
        var from = (byte*)(term->From + top);
        T* onEdges = term->OnEdges, scale = term->Scale, first = columns + top;
        Part* parts = term->Parts, part = parts;
        nint stride = height;
        for (Run* run = term->Runs, last = term->RunsEnd; run < last; run++)
        {
            var end = parts + run->End;
            if (T.Read(scale, run->Column) == 0)
            {
                part = end;
                continue;
            }

            Tile<T, TTile> sum = default;
            do
            {
                sum.Add((T*)(from + part->Offset), T.At(onEdges, part->Edge));
            }
            while (++part < end);
            var target = first + (run->Column * stride);
            sum.Store(T.At(scale, run->Column), target, target);
        }
    }

    /// <param name="Offset">Of the column to add, in bytes.</param>
    private readonly record struct Part(int Offset, int Edge);

    /// <summary>A column that has parts, and where they end.</summary>
    private readonly record struct Run(int Column, int End);

    private readonly record struct Entry(int Cell, int Row, int Column, int Edge);

    private struct DenseTerm
    {
        public T* Matrix, OnRows, Scale;
        public nint Stride;
    }

    private struct SummedTerm
    {
        public T* From, OnEdges, Scale;
        public Run* Runs, RunsEnd;
        public Part* Parts;
    }

    private struct ScatteredTerm
    {
        public T* OnRows, OnEdges, Scale;
        public Entry* Entries;
        public nint Count;
    }
}
