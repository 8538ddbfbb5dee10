namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Numbers the switches of a watchlist on one web: one for each element of each node. A switch's value is its level,
/// and it has one level throughout a region of its argument.
/// </summary>
internal sealed class Switches
{
    private readonly (Node Node, int Place)[] all;
    private readonly int[] firsts;

    public Switches(Tables tables, Watchlist watchlist)
    {
        firsts = new int[tables.Model.NodeCount];
        Array.Fill(firsts, -1);
        List<(Node, int)> listed = [];
        foreach (var node in watchlist.Switches)
        {
            firsts[node.Number] = listed.Count;
            listed.AddRange(Enumerable.Range(0, tables.SizeOf(node)).Select(place => (node, place)));
        }

        all = [.. listed];
    }

    public int Count => all.Length;

    public (Node Node, int Place) this[int one] => all[one];

    /// <summary>The number of a node's first switch, or -1 if it is not a switch.</summary>
    public int FirstOf(Node node) => firsts[node.Number];

    /// <summary>The arguments at which a switch has a level.</summary>
    public Bounds RegionOf(int one, double level)
    {
        var node = all[one].Node;
        return node.IsRounding ? new(level + Offset(node), level + Offset(node) + 1)
            : level == 0 ? new(double.NegativeInfinity, 0)
            : new(0, double.PositiveInfinity);
    }

    /// <summary>The border that is nearest to an argument, and the level below it. The one above is 1 more.</summary>
    public (double At, double LevelBelow) BorderNear(int one, double argument)
    {
        var node = all[one].Node;
        if (!node.IsRounding)
        {
            return (0, 0);
        }

        var levelAbove = Math.Round(argument - Offset(node));
        return (levelAbove + Offset(node), levelAbove - 1);
    }

    // From a rounded value to the least argument that gives it.
    private static double Offset(Node rounding) => rounding.Operation switch
    {
        Operation.Floor => 0,
        Operation.Round => -0.5,
        _ => -1,
    };
}
