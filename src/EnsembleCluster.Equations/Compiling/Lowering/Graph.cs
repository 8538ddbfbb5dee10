namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Makes nodes, and gives the same node for the same work, which is how repeated sums come to be shared.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<(string, Term?), Node> known = [];

    public int Count => known.Count;

    public Node Zero => Number(0);

    public Node One => Number(1);

    public Node Time => Share(new(Count, Operation.Time, Space.Whole, []));

    public Node Number(double value) => Share(new(Count, Operation.Number, Space.Whole, []) { Value = value });

    public Node State(int place, State state) => Share(new(Count, Operation.State, Space.Of(state.Value.Shape), [])
    {
        State = place,
        IsLogarithm = state.IsLogarithm,
        IsStill = state.IsStill,
    });

    public Node Forcing(Forced forced) => Share(new(Count, Operation.Forcing, Space.Whole, []) { Term = forced });

    public Node Table(Term term, Space space, int[] slots) =>
        Share(new(Count, Operation.Table, space, []) { Term = term, From = slots });

    public Node Apply(Operation operation, params Node[] inputs) => (operation, inputs) switch
    {
        (Operation.Multiply, [var left, var right]) when left.Is(1) || right.Is(1) => left.Is(1) ? right : left,
        (Operation.Multiply, [var left, var right]) when left.Is(-1) || right.Is(-1) =>
            Apply(Operation.Negate, left.Is(-1) ? right : left),
        (Operation.Add, [var left, var right]) when left.Is(0) || right.Is(0) => left.Is(0) ? right : left,
        (Operation.Negate, [{ Operation: Operation.Number } number]) => Number(-number.Value),
        (Operation.Negate, [{ Operation: Operation.Negate } negated]) => negated.Source,
        _ => Share(new(
            Count,
            operation,
            Array.Find(inputs, input => !input.Space.IsWhole)?.Space ?? Space.Whole,
            operation is Operation.Add or Operation.Multiply ? [.. inputs.OrderBy(input => input.Number)] : inputs)),
    };

    public Node Multiply(Node left, Node right) => Apply(Operation.Multiply, left, right);

    /// <summary>The source's value for each tuple of a space, or 0 where it has none.</summary>
    public Node Gather(Node source, Space space, int[] from) =>
        source.Space == space && from.Index().All(place => place.Index == place.Item)
            ? source
            : Share(new(Count, Operation.Gather, space, [source]) { From = from });

    public Node Reduce(
        Operation operation, Space space, int[] to, Space edges, Node weights, Node source, int[] from) =>
        Share(new(Count, operation, space, [weights, source]) { To = to, Edges = edges, From = from });

    private Node Share(Node node)
    {
        var key = $"{node.Operation} {node.Space} ({string.Join(',', node.Inputs.Select(input => input.Number))}) "
            + $"{BitConverter.DoubleToInt64Bits(node.Value)} {node.State} {node.Edges} "
            + $"[{string.Join(',', node.From)}] [{string.Join(',', node.To)}]";
        return known.TryAdd((key, node.Term), node) ? node : known[(key, node.Term)];
    }
}
