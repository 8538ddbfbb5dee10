namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// The terms of some results in which a step could miss something. A step samples its rates at a dozen moments, and
/// what lies between them is smooth only if no switch flips there and no sharp function sweeps over its range.
/// </summary>
internal sealed class Watchlist
{
    private readonly HashSet<Node> moving = [], scheduled = [], driven = [], behindSwitch = [], ofBiomass = [];

    /// <param name="isClock">Whether a state runs on regardless of its own value, as time does.</param>
    /// <param name="isThorough">
    /// Whether every state counts as a clock. Rates need not: a step's error estimate sees how they bend.
    /// </param>
    public Watchlist(Node[] results, Graph graph, Func<Node, bool> isClock, bool isThorough)
    {
        var nodes = Node.AndAllInputs(results);
        foreach (var node in nodes)
        {
            Classify(node, isClock, isThorough);
        }

        Jumps = Array.FindAll(nodes, IsJump);
        Switches = [.. Jumps.Union(nodes.Select(node => KinkOf(node, graph)).OfType<Node>())];
        Sharp = Array.FindAll(nodes, IsSharp);
        Nodes = Node.AndAllInputs([.. Switches, .. Sharp.SelectMany(node => node.Inputs)]);
        IsDriven = nodes.Any(driven.Contains);
        IsNested = Switches.Any(IsBehindSwitch);
        HasTimeAlone = Switches.Concat(Sharp).Any(node => !node.DependsOnState);
    }

    /// <summary>The comparisons and roundings of what moves. They keep their values through a step.</summary>
    public Node[] Jumps { get; }

    /// <summary>The jumps, and a comparison for each corner of a minimum, a maximum or an absolute value.</summary>
    public Node[] Switches { get; }

    /// <summary>Functions that can turn a steady argument into a brief pulse or a fast wave.</summary>
    public Node[] Sharp { get; }

    /// <summary>All that it takes to work those out, each after its inputs.</summary>
    public Node[] Nodes { get; }

    public bool IsEmpty => Nodes.Length == 0;

    /// <summary>Whether the results depend on time or on a clock.</summary>
    public bool IsDriven { get; }

    /// <summary>Whether the argument of one switch depends on another.</summary>
    public bool IsNested { get; }

    /// <summary>Whether any of them can be foreseen before a step is taken.</summary>
    public bool HasTimeAlone { get; }

    /// <summary>Whether a rate changes smoothly with a state. Behind a comparison it does not.</summary>
    public static bool Feels(Node rate, Node state) =>
        Node.AndAllInputs([rate], node => !node.IsDiscrete).Contains(state);

    public bool IsBehindSwitch(Node node) => node.Inputs.Any(behindSwitch.Contains);

    /// <summary>Whether time and clocks alone decide a switch.</summary>
    public bool IsScheduled(Node node) => node.Inputs.All(scheduled.Contains);

    // ln B times a constant. Its exponential is a power of B, which has no peak that B lacks.
    private static bool IsLogOfPower(Node node) => node.Operation switch
    {
        Operation.State => node.IsLogarithm,
        Operation.Gather or Operation.Negate => IsLogOfPower(node.Source),
        Operation.Multiply => node.Inputs.Count(input => input.Varies) == 1 && node.Inputs.Any(IsLogOfPower),
        _ => false,
    };

    private void Classify(Node node, Func<Node, bool> isClock, bool isThorough)
    {
        // A forcing that changes by steps does so only between the solver's own.
        var isTimed = node.Operation is Operation.Time or Operation.Forcing;
        var isSource = isTimed
            ? node.Term is not Forced { IsStepped: true }
            : node.Operation == Operation.State && !node.IsStill;
        var keepsTime = isTimed || (isSource && isClock(node));
        var carried = node.IsDiscrete ? [] : node.Operation == Operation.Select ? node.Inputs[1..] : node.Inputs;
        Mark(moving, isSource || carried.Any(moving.Contains));
        Mark(driven, keepsTime || (isSource && isThorough) || carried.Any(driven.Contains));
        Mark(scheduled, isSource ? keepsTime : node.Inputs.All(scheduled.Contains));
        Mark(ofBiomass, node.IsLogarithm || carried.Any(ofBiomass.Contains));
        Mark(behindSwitch, IsJump(node) || IsBehindSwitch(node));

        void Mark(HashSet<Node> set, bool belongs)
        {
            if (belongs)
            {
                set.Add(node);
            }
        }
    }

    // What moves is equal to a constant for no length of time.
    private bool IsJump(Node node) =>
        (node.IsRounding || node.Operation is Operation.Less or Operation.LessOrEqual)
        && node.Inputs.Any(moving.Contains);

    // Biomasses often rest on a corner, and move too little in a step to pass a whole peak. Other states can.
    private Node? KinkOf(Node node, Graph graph) => node.Operation switch
    {
        _ when !moving.Contains(node) || (ofBiomass.Contains(node) && !driven.Contains(node)) => null,
        Operation.Min or Operation.Max => graph.Apply(Operation.Less, node.Inputs),
        Operation.Abs => graph.Apply(Operation.Less, node.Source, graph.Zero),
        _ => null,
    };

    private bool IsSharp(Node node) => moving.Contains(node) && node.Operation switch
    {
        Operation.Exp => !IsLogOfPower(node.Source),
        Operation.Sin or Operation.Cos => true,
        Operation.ExpLess1 or Operation.Reciprocal or Operation.Power => driven.Contains(node),
        _ => false,
    };
}
