using System.Runtime.CompilerServices;
using Doubles = EnsembleCluster.Numerics.Solving.Lanes.PortableLanes<double>;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// What a compiled model needs of one replicate: its constant arrays, and the edges between its spaces. It doesn't
/// change once it is made.
/// </summary>
internal sealed class Tables
{
    private readonly BoundModel bound;
    private readonly WebSpaces spaces;
    private readonly double[][] constants;
    private readonly Edges?[] edges;
    private readonly int[] sizes, edgeSpaceSizes;

    public Tables(CompiledModel model, BoundModel bound)
        : this(model, bound, WebSpaces.Of(model, bound), null)
    {
        foreach (var node in model.Nodes)
        {
            edges[node.Number] = node.IsReduction ? spaces.EdgesOf(node).Weighted(ValuesOf(node.Inputs[0]))
                : node.Operation == Operation.Gather ? spaces.EdgesOf(node)
                : null;
            constants[node.Number] = node.Varies ? [] : Evaluate(node, constants);
        }
    }

    private Tables(CompiledModel model, BoundModel bound, WebSpaces spaces, Survivors? survivors)
    {
        this.bound = bound;
        this.spaces = spaces;
        Model = model;
        constants = new double[model.NodeCount][];
        edges = new Edges[model.NodeCount];
        sizes = survivors is null ? spaces.Sizes : new int[model.NodeCount];
        edgeSpaceSizes = survivors is null ? spaces.EdgeSpaceSizes : new int[model.NodeCount];
        StateOffsets = new int[model.States.Length];
        var offset = 0;
        foreach (var state in model.States)
        {
            StateOffsets[state.State] = offset;
            offset += survivors?.In(state.Space).Kept.Length ?? SizeOf(state);
            Logarithms = state.IsLogarithm ? offset : Logarithms;
        }
    }

    public CompiledModel Model { get; }

    public double StartTime => bound.Inputs.StartTime;

    public ForcingTables Forcing => bound.Inputs.Forcing;

    /// <summary>How many of the states' values are logarithms.</summary>
    public int Logarithms { get; }

    /// <summary>Where each state's values begin among the slots.</summary>
    public int[] StateOffsets { get; }

    public long ValueCount => spaces.ValueCount;

    public int SizeOf(Node node) => sizes[node.Number];

    public int EdgeSpaceSizeOf(Node node) => edgeSpaceSizes[node.Number];

    public double[] ValuesOf(Node constant) => constants[constant.Number];

    public Edges EdgesOf(Node node) => edges[node.Number]!;

    /// <summary>Works out nodes plainly, with every logarithm at one level. Gives all arrays, by node.</summary>
    /// <param name="others">The other states, if the nodes need them.</param>
    public double[][] Evaluate(Node[] nodes, double clock, double level = 0, double[]? others = null)
    {
        double[][] values = [.. constants];
        foreach (var node in nodes)
        {
            values[node.Number] = node.Operation switch
            {
                Operation.Time => [clock],
                Operation.Forcing => [new ForcingCursor(Forcing).ValueOf((Forced)node.Term!, clock)],
                Operation.State when node.IsLogarithm => Filled(level, SizeOf(node)),
                Operation.State => others.AsSpan(StateOffsets[node.State] - Logarithms, SizeOf(node)).ToArray(),
                _ => node.Varies ? Evaluate(node, values) : values[node.Number],
            };
        }

        return values;
    }

    /// <summary>The tables of the rates and their derivatives alone, on a part of the web.</summary>
    /// <param name="isKept">For each species. The others must not matter: see <see cref="Absence"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tables Among(bool[] isKept)
    {
        var survivors = new Survivors(spaces, isKept);
        var part = new Tables(Model, bound, spaces, survivors);
        foreach (var node in Model.Stepped)
        {
            var (kept, numbers) = survivors.In(node.Space);
            part.sizes[node.Number] = kept.Length;
            part.constants[node.Number] = node.Varies ? [] : Tuples.Picked(ValuesOf(node), kept);
            if (node.Varies && node.Operation >= Operation.Gather)
            {
                var along = survivors.In(node.EdgeSpace);
                part.edgeSpaceSizes[node.Number] = along.Kept.Length;
                part.edges[node.Number] = EdgesOf(node)
                    .Renumbered(kept.Length, numbers, survivors.In(node.Source.Space).Numbers, along.Numbers);
            }
        }

        return part;
    }

    private static double[] Filled(double value, int count)
    {
        var values = new double[count];
        Array.Fill(values, value);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double[] Evaluate(Node node, double[][] values)
    {
        if (node.Operation == Operation.Table)
        {
            return node.Term is Reference reference ? bound.ArrayOf(reference.Target) : spaces.ValuesOf(node, bound);
        }

        var result = node.IsByElement ? GC.AllocateUninitializedArray<double>(SizeOf(node)) : new double[SizeOf(node)];
        if (node.Operation == Operation.Number)
        {
            result[0] = node.Value;
        }
        else if (node.IsByElement)
        {
            ScalarArithmetic.Apply(node.Operation, node.Inputs, values, result);
        }
        else if (node.Operation == Operation.Sum)
        {
            EdgesOf(node).SumPlainly(values[node.Source.Number], result);
        }
        else
        {
            fixed (double* source = values[node.Source.Number], target = result)
            {
                EdgesOf(node).Apply(node.Operation, (Doubles*)source, (Doubles*)target);
            }
        }

        return result;
    }
}
