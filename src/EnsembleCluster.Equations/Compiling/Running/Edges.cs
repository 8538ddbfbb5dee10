using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// The edges of a reduction or a gather on one web, grouped by their targets and without those of weight 0.
/// </summary>
internal sealed unsafe class Edges
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Edges(int targetCount, int[] targets, int[] sources, double[]? weights)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool Counts(int edge) => targets[edge] >= 0 && sources[edge] >= 0 && (weights is null || weights[edge] != 0);
        Starts = new int[targetCount + 1];
        for (var edge = 0; edge < targets.Length; edge++)
        {
            Starts[targets[edge] + 1] += Counts(edge) ? 1 : 0;
        }

        for (var target = 0; target < targetCount; target++)
        {
            Starts[target + 1] += Starts[target];
        }

        Targets = new int[Starts[^1]];
        Sources = new int[Count];
        Numbers = new int[Count];
        Weights = new double[Count];
        var next = Starts[..^1];
        for (var edge = 0; edge < targets.Length; edge++)
        {
            if (Counts(edge))
            {
                var place = next[targets[edge]]++;
                Targets[place] = targets[edge];
                Sources[place] = sources[edge];
                Numbers[place] = edge;
                Weights[place] = weights?[edge] ?? 1;
            }
        }
    }

    public int Count => Targets.Length;

    public int[] Targets { get; }

    public int[] Sources { get; }

    /// <summary>Each edge's place in its space.</summary>
    public int[] Numbers { get; }

    public double[] Weights { get; }

    /// <summary>Where each target's edges start, and then their count.</summary>
    public int[] Starts { get; }

    /// <summary>The same edges from their other ends. Its <see cref="Numbers"/> are places among these.</summary>
    public Edges Reversed => field ??= new(Count == 0 ? 0 : Sources.Max() + 1, Sources, Targets, Weights);

    private SparseSum Sum => field ??= new(this);

    /// <summary>Does what a node from one space to another does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply<T>(Operation operation, T* source, T* result)
        where T : unmanaged, ILanes<T>
    {
        if (operation == Operation.Sum)
        {
            Sum.Run(source, result);
        }
        else if (T.IsSingle)
        {
            Join(operation, (float*)source, (float*)result);
        }
        else
        {
            Join(operation, (double*)source, (double*)result);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join<TNumber>(Operation operation, TNumber* source, TNumber* result)
        where TNumber : unmanaged, IFloatingPointIeee754<TNumber>
    {
        if (operation == Operation.Gather)
        {
            Gather(source, result);
            return;
        }

        new Span<TNumber>(result, Starts.Length - 1).Fill(operation == Operation.Product ? TNumber.One : TNumber.Zero);
        fixed (int* targets = Targets, sources = Sources)
        {
            for (nint edge = 0, count = Count; edge < count;)
            {
                var target = targets[edge];
                var joined = source[sources[edge++]];
                for (; edge < count && targets[edge] == target; edge++)
                {
                    var value = source[sources[edge]];
                    joined = operation == Operation.Product ? joined * value
                        : operation == Operation.Least ? TNumber.Min(joined, value)
                        : TNumber.Max(joined, value);
                }

                result[target] = joined;
            }
        }
    }

    /// <summary>Targets without an edge keep what they hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather<TNumber>(TNumber* source, TNumber* result)
        where TNumber : unmanaged
    {
        fixed (int* targets = Targets, sources = Sources)
        {
            nint edge = 0, count = Count;
            var inFours = count == Starts.Length - 1 ? count - 3 : 0;
            for (; edge < inFours; edge += 4)
            {
                result[edge] = source[(uint)sources[edge]];
                result[edge + 1] = source[(uint)sources[edge + 1]];
                result[edge + 2] = source[(uint)sources[edge + 2]];
                result[edge + 3] = source[(uint)sources[edge + 3]];
            }

            for (; edge < count; edge++)
            {
                result[targets[edge]] = source[sources[edge]];
            }
        }
    }
}
