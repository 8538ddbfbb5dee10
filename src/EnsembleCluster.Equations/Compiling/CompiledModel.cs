using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model file as arrays and machine code. It depends on no web, so it is made once for each file.</summary>
internal sealed class CompiledModel
{
    private static readonly ConditionalWeakTable<ConstantPlan, Lazy<CompiledModel>> Known = [];

    private readonly Node[] clocks;

    private CompiledModel(ConstantPlan plan)
    {
        var model = plan.Model;
        var graph = new Graph();
        var lowerer = new Lowerer(plan, graph);
        States = [.. model.States.Select((state, place) => graph.State(place, state))];
        Proportional = [.. model.States.Select(lowerer.IsProportional)];
        Node[] rates = [.. model.States.Select(lowerer.RateOf)];
        Node[] outputs = [.. model.Outputs.Select(lowerer.ValueOf)];
        Chain = new Derivatives(graph, rates).To(States);
        Node[] partials = [.. Chain.Partials];

        clocks = [.. States.Where(state => !state.IsLogarithm && !Watchlist.Feels(rates[state.State], state))];
        InRates = new(rates, graph, IsClock, isThorough: false);
        InOutputs = new(outputs, graph, IsClock, isThorough: true);

        InTriggers = new([.. EventPlan.Of(model).Watched.Select(lowerer.ValueOf)], graph, IsClock, isThorough: true);
        var held = InRates.Jumps;
        Partials = new(partials, [], Node.AndAllInputs(rates, node => !held.Contains(node)));
        Rates = new(rates, [.. partials, .. Partials.Computed.SelectMany(node => node.Inputs)], held);
        Outputs = new(outputs, [], []);
        Noise = model.HasNoise ? new(model, graph, rates) : null;
        Time = graph.Time;
        Nodes = Node.AndAllInputs(
        [
            Time, .. States, .. rates, .. partials, .. Chain.Edges, .. outputs,
            .. InRates.Nodes, .. InOutputs.Nodes, .. InTriggers.Nodes, .. Noise?.Nodes ?? [],
        ]);
        Stepped =
        [
            .. States.Union(
                [Time, .. Rates.Stored, .. Rates.Computed, .. Partials.Stored, .. Partials.Computed, .. Chain.Edges]),
        ];
        Forcings = Array.FindAll(Nodes, node => node.Operation == Operation.Forcing);
        NodeCount = graph.Count;
        FirstAlong = new int[NodeCount];
        foreach (var alike in Nodes.Where(node => node.Operation >= Operation.Gather).GroupBy(WayOf))
        {
            alike.ToList().ForEach(node => FirstAlong[node.Number] = alike.First().Number);
        }
    }

    /// <summary>The logarithms, and then each other state.</summary>
    public Node[] States { get; }

    /// <summary>For each state, whether its rate is in proportion to itself.</summary>
    public bool[] Proportional { get; }

    /// <summary>The rate of each of <see cref="States"/>. The levels of its jumps are given.</summary>
    public Routine Rates { get; }

    /// <summary>What <see cref="Chain"/> needs. It follows <see cref="Rates"/>, and reads what that left.</summary>
    public Routine Partials { get; }

    public Routine Outputs { get; }

    public CompiledNoise? Noise { get; }

    public Chain Chain { get; }

    public Watchlist InRates { get; }

    public Watchlist InOutputs { get; }

    /// <summary>In the conditions and the rates of events.</summary>
    public Watchlist InTriggers { get; }

    public Node Time { get; }

    public Node[] Forcings { get; }

    /// <summary>All that are in use, each after its inputs.</summary>
    public Node[] Nodes { get; }

    /// <summary>Those whose sizes, values or edges the rates and their derivatives read.</summary>
    public Node[] Stepped { get; }

    public int NodeCount { get; }

    /// <summary>For each gather or reduction, the first that has the same edges, whatever their weights.</summary>
    public int[] FirstAlong { get; }

    public static CompiledModel Of(ConstantPlan plan) => Known.GetValue(plan, key => new(() => new(key))).Value;

    /// <summary>Whether a state runs on regardless of its own value, as a clock or a running total does.</summary>
    public bool IsClock(Node state) => clocks.Contains(state);

    private static (Space, Space, Space, string) WayOf(Node node) =>
        (node.Space, node.EdgeSpace, node.Source.Space, $"{string.Join(',', node.From)} {string.Join(',', node.To)}");
}
