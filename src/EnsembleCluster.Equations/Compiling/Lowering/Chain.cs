namespace EnsembleCluster.Equations.Compiling;

/// <summary>One linear part of the Jacobian: how a node changes with an array that it is made of.</summary>
/// <param name="Along">
/// The node whose edges, with their weights, join the two; or null if they match by element.
/// </param>
/// <param name="Partial">The derivative along each edge, or in each element.</param>
internal sealed record Dependence(Node On, Node? Along, Node Partial);

/// <summary>One term of each of a carrier's columns.</summary>
/// <param name="Along">The node whose edges join its origin to the carrier; null if they match by element.</param>
/// <param name="OnEdges">A factor for each of those edges, with its weight.</param>
/// <param name="Scale">A factor for each column.</param>
internal abstract record Inflow(Node? Along, Node OnEdges, Node Scale);

/// <summary>A term that comes straight from a state's rates, so that each element of its origin is one row.</summary>
/// <param name="OnRows">A factor for each of those rates.</param>
internal sealed record RateInflow(int State, Node OnRows, Node? Along, Node OnEdges, Node Scale)
    : Inflow(Along, OnEdges, Scale);

/// <summary>
/// A term made of an earlier carrier's columns. From an array to a single number, each element counts as an edge.
/// </summary>
internal sealed record CarriedInflow(Node From, Node? Along, Node OnEdges, Node Scale) : Inflow(Along, OnEdges, Scale);

/// <summary>A node that has a column for each of its elements: the derivative of every rate by that element.</summary>
internal sealed record Carrier(Node Node, Inflow[] Inflows);

/// <summary>
/// A model's Jacobian as a product of sparse linear maps, from the rates back to the states. Each carrier needs only
/// those before it, and the columns of the states are the Jacobian's.
/// </summary>
internal sealed record Chain(Carrier[] Carriers)
{
    public IEnumerable<Node> Partials =>
    [
        .. Inflows.OfType<RateInflow>().Select(inflow => inflow.OnRows),
        .. Inflows.SelectMany(inflow => new[] { inflow.OnEdges, inflow.Scale }),
    ];

    public IEnumerable<Node> Edges => Inflows.Select(inflow => inflow.Along).OfType<Node>();

    private IEnumerable<Inflow> Inflows => Carriers.SelectMany(carrier => carrier.Inflows);
}
