namespace EnsembleCluster.Equations;

internal static class TermWalk
{
    /// <summary>The terms directly inside a term.</summary>
    public static Term[] Parts(this Term term) => term switch
    {
        Unary unary => [unary.Operand],
        Binary binary => [binary.Left, binary.Right],
        Conditional choice => [choice.Condition, choice.Then, choice.Otherwise],
        Reduction reduction => [reduction.Body],
        Draw draw => [draw.First, draw.Second],
        FreshDraw draw => [draw.First, draw.Second],
        _ => [],
    };

    public static int[] Slots(this Reference reference) =>
        [.. new[] { reference.First, reference.Second }.OfType<IndexVariable>().Select(index => index.Slot)];

    /// <summary>The terms and all inside them, without following references.</summary>
    public static List<Term> AndAllInside(this IEnumerable<Term> terms)
    {
        List<Term> all = [.. terms];
        for (var place = 0; place < all.Count; place++)
        {
            all.AddRange(all[place].Parts());
        }

        return all;
    }

    public static List<Term> Terms(this Quantity quantity) => quantity.Cases.Select(one => one.Body).AndAllInside();

    /// <summary>What a quantity's cases refer to.</summary>
    public static IEnumerable<Quantity> Needs(this Quantity quantity) =>
        quantity.Terms().OfType<Reference>().Select(reference => reference.Target).Distinct();

    /// <summary>All that some terms depend on, directly or not.</summary>
    public static HashSet<Quantity> AllNeeded(this IEnumerable<Term> terms) =>
        terms.AndAllInside().OfType<Reference>().Select(reference => reference.Target).AndAllNeeded();

    /// <summary>The quantities and all that they depend on, directly or not.</summary>
    public static HashSet<Quantity> AndAllNeeded(this IEnumerable<Quantity> quantities)
    {
        HashSet<Quantity> reached = [.. quantities];
        Queue<Quantity> waiting = new(reached);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var needed in next.Needs().Where(reached.Add))
            {
                waiting.Enqueue(needed);
            }
        }

        return reached;
    }
}
