namespace EnsembleCluster.Equations.Compiling;

/// <summary>One linear part of the Jacobian: how a node changes with an array that it is made of.</summary>
/// <param name="Along">
/// The node whose edges, with their weights, join the two; or null if they match by element.
/// </param>
/// <param name="Partial">The derivative along each edge, or in each element.</param>
internal sealed record Dependence(Node Node, Node On, Node? Along, Node Partial);

/// <summary>How each element of a state's rate changes with the same element of an array.</summary>
/// <param name="Next">If there is one, the start goes straight on through it, and that array carries nothing.</param>
internal sealed record ChainStart(int State, Node On, Node Partial, Dependence? Next);

/// <summary>A model's Jacobian as a product of sparse linear maps, from the rates back to the states.</summary>
internal sealed record Chain(ChainStart[] Starts, Dependence[] Links, Node[] Carriers)
{
    public IEnumerable<Node> Partials =>
        [.. Starts.Select(start => start.Partial), .. All.Select(link => link.Partial)];

    public IEnumerable<Node> Edges => All.Select(link => link.Along).OfType<Node>();

    private IEnumerable<Dependence> All => Starts.Select(start => start.Next).OfType<Dependence>().Concat(Links);
}
