namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Differentiates the rates. Each run of operations by element is differentiated symbolically, into more nodes. What is
/// left is a short chain of sparse linear maps, which <see cref="ChainProduct{T}"/> multiplies out.
/// </summary>
internal sealed class Derivatives(Graph graph, Node[] rates)
{
    // Differentiating again what several runs share keeps the chain short. But where each definition builds on the
    // last, that work grows with the square of their number. So after this many nodes, runs end where they meet.
    private const int MostVisitsBeforeSharing = 5_000;

    // An array with more terms than this keeps columns of its own, and does not hand its terms on.
    private const int MostHandedOn = 4;

    private int visits;

    private HashSet<Node> Junctions => field ??= JunctionsOf(rates);

    public Chain To(Node[] states)
    {
        var firsts = rates.Index()
            .Where(rate => rate.Item.DependsOnState)
            .SelectMany(rate => ByElement(rate.Item).Select(part => (State: rate.Index, part.On, part.Partial)))
            .ToList();

        // A rate's own sums are passed in single numbers, unless something else needs their columns anyway.
        Dictionary<Node, Dependence[]> known = [];
        Dependence[] PartsOf(Node node) => known.TryGetValue(node, out var parts) ? parts : known[node] = Parts(node);
        bool MayPass(Node node) => node.Operation >= Operation.Gather && !node.Space.IsWhole;
        SortedSet<Node> waiting = new(
            firsts.SelectMany(first => MayPass(first.On) ? PartsOf(first.On).Select(part => part.On) : [first.On]),
            Comparer<Node>.Create(ByNumber));
        Dictionary<Node, List<Inflow>> inflows = states.ToDictionary(state => state, _ => new List<Inflow>());
        while (waiting.Max is { } node)
        {
            waiting.Remove(node);
            inflows[node] = [];
            waiting.UnionWith(PartsOf(node).Select(part => part.On));
        }

        foreach (var (state, on, partial) in firsts)
        {
            foreach (var next in inflows.ContainsKey(on) ? [new(on, null, graph.One)] : PartsOf(on))
            {
                inflows[next.On].Add(new RateInflow(state, partial, next.Along, Weighted(next), graph.One));
            }
        }

        List<Carrier> carriers = [];
        foreach (var (node, own) in inflows.OrderByDescending(entry => entry.Key.Number))
        {
            var handsOn = HandsOn(node, own, PartsOf(node));
            foreach (var part in PartsOf(node))
            {
                inflows[part.On].AddRange(handsOn
                    ? own.Select(inflow => inflow with { Scale = graph.Multiply(inflow.Scale, part.Partial) })
                    : [Carried(node, part)]);
            }

            if (!handsOn)
            {
                carriers.Add(new(node, [.. own]));
            }
        }

        return new([.. carriers]);
    }

    // Columns that would only be scaled and added to others need not be written, unless they are costly to repeat.
    private static bool HandsOn(Node node, List<Inflow> inflows, Dependence[] parts) =>
        node.Operation != Operation.State
        && inflows.Count <= MostHandedOn
        && Array.TrueForAll(parts, part => part.Along is null && part.On.Space == node.Space)
        && (parts.Length == 1 || inflows.TrueForAll(inflow => inflow is RateInflow { OnEdges.Varies: false }));

    private CarriedInflow Carried(Node from, Dependence part) => part.Along is null && part.On.Space == from.Space
        ? new(from, null, graph.One, part.Partial)
        : new(from, part.Along, Weighted(part), graph.One);

    private Node Weighted(Dependence part) =>
        part.Along is { IsReduction: true } sum ? graph.Multiply(sum.Inputs[0], part.Partial) : part.Partial;

    private Dependence[] Parts(Node node)
    {
        if (node.Operation == Operation.State)
        {
            return [];
        }

        if (node.IsByElement)
        {
            return ByElement(node, isCarrier: true);
        }

        var partial = AlongEdges(node);
        if (!node.IsReduction || node.Source.Space.Axes.Length < 2)
        {
            return [new(node.Source, node, partial)];
        }

        // An array on the links would carry a column for each link, so the edges are led past it to what it gathers.
        var edges = node.Edges!;
        return
        [
            .. ByElement(node.Source).Select(part =>
            {
                var isGathered = part.On.Operation == Operation.Gather && !part.On.Space.IsWhole;
                var on = isGathered ? part.On.Source : part.On;
                int[] from = isGathered ? [.. part.On.From.Select(place => node.From[place])]
                    : on.Space.IsWhole ? []
                    : node.From;
                var along = graph.Reduce(Operation.Sum, node.Space, node.To, edges, node.Inputs[0], on, from);
                var inner = graph.Gather(part.Partial, edges, part.Partial.Space.IsWhole ? [] : node.From);
                return new Dependence(on, along, graph.Multiply(partial, inner));
            }),
        ];
    }

    private static int ByNumber(Node left, Node right) => left.Number - right.Number;

