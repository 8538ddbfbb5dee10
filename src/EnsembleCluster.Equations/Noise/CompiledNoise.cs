namespace EnsembleCluster.Equations.Compiling;

/// <summary>The routines that a model needs under noise.</summary>
internal sealed class CompiledNoise
{
    private readonly Graph graph;

    // For each node that is linear in white noise, the terms of it that have that noise as a factor.
    private readonly Dictionary<Node, Node> noisy = [];

    // For the same nodes, the other terms.
    private readonly Dictionary<Node, Node> quiet = [];

    public CompiledNoise(CheckedModel model, Graph graph, Node[] rates)
    {
        this.graph = graph;
        foreach (var node in Node.AndAllInputs(rates))
        {
            if (node.Operation == Operation.State && model.States[node.State].Noise is { IsWhite: true })
            {
                (noisy[node], quiet[node]) = (node, graph.Zero);
            }
            else if (node.Inputs.Any(noisy.ContainsKey))
            {
                noisy[node] = Over(node.Space, NoiseOf(node));
                quiet[node] = RestOf(node);
            }
        }

        var variables = rates.Take(model.States.Count(state => state.Noise is null));
        Drift = new([.. variables.Select(rate => Over(rate.Space, Quiet(rate)))], [], []);
        NoisyStates = [.. Enumerable.Range(0, rates.Length).Where(state => noisy.ContainsKey(rates[state]))];
        Node[] kicks = [.. NoisyStates.Select(state => noisy[rates[state]])];
        KickNodes = Node.AndAllInputs(kicks);
        var switches = Array.FindAll(KickNodes, node => node is { IsDiscrete: true, Varies: true });
        Switches = new(switches, [], []);
        Kicks = new(kicks, [], switches);
        HasSteadyLoads = !KickNodes.Any(node => node is { Varies: true, Inputs: [] } && !noisy.ContainsKey(node));
    }

    /// <summary>The rates without their white noise, and with every switch read afresh.</summary>
    public Routine Drift { get; }

    /// <summary>The places of the states whose rates have white noise.</summary>
    public int[] NoisyStates { get; }

    /// <summary>The part of each of those rates that is noise. It reads what <see cref="Switches"/> left.</summary>
    public Routine Kicks { get; }

    public Routine Switches { get; }

    /// <summary>All that the kicks are made of, each after its inputs.</summary>
    public Node[] KickNodes { get; }

    public Node[] Nodes => [.. KickNodes, .. Drift.Results];

    /// <summary>Whether white noise is multiplied by constants alone.</summary>
    public bool HasSteadyLoads { get; }

    /// <summary>Whether a state is neither noise itself, nor has white noise in its rate.</summary>
    public bool IsSmooth(Node state) => state.State < Drift.Results.Length && !NoisyStates.Contains(state.State);

    private Node Over(Space space, Node node) => node.Space == space ? node : graph.Gather(node, space, []);

    private Node Quiet(Node node) => quiet.GetValueOrDefault(node) ?? node;

    private Node RestOf(Node node) => (node.Operation, Array.ConvertAll(node.Inputs, Quiet)) switch
    {
        (Operation.Multiply, var factors) when Array.Exists(factors, factor => factor.Is(0)) => graph.Zero,
        (Operation.Gather or Operation.Sum or Operation.Negate, [.., var source]) when source.Is(0) => graph.Zero,
        (Operation.Select, [_, var then, var otherwise]) when then.Is(0) && otherwise.Is(0) => graph.Zero,
        (Operation.Subtract, [var left, var right]) when right.Is(0) => left,
        (Operation.Gather, [var source]) => graph.Gather(Over(node.Source.Space, source), node.Space, node.From),
        (Operation.Sum, [var weights, var source]) => graph.Reduce(
            Operation.Sum, node.Space, node.To, node.Edges!, weights, Over(node.Source.Space, source), node.From),
        var (operation, inputs) => graph.Apply(operation, inputs),
    };

    private Node NoiseOf(Node node)
    {
        Node Part(Node term) => noisy.GetValueOrDefault(term) ?? graph.Zero;
        Node Factor(Node factor) => noisy.GetValueOrDefault(factor) ?? factor;
        return (node.Operation, node.Inputs) switch
        {
            (Operation.Subtract, [var left, var right]) when !noisy.ContainsKey(right) => Part(left),
            (Operation.Add or Operation.Subtract or Operation.Negate, var terms) =>
                graph.Apply(node.Operation, [.. terms.Select(Part)]),
            (Operation.Multiply, [var left, var right]) => graph.Multiply(Factor(left), Factor(right)),
            (Operation.Select, [var condition, var then, var otherwise]) =>
                graph.Apply(Operation.Select, condition, Part(then), Part(otherwise)),
            (Operation.Gather, [var source]) => graph.Gather(Part(source), node.Space, node.From),
            (Operation.Sum, [var weights, var source]) =>
                graph.Reduce(Operation.Sum, node.Space, node.To, node.Edges!, weights, Part(source), node.From),
            _ => throw new InvalidOperationException($"{node.Operation} is not linear."),
        };
    }
}
