namespace EnsembleCluster.Equations;

internal static class DependencyOrder
{
    /// <summary>The items and all that they need, each after what it needs.</summary>
    /// <param name="cycle">Makes the error for a cycle, given with its first item again at its end.</param>
    public static List<T> Of<T>(IEnumerable<T> items, Func<T, IEnumerable<T>> needs, Func<List<T>, Exception> cycle)
    {
        List<T> order = [];
        List<T> path = [];
        HashSet<T> done = [];
        foreach (var item in items)
        {
            Visit(item);
        }

        return order;

        // The limit on a file's keys bounds the depth.
        void Visit(T item)
        {
            if (done.Contains(item))
            {
                return;
            }

            if (path.IndexOf(item) is >= 0 and var first)
            {
                throw cycle([.. path[first..], item]);
            }

            path.Add(item);
            foreach (var needed in needs(item))
            {
                Visit(needed);
            }

            path.RemoveAt(path.Count - 1);
            done.Add(item);
            order.Add(item);
        }
    }
}
