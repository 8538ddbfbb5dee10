using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A weighted sum of a few elements into one number, which it leaves in every lane.</summary>
internal sealed unsafe class WholeSum<T>
    where T : unmanaged, ILanes<T>
{
    // More than these are better taken by windows.
    private const int MostEdges = 32;

    private readonly int* sources;
    private readonly T* weights;
    private readonly int count;

    public WholeSum(Edges edges, Arena arena)
    {
        // An odd count is evened up with its last source again, at a weight of 0.
        count = edges.Count + (edges.Count & 1);
        sources = arena.Take<int>(count);
        weights = arena.Copy<T>(edges.Weights);
        for (var edge = 0; edge < count; edge++)
        {
            sources[edge] = edges.Sources[Math.Min(edge, edges.Count - 1)];
        }
    }

    public static bool Pays(Node node, Tables tables) =>
        node is { Operation: Operation.Sum, Space.IsWhole: true } && tables.EdgesOf(node).Count <= MostEdges;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(T* values)
    {
        T even = 0, odd = 0;
        for (nint edge = 0, end = count; edge < end; edge += 2)
        {
            even = T.Fma(T.At(weights, edge), T.At(values, sources[edge]), even);
            odd = T.Fma(T.At(weights, edge + 1), T.At(values, sources[edge + 1]), odd);
        }

        return even + odd;
    }
}
