using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// The edges of a reduction or a gather on one web, grouped by their targets and without those of weight 0.
/// </summary>
internal sealed unsafe class Edges
{
    // Whether each edge is known to have its own place as its number.
    private readonly bool isInOrder;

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
        isInOrder = true;
        for (var edge = 0; edge < targets.Length; edge++)
        {
            if (Counts(edge))
            {
                var place = next[targets[edge]]++;
                Targets[place] = targets[edge];
                Sources[place] = sources[edge];
                Numbers[place] = edge;
                isInOrder &= place == edge;
                Weights[place] = weights?[edge] ?? 1;
            }
        }
    }

    private Edges(int[] starts, int[] targets, int[] sources, int[] numbers, double[] weights)
    {
        Starts = starts;
        Targets = targets;
        Sources = sources;
        Numbers = numbers;
        Weights = weights;
    }

    public int Count => Targets.Length;

    public int[] Targets { get; }

    public int[] Sources { get; }

    /// <summary>Each edge's place in its space.</summary>
    public int[] Numbers { get; }

    public double[] Weights { get; }

    /// <summary>Where each target's edges start, and then their count.</summary>
    public int[] Starts { get; }

    private SparseSum Sum => field ??= new(this);

    /// <summary>To each of so many targets from a single source.</summary>
    public static Edges FromOne(int count) => new(count, [.. Enumerable.Range(0, count)], new int[count], null);

    /// <summary>The same edges with other weights, one for each place in their space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Edges Weighted(double[] weights)
    {
        var own = weights.Length == Count && isInOrder ? weights : Tuples.Picked(weights, Numbers);
        var weighted = new Edges(Starts, Targets, Sources, Numbers, own);
        if (!own.AsSpan().Contains(0))
        {
            return weighted;
        }

        var kept = new int[Count + 1];
        var count = 0;
        for (var edge = 0; edge < own.Length; edge++)
        {
            kept[count] = edge;
            count += own[edge] != 0 ? 1 : 0;
        }

        return weighted.Only(kept.AsSpan(0, count), Starts.Length - 1, null);
    }

    /// <summary>The edges that are left when tuples are dropped.</summary>
    /// <param name="targets">Each target's new number. They keep their order.</param>
    /// <param name="sources">The same for the sources.</param>
    /// <param name="numbers">The same for the edges' own space, with -1 for an edge that goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Edges Renumbered(int targetCount, int[] targets, int[] sources, int[] numbers)
    {
        var kept = new int[Count + 1];
        var count = 0;
        var oldNumbers = Numbers;
        for (var edge = 0; edge < oldNumbers.Length; edge++)
        {
            kept[count] = edge;
            count += ~numbers[oldNumbers[edge]] >>> 31;
        }

        var left = Only(kept.AsSpan(0, count), targetCount, targets);
        Renumber(left.Sources, sources);
        Renumber(left.Numbers, numbers);
        return left;
    }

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

    /// <summary>A sum taken edge by edge, which needs no preparation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumPlainly(double[] source, double[] result)
    {
        var (targets, sources, weights) = (Targets, Sources, Weights);
        for (var edge = 0; edge < targets.Length;)
        {
            var (target, sum) = (targets[edge], 0.0);
            for (var end = Starts[target + 1]; edge < end; edge++)
            {
                sum = Math.FusedMultiplyAdd(weights[edge], source[sources[edge]], sum);
            }

            result[target] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Renumber(int[] places, int[] numbers)
    {
        foreach (ref var place in places.AsSpan())
        {
            place = numbers[place];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Edges Only(ReadOnlySpan<int> kept, int targetCount, int[]? newTargets)
    {
        var targets = Tuples.Picked(Targets, kept);
        if (newTargets is not null)
        {
            Renumber(targets, newTargets);
        }

        var starts = new int[targetCount + 1];
        for (var edge = 0; edge < targets.Length; edge++)
        {
            starts[targets[edge] + 1] = edge + 1;
        }

        for (int target = 1, end = 0; target < starts.Length; target++)
        {
            starts[target] = end = Math.Max(end, starts[target]);
        }

        return new(
            starts, targets, Tuples.Picked(Sources, kept), Tuples.Picked(Numbers, kept), Tuples.Picked(Weights, kept));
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

    /// <summary>Targets without an edge keep what they hold. As in a sum, −0 becomes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather<TNumber>(TNumber* source, TNumber* result)
        where TNumber : unmanaged, INumber<TNumber>
    {
        fixed (int* targets = Targets, sources = Sources)
        {
            for (nint edge = 0, count = Count; edge < count; edge++)
            {
                result[targets[edge]] = source[sources[edge]] + TNumber.Zero;
            }
        }
    }
}
