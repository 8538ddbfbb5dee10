using System.Collections.Concurrent;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>An order in which to work out some nodes, with as much arithmetic as possible in each loop.</summary>
internal sealed class Routine
{
    // The compiler stops inlining in a method with very many temporaries.
    private const int LongestLoop = 40;
    private const int LengthOfExp = 16;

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
            phases[node] = earliest + ((earliest % 2 == 0) == IsLooped(node) ? 0 : 1);
        }

        Steps =
        [
            .. Computed.GroupBy(node => phases[node]).OrderBy(phase => phase.Key).SelectMany(phase => phase.Key % 2 == 0
                ? ByLoop([.. phase]).SelectMany(Chunks)
                : phase.Chunk(1)),
        ];

        // A reduction keeps its weights with its edges.
        static Node[] Reads(Node node) => node.IsReduction ? [node.Source] : node.Inputs;
        Stored =
        [
            .. results,
            .. alsoRead.Intersect(Computed),
            .. Computed.Where(node => !IsLooped(node)),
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
            _ => [.. Steps.Select(step => IsLooped(step[0]) ? LoopEmitter<T>.Emit(step, Stored) : null)]);

    private static bool IsLooped(Node node) => node.IsArithmetic || node.Operation == Operation.Exp;

    // Single numbers come first, and share the code of the first loop over arrays.
    private static IEnumerable<IEnumerable<Node>> ByLoop(Node[] phase)
    {
        var first = (Array.Find(phase, node => !node.Space.IsWhole) ?? phase[0]).Space;
        return phase.OrderBy(node => !node.Space.IsWhole).GroupBy(node => node.Space.IsWhole ? first : node.Space);
    }

    private static IEnumerable<Node[]> Chunks(IEnumerable<Node> loop)
    {
        List<Node> chunk = [];
        var length = 0;
        foreach (var node in loop)
        {
            var own = node.Operation == Operation.Exp ? LengthOfExp : 1;
            if (length + own > LongestLoop)
            {
                yield return [.. chunk];
                (chunk, length) = ([], 0);
            }

            chunk.Add(node);
            length += own;
        }

        yield return [.. chunk];
    }
}
