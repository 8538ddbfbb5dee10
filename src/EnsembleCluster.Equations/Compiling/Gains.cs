namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Bounds how much each term of the rates magnifies a change in a power of a biomass. It is the term's value with every
/// such power at 1, and with nothing cancelling.
/// </summary>
internal static class Gains
{
    /// <param name="whenRare">Each node's values as every biomass goes to 0, where divisors are at their least.</param>
    /// <returns>An array for each node, by its number.</returns>
    public static double[][] Of(Tables tables, double[][] whenRare)
    {
        var gains = new double[whenRare.Length][];
        foreach (var node in tables.Model.Rates.Needed)
        {
            var values = whenRare[node.Number];
            var own = gains[node.Number] = new double[values.Length];
            if (!node.Varies)
            {
                ScalarArithmetic.Apply(Operation.Abs, [node], whenRare, own);
            }
            else if (IsLogarithm(node) || (node.Operation == Operation.Exp && IsLogarithm(node.Source)))
            {
                Array.Fill(own, 1);
            }
            else if (node.IsByElement)
            {
                ByElement(node, values, gains, own);
            }
            else
            {
                AlongEdges(node, tables.EdgesOf(node), gains[node.Source.Number], own);
            }
        }

        return gains;
    }

    /// <summary>Whether it is a state, or a multiple of one, which for a population has no bound.</summary>
    public static bool IsLogarithm(Node node) =>
        node.Operation == Operation.State
        || (node.Operation is Operation.Multiply or Operation.Gather or Operation.Negate
            && Array.Exists(node.Inputs, IsState));

    private static bool IsState(Node node) =>
        node.Operation == Operation.State || (node.Operation == Operation.Gather && IsState(node.Source));

    private static void ByElement(Node node, double[] values, double[][] gains, double[] own)
    {
        var joining = node.Operation is Operation.Multiply or Operation.Select ? node.Operation : Operation.Add;
        ScalarArithmetic.Apply(joining, node.Inputs, gains, own);
        if (node.Operation == Operation.Reciprocal || !node.IsArithmetic)
        {
            // No function's slope is steeper than this.
            for (var place = 0; place < own.Length; place++)
            {
                own[place] = (1 + (values[place] * values[place])) * (1 + own[place]);
            }
        }
    }

    private static void AlongEdges(Node node, Edges edges, double[] source, double[] own)
    {
        for (var edge = 0; edge < edges.Count; edge++)
        {
            var (target, term) = (edges.Targets[edge], Math.Abs(edges.Weights[edge]) * source[edges.Sources[edge]]);
            own[target] = node.Operation == Operation.Product ? (1 + own[target]) * (1 + term) : own[target] + term;
        }
    }
}