    /// <summary>The nodes that belong to more than one run of operations by element.</summary>
    private static HashSet<Node> JunctionsOf(Node[] rates)
    {
        HashSet<Node> junctions = [];
        var runs = rates.Distinct().ToDictionary(rate => rate);
        foreach (var node in Node.AndAllInputs(rates).Reverse())
        {
            var run = node.IsByElement && !junctions.Contains(node) ? runs[node] : node;
            junctions.UnionWith(node.Inputs.Where(input => !runs.TryAdd(input, run) && runs[input] != run));
        }

        return junctions;
    }

    private Dependence[] ByElement(Node result, bool isCarrier = false)
    {
        var shares = visits > MostVisitsBeforeSharing;
        bool EndsRun(Node node) => shares && Junctions.Contains(node) && !(isCarrier && node == result);
        bool IsInner(Node node) => node.IsByElement && node.Space == result.Space && !EndsRun(node);
        Dictionary<Node, Node> partials = new() { [result] = graph.One };
        List<Dependence> parts = [];
        foreach (var node in Node.AndAllInputs([result], node => node.DependsOnState && IsInner(node)).Reverse())
        {
            if (!partials.TryGetValue(node, out var outer))
            {
                continue;
            }

            visits++;
            if (!IsInner(node))
            {
                parts.Add(new(node, null, outer));
                continue;
            }

            foreach (var (place, input) in node.Inputs.Index())
            {
                if (input.DependsOnState && Through(node, place, outer) is { } part)
                {
                    partials[input] = graph.Apply(Operation.Add, partials.GetValueOrDefault(input, graph.Zero), part);
                }
            }
        }

        return [.. parts];
    }

    // The chain rule for one input. It is null where the node is flat.
    private Node? Through(Node node, int place, Node outer)
    {
        var input = node.Inputs[place];
        var first = node.Inputs[0];
        var last = node.Inputs[^1];
        Node Times(Node factor) => graph.Multiply(outer, factor);
        Node Minus(Node value) => graph.Apply(Operation.Negate, value);
        Node Inverse(Node value) => graph.Apply(Operation.Reciprocal, value);
        Node When(Node condition, bool holds) => holds
            ? graph.Apply(Operation.Select, condition, outer, graph.Zero)
            : graph.Apply(Operation.Select, condition, graph.Zero, outer);

        // A branch that is not taken may have no finite derivative, and must still add nothing.
        Node Guarded(Node factor) => outer.Varies || outer.Operation == Operation.Select
            ? graph.Apply(Operation.Select, outer, Times(factor), graph.Zero)
            : Times(factor);
        return node.Operation switch
        {
            Operation.Add => outer,
            Operation.Subtract => place == 0 ? outer : Minus(outer),
            Operation.Negate => Minus(outer),
            Operation.Multiply => Guarded(node.Inputs[1 - place]),
            Operation.Reciprocal => Guarded(Minus(graph.Multiply(node, node))),
            Operation.Abs => graph.Apply(
                Operation.Select, graph.Apply(Operation.Less, input, graph.Zero), Minus(outer), outer),
            Operation.Min => When(graph.Apply(Operation.Less, first, last), place == 0),
            Operation.Max => When(graph.Apply(Operation.Less, last, first), place == 0),
            Operation.Select when place > 0 => When(first, place == 1),
            Operation.Exp => Guarded(node),
            Operation.ExpLess1 => Guarded(graph.Apply(Operation.Add, node, graph.One)),
            Operation.Log => Guarded(Inverse(input)),
            Operation.Sqrt => Guarded(graph.Multiply(graph.Number(0.5), Inverse(node))),
            Operation.Sin => Guarded(graph.Apply(Operation.Cos, input)),
            Operation.Cos => Guarded(Minus(graph.Apply(Operation.Sin, input))),
            Operation.Power when place == 0 => Guarded(graph.Multiply(
                last, graph.Apply(Operation.Power, first, graph.Apply(Operation.Subtract, last, graph.One)))),
            Operation.Power => Guarded(graph.Multiply(node, graph.Apply(Operation.Log, first))),
            _ => null,
        };
    }

    private Node AlongEdges(Node node)
    {
        if (node.Operation is Operation.Gather or Operation.Sum)
        {
            return graph.One;
        }

        var edges = node.Edges!;
        var result = graph.Gather(node, edges, node.To);
        var source = graph.Gather(node.Source, edges, node.From);
        if (node.Operation == Operation.Product)
        {
            return graph.Multiply(result, graph.Apply(Operation.Reciprocal, source));
        }

        // Terms that tie for the least or the greatest share the derivative.
        var chosen = graph.Apply(Operation.Equal, result, source);
        int[] own = [.. Enumerable.Range(0, edges.Axes.Length)];
        var ties = graph.Reduce(Operation.Sum, node.Space, node.To, edges, node.Inputs[0], chosen, own);
        return graph.Multiply(chosen, graph.Apply(Operation.Reciprocal, graph.Gather(ties, edges, node.To)));
    }
}
