using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>An event for one value of its indices.</summary>
/// <param name="Order">Its place among all channels, which is the order in which they fire at one moment.</param>
internal sealed record Channel(ModelEvent Event, int First, int Second, int Order)
{
    /// <summary>In the file's order, and within an event in the order of its members.</summary>
    /// <exception cref="NumericalFailureException">There are too many.</exception>
    public static Channel[] AllOf(BoundModel bound)
    {
        List<Channel> all = [];
        foreach (var one in bound.Model.Events)
        {
            int[] firsts = one.Indices.Count > 0 ? [.. bound.Members(one.Indices[0].Domain, [])] : [0];
            foreach (var first in firsts)
            {
                foreach (var second in one.Indices.Count > 1 ? bound.Members(one.Indices[1].Domain, [first]) : [0])
                {
                    all.Add(new(one, first, second, all.Count));
                }

                if (all.Count > EventLimits.Channels)
                {
                    throw new NumericalFailureException(
                        $"The model has over {EventLimits.Channels:N0} events, counting each member of {one.Name}. "
                        + "Use smaller sets, or one event that sets every member.");
                }
            }
        }

        return [.. all];
    }

    public double Evaluate(Term term, BoundModel bound)
    {
        Span<int> indices = stackalloc int[ModelLimits.Indices];
        indices[0] = First;
        indices[1] = Second;
        return bound.Evaluate(term, indices);
    }

    /// <summary>Such as "the event storm[cod]".</summary>
    public string NameIn(BoundModel bound) =>
        $"the event {Event.Name}{bound.NameOfElement(Shape.Over(Event.Indices), First, Second)}";
}
