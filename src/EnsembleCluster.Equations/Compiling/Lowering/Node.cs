namespace EnsembleCluster.Equations.Compiling;

internal enum Operation
{
    // Sources of values.
    Number,
    Table,
    State,
    Time,
    Forcing,

    // Arithmetic, element by element. These are fused into loops of machine code.
    Add,
    Subtract,
    Multiply,
    Reciprocal,
    Negate,
    Abs,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    Select,

    // Functions, element by element.
    Exp,
    ExpLess1,
    Log,
    Sqrt,
    Sin,
    Cos,
    Power,
    Floor,
    Ceiling,
    Round,

    /// <summary>Of constants alone. What varies is worked out from a floor, whose jumps can be found.</summary>
    Remainder,

    /// <summary>Of constants, or what is to be rounded. The rest multiplies by a reciprocal, which is shared.</summary>
    Divide,

    // From one space to another.
    Gather,
    Sum,
    Product,
    Least,
    Greatest,
}

/// <summary>
/// One array in a model's computation. An operation by element takes arrays of its own space, or single numbers. A
/// reduction takes constant weights, one for each of its edges, and a source; an edge of weight 0 is left out.
/// </summary>
/// <param name="number">Rises from the inputs to what is made of them.</param>
internal sealed class Node(int number, Operation operation, Space space, Node[] inputs)
{
    public int Number => number;

    public Operation Operation => operation;

    public Space Space => space;

    public Node[] Inputs => inputs;

    public bool DependsOnState { get; } = operation == Operation.State || inputs.Any(input => input.DependsOnState);

    public bool DependsOnTime { get; } =
        operation is Operation.Time or Operation.Forcing || inputs.Any(input => input.DependsOnTime);

    public bool Varies => DependsOnState || DependsOnTime;

    /// <summary>Of a number.</summary>
    public double Value { get; init; }

    /// <summary>Of a table: the term, which doesn't vary. Of a forcing: its <see cref="Forced"/>.</summary>
    public Term? Term { get; init; }

    /// <summary>Of a state: its place among the model's.</summary>
    public int State { get; init; }

    /// <summary>Of a state: whether its values are the logarithms of a population.</summary>
    public bool IsLogarithm { get; init; }

    /// <summary>Of a state: whether it has no rate, and so keeps its value through any step.</summary>
    public bool IsStill { get; init; }

    /// <summary>
    /// For each index of a table, its slot in the term. For each index of a gather's or a reduction's source, its
    /// place in this space or in the edges.
    /// </summary>
    public int[] From { get; init; } = [];

    /// <summary>For each index of a reduction, its place in the edges.</summary>
    public int[] To { get; init; } = [];

    public Space? Edges { get; init; }

    /// <summary>Of a gather or a reduction: the space that has a tuple for each of its edges.</summary>
    public Space EdgeSpace => Edges ?? space;

    public Node Source => inputs[^1];

    public bool IsArithmetic => operation is >= Operation.Add and <= Operation.Select;

    public bool IsByElement => operation is >= Operation.Add and <= Operation.Divide;

    public bool IsRounding => operation is >= Operation.Floor and <= Operation.Round;

    /// <summary>Whether its values are whole numbers, so that it changes only by jumps.</summary>
    public bool IsDiscrete => IsRounding || operation is >= Operation.Less and <= Operation.NotEqual;

    public bool IsReduction => operation >= Operation.Sum;

    /// <summary>The nodes and all that they are made of, each after its inputs.</summary>
    public static Node[] AndAllInputs(IEnumerable<Node> nodes, Func<Node, bool>? looksInside = null)
    {
        HashSet<Node> reached = [.. nodes];
        Stack<Node> waiting = new(reached);
        while (waiting.TryPop(out var next))
        {
            foreach (var input in next.Inputs.Where(input => (looksInside?.Invoke(next) ?? true) && reached.Add(input)))
            {
                waiting.Push(input);
            }
        }

        return [.. reached.OrderBy(node => node.Number)];
    }

    public bool Is(double value) => operation == Operation.Number && Value == value;
}
