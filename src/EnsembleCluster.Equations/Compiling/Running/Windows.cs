using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A sum or a gather whose edges lie side by side, as when diets are intervals, taken a window of edges at a time.
/// A window has 256 bits on every processor, so the processor changes no bit. It may reach past either end of an array.
/// </summary>
internal sealed unsafe class Windows<TNumber> : IWindows
    where TNumber : unmanaged, IFloatingPointIeee754<TNumber>
{
    // A window costs about as much as this many edges taken singly.
    private const int EdgesToPay = 3;

    private readonly Shape shape;
    private readonly int groups;
    private readonly int* ends, offsets;

    // For each window: a mask of the lanes that have an edge, and then their weights.
    private readonly Vector256<TNumber>* factors;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Windows(
        Edges edges, Shape shape, int[] windowOfEdge, ReadOnlySpan<int> starts, int[] groupEnds, Arena arena)
    {
        this.shape = shape;
        groups = groupEnds.Length;
        ends = arena.Copy(groupEnds);
        offsets = arena.Copy(starts);
        factors = arena.Take<Vector256<TNumber>>(2 * starts.Length);
        for (var edge = 0; edge < edges.Count; edge++)
        {
            var window = windowOfEdge[edge];
            var lane = shape == Shape.Row ? edges.Sources[edge] - offsets[window] : edges.Targets[edge] % Width;
            var mask = (TNumber*)(factors + (2 * window));
            mask[lane] = Vector256<TNumber>.AllBitsSet[0];
            mask[Width + lane] += TNumber.CreateTruncating(edges.Weights[edge]);
        }
    }

    // How a window lies in the matrix that has a row for each target and a column for each source.
    private enum Shape
    {
        Row,
        Diagonal,
        Column,
    }

    private static int Width => Vector256<TNumber>.Count;

    /// <summary>The windows of the first shape that pays, or null if the edges are too scattered for any.</summary>
    public static Windows<TNumber>? Cover(Edges edges, Arena arena)
    {
        var (windowOfEdge, starts) = (new int[edges.Count], new int[edges.Count / EdgesToPay]);
        foreach (var shape in (ReadOnlySpan<Shape>)[Shape.Row, Shape.Diagonal, Shape.Column])
        {
            if (Lay(edges, shape, windowOfEdge, starts) is [.., > 0 and var count] groupEnds)
            {
                return new(edges, shape, windowOfEdge, starts.AsSpan(0, count), groupEnds, arena);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(void* source, void* result)
    {
        // Each call is inlined with its shape as a constant, so that no loop has to test it.
        switch (shape)
        {
            case Shape.Row:
                RunAs(Shape.Row, (TNumber*)source, (TNumber*)result);
                break;
            case Shape.Diagonal:
                RunAs(Shape.Diagonal, (TNumber*)source, (TNumber*)result);
                break;
            default:
                RunAs(Shape.Column, (TNumber*)source, (TNumber*)result);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunAs(Shape known, TNumber* from, TNumber* to)
    {
        var factor = factors;
        int* first = offsets, offset = first;
        for (int* end = ends, last = end + groups; end < last; end++)
        {
            var stop = first + *end;
            if (known == Shape.Row && offset == stop)
            {
                // A target without an edge keeps its 0.
                to++;
                continue;
            }

            var sum = Vector256<TNumber>.Zero;
            for (; offset < stop; offset++, factor += 2)
            {
                var values = known == Shape.Column ? Vector256.Create(from[*offset]) : Vector256.Load(from + *offset);
                sum += (values & factor[0]) * factor[1];
            }

            if (known == Shape.Row)
            {
                *to++ = Vector128.Sum(sum.GetLower() + sum.GetUpper());
            }
            else
            {
                sum.Store(to);
                to += Width;
            }
        }
    }

    // Gives where each group's windows end, or null if there is no room for their starts. A group is one target for
    // rows, and otherwise a vector of targets.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? Lay(Edges edges, Shape shape, int[] windowOfEdge, int[] starts)
    {
        const int FarthestLook = 64;
        int[] sources = edges.Sources, targets = edges.Targets, rows = edges.Starts;
        var (targetCount, size) = (rows.Length - 1, shape == Shape.Row ? 1 : Width);
        var reach = shape == Shape.Row ? Width : 1;
        var groupEnds = new int[(targetCount + size - 1) / size];
        var count = 0;
        for (var group = 0; group < groupEnds.Length; group++)
        {
            var first = count;
            var end = rows[Math.Min(targetCount, (group + 1) * size)];
            for (var edge = rows[group * size]; edge < end; edge++)
            {
                var start = sources[edge] - (shape == Shape.Diagonal ? targets[edge] % Width : 0);
                var (window, earliest) = (count - 1, Math.Max(first, count - FarthestLook));
                while (window >= earliest && (uint)(start - starts[window]) >= reach)
                {
                    window--;
                }

                if (window < earliest)
                {
                    if (count == starts.Length)
                    {
                        return null;
                    }

                    starts[window = count++] = start;
                }

                windowOfEdge[edge] = window;
            }

            groupEnds[group] = count;
        }

        return groupEnds;
    }
}

internal unsafe interface IWindows
{
    /// <summary>How far past an array's ends a window may reach.</summary>
    const int MarginBytes = 64;

    void Run(void* source, void* result);
}
