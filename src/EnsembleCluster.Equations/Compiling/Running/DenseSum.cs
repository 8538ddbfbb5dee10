using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A sum from species to species, as the product of a matrix and a vector. It skips the sources that are 0.
/// </summary>
internal sealed unsafe class DenseSum<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkMatrix<T> matrix;
    private readonly T* used;
    private readonly uint* present;
    private readonly int height;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DenseSum(Edges edges, int species, Arena arena)
    {
        height = (species + T.Count - 1) / T.Count;
        matrix = new(arena, species);
        used = arena.Take<T>(height);
        present = arena.Take<uint>(height);
        matrix.Clear(species);
        for (var edge = 0; edge < edges.Count; edge++)
        {
            matrix.Set(edges.Targets[edge], edges.Sources[edge], edges.Weights[edge]);
            T.Write(used, edges.Sources[edge], 1);
        }

        matrix.Finish();
    }

    /// <summary>Whether vectors beat a plain sum. The width has no say, since the two round differently.</summary>
    public static bool Pays(Node node, Tables tables) =>
        node.Operation == Operation.Sum
        && node.Space == Space.Species
        && node.Source.Space == Space.Species
        && node.Edges!.Axes.Length == 2
        && tables.SizeOf(node) is >= 8 and var species
        && (T.IsSingle ? 24L : 16L) * tables.EdgesOf(node).Count >= (long)species * species;

    /// <returns>False if a source is not finite, which the matrix's zeros would spread to every species.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(T* source, T* result)
    {
        uint changed = 0, wild = 0;
        var used = this.used;
        var present = this.present;
        for (nint v = 0; v < height; v++)
        {
            var value = source[v] & T.Above(used[v], 0);
            var now = T.Signs(T.Above(T.Abs(value), 0));
            wild |= T.Signs(T.Select(T.Same(value - value, 0), 0, -1));
            changed |= now ^ present[v];
            present[v] = now;
        }

        if (changed != 0)
        {
            matrix.Choose(present);
        }

        matrix.SumChosen(result, source);
        return wild == 0;
    }
}
