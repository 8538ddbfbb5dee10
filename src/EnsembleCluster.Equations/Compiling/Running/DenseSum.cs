using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A sum from species to species, as the product of a matrix and a vector.</summary>
internal sealed unsafe class DenseSum<T>
    where T : unmanaged, ILanes<T>
{
    // Choosing the columns costs about as much as a product, so it waits until so many can go.
    private const int FewestSkipped = 3;

    private readonly T* source, result;

    // A mask of the sources that have an edge, and 1 for each of them whose column is skipped.
    private readonly T* used, skipped;
    private readonly uint* chosen;
    private readonly int height;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DenseSum(Edges edges, int species, T* source, T* result, Arena arena)
    {
        this.source = source;
        this.result = result;
        height = (species + T.Count - 1) / T.Count;
        used = arena.Take<T>(height);
        skipped = arena.Take<T>(height);
        chosen = arena.Take<uint>(height);
        var matrix = Matrix = new(arena, species);
        matrix.Clear(species);
        int[] targets = edges.Targets, sources = edges.Sources;
        var weights = edges.Weights;
        for (var edge = 0; edge < targets.Length; edge++)
        {
            matrix.Set(targets[edge], sources[edge], weights[edge]);
            T.Write(used, sources[edge], 1);
        }

        matrix.Finish();
        for (var v = 0; v < height; v++)
        {
            used[v] = T.Above(used[v], 0);
        }
    }

    public LinkMatrix<T> Matrix { get; }

    /// <summary>Whether vectors beat a plain sum. The width has no say, since the two round differently.</summary>
    public static bool Pays(Node node, Tables tables) =>
        node is { Operation: Operation.Sum, Space.Axes: [null], Source.Space.Axes: [null], Edges.Axes.Length: 2 }
        && tables.SizeOf(node) is >= 8 and var species
        && (T.IsSingle ? 24L : 16L) * tables.EdgesOf(node).Count >= (long)species * species;

    /// <returns>False if a source is not finite, which the matrix's zeros would spread to every species.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Try()
    {
        // This is 0 unless a source is not finite, or has come back since it was skipped.
        T surprise = 0;
        T* source = this.source, used = this.used, skipped = this.skipped;
        for (nint v = 0, end = height; v < end; v++)
        {
            surprise = T.Fma(skipped + v, T.Abs(source[v] & used[v]), surprise);
        }

        if (T.Signs(T.Same(surprise, 0)) != (1u << T.Count) - 1 && !TryToInclude())
        {
            return false;
        }

        Matrix.Sum(result, source);
        return true;
    }

    /// <summary>Skips the sources that were last 0, until they come back. That changes how later sums round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipZeros()
    {
        var idle = 0;
        for (var v = 0; v < height; v++)
        {
            idle += BitOperations.PopCount(T.Signs(used[v] & T.Same(T.Abs(source[v]) + skipped[v], 0)));
        }

        if (idle >= FewestSkipped)
        {
            for (var v = 0; v < height; v++)
            {
                skipped[v] = used[v] & T.Same(source[v], 0) & 1;
            }

            Narrow();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryToInclude()
    {
        for (var v = 0; v < height; v++)
        {
            var value = source[v] & used[v];
            if (!double.IsFinite(T.Worst(T.Abs(value))))
            {
                return false;
            }
        }

        for (var v = 0; v < height; v++)
        {
            skipped[v] &= T.Same(source[v], 0);
        }

        Narrow();
        return true;
    }

    private void Narrow()
    {
        for (var v = 0; v < height; v++)
        {
            chosen[v] = T.Signs(skipped[v] - 0.5);
        }

        Matrix.Narrow(chosen);
    }
}
