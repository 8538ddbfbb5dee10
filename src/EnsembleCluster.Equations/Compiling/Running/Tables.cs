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
    private readonly Dictionary<Space, Tuples> spaces = [];
    private readonly Dictionary<(Space, Space, string), Edges> gathers = [];
    private readonly double[][] constants;
    private readonly Edges?[] edges;
    private readonly int[] sizes;

    public Tables(CompiledModel model, BoundModel bound)
    {
        this.bound = bound;
        Model = model;
        constants = new double[model.NodeCount][];
        edges = new Edges[model.NodeCount];
        sizes = new int[model.NodeCount];
        foreach (var node in model.Nodes)
        {
            sizes[node.Number] = TuplesOf(node.Space).Count;
            ValueCount += SizeOf(node);
            Tuples.RequireRoom(ValueCount / 2);
            edges[node.Number] = node.Operation >= Operation.Gather ? Connect(node) : null;
            constants[node.Number] = node.Varies ? [] : Evaluate(node, constants);
        }

        Logarithms = model.States.Where(state => state.IsLogarithm).Sum(SizeOf);
        StateOffsets = [.. model.States.Select((_, place) => model.States.Take(place).Sum(SizeOf))];
    }

    public CompiledModel Model { get; }

    public double StartTime => bound.Inputs.StartTime;

    public ForcingTables Forcing => bound.Inputs.Forcing;

    /// <summary>How many of the states' values are logarithms.</summary>
    public int Logarithms { get; }

    /// <summary>Where each state's values begin among the slots.</summary>
    public int[] StateOffsets { get; }

    public long ValueCount { get; }

    public int SizeOf(Node node) => sizes[node.Number];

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
                Operation.State when node.IsLogarithm => [.. Enumerable.Repeat(level, SizeOf(node))],
                Operation.State => [.. others!.Skip(StateOffsets[node.State] - Logarithms).Take(SizeOf(node))],
                _ => node.Varies ? Evaluate(node, values) : values[node.Number],
            };
        }

        return values;
    }

    private Tuples TuplesOf(Space space) =>
        spaces.TryGetValue(space, out var tuples) ? tuples : spaces[space] = new(space, bound);

    private Edges Connect(Node node)
    {
        var own = TuplesOf(node.Space);
        var source = TuplesOf(node.Source.Space);
        if (node.Edges is null)
        {
            // Many gathers take the same way, as from each link to its predator.
            var way = (node.Space, node.Source.Space, string.Join(',', node.From));
            if (!gathers.TryGetValue(way, out var known))
            {
                int[] each = [.. Enumerable.Range(0, own.Count)];
                gathers[way] = known = new(own.Count, each, own.Project(node.From, source), null);
            }

            return known;
        }

        var along = TuplesOf(node.Edges);
        return new(own.Count, along.Project(node.To, own), along.Project(node.From, source), ValuesOf(node.Inputs[0]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double[] Evaluate(Node node, double[][] values)
    {
        var result = new double[SizeOf(node)];
        if (node.Operation == Operation.Number)
        {
            result[0] = node.Value;
        }
        else if (node.Operation == Operation.Table)
        {
            Tabulate(node, result);
        }
        else if (node.IsByElement)
        {
            double[] first = values[node.Inputs[0].Number], last = values[node.Source.Number];
            var middle = values[node.Inputs[node.Inputs.Length / 2].Number];
            var operation = node.Operation;
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            static double At(double[] array, int place) => array[array.Length == 1 ? 0 : place];
            for (var place = 0; place < result.Length; place++)
            {
                result[place] = operation == Operation.Select
                    ? At(At(first, place) != 0 ? middle : last, place)
                    : ScalarArithmetic.Apply(operation, At(first, place), At(last, place));
            }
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

    private void Tabulate(Node node, double[] result)
    {
        if (node.Term is Reference reference)
        {
            bound.ValuesOf(reference.Target).CopyTo(result);
            return;
        }

        var tuples = TuplesOf(node.Space);
        Span<int> indices = stackalloc int[ModelLimits.Indices];
        for (var tuple = 0; tuple < result.Length; tuple++)
        {
            for (var place = 0; place < node.From.Length; place++)
            {
                indices[node.From[place]] = tuples.Indices[place][tuple];
            }

            result[tuple] = bound.Evaluate(node.Term!, indices);
        }
    }
}
