using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The arrays of one pass through a compiled model, and the running of its routines on them.</summary>
internal sealed unsafe class Workspace<T>(Tables tables, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly T** arrays = (T**)arena.Take<nint>(tables.Model.NodeCount);
    private readonly List<(Node Node, DenseSum<T> Sum)> denseSums = [];

    public T* this[Node node] => arrays[node.Number] != null ? arrays[node.Number] : Allocate(node);

    public int HeightOf(Node node) => Math.Max(1, (tables.SizeOf(node) + T.Count - 1) / T.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Node node, ReadOnlySpan<double> values)
    {
        var array = this[node];
        for (var place = 0; place < values.Length; place++)
        {
            T.Write(array, place, values[place]);
        }

        if (node.Space.IsWhole)
        {
            *array = T.At(array, 0);
        }
    }

    public Step[] Prepare(Routine routine)
    {
        foreach (var node in routine.Stored)
        {
            _ = this[node];
        }

        var code = routine.CodeFor<T>();
        var steps = new Step[code.Length];
        for (var place = 0; place < steps.Length; place++)
        {
            steps[place] = StepOf(routine.Steps[place][^1], code[place]);
        }

        return steps;
    }

    /// <summary>The weights of a sum, if a routine that was prepared has them as a matrix.</summary>
    public LinkMatrix<T>? MatrixOf(Node sum) => denseSums.Find(dense => dense.Node == sum).Sum?.Matrix;

    /// <inheritdoc cref="DenseSum{T}.SkipZeros"/>
    public void SkipZeros()
    {
        foreach (var dense in denseSums)
        {
            dense.Sum.SkipZeros();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Step[] steps)
    {
        foreach (var step in steps)
        {
            if (step.Loop is { } loop)
            {
                loop((nint)arrays, step.Bytes);
            }
            else if (step.Total is { } total)
            {
                *step.Result = total.Of(step.Last);
            }
            else if (step.Dense is null || !step.Dense.Try())
            {
                RunOther(step);
            }
        }
    }

    private Step StepOf(Node node, Loop? loop)
    {
        T* result = arrays[node.Number], last = arrays[node.Source.Number];
        var edges = node.IsByElement ? null : tables.EdgesOf(node);
        var dense = DenseSum<T>.Pays(node, tables)
            ? new DenseSum<T>(edges!, tables.SizeOf(node), last, result, arena)
            : null;
        var total = WholeSum<T>.Pays(node, tables) ? new WholeSum<T>(edges!, arena) : null;
        if (dense is not null)
        {
            denseSums.Add((node, dense));
        }

        return new(node, HeightOf(node) * sizeof(T), loop)
        {
            Result = result,
            First = arrays[node.Inputs[0].Number],
            Last = last,
            Edges = edges,
            Dense = dense,
            Total = total,
            Windows = dense is null && total is null ? WindowsOf(node) : null,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOther(Step step)
    {
        if (step.Windows is { } windows)
        {
            windows.Run(step.Last, step.Result);
        }
        else if (step.Edges is { } edges)
        {
            edges.Apply(step.Operation, step.Last, step.Result);
        }
        else
        {
            ApplyToEach(step);
        }

        if (step.IsWhole)
        {
            *step.Result = T.At(step.Result, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyToEach(Step step)
    {
        var firstStride = step.Node.Inputs[0].Space.IsWhole ? 0 : 1;
        var lastStride = step.Node.Source.Space.IsWhole ? 0 : 1;

        // A state that slides along B = 0.6 is a rounding error to either side, where sqrt(B − 0.6) must still be 0.
        var mayBeOnBorder = step.Operation is Operation.Sqrt or Operation.Power
            && tables.Model.InRates.Jumps.Length > 0;
        for (int place = 0, count = tables.SizeOf(step.Node); place < count; place++)
        {
            var first = T.Read(step.First, place * firstStride);
            var last = T.Read(step.Last, place * lastStride);
            var result = ScalarArithmetic.Apply(step.Operation, first, last);
            T.Write(step.Result, place, mayBeOnBorder && double.IsNaN(result) && first is < 0 and > -1e-9 ? 0 : result);
        }
    }

    private IWindows? WindowsOf(Node node) =>
        node.Operation is not (Operation.Sum or Operation.Gather) ? null
        : node.Operation == Operation.Gather
            && Shuffle.Of(tables.EdgesOf(node), tables.SizeOf(node.Source), T.IsSingle, arena) is { } shuffle ? shuffle
        : T.IsSingle ? Windows<float>.Cover(tables.EdgesOf(node), arena)
        : Windows<double>.Cover(tables.EdgesOf(node), arena);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* Allocate(Node node)
    {
        var margin = IWindows.MarginBytes / sizeof(T);
        var array = arrays[node.Number] = arena.Take<T>(HeightOf(node) + (2 * margin)) + margin;
        Fill(node, tables.ValuesOf(node));
        return array;
    }

    /// <summary>One of a routine's steps, with its arrays at hand.</summary>
    internal sealed class Step(Node node, nint bytes, Loop? loop)
    {
        public Node Node { get; } = node;

        public Operation Operation { get; } = node.Operation;

        public bool IsWhole { get; } = node.Space.IsWhole;

        public nint Bytes => bytes;

        public Loop? Loop => loop;

        public T* Result { get; init; }

        public T* First { get; init; }

        public T* Last { get; init; }

        public Edges? Edges { get; init; }

        public DenseSum<T>? Dense { get; init; }

        public WholeSum<T>? Total { get; init; }

        public IWindows? Windows { get; init; }
    }
}
