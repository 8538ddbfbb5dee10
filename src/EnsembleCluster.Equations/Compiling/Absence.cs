namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Decides whether lost species can be taken out of a model's arrays. That is so if a species acts on the others only
/// through sums, whose terms have a positive power of its biomass as a factor.
/// </summary>
internal static class Absence
{
    // The power of a lost biomass is 0 from well below this exponent.
    private const double LeastExponent = 1e-9;

    public static bool ChangesNothing(Tables tables)
    {
        var model = tables.Model;
        if (model.States is not [{ IsLogarithm: true, Space.Axes: [null] }, .. var others]
            || Array.Exists(others, state => state.IsLogarithm || state.Space.Axes.Contains(null)))
        {
            return false;
        }

        // For each node, a bit for each of its indices: whether it is 0 wherever that index is a lost species.
        var vanishes = new int[model.NodeCount];
        foreach (var node in model.Rates.Needed)
        {
            vanishes[node.Number] = node.Is(0) ? -1 : node.Varies ? IndicesOf(node, vanishes, tables) : 0;
            if (node is { Varies: true, IsReduction: true } && !IgnoresTheLost(node, vanishes))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IgnoresTheLost(Node reduction, int[] vanishes)
    {
        var vanishing = reduction.Operation == Operation.Sum ? InEdges(reduction, vanishes) : 0;
        var axes = reduction.EdgeSpace.Axes;
        for (var axis = 0; axis < axes.Length; axis++)
        {
            if (axes[axis] is null && !reduction.To.Contains(axis) && (vanishing >> axis & 1) == 0)
            {
                return false;
            }
        }

        return true;
    }

    private static int IndicesOf(Node node, int[] vanishes, Tables tables) => node.Operation switch
    {
        Operation.Exp => LogarithmIn(node.Source, tables),
        Operation.Multiply => vanishes[node.Inputs[0].Number] | vanishes[node.Source.Number],
        Operation.Add or Operation.Subtract or Operation.Select or Operation.Min or Operation.Max =>
            vanishes[node.Inputs[^2].Number] & vanishes[node.Source.Number],
        Operation.Negate or Operation.Abs or Operation.Sqrt or Operation.ExpLess1 => vanishes[node.Source.Number],
        Operation.Gather => InEdges(node, vanishes),
        Operation.Sum => InTargets(node, InEdges(node, vanishes)),
        _ => 0,
    };

    // The index of the species, if the node is a positive multiple of its ln B.
    private static int LogarithmIn(Node node, Tables tables) => node switch
    {
        { Operation: Operation.State, IsLogarithm: true } => 1,
        { Operation: Operation.Gather, Source: { Operation: Operation.State, IsLogarithm: true } } => 1 << node.From[0],
        { Operation: Operation.Multiply, Inputs: [var left, var right] } =>
            IsPositive(left, tables) ? LogarithmIn(right, tables)
            : IsPositive(right, tables) ? LogarithmIn(left, tables)
            : 0,
        _ => 0,
    };

    private static bool IsPositive(Node node, Tables tables) =>
        !node.Varies && Array.TrueForAll(tables.ValuesOf(node), value => value >= LeastExponent);

    private static int InEdges(Node node, int[] vanishes)
    {
        var indices = 0;
        for (var axis = 0; axis < node.From.Length; axis++)
        {
            indices |= (vanishes[node.Source.Number] >> axis & 1) << node.From[axis];
        }

        return indices;
    }

    private static int InTargets(Node sum, int inEdges)
    {
        var indices = 0;
        for (var axis = 0; axis < sum.To.Length; axis++)
        {
            indices |= (inEdges >> sum.To[axis] & 1) << axis;
        }

        return indices;
    }
}
