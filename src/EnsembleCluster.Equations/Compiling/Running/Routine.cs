using System.Collections.Concurrent;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>An order in which to work out some nodes, with as much arithmetic as possible in each loop.</summary>
internal sealed class Routine
{
    // The compiler stops inlining in a method with very many temporaries.
    private const int LongestLoop = 40;

    private readonly ConcurrentDictionary<Type, Loop?[]> code = [];

    /// <param name="alsoRead">Nodes whose values others read afterwards.</param>
    /// <param name="done">Nodes whose values an earlier routine has left.</param>
    public Routine(Node[] results, Node[] alsoRead, Node[] done)
    {
        var given = done.ToHashSet();
        Results = results;
        Needed = Node.AndAllInputs(results, node => node.Varies && !given.Contains(node));
        Computed = [.. Needed.Where(node => node.Varies && node.Inputs.Length > 0 && !given.Contains(node))];

        // Even phases hold the arithmetic, and odd ones what must wait for a whole array.
        Dictionary<Node, int> phases = [];
        foreach (var node in Computed)
        {
            var earliest = node.Inputs.Max(phases.GetValueOrDefault);
            phases[node] = earliest + ((earliest % 2 == 0) == node.IsArithmetic ? 0 : 1);
        }

        Steps =
        [
            .. Computed.GroupBy(node => phases[node]).OrderBy(phase => phase.Key).SelectMany(phase => phase.Key % 2 == 0
                ? phase.GroupBy(node => node.Space).OrderBy(loop => !loop.Key.IsWhole).SelectMany(Chunks)
                : phase.Chunk(1)),
        ];

        // A reduction keeps its weights with its edges.
        static Node[] Reads(Node node) => node.IsReduction ? [node.Source] : node.Inputs;
        Stored =
        [
            .. results,
            .. alsoRead.Intersect(Computed),
            .. Computed.Where(node => !node.IsArithmetic),
            .. Steps.SelectMany(step => step.SelectMany(Reads).Except(step)),
        ];
    }

    public Node[] Results { get; }

    /// <summary>Every node that it reads or writes.</summary>
    public Node[] Needed { get; }

    public Node[] Computed { get; }

    /// <summary>The nodes that need an array. The others never leave their loop.</summary>
    public HashSet<Node> Stored { get; }

    /// <summary>Each is one loop of arithmetic, or one node of another kind.</summary>
    public Node[][] Steps { get; }

    /// <summary>The machine code of each step that is a loop.</summary>
    public Loop?[] CodeFor<T>()
        where T : unmanaged, ILanes<T> =>
        code.GetOrAdd(
            typeof(T),
            _ => [.. Steps.Select(step => step[0].IsArithmetic ? LoopEmitter<T>.Emit(step, Stored) : null)]);

    private static IEnumerable<Node[]> Chunks(IEnumerable<Node> loop) => loop.Chunk(LongestLoop);
}
